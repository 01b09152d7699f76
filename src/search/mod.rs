//! What every search shares, whatever the puzzle.

mod arena;
#[cfg(feature = "full")]
mod classic;
mod progress;
mod random;

pub(crate) use arena::Arena;
#[cfg(feature = "full")]
pub use classic::{Algorithm, Children, Duplicates, Puzzle, Search, Settings, Solution, Visit};
pub use progress::{Counters, Progress};
pub(crate) use random::Random;
