#![no_main]

libfuzzer_sys::fuzz_target!(|bytes: &[u8]| multicurve_fuzz::plane::run(bytes));
