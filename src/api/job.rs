use super::engine::Engine;
use super::result::{SolveProgress, SolveResult, Stats};
use crate::search::News;

/// The work between two looks at the clock: about a millisecond.
const SLICE: u64 = 100_000;
/// The seconds after which [`Job::advance`] returns, so that its caller can report and cancel.
const STINT: f64 = 0.015;

/// The work on one level. It is the only part of the library that looks at a clock.
pub struct Job {
    level: usize,
    title: String,
    /// What the result says of the text's symbols.
    pub(super) legend: Option<String>,
    time: Option<f64>,
    engine: Box<dyn Engine>,
    seconds: f64,
    /// The solution and the bound when [`Job::fallback`] last gave a result.
    told: Option<(Option<String>, Option<usize>)>,
}

impl Job {
    pub(super) fn new(level: usize, title: String, time: Option<f64>, engine: Box<dyn Engine>) -> Self {
        Self { level, title, legend: None, time, engine, seconds: 0.0, told: None }
    }

    /// Works for about 15 ms, and returns the result if the job has ended. `clock` gives the
    /// seconds since just before the job was made.
    pub fn advance(&mut self, clock: &dyn Fn() -> f64) -> Option<SolveResult> {
        let pause = clock() + STINT;
        loop {
            let result = self.engine.run(SLICE);
            self.seconds = clock();
            if let Some(result) = result {
                return Some(self.complete(result));
            }
            if self.time.is_some_and(|limit| self.seconds >= limit) {
                return Some(self.stop());
            }
            if self.seconds >= pause {
                return None;
            }
        }
    }

    /// Ends the job as if its time were up, with the best that it has.
    pub fn stop(&mut self) -> SolveResult {
        let result = self.engine.stop();
        self.complete(result)
    }

    /// The result that stands if the job dies for want of memory, whenever it has changed. A host whose
    /// job can die, as one in WebAssembly does, keeps the last.
    pub fn fallback(&mut self) -> Option<SolveResult> {
        let SolveProgress { solution, lower_bound, .. } = self.progress();
        let now = Some((solution, lower_bound));
        if now == self.told {
            return None;
        }
        self.told = now;
        Some(self.complete(self.engine.standing()))
    }

    /// Tells a job with an objective of a solution found elsewhere, which it takes if it is better.
    pub fn offer(&mut self, solution: &str) {
        self.engine.offer(solution);
    }

    /// For the jobs of one level's [workers](super::SolveOptions::workers): takes in what the others
    /// have returned since the last call, and returns what they should hear.
    pub fn exchange(&mut self, heard: &[News]) -> News {
        self.engine.exchange(heard)
    }

    /// How far the job has come.
    pub fn progress(&self) -> SolveProgress {
        let mut progress = SolveProgress { stats: self.stats(), ..SolveProgress::default() };
        self.engine.describe(&mut progress);
        progress
    }

    fn stats(&self) -> Stats {
        Stats::new(self.engine.counters(), self.seconds)
    }

    fn complete(&self, result: SolveResult) -> SolveResult {
        let (title, legend) = (self.title.clone(), self.legend.clone());
        SolveResult { level: self.level, title, legend, stats: self.stats(), ..result }
    }
}
