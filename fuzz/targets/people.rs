#![no_main]

libfuzzer_sys::fuzz_target!(|html: &[u8]| whoson::fuzzing::people(html));
