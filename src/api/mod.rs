//! Text and options in, results out: the one entry point of the command line and of WebAssembly.
//!
//! The results serialise to the JSON that `kura --json` prints.
//!
//! ```
//! use kura::api::{Document, SolveOptions, Status};
//!
//! let document = Document::read("######\n#@ $.#\n######");
//! let start = std::time::Instant::now();
//! let mut job = document.solve(1, &SolveOptions::default())?;
//! let result = loop {
//!     if let Some(result) = job.advance(&|| start.elapsed().as_secs_f64()) {
//!         break result;
//!     }
//! };
//! assert_eq!((result.status, result.solution.as_deref()), (Status::Solved, Some("rR")));
//! # Ok::<(), kura::api::OptionError>(())
//! ```

mod assist;
#[cfg(feature = "full")]
mod convert;
mod detect;
mod document;
mod engine;
#[cfg(feature = "full")]
mod generate;
mod job;
#[cfg(feature = "full")]
pub mod lab;
#[cfg(feature = "full")]
mod optimal;
mod options;
#[cfg(feature = "full")]
mod puzzles;
mod result;
mod sokoban;
mod step;
mod validate;

pub use assist::{Played, Position};
#[cfg(feature = "full")]
pub use convert::Conversion;
pub use detect::{PuzzleKind, detect};
pub use document::{Document, LevelEntry};
#[cfg(feature = "full")]
pub use generate::{GenerateOptions, GeneratedLevel, Generation};
pub use job::Job;
#[cfg(feature = "full")]
pub use optimal::Objective;
pub use options::{OptionError, SolveOptions};
#[cfg(feature = "full")]
pub use puzzles::{PuzzleLevel, PuzzleOptions, PuzzleReport, PuzzleSet, PuzzleStep, shuffle};
pub use result::{SolveProgress, SolveResult, Stats, Status};
pub use step::StepResult;
pub use validate::{LevelReport, Report, SolutionReport};
