//! What the searches over single pushes share: the proof in `optimal`, and the optimiser.

mod lone_box;
mod matching;
mod push;
mod queue;
mod relief;
mod store;
mod walks;

pub(crate) use lone_box::{BoxState, LoneBox};
pub(crate) use matching::MatchingBound;
pub(crate) use push::{Push, stands};
pub(crate) use queue::Queue;
pub(crate) use relief::Relief;
pub(crate) use store::{NO_PARENT, PushNode, Store};
pub(crate) use walks::Walks;

/// What to make as small as possible.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Objective {
    Pushes,
    Moves,
}

impl Objective {
    /// The count that matters, then the other.
    pub fn order(self, pushes: usize, moves: usize) -> (usize, usize) {
        match self {
            Self::Pushes => (pushes, moves),
            Self::Moves => (moves, pushes),
        }
    }
}
