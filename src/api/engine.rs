use super::result::{SolveProgress, SolveResult, Status};
use crate::fault::Fault;
use crate::search::{Counters, News};

/// Any search on any puzzle, as a [`Job`](super::Job) drives it.
pub(super) trait Engine {
    /// Works for about `budget` units, and returns the result if that was enough.
    fn run(&mut self, budget: u64) -> Option<SolveResult>;

    /// The result when time is up.
    fn stop(&mut self) -> SolveResult {
        SolveResult::new(Status::Timeout)
    }

    /// The result if the memory ran out now.
    fn standing(&self) -> SolveResult {
        SolveResult::new(Status::Memory)
    }

    fn counters(&self) -> Counters;

    /// Adds what only this kind of search knows to a progress report.
    fn describe(&self, _progress: &mut SolveProgress) {}

    /// Hears of a solution found elsewhere.
    fn offer(&mut self, _solution: &str) {}

    /// Takes in what the level's other searches have found, and returns what they have yet to hear.
    fn exchange(&mut self, _heard: &[News]) -> News {
        News::default()
    }
}

/// Stands in for a search on a level that has faults.
pub(super) struct Refusal(pub Vec<Fault>);

impl Engine for Refusal {
    fn run(&mut self, _: u64) -> Option<SolveResult> {
        Some(self.stop())
    }

    fn stop(&mut self) -> SolveResult {
        SolveResult::invalid(self.0.clone())
    }

    fn counters(&self) -> Counters {
        Counters::default()
    }
}
