//! What the portfolio asks of a strategy.

use super::route::Waypoint;
use super::shared::Shared;
use super::tree::Renumber;

/// How one step of a search ended.
pub(super) enum Step {
    Running,
    /// The hauls from the start to the goals.
    Solved(Vec<Waypoint>),
    /// No move is left, and only sound rules have dropped any: the level has no solution.
    Exhausted,
}

pub(super) trait Strategy<const W: usize> {
    /// Tries about one move.
    fn step(&mut self, shared: &mut Shared<W>) -> Step;

    fn size(&self) -> Size;

    /// Lets go of most of its positions, if it can go on without them. Says whether it did.
    fn shed(&mut self) -> bool {
        false
    }

    /// Passes every node of the shared trees that it holds through `renumber`.
    fn renumber(&mut self, renumber: Renumber);
}

/// What a strategy holds beside the shared trees.
#[derive(Clone, Copy, Default)]
pub(super) struct Size {
    /// The moves that wait their turn.
    pub waiting: usize,
    pub bytes: usize,
    /// The visits that its searches have made since each last reached a better cell.
    pub stalled: usize,
}

impl Size {
    pub fn and(self, other: Self) -> Self {
        Self {
            waiting: self.waiting + other.waiting,
            bytes: self.bytes + other.bytes,
            stalled: self.stalled + other.stalled,
        }
    }
}
