#![no_main]

libfuzzer_sys::fuzz_target!(|text: &str| whoson::fuzzing::sitemap(text));
