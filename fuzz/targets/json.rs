#![no_main]

libfuzzer_sys::fuzz_target!(|body: &[u8]| whoson::fuzzing::file("a.json", body));
