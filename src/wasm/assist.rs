use wasm_bindgen::prelude::*;

use super::to_js;
use crate::api::Position;

/// Answers a board's keys and clicks. A host holds one, which gives these calls a worker to themselves.
#[wasm_bindgen]
pub struct Assistant {}

/// Makes an [`Assistant`].
#[wasm_bindgen]
pub fn assistant() -> Assistant {
    Assistant {}
}

#[wasm_bindgen]
impl Assistant {
    /// See [`Position::faults`].
    pub fn faults(&self, board: &str) -> Result<JsValue, JsValue> {
        to_js(&Position::new(board).faults())
    }

    /// See [`Position::play`].
    pub fn play(&self, board: &str, moves: &str) -> Result<JsValue, JsValue> {
        to_js(&Position::new(board).play(moves))
    }

    /// See [`Position::walk`].
    pub fn walk(&self, board: &str, to: usize) -> Result<JsValue, JsValue> {
        to_js(&Position::new(board).walk(to))
    }

    /// See [`Position::push_box`].
    #[wasm_bindgen(js_name = pushBox)]
    pub fn push_box(&self, board: &str, from: usize, to: usize) -> Result<JsValue, JsValue> {
        to_js(&Position::new(board).push_box(from, to))
    }

    /// See [`Position::box_reach`].
    #[wasm_bindgen(js_name = boxReach)]
    pub fn box_reach(&self, board: &str, from: usize) -> Result<JsValue, JsValue> {
        to_js(&Position::new(board).box_reach(from))
    }
}
