//! What is known of the cost of positions in one flow, which all its searches share and add to.

use super::patterns::Patterns;
use super::slope::Slope;
use super::tangle::LOST;
use crate::sokoban::deadlock::Deadlocks;
use crate::sokoban::space::{Floor, Position};

/// The slots for clearances, at first and at most. One that is forgotten is only found again.
const SLOTS: (usize, usize) = (1 << 8, 1 << 20);

pub(super) struct CostModel<const W: usize> {
    pub slope: Slope<W>,
    /// Bounds from below on the excess of positions, and from above.
    pub patterns: Patterns<W>,
    pub clearances: Clearances,
}

impl<const W: usize> CostModel<W> {
    pub fn new(floor: &Floor<W>, slope: Slope<W>) -> Self {
        Self { patterns: Patterns::new(floor, slope.flow), slope, clearances: Clearances::new() }
    }

    /// Lets boxes vanish in fewer places, and says whether there were any. The patterns still hold.
    pub fn tighten(&mut self) -> bool {
        let Some(exits) = self.slope.fewer_exits() else { return false };
        (self.slope.exits, self.patterns.exits, self.clearances) = (exits, exits, Clearances::new());
        true
    }

    pub fn bytes(&self) -> usize {
        self.patterns.bytes() + size_of_val(&self.clearances.slots[..])
    }
}

/// A model with the level that it is of.
pub(super) struct Terrain<'a, const W: usize> {
    pub floor: &'a Floor<W>,
    pub model: &'a mut CostModel<W>,
    pub deadlocks: &'a mut Deadlocks<W>,
}

/// By hash, the excess with which descents have emptied the board. A mistaken match can only keep a bound low.
pub(super) struct Clearances {
    slots: Vec<(u32, u32)>,
    stored: usize,
}

impl Clearances {
    fn new() -> Self {
        Self { slots: vec![(0, LOST); SLOTS.0], stored: 0 }
    }

    fn place<const W: usize>(&self, position: &Position<W>) -> (usize, u32) {
        let hash = position.boxes.digest(position.player().into());
        (hash as usize & (self.slots.len() - 1), (hash >> 32) as u32)
    }

    /// [`LOST`] if none is known.
    pub fn excess<const W: usize>(&self, position: &Position<W>) -> u32 {
        let (slot, check) = self.place(position);
        match self.slots[slot] {
            _ if position.boxes.is_empty() => 0,
            (stored, excess) if stored == check => excess,
            _ => LOST,
        }
    }

    pub fn set<const W: usize>(&mut self, position: &Position<W>, excess: u32) {
        self.stored = SLOTS.1.min(self.stored + 1);
        if self.stored > self.slots.len() / 2 && self.slots.len() < SLOTS.1 {
            // Each entry belongs in one of its two copies, and the other is never asked for.
            self.slots.extend_from_within(..);
        }
        let (slot, check) = self.place(position);
        self.slots[slot] = (check, excess);
    }
}
