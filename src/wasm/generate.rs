use wasm_bindgen::prelude::*;

use super::to_js;
use crate::api;

/// The work between two chances to cancel: about 15 ms.
const STINT: u64 = 1_500_000;

/// The making of one level, which the host drives as it does a [`Job`](super::Job).
#[wasm_bindgen]
pub struct Generation(api::Generation);

#[wasm_bindgen]
impl Generation {
    /// Works for a few milliseconds. Returns the level, or null if there is more to do.
    pub fn advance(&mut self) -> Result<JsValue, JsValue> {
        to_js(&self.0.run(STINT))
    }

    /// How much of the work is done, from 0 to 1.
    pub fn progress(&self) -> f64 {
        self.0.fraction()
    }
}

/// Starts making a level.
#[wasm_bindgen]
pub fn generate(options: JsValue) -> Result<Generation, JsValue> {
    Ok(Generation(api::Generation::new(&serde_wasm_bindgen::from_value(options)?)?))
}
