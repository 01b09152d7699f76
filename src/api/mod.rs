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

mod convert;
mod detect;
mod document;
mod engine;
mod job;
mod kinds;
mod laboratory;
mod level;
mod memory;
mod names;
mod options;
#[cfg(feature = "full")]
mod picture;
mod puzzle;
mod race;
// Its signatures name the sliding tiles' types, so it exists only where they do.
#[cfg(feature = "full")]
mod released;
mod result;
mod retell;
mod steps;
#[cfg(test)]
mod typescript;

pub use crate::search::News;
pub use convert::{Conversion, Export, StoredSolution};
pub use detect::detect;
pub use document::Document;
pub use job::Job;
pub use kinds::extras::*;
pub use level::{LevelEntry, LevelReport, Report, SolutionReport, StepResult, View};
pub use memory::granted_memory;
pub use names::PuzzleKind;
pub use options::{Objective, OptionError, PuzzleOptions, SolveOptions};
#[cfg(feature = "full")]
pub use picture::{MAX_PIXELS, PictureFrame, PictureGrid, Recognition, check_picture_size, recognize};
pub use puzzle::Tables;
#[cfg(feature = "full")]
pub use released::{PuzzleLevel, PuzzleReport, PuzzleSet, PuzzleStep};
pub use result::{SolveProgress, SolveResult, Stats, Status};
pub use steps::{Letters, Shift, Step, Telling};

pub use crate::sokoban::format::{Format, MAX_BYTES};

/// The lab: the classic searches on any puzzle, configured by name, and the statistics of their runs.
/// [`Document::solve`] comes here when its options name an algorithm.
pub mod lab {
    pub use super::kinds::CATALOGUES;
    pub use super::laboratory::*;
    pub use super::result::SearchStats;
    pub use crate::search::Algorithm;
}
