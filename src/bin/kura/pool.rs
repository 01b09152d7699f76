//! Threads for `solve`: different levels while there are some, then different searches of one.

use std::collections::BTreeMap;
use std::sync::atomic::{AtomicBool, AtomicUsize, Ordering::Relaxed};
use std::sync::mpsc;
use std::time::Instant;

use kura::api::{Document, OptionError, SolveOptions, SolveProgress, SolveResult, Status};

use crate::Failure;

/// What the threads tell the caller.
pub enum Event {
    /// A level is still being searched.
    Progress(usize, SolveProgress),
    /// A level has ended. These come in the order of the levels.
    Result(SolveResult),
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
    let (sender, receiver) = mpsc::channel::<Result<(usize, Event), OptionError>>();

    let work = |sender: mpsc::Sender<_>| {
        for task in
            std::iter::repeat_with(|| next_task.fetch_add(1, Relaxed)).take_while(|&task| task < tasks)
        {
            let (index, mut options) = (task / searches, options.clone());
            (options.worker, options.workers) = ((task % searches) as u32, threads.min(tasks) as u32);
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
                sender.send(Ok((index, Event::Progress(levels[index], job.progress())))).ok()?;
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
                    let ended = 1 + endings.get(&index).map_or(0, |(_, ended)| *ended);
                    let is_final = !matches!(result.status, Status::Timeout | Status::Memory);
                    settled[index].store(is_final || ended == searches, Relaxed);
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
