//! The WebAssembly exports. `www/lib` wraps them with types; the logic is all in [`crate::api`].

mod assist;
#[cfg(feature = "full")]
mod convert;
#[cfg(feature = "full")]
mod generate;
#[cfg(feature = "full")]
mod lab;
#[cfg(feature = "full")]
mod optimize;
#[cfg(feature = "full")]
mod puzzles;

use serde::Serialize;
use wasm_bindgen::prelude::*;

use crate::api::{self, Document, OptionError, SolveOptions};

#[wasm_bindgen(start)]
fn start() {
    console_error_panic_hook::set_once();
}

impl From<OptionError> for JsValue {
    fn from(error: OptionError) -> Self {
        js_sys::RangeError::new(&error.to_string()).into()
    }
}

fn to_js(value: &impl Serialize) -> Result<JsValue, JsValue> {
    Ok(value.serialize(&serde_wasm_bindgen::Serializer::json_compatible())?)
}

/// Reads a text as the puzzle that `options` name, if there are any.
#[cfg(feature = "full")]
fn read(text: &str, options: &JsValue) -> Result<Document, JsValue> {
    let options: Option<api::PuzzleOptions> = serde_wasm_bindgen::from_value(options.clone())?;
    Ok(Document::read_as(text, &options.unwrap_or_default())?)
}

#[cfg(not(feature = "full"))]
fn read(text: &str, _options: &JsValue) -> Result<Document, JsValue> {
    Ok(Document::read(text))
}

/// Seconds on the host's clock, in a page, a worker or Node.
fn now() -> f64 {
    thread_local! {
        static PERFORMANCE: web_sys::Performance =
            js_sys::Reflect::get(&js_sys::global(), &"performance".into()).unwrap_throw().unchecked_into();
    }
    PERFORMANCE.with(|performance| performance.now() / 1000.0)
}

/// The work on one level. The host calls [`Job::advance`] until it returns a result.
#[wasm_bindgen]
pub struct Job {
    job: api::Job,
    started: f64,
}

#[wasm_bindgen]
impl Job {
    /// Works for a few milliseconds. Returns the result, or null if there is more to do.
    pub fn advance(&mut self) -> Result<JsValue, JsValue> {
        let started = self.started;
        to_js(&self.job.advance(&|| now() - started))
    }

    /// How far the job has come.
    pub fn progress(&self) -> Result<JsValue, JsValue> {
        to_js(&self.job.progress())
    }
}

/// Starts the work on one level of a text.
#[wasm_bindgen]
pub fn solve(text: &str, level: usize, options: JsValue) -> Result<Job, JsValue> {
    let started = now();
    let document = read(text, &options)?;
    let options: SolveOptions = serde_wasm_bindgen::from_value(options)?;
    Ok(Job { job: document.solve(level, &options)?, started })
}

/// Makes moves on one level of a text.
#[wasm_bindgen]
pub fn step(text: &str, level: usize, moves: &str, options: JsValue) -> Result<JsValue, JsValue> {
    let document = read(text, &options)?;
    #[cfg(feature = "full")]
    if let Some(set) = document.puzzles() {
        return to_js(&set.step(level, moves)?);
    }
    to_js(&document.step(level, moves)?)
}

/// Checks a text, and a solution if one is given.
#[wasm_bindgen]
pub fn validate(
    text: &str,
    level: Option<usize>,
    solution: Option<String>,
    options: JsValue,
) -> Result<JsValue, JsValue> {
    let document = read(text, &options)?;
    #[cfg(feature = "full")]
    if let Some(set) = document.puzzles() {
        return to_js(&set.validate(level, solution.as_deref())?);
    }
    to_js(&document.validate(level, solution.as_deref())?)
}

/// The name of the puzzle that a text looks like.
#[wasm_bindgen]
pub fn detect(text: &str) -> String {
    api::detect(text).name().into()
}

/// Lists the levels of a text.
#[wasm_bindgen]
pub fn levels(text: &str, options: JsValue) -> Result<JsValue, JsValue> {
    let document = read(text, &options)?;
    #[cfg(feature = "full")]
    if let Some(set) = document.puzzles() {
        return to_js(&set.levels());
    }
    to_js(&document.levels())
}
