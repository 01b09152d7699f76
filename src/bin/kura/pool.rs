//! Jobs on threads: different levels while there are some, then different searches of one.

use std::collections::BTreeMap;
use std::sync::Mutex;
use std::sync::atomic::{AtomicBool, AtomicUsize, Ordering::Relaxed};
use std::time::Instant;

use kura::api::{Document, Job, News, Objective, OptionError, SolveOptions, SolveProgress, SolveResult};

use crate::failure::Failure;
use crate::interrupt;
use crate::threads::{Grant, on_threads};

/// A search that has ended reads no more news, so its inbox must not grow for ever.
const MOST_UNREAD: usize = 32;

/// What the threads tell the caller.
pub enum Event {
    /// A level is still being searched.
    Progress(usize, SolveProgress),
    /// One of a level's searches has just ended, and this is the level's best so far.
    Ended(SolveResult),
    /// A level has ended. These come in the order of the levels.
    Result(SolveResult),
}

/// What the searches of one level share.
#[derive(Default)]
struct Race {
    is_settled: AtomicBool,
    /// The best solution that any of them has, with its count of the objective.
    lead: Mutex<Option<(usize, String)>>,
    /// What each of them has yet to hear from the others.
    inboxes: Mutex<Vec<Vec<News>>>,
}

impl Race {
    /// Takes a job's solution if that is better, and gives it this one if that is worse.
    fn exchange(&self, job: &mut Job, progress: &SolveProgress) {
        let Ok(mut lead) = self.lead.lock() else { return };
        let own = progress.best.unwrap_or(usize::MAX);
        match &*lead {
            Some((best, solution)) if *best < own => job.offer(solution),
            _ => *lead = progress.best.zip(progress.solution.clone()),
        }
    }

    /// Gives the job of this `worker` what the others have found, and passes on what it has.
    fn pass_news(&self, job: &mut Job, worker: usize, workers: usize) {
        let heard =
            self.inboxes.lock().ok().and_then(|mut inboxes| inboxes.get_mut(worker).map(std::mem::take));
        let news = job.exchange(&heard.unwrap_or_default());
        let Ok(mut inboxes) = self.inboxes.lock() else { return };
        if self.is_settled.load(Relaxed) {
            *inboxes = Vec::new();
        } else if !news.is_empty() {
            inboxes.resize(workers, Vec::new());
            let others = inboxes.iter_mut().enumerate().filter(|(other, _)| *other != worker);
            others
                .filter(|(_, inbox)| inbox.len() < MOST_UNREAD)
                .for_each(|(_, inbox)| inbox.push(news.clone()));
        }
    }
}

/// The results on their way to the caller.
struct Outbox<Report> {
    report: Report,
    /// Each unreported level's best result so far, and how many of its searches have ended.
    endings: BTreeMap<usize, (SolveResult, usize)>,
    reported: usize,
}

impl<Report: FnMut(Event) -> Result<(), Failure>> Outbox<Report> {
    /// Notes the end of one of a level's `searches`, and says whether that settles the level.
    fn add(&mut self, index: usize, result: SolveResult, options: &SolveOptions, searches: usize) -> bool {
        let (result, ended) = match self.endings.remove(&index) {
            Some((earlier, ended)) => (options.combine(earlier, result), ended + 1),
            None => (result, 1),
        };
        let is_settled = options.objective.is_settled_by(&result) || ended == searches;
        self.endings.insert(index, (result, ended));
        is_settled
    }

    fn report_settled(&mut self, races: &[Race]) -> Result<(), Failure> {
        while races.get(self.reported).is_some_and(|race| race.is_settled.load(Relaxed)) {
            let ending = self.endings.remove(&self.reported);
            self.reported += 1;
            ending.map_or(Ok(()), |(result, _)| (self.report)(Event::Result(result)))?;
        }
        Ok(())
    }
}

/// Solves `levels` on `threads` threads, which share the memory cap.
pub fn solve_all(
    document: &Document,
    levels: &[usize],
    options: &SolveOptions,
    threads: usize,
    report: impl FnMut(Event) -> Result<(), Failure> + Send,
) -> Result<(), Failure> {
    run_all(levels, options, threads, |level, options| document.solve(level, options), report)
}

/// Runs the job that `start` makes for each level. After Ctrl-C, those under way give their best.
pub fn run_all(
    levels: &[usize],
    options: &SolveOptions,
    threads: usize,
    start: impl Fn(usize, &SolveOptions) -> Result<Job, OptionError> + Sync,
    report: impl FnMut(Event) -> Result<(), Failure> + Send,
) -> Result<(), Failure> {
    let races: Vec<Race> = levels.iter().map(|_| Race::default()).collect();
    let outbox = Mutex::new(Outbox { report, endings: BTreeMap::new(), reported: 0 });
    let (next_task, failure) = (AtomicUsize::new(0), std::sync::OnceLock::new());

    let search = |index: usize, options: &SolveOptions| -> Result<(), Failure> {
        let (race, searches, clock) = (&races[index], options.workers as usize, Instant::now());
        let mut job = start(levels[index], options)?;
        let result = loop {
            if race.is_settled.load(Relaxed) || failure.get().is_some() {
                return Ok(());
            }
            if let Some(result) = job.advance(&|| clock.elapsed().as_secs_f64()) {
                break result;
            }
            if interrupt::is_requested() {
                break job.stop();
            }
            interrupt::check_reader()?;
            let progress = job.progress();
            if searches > 1 {
                race.exchange(&mut job, &progress);
                race.pass_news(&mut job, options.worker as usize, searches);
            }
            // A search never waits for a slow reader: its time is running.
            if (options.worker == 0 || options.objective == Objective::Any)
                && let Ok(mut outbox) = outbox.try_lock()
            {
                (outbox.report)(Event::Progress(levels[index], progress))?;
            }
        };
        let Ok(mut outbox) = outbox.lock() else { return Ok(()) };
        if !race.is_settled.load(Relaxed) {
            race.is_settled.store(outbox.add(index, result, options, searches), Relaxed);
            let best_so_far = outbox.endings[&index].0.clone();
            (outbox.report)(Event::Ended(best_so_far))?;
        }
        outbox.report_settled(&races)
    };

    interrupt::catch_signals();
    let megabytes = options.memory.unwrap_or(SolveOptions::DEFAULT_MEMORY);
    on_threads(Grant { threads, megabytes }, |Grant { threads, megabytes }| {
        // With fewer levels than threads, each level gets several searches.
        let searches = (threads / levels.len().max(1)).max(1);
        let tasks = levels.len() * searches;
        // Each level under way gets a part of the memory, which its searches divide among themselves.
        let at_once = (threads.min(tasks) / searches) as f64;
        let mut options = options.clone();
        options.memory = Some((megabytes / at_once).max(1.0));
        while failure.get().is_none() && !interrupt::is_requested() {
            let task = next_task.fetch_add(1, Relaxed);
            if task >= tasks {
                break;
            }
            (options.worker, options.workers) = ((task % searches) as u32, searches as u32);
            search(task / searches, &options).unwrap_or_else(|cause| drop(failure.set(cause)));
        }
    });
    failure.into_inner().map_or(Ok(()), Err)?;
    // An interruption can leave a level with searches that never started.
    let Outbox { mut report, endings, .. } = outbox.into_inner().expect("no thread has panicked");
    endings.into_values().try_for_each(|(result, _)| report(Event::Result(result)))
}
