//! The runs that a comparison has to make, and the threads that make them.

use std::sync::atomic::{AtomicBool, AtomicUsize, Ordering::Relaxed};
use std::sync::mpsc;
use std::time::Instant;

use kura::api::lab::Configuration;
use kura::api::{Document, SolveOptions};

use super::run::{Key, Run};
use crate::Failure;

pub struct Task<'a> {
    pub level: usize,
    pub board: &'a str,
    pub configuration: &'a Configuration,
    pub seed: Option<u32>,
}

impl Task<'_> {
    pub fn key(&self) -> Key {
        (self.level, self.configuration.label(), self.seed)
    }

    /// Returns nothing once `is_cancelled` is set.
    fn perform(
        &self,
        document: &Document,
        limits: &SolveOptions,
        is_cancelled: &AtomicBool,
    ) -> Result<Option<Run>, Failure> {
        let mut options = limits.clone();
        self.configuration.apply(&mut options);
        options.seed = self.seed;
        let start = Instant::now();
        let mut job = document.solve(self.level, &options)?;
        while !is_cancelled.load(Relaxed) {
            let Some(mut result) = job.advance(&|| start.elapsed().as_secs_f64()) else { continue };
            // Depth-first solutions can run to megabytes, and `solve` repeats any run exactly.
            result.solution = None;
            let run = serde_json::to_value(result).and_then(|result| Run::from_result(&result));
            let mut run = run.expect("a result has every field of a run");
            run.details.extend(self.configuration.values().map(|(name, value)| (name.into(), value.into())));
            let (time_limit, memory_limit) = (limits.time, limits.memory);
            return Ok(Some(Run {
                board: self.board.into(),
                seed: self.seed,
                time_limit,
                memory_limit,
                ..run
            }));
        }
        Ok(None)
    }
}

/// Makes the runs, and reports each as it ends. Each has the whole of `limits`, so that the
/// results do not depend on the number of threads.
pub fn perform_all(
    document: &Document,
    tasks: &[Task],
    limits: &SolveOptions,
    threads: usize,
    mut report: impl FnMut(Run) -> Result<(), Failure>,
) -> Result<(), Failure> {
    let (next, is_cancelled) = (&AtomicUsize::new(0), &AtomicBool::new(false));
    let (sender, receiver) = mpsc::channel();
    std::thread::scope(|scope| {
        for sender in vec![sender; threads.min(tasks.len())] {
            scope.spawn(move || {
                let mine = std::iter::from_fn(|| tasks.get(next.fetch_add(1, Relaxed)));
                let mut runs =
                    mine.map_while(|task| task.perform(document, limits, is_cancelled).transpose());
                runs.try_for_each(|run| sender.send(run).ok())
            });
        }
        let outcome = receiver.iter().try_for_each(|run| report(run?));
        is_cancelled.store(true, Relaxed);
        outcome
    })
}
