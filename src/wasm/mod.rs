//! The WebAssembly exports. `www/lib` wraps them with types; the logic is all in [`crate::api`].

#[cfg(feature = "full")]
mod optimize;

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
    let options: SolveOptions = serde_wasm_bindgen::from_value(options)?;
    Ok(Job { job: Document::read(text).solve(level, &options)?, started })
}

/// Makes moves on one level of a text.
#[wasm_bindgen]
pub fn step(text: &str, level: usize, moves: &str) -> Result<JsValue, JsValue> {
    to_js(&Document::read(text).step(level, moves)?)
}

/// Checks a text, and a solution if one is given.
#[wasm_bindgen]
pub fn validate(text: &str, level: Option<usize>, solution: Option<String>) -> Result<JsValue, JsValue> {
    to_js(&Document::read(text).validate(level, solution.as_deref())?)
}

/// Lists the levels of a text.
#[wasm_bindgen]
pub fn levels(text: &str) -> Result<JsValue, JsValue> {
    to_js(&Document::read(text).levels())
}
