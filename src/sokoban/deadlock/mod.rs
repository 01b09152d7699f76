//! Proofs that a position is lost. Every rule here is sound, for pushes and for pulls.
//! `docs/solver.md` draws each of them.

mod corral;
mod escape;
mod explain;
mod freeze;
mod matching;
mod patterns;
mod sealed;
#[cfg(test)]
mod tests;
mod verdicts;

#[cfg(any(test, feature = "full"))]
pub(crate) use corral::pi_corrals;
pub(crate) use corral::{forced_boxes, forced_boxes_among};
pub use explain::{Deadlock, DeadlockKind, find_deadlock};
pub(crate) use matching::Matching;

use self::escape::Escapes;
use self::patterns::Patterns;
use self::sealed::Sealed;
use super::space::{Bits, Floor, Flow, HUGE, Position, Square};

/// All the rules for one flow, and what they have learned about one level.
pub(crate) struct Deadlocks<const W: usize> {
    flow: Flow,
    patterns: Patterns<W>,
    escapes: Escapes<W>,
    sealed: Sealed<W>,
}

impl<const W: usize> Deadlocks<W> {
    /// Each of the three caches keeps within about a third of `memory` bytes.
    #[cold]
    pub fn new(floor: &Floor<W>, flow: Flow, memory: usize) -> Self {
        Self {
            flow,
            patterns: Patterns::new(floor.grid.size(), memory / 3),
            escapes: Escapes::new(floor, flow, memory / 3),
            sealed: Sealed::new(floor, flow, memory / 3),
        }
    }

    /// The cheap rules, for the box that has just come to `moved`.
    pub fn forbids(&mut self, floor: &Floor<W>, boxes: &Bits<W>, moved: Square, player: Square) -> bool {
        freeze::freezes(floor, self.flow, boxes, moved)
            || self.patterns.matches_at(floor, boxes, moved, player)
    }

    /// All the rules. Returns `None` for a lost position, or else the squares to which a box can
    /// still usefully go.
    pub fn examine(&mut self, floor: &Floor<W>, position: &Position<W>) -> Option<Bits<W>> {
        let stuck = freeze::stuck(floor, self.flow, position, &Bits::EMPTY);
        if !stuck.is_subset(floor.targets(self.flow)) {
            return None;
        }
        let live = self.sealed.examine(floor, &position.boxes, &stuck)?;
        (!self.is_trapped(floor, position, &stuck)).then_some(live)
    }

    /// The rules that also hold when some boxes have been taken off the board.
    pub fn examine_part(&mut self, floor: &Floor<W>, position: &Position<W>) -> bool {
        let stuck = freeze::stuck(floor, self.flow, position, &Bits::EMPTY);
        stuck.is_subset(floor.targets(self.flow)) && !self.is_trapped(floor, position, &stuck)
    }

    /// A costly search of up to `budget` nodes, for a position that has led nowhere for long.
    pub fn is_hopeless(&mut self, floor: &Floor<W>, position: &Position<W>, budget: usize) -> bool {
        W < HUGE && self.escapes.is_hopeless(floor, position, budget, &mut self.patterns)
    }

    /// How many patterns have been learned.
    pub fn learned(&self) -> u32 {
        self.patterns.len()
    }

    pub fn pattern(&self, index: u32) -> &Position<W> {
        self.patterns.get(index)
    }

    /// Adds a pattern that another solver has proven lost.
    pub fn learn(&mut self, pattern: Position<W>) {
        self.patterns.add(pattern);
    }

    fn is_trapped(&mut self, floor: &Floor<W>, position: &Position<W>, stuck: &Bits<W>) -> bool {
        // On a huge board one sub-search would outlast a slice of work.
        W < HUGE && self.escapes.is_trapped(floor, position, stuck, &mut self.patterns)
    }

    pub fn bytes(&self) -> usize {
        self.patterns.bytes() + self.escapes.bytes() + self.sealed.bytes()
    }
}
