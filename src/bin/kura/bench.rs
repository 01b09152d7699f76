//! `kura bench`: a fixed set of levels, and a work count that is the same on every machine.

use kura::api::{Document, SolveOptions, Status};

use crate::Outcome;
use crate::output::{print_json, print_line};
use crate::pool::{self, Event};

const LEVELS: &str = include_str!("../../../levels/bench.xsb");

#[derive(clap::Args)]
pub struct Arguments {
    /// Print one line of JSON for each level, as `solve` does
    #[arg(long)]
    json: bool,
}

pub fn run(arguments: &Arguments) -> Outcome {
    let document = Document::read(LEVELS);
    let levels: Vec<usize> = (1..=document.level_count()).collect();
    let row = |name: &str, [work, expanded, pushes]: [u64; 3], seconds: f64| {
        print_line(&format!("{name:>5} {work:>12} {expanded:>10} {pushes:>7} {seconds:>8.3}"))
    };
    if !arguments.json {
        print_line("level   work units  positions  pushes  seconds")?;
    }
    let (mut totals, mut seconds, mut all_solved) = ([0; 3], 0.0, true);
    pool::solve_all(&document, &levels, &SolveOptions::default(), 1, |event| {
        let Event::Result(result) = event else { return Ok(()) };
        let counts = [result.stats.work, result.stats.expanded, result.pushes.unwrap_or(0) as u64];
        totals.iter_mut().zip(counts).for_each(|(total, count)| *total += count);
        seconds += result.stats.seconds;
        all_solved &= result.status == Status::Solved;
        Ok(if arguments.json {
            print_json(&result)
        } else {
            row(&result.level.to_string(), counts, result.stats.seconds)
        }?)
    })?;
    if !arguments.json {
        row("total", totals, seconds)?;
    }
    Ok(all_solved)
}
