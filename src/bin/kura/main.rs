//! The `kura` command line: arguments, files, threads and progress. The logic is in the library.

mod bench;
mod compare;
mod convert;
mod decode;
mod generate;
mod help;
mod input;
mod optimize;
mod output;
mod pool;
mod puzzles;
mod solve;
mod validate;

use std::io::ErrorKind;
use std::process::ExitCode;

use clap::{FromArgMatches, Parser, Subcommand};

/// A fast Sokoban solver.
#[derive(Parser)]
#[command(name = "kura", version)]
struct Cli {
    #[command(subcommand)]
    command: Command,
}

#[derive(Subcommand)]
enum Command {
    /// Solve the levels of a file
    Solve(solve::Arguments),
    /// Shorten a solution
    Optimize(optimize::Arguments),
    /// Check the levels of a file, and a solution
    Validate(puzzles::Validation),
    /// Write the levels of a file in another format
    Convert(convert::Arguments),
    /// Solve a fixed set of levels, and count the work
    Bench(bench::Arguments),
    /// Print a script that completes commands in a shell
    Completions(help::Arguments),
    /// Make new levels
    Generate(generate::Arguments),
    /// Compare the classic search algorithms on the levels of a file
    Compare(compare::Arguments),
}

/// What ends a command with exit status 2.
#[derive(Debug, thiserror::Error)]
enum Failure {
    #[error("{0}")]
    Usage(String),
    #[error("--{0}")]
    Option(#[from] kura::api::OptionError),
    #[error("cannot write the results: {0}")]
    Output(#[from] std::io::Error),
}

/// Whether every level was solved or valid.
type Outcome = Result<bool, Failure>;

fn main() -> ExitCode {
    let cli = Cli::from_arg_matches(&help::command().get_matches()).unwrap_or_else(|error| error.exit());
    let outcome = match cli.command {
        Command::Completions(arguments) => help::print_completions(&arguments),
        Command::Solve(arguments) => solve::run(&arguments),
        Command::Optimize(arguments) => optimize::run(&arguments),
        Command::Validate(arguments) => puzzles::validate(&arguments),
        Command::Convert(arguments) => convert::run(&arguments),
        Command::Bench(arguments) => bench::run(&arguments),
        Command::Generate(arguments) => generate::run(&arguments),
        Command::Compare(arguments) => compare::run(&arguments),
    };
    match outcome {
        Ok(true) => ExitCode::SUCCESS,
        Ok(false) => ExitCode::FAILURE,
        // The reader has seen enough, as with `| head`.
        Err(Failure::Output(error)) if error.kind() == ErrorKind::BrokenPipe => ExitCode::FAILURE,
        Err(failure) => {
            eprintln!("kura: {failure}");
            ExitCode::from(2)
        }
    }
}
