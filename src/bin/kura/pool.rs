//! Threads for `solve`: different levels while there are some, then different searches of one.

use std::collections::BTreeMap;
use std::sync::atomic::{AtomicBool, AtomicUsize, Ordering::Relaxed};
use std::sync::{Mutex, mpsc};
use std::time::Instant;

use kura::api::{Document, Job, Objective, OptionError, SolveOptions, SolveProgress, SolveResult, Status};

use crate::Failure;

/// What the threads tell the caller.
pub enum Event {
    /// A level is still being searched.
    Progress(usize, SolveProgress),
    /// A level has ended. These come in the order of the levels.
    Result(SolveResult),
}

/// The best solution that any search of one level has, with its count of the objective.
#[derive(Default)]
struct Lead(Mutex<Option<(usize, String)>>);

impl Lead {
    /// Takes a job's solution if that is better, and gives it this one if that is worse.
    fn exchange(&self, job: &mut Job, progress: &SolveProgress) {
        let Ok(mut lead) = self.0.lock() else { return };
        let own = progress.best.unwrap_or(usize::MAX);
        match &*lead {
            Some((best, solution)) if *best < own => job.offer(solution),
            _ => *lead = progress.best.zip(progress.solution.clone()),
        }
    }
}

/// Whether a result leaves the level's other searches nothing to find.
fn is_final(objective: Objective, result: &SolveResult) -> bool {
    match result.status {
        Status::Solved => result.optimal || objective == Objective::Any,
        Status::Timeout | Status::Memory => false,
        Status::Unsolvable | Status::Invalid => true,
    }
}

/// The better solution and the higher bound of two searches of one level.
fn combine(objective: Objective, earlier: SolveResult, later: SolveResult) -> SolveResult {
    let bound = earlier.lower_bound.max(later.lower_bound);
    let is_beaten = |best| objective.length(&later).is_none_or(|length| best < length);
    let mut result = if objective.length(&earlier).is_some_and(is_beaten) { earlier } else { later };
    result.lower_bound = bound.filter(|_| result.status != Status::Unsolvable);
    result.optimal |= objective.length(&result).is_some_and(|(best, _)| Some(best) == bound);
    result
}

/// Solves `levels` on `threads` threads, which share the memory cap.
pub fn solve_all(
    document: &Document,
    levels: &[usize],
    options: &SolveOptions,
    threads: usize,
    mut report: impl FnMut(Event) -> Result<(), Failure>,
) -> Result<(), Failure> {
    // With fewer levels than threads, each level gets several searches.
    let searches = (threads / levels.len().max(1)).max(1);
    let tasks = levels.len() * searches;
    let next_task = AtomicUsize::new(0);
    let settled: Vec<AtomicBool> = levels.iter().map(|_| AtomicBool::new(false)).collect();
    let leads: Vec<Lead> = levels.iter().map(|_| Lead::default()).collect();
    let (sender, receiver) = mpsc::channel::<Result<(usize, Event), OptionError>>();

    let work = |sender: mpsc::Sender<_>| {
        for task in
            std::iter::repeat_with(|| next_task.fetch_add(1, Relaxed)).take_while(|&task| task < tasks)
        {
            let (index, mut options) = (task / searches, options.clone());
            // Each level under way gets a part of the memory, which its searches divide among themselves.
            let at_once = (threads.min(tasks) / searches) as f64;
            let memory = options.memory.unwrap_or(SolveOptions::DEFAULT_MEMORY);
            (options.worker, options.workers) = ((task % searches) as u32, searches as u32);
            options.memory = Some((memory / at_once).max(1.0));
            let start = Instant::now();
            let mut job = match document.solve(levels[index], &options) {
                Ok(job) => job,
                Err(error) => return sender.send(Err(error)).ok(),
            };
            while !settled[index].load(Relaxed) {
                if let Some(result) = job.advance(&|| start.elapsed().as_secs_f64()) {
                    sender.send(Ok((index, Event::Result(result)))).ok()?;
                    break;
                }
                let progress = job.progress();
                if searches > 1 {
                    leads[index].exchange(&mut job, &progress);
                }
                if options.worker == 0 || options.objective == Objective::Any {
                    sender.send(Ok((index, Event::Progress(levels[index], progress)))).ok()?;
                }
            }
        }
        Some(())
    };

    std::thread::scope(|scope| {
        for sender in vec![sender; threads.min(tasks)] {
            scope.spawn(|| work(sender));
        }
        // Each unreported level's best result so far, and how many of its searches have ended.
        let mut endings: BTreeMap<usize, (SolveResult, usize)> = BTreeMap::new();
        let mut reported = 0;
        for message in receiver {
            match message? {
                (index, _) if settled[index].load(Relaxed) => {}
                (index, Event::Result(result)) => {
                    let (result, ended) = match endings.remove(&index) {
                        Some((earlier, ended)) => (combine(options.objective, earlier, result), ended + 1),
                        None => (result, 1),
                    };
                    settled[index].store(is_final(options.objective, &result) || ended == searches, Relaxed);
                    endings.insert(index, (result, ended));
                }
                (_, progress) => report(progress)?,
            }
            while settled.get(reported).is_some_and(|settled| settled.load(Relaxed)) {
                endings.remove(&reported).map_or(Ok(()), |(result, _)| report(Event::Result(result)))?;
                reported += 1;
            }
        }
        Ok(())
    })
}
