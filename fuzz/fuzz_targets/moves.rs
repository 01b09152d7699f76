//! Solutions.
#![no_main]

#[allow(dead_code)]
#[path = "../../tests/formats/laws.rs"]
mod laws;

libfuzzer_sys::fuzz_target!(|text: &str| laws::check_moves(text));
