//! Checking and solving, which the module of the page's first view leaves out.

use js_sys::{Array, Uint8Array, Uint32Array};
use wasm_bindgen::prelude::*;

use super::values::{Answer, from_js, read, search_options, to_js};
use crate::api::{
    self, Document, News, Objective, OptionError, SolveOptions, SolveProgress, SolveResult, Tables,
};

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
    objective: Objective,
    tables: Option<Box<dyn Tables>>,
    has_team: bool,
    is_settled: bool,
}

impl Job {
    pub(super) fn new(
        text: &str,
        level: usize,
        options: &JsValue,
        start: impl FnOnce(&Document, &SolveOptions) -> Result<api::Job, OptionError>,
    ) -> Result<Self, JsValue> {
        let (started, document, search) = (now(), read(text, options)?, search_options(options)?);
        let tables = document.tables(level);
        if let Some(tables) = tables.as_ref().filter(|tables| !tables.is_ready())
            && let Ok(stored) = js_sys::Reflect::get(options, &"stored".into())?.dyn_into::<Uint8Array>()
        {
            tables.install(&stored.to_vec());
        }
        let job = start(&document, &search)?;
        Ok(Self {
            job,
            started,
            objective: search.objective,
            tables,
            has_team: search.workers > 1,
            is_settled: false,
        })
    }

    fn end(&mut self, result: Option<SolveResult>) -> Answer {
        self.is_settled = result.as_ref().is_some_and(|result| self.objective.is_settled_by(result));
        to_js(&result)
    }
}

#[wasm_bindgen]
impl Job {
    /// Works for a few milliseconds. Returns the result, or null if there is more to do.
    pub fn advance(&mut self) -> Answer {
        let started = self.started;
        let result = self.job.advance(&|| now() - started);
        self.end(result)
    }

    /// Ends the job as if its time were up.
    pub fn stop(&mut self) -> Answer {
        let result = self.job.stop();
        self.end(Some(result))
    }

    /// How far the job has come.
    pub fn progress(&self) -> Answer {
        to_js(&self.job.progress())
    }

    /// See [`api::Job::offer`].
    #[cfg(feature = "full")]
    pub fn offer(&mut self, solution: &str) {
        self.job.offer(solution);
    }

    /// See [`api::Job::exchange`]. A search with nothing to say, or nobody to say it to, gives no words.
    pub fn exchange(&mut self, heard: Vec<Uint32Array>) -> Vec<u32> {
        let heard: Vec<News> = heard.iter().map(|words| News { words: words.to_vec() }).collect();
        if self.has_team { self.job.exchange(&heard).words } else { Vec::new() }
    }

    /// See [`api::Job::fallback`].
    pub fn fallback(&mut self) -> Answer {
        to_js(&self.job.fallback())
    }

    /// What the host should know beside the result: whether it leaves the level's other searches nothing
    /// to find, and the name and bytes of any new tables to store.
    pub fn aftermath(&self) -> Array {
        let built = std::iter::from_fn(|| self.tables.as_ref()?.take_built())
            .map(|(name, bytes)| Array::of2(&name.into(), &Uint8Array::from(&bytes[..])));
        Array::of2(&self.is_settled.into(), &built.collect::<Array>())
    }
}

/// Starts the work on one level of a text. `options.stored` may hold the tables that were stored for it.
#[wasm_bindgen]
pub fn solve(text: &str, level: usize, options: JsValue) -> Result<Job, JsValue> {
    Job::new(text, level, &options, |document, options| document.solve(level, options))
}

/// One result from those of several searches, none of which settled the level.
#[wasm_bindgen(js_name = combineResults)]
pub fn combine_results(results: JsValue, options: JsValue) -> Answer {
    let options = search_options(&options)?;
    to_js(
        &from_js::<Vec<SolveResult>>(&results)?.into_iter().reduce(|one, other| options.combine(one, other)),
    )
}

/// One report of progress from those of several searches.
#[wasm_bindgen(js_name = combineProgress)]
pub fn combine_progress(reports: JsValue) -> Answer {
    to_js(&from_js::<Vec<SolveProgress>>(&reports)?.into_iter().reduce(SolveProgress::combine))
}

/// Makes moves on one level of a text.
#[wasm_bindgen]
pub fn step(text: &str, level: usize, moves: &str, options: JsValue) -> Answer {
    to_js(&read(text, &options)?.step(level, moves)?)
}

/// Checks a text, and a solution if one is given.
#[wasm_bindgen]
pub fn validate(text: &str, level: Option<usize>, solution: Option<String>, options: JsValue) -> Answer {
    to_js(&read(text, &options)?.validate(level, solution.as_deref())?)
}

/// The name of the puzzle that a text looks like.
#[wasm_bindgen]
pub fn detect(text: &str) -> String {
    api::detect(text).name().into()
}
