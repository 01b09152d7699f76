use wasm_bindgen::prelude::*;

use crate::api::{Document, OptionError};

/// Writes the levels of a text in another format. It refuses rather than leave a level out.
#[wasm_bindgen]
pub fn convert(text: &str, format: &str) -> Result<String, JsValue> {
    let format = format.parse().map_err(|problem| OptionError::new("format", problem))?;
    let conversion = Document::read(text).convert(format);
    match conversion.left_out.first() {
        None => Ok(conversion.text),
        Some(fault) => Err(OptionError::new("text", format!("cannot be converted: {fault}")).into()),
    }
}
