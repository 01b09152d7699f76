//! The exports that only sliding tiles need: stored tables, and shuffling.

use wasm_bindgen::prelude::*;

use super::{Job, now, read};
use crate::api;
use crate::tiles;

/// A job whose result also has `built`, the name and bytes of any new tables, for the host to store.
#[wasm_bindgen]
pub struct PuzzleJob(Job);

#[wasm_bindgen]
impl PuzzleJob {
    /// Works for a few milliseconds. Returns the result, or null if there is more to do.
    pub fn advance(&mut self) -> Result<JsValue, JsValue> {
        let result = self.0.advance()?;
        if result.is_object() {
            let built = std::iter::from_fn(tiles::take_built)
                .map(|(name, bytes)| js_sys::Array::of2(&name.into(), &js_sys::Uint8Array::from(&bytes[..])));
            js_sys::Reflect::set(&result, &"built".into(), &built.collect::<js_sys::Array>())?;
        }
        Ok(result)
    }

    /// How far the job has come.
    pub fn progress(&self) -> Result<JsValue, JsValue> {
        self.0.progress()
    }
}

/// The name under which to look for stored tables before solving a level, if it may need any.
#[wasm_bindgen(js_name = puzzleTables)]
pub fn tables(text: &str, level: usize, options: JsValue) -> Result<Option<String>, JsValue> {
    Ok(read(text, &options)?.puzzles().and_then(|set| set.tables(level)).map(tiles::Shape::name))
}

/// Starts the work on one level, with what was stored under its tables' name.
#[wasm_bindgen(js_name = puzzleSolve)]
pub fn solve(
    text: &str,
    level: usize,
    options: JsValue,
    stored: Option<js_sys::Uint8Array>,
) -> Result<PuzzleJob, JsValue> {
    let (started, document) = (now(), read(text, &options)?);
    if let Some((shape, stored)) =
        document.puzzles().and_then(|set| set.tables(level)).filter(|shape| !shape.is_ready()).zip(stored)
    {
        shape.install(&stored.to_vec());
    }
    Ok(PuzzleJob(Job { job: document.solve(level, &serde_wasm_bindgen::from_value(options)?)?, started }))
}

/// A random board of tiles that reaches `goal`.
#[wasm_bindgen]
pub fn shuffle(goal: &str, seed: f64) -> Result<String, JsValue> {
    Ok(api::shuffle(goal, seed as u64)?)
}
