//! The XML reader, which the opening comment makes sure of.
#![no_main]

#[allow(dead_code)]
#[path = "../../tests/formats/laws.rs"]
mod laws;

libfuzzer_sys::fuzz_target!(|text: &str| laws::check_text(&format!("<!-- <L> -->{text}")));
