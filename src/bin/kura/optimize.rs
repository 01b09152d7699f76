//! `kura optimize`

use std::path::PathBuf;
use std::time::Instant;

use indicatif::ProgressBar;
use kura::api::{Document, Objective, SolveOptions, SolveProgress, SolveResult, Status};

use crate::{Outcome, input, output};

/// The memory cap in megabytes for a search with an objective, when none is given.
pub const MEMORY: f64 = 1024.0;

#[derive(clap::Args)]
pub struct Arguments {
    /// A file of levels, or - for standard input
    file: Option<PathBuf>,
    /// The level, counted from 1
    #[arg(long, value_name = "N", default_value_t = 1)]
    level: usize,
    /// The moves to shorten, which must solve the level
    #[arg(long, value_name = "MOVES")]
    solution: String,
    /// The count to lower, which never rises
    #[arg(long, value_parser = ["pushes", "moves"], default_value = "moves")]
    objective: String,
    /// The time limit [default: until nothing more is found]
    #[arg(long, value_name = "SECONDS", allow_negative_numbers = true)]
    time: Option<f64>,
    /// The memory cap
    #[arg(long, value_name = "MB", allow_negative_numbers = true, default_value_t = MEMORY)]
    memory: f64,
    /// Print the result as one line of JSON
    #[arg(long)]
    json: bool,
}

pub fn run(arguments: &Arguments) -> Outcome {
    let mut options = SolveOptions::default();
    (options.time, options.memory) = (arguments.time, Some(arguments.memory));
    options.objective = arguments.objective.parse::<Objective>()?;
    options.check()?;
    let document = Document::read(&input::read_text(arguments.file.as_deref())?);
    let (start, spinner) = (Instant::now(), ProgressBar::new_spinner());
    let mut job = document.optimize(arguments.level, &arguments.solution, &options)?;
    let result = loop {
        if let Some(result) = job.advance(&|| start.elapsed().as_secs_f64()) {
            break result;
        }
        let progress = job.progress();
        spinner.set_message(format!("{:.1} s{}", progress.stats.seconds, bounds(&progress)));
        spinner.tick();
    };
    spinner.finish_and_clear();
    if arguments.json { output::print_json(&result) } else { output::print_result(&result) }?;
    Ok(result.status == Status::Solved)
}

/// What a progress line adds for a search with an objective.
pub fn bounds(progress: &SolveProgress) -> String {
    let both = progress.best.zip(progress.lower_bound);
    both.map(|(best, bound)| format!(", best {best}, at least {bound}")).unwrap_or_default()
}

/// What a result's line adds for a search with an objective.
pub fn verdict(result: &SolveResult) -> String {
    match result.lower_bound {
        Some(_) if result.optimal => " (proven optimal)".into(),
        Some(bound) => format!(" (not proven optimal; the lower bound is {bound})"),
        None => String::new(),
    }
}
