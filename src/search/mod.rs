//! What every search shares, whatever the puzzle.

mod arena;
mod ascending;
mod classic;
mod hungarian;
mod index;
mod news;
mod progress;
mod random;

pub(crate) use arena::Arena;
pub(crate) use ascending::ascending;
pub(crate) use classic::Variant;
pub use classic::{Algorithm, Children, Duplicates, Puzzle, Search, Settings, Solution, Visit};
pub(crate) use hungarian::{ChainSearch, Costs, Hungarian};
pub(crate) use index::Index;
pub use news::News;
pub use progress::{Counters, Progress};
pub(crate) use random::Random;
