use wasm_bindgen::prelude::*;

use super::{Job, now};
use crate::api::{Document, SolveOptions};

/// Starts to shorten a solution of one level of a text.
#[wasm_bindgen]
pub fn optimize(text: &str, level: usize, solution: &str, options: JsValue) -> Result<Job, JsValue> {
    let started = now();
    let options: SolveOptions = serde_wasm_bindgen::from_value(options)?;
    Ok(Job { job: Document::read(text).optimize(level, solution, &options)?, started })
}
