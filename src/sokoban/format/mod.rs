//! Levels and solutions as text. `docs/formats.md` describes what is read.
//!
//! A text is cut into `lines`; runs of them are `drawing`s, and the rest is `notes`. A drawing
//! becomes `rows` of tiles, and `shape` makes one or more boards of those.

mod drawing;
mod lines;
mod moves;
mod notes;
mod plain;
mod rows;
mod run_length;
mod shape;
mod slc;
#[cfg(feature = "full")]
mod write;

pub use moves::{MAX_MOVES, play, read_moves, stored_solution};
#[cfg(feature = "full")]
pub use write::{Format, write};

use super::{Board, Fault};

/// The most bytes in a text.
pub const MAX_BYTES: usize = 64 << 20;
/// The most squares in all the boards of a text. Run lengths can ask for terabytes in a few lines.
const MAX_SQUARES: usize = 100_000_000;

/// The boards of a text, and the faults that belong to none of them.
#[derive(Clone, Debug, Default)]
pub struct Collection {
    /// The name of the whole, or nothing.
    pub title: String,
    /// The notes above the first level, which often hold its terms of use.
    pub comment: String,
    /// The boards in order, valid or not.
    pub boards: Vec<Board>,
    /// Faults of the text as a whole.
    pub faults: Vec<Fault>,
}

/// Finds the boards in a text of any of the formats, with their titles, notes and stored moves.
pub fn read(text: &str) -> Collection {
    let read = if text.len() > MAX_BYTES {
        Err(Fault::new("file-too-large", (1, 1), "the text is over the limit of 64 MB"))
    } else if let Some(start) = slc::start(text) {
        slc::read(text, start)
    } else {
        plain::read(text)
    };
    let mut collection =
        read.unwrap_or_else(|fault| Collection { faults: vec![fault], ..Collection::default() });
    if collection.boards.is_empty() && collection.faults.is_empty() {
        let message = "no board found: a board is rows of # (wall), @ (player), $ (box) and . (goal)";
        collection.faults.push(Fault::new("no-board", (1, 1), message));
    }
    collection
}

/// The squares that the boards of one text have taken so far.
#[derive(Clone, Copy, Default)]
struct Tally(usize);

impl Tally {
    fn add(&mut self, squares: usize, line: usize) -> Result<(), Fault> {
        self.0 += squares;
        if self.0 <= MAX_SQUARES {
            return Ok(());
        }
        let message = "the boards up to here are over the limit of 100 million squares in one text";
        Err(Fault::new("file-too-large", (line, 1), message))
    }
}
