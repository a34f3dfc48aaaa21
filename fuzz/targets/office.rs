#![no_main]

libfuzzer_sys::fuzz_target!(|parts: &[u8]| whoson::fuzzing::office(parts));
