#![no_main]

libfuzzer_sys::fuzz_target!(|bytes: &[u8]| whoson::fuzzing::cookie_file(bytes));
