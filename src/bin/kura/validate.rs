//! `kura validate`

use std::io;
use std::path::PathBuf;

use kura::api::{Document, Report};

use crate::output::{counted, level_name, print_json, print_line};
use crate::{Outcome, input};

#[derive(clap::Args)]
pub struct Arguments {
    /// A file of levels, or - for standard input
    file: Option<PathBuf>,
    /// The level to check, counted from 1 [default: all]
    #[arg(long, value_name = "N")]
    level: Option<usize>,
    /// Moves to replay on that level, or on the first
    #[arg(long, value_name = "MOVES")]
    solution: Option<String>,
    /// A file with those moves, for a solution too long for an argument
    #[arg(long, value_name = "FILE", conflicts_with = "solution")]
    solution_file: Option<PathBuf>,
    /// Print the report as JSON
    #[arg(long)]
    json: bool,
}

pub fn run(arguments: &Arguments) -> Outcome {
    let document = Document::read(&input::read_text(arguments.file.as_deref())?);
    let from_file =
        arguments.solution_file.as_deref().map(|path| input::read_text(Some(path))).transpose()?;
    let report =
        document.validate(arguments.level, arguments.solution.as_deref().or(from_file.as_deref()))?;
    if arguments.json { print_json(&report) } else { print_report(&report) }?;
    Ok(report.valid)
}

fn print_report(report: &Report) -> io::Result<()> {
    report.errors.iter().try_for_each(|fault| print_line(&fault.to_string()))?;
    for level in &report.levels {
        let verdict = if level.errors.is_empty() { "valid" } else { "invalid" };
        let (name, boxes) = (level_name(level.level, &level.title), counted(level.boxes, "box", "boxes"));
        print_line(&format!("{name}: {verdict}, {} by {}, {boxes}", level.width, level.height))?;
        level.errors.iter().try_for_each(|fault| print_line(&format!("  {fault}")))?;
    }
    let Some(solution) = &report.solution else { return Ok(()) };
    let (moves, pushes) =
        (counted(solution.moves, "move", "moves"), counted(solution.pushes, "push", "pushes"));
    print_line(&match &solution.error {
        None => format!("The solution is right: {moves}, {pushes}"),
        Some(error) => format!("The solution is wrong: {error}"),
    })
}
