#![no_main]

libfuzzer_sys::fuzz_target!(|rest: &str| whoson::fuzzing::curl_command(rest));
