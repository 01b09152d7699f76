//! `kura solve`

use std::ops::RangeInclusive;
use std::path::PathBuf;
use std::time::Instant;

use indicatif::{ProgressBar, ProgressStyle};
use kura::api::{Objective, SolveOptions, SolveProgress, Status};

use crate::compare::{Choices, Shard};
use crate::pool::{self, Event};
use crate::{Outcome, input, optimize, output};

#[derive(clap::Args)]
pub struct Arguments {
    /// A file of levels, or - for standard input
    file: Option<PathBuf>,
    /// The levels to solve, counted from 1 [default: all]
    #[arg(long, value_name = "N|A-B", value_parser = input::level_range)]
    level: Option<RangeInclusive<usize>>,
    /// What to make as small as possible
    #[arg(long, value_parser = ["any", "pushes", "moves"], default_value = "any")]
    objective: String,
    /// The time limit for each level [default: none]
    #[arg(long, value_name = "SECONDS", allow_negative_numbers = true)]
    time: Option<f64>,
    /// The memory cap, shared by all threads [default: 256, or 1024 with an objective]
    #[arg(long, value_name = "MB", allow_negative_numbers = true)]
    memory: Option<f64>,
    /// Threads take different levels, or different strategies on one level
    #[arg(long, value_name = "N", default_value_t = 1, value_parser = clap::value_parser!(u16).range(1..=256))]
    threads: u16,
    #[command(flatten)]
    puzzle: crate::puzzles::Choice,
    /// Print one line of JSON for each level
    #[arg(long)]
    json: bool,
    /// Solve only part I of N of the levels
    #[arg(long, value_name = "I/N", value_parser = Shard::parse)]
    shard: Option<Shard>,
    #[command(flatten)]
    choices: Choices<false>,
    /// The seed of the random choices. If none is chosen, it shuffles the moves
    #[arg(long, value_name = "N", help_heading = "Lab")]
    seed: Option<u32>,
}

pub fn run(arguments: &Arguments) -> Outcome {
    let mut options = SolveOptions::default();
    (options.time, options.memory) = (arguments.time, arguments.memory);
    options.objective = arguments.objective.parse()?;
    if options.objective != Objective::Any {
        options.memory.get_or_insert(optimize::MEMORY);
    }
    options.seed = arguments.seed;
    arguments.choices.apply(&mut options);
    options.check()?;
    let document = arguments.puzzle.document(&input::read_text(arguments.file.as_deref())?)?;
    let range = arguments.level.clone().unwrap_or(1..=document.level_count());
    document.check_level(*range.end())?;
    let levels: Vec<usize> = Shard::levels(arguments.shard, range);
    // A classic search has no other strategy to give to a second thread.
    let threads = usize::from(arguments.threads).min(if options.is_for_lab() {
        levels.len().max(1)
    } else {
        usize::MAX
    });

    // It draws only on a terminal, and only once a level has outlasted its first stint.
    let bar = ProgressBar::new(levels.len() as u64);
    let template = if levels.len() > 1 { "{bar:24} {pos}/{len} {msg}" } else { "{spinner} {msg}" };
    bar.set_style(ProgressStyle::with_template(template).expect("a valid template"));
    let (start, mut solved) = (Instant::now(), 0);
    let outcome = pool::solve_all(&document, &levels, &options, threads, |event| {
        match event {
            Event::Progress(level, SolveProgress { tables: Some(built), .. }) => {
                bar.set_message(format!("level {level}: building tables, {:.0}%", built * 100.0));
            }
            Event::Progress(level, progress) => {
                let stats = progress.stats;
                bar.set_message(format!(
                    "level {level}: {:.1} s, {} positions{}",
                    stats.seconds,
                    stats.expanded,
                    optimize::bounds(&progress)
                ));
                bar.tick();
            }
            Event::Result(result) => {
                crate::puzzles::store_tables();
                solved += usize::from(result.status == Status::Solved);
                bar.suspend(|| {
                    if arguments.json { output::print_json(&result) } else { output::print_result(&result) }
                })?;
                bar.inc(1);
            }
        }
        Ok(())
    });
    bar.finish_and_clear();
    outcome?;
    if levels.len() > 1 && !arguments.json {
        output::print_line(&format!(
            "Solved {solved} of {} levels in {:.2} s",
            levels.len(),
            start.elapsed().as_secs_f64()
        ))?;
    }
    Ok(solved == levels.len())
}
