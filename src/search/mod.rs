//! What every search shares, whatever the puzzle.

mod arena;
mod progress;
mod random;

pub(crate) use arena::Arena;
pub use progress::{Counters, Progress};
pub(crate) use random::Random;
