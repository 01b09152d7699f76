//! A level as the searches see it: a compact grid, sets of its squares, and how boxes travel on it.

mod assignment;
mod bits;
mod clusters;
mod distances;
mod floor;
mod grid;
mod mover;
mod pieces;
mod ring;
mod set_table;
mod table;
#[cfg(test)]
mod tests;

pub(crate) use crate::search::Index;
pub(crate) use assignment::Assignment;
pub(crate) use bits::{Bits, Squares, has};
pub(crate) use distances::{Distances, FAR};
pub(crate) use floor::{Floor, Position};
pub(crate) use grid::{Grid, Plot, Square};
pub(crate) use mover::{ALL_SIDES, Mover};
pub(crate) use pieces::Stop;
pub(crate) use set_table::SetTable;
pub(crate) use table::Table;

/// The way a search moves boxes: forwards from the start, or backwards from the goals.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Flow {
    Push,
    Pull,
}

impl Flow {
    pub const BOTH: [Self; 2] = [Self::Push, Self::Pull];

    pub fn reversed(self) -> Self {
        match self {
            Self::Push => Self::Pull,
            Self::Pull => Self::Push,
        }
    }
}

/// Words in the sets of the largest boards.
pub(crate) const HUGE: usize = 1024;

/// Evaluates `$body` with the constant `$words` set to the fewest words that hold a grid.
///
/// Each width is another copy of the generic code, so only the default solver names more than a few.
macro_rules! with_words {
    ($grid:expr, [$($width:literal),*], $words:ident => $body:expr) => {
        $crate::sokoban::space::with_words!(@among $grid.size().div_ceil(64), $words, $body, $($width),*)
    };
    ($grid:expr, $words:ident => $body:expr) => {
        $crate::sokoban::space::with_words!($grid, [2, 4, 8, 24], $words => $body)
    };
    (@among $needed:expr, $words:ident, $body:expr, $($width:literal),*) => {
        match $needed {
            $(needed if needed <= $width => {
                const $words: usize = $width;
                $body
            })*
            _ => {
                const $words: usize = $crate::sokoban::space::HUGE;
                $body
            }
        }
    };
}
pub(crate) use with_words;
