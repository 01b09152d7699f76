//! Every tangle that a descent has shown, found again by any position that holds it.

use std::cmp::Reverse;

use super::tangle::{LOST, Tangle};
use crate::search::{Arena, Index};
use crate::sokoban::space::{Bits, Floor, Flow, Grid, Position, Square};

#[derive(Clone, Copy)]
struct Entry {
    /// Its unmoved boxes, folded into a word.
    unmoved: u64,
    penalty: u32,
    position: u32,
}

/// The patterns that have the same moved boxes.
struct Branch {
    key: u64,
    /// The squares, modulo 64, on which longer branches have their next box.
    onward: u64,
    entries: Vec<Entry>,
}

/// A trie over the boxes that stand where none began. A position has few of those, and so few branches to visit.
pub(super) struct Patterns<const W: usize> {
    origins: Bits<W>,
    /// No pattern has a box on these.
    pub exits: Bits<W>,
    /// For each origin, a bit that is its own if there are at most 64.
    marks: Vec<u64>,
    branches: Arena<Branch>,
    by_key: Index,
    positions: Arena<Position<W>>,
    listed: usize,
    /// Scratch for a walk through the trie: the moved boxes, and each branch to visit with the first box to add.
    moved: Vec<Square>,
    pending: Vec<(u32, usize)>,
    /// The patterns in the position last assessed.
    pub present: Vec<Tangle<W>>,
}

impl<const W: usize> Patterns<W> {
    pub fn new(floor: &Floor<W>, flow: Flow) -> Self {
        let origins = *floor.targets(flow.reversed());
        let mut marks = vec![0; floor.grid.size()];
        origins.iter().zip(0..).for_each(|(square, place)| marks[usize::from(square)] = 1 << (place % 64));
        let mut branches = Arena::new();
        branches.push(Branch { key: 0, onward: 0, entries: Vec::new() });
        let (by_key, positions) = (Index::default(), Arena::new());
        Self {
            origins,
            exits: *floor.targets(flow),
            present: Vec::new(),
            marks,
            branches,
            by_key,
            positions,
            listed: 0,
            moved: Vec::new(),
            pending: Vec::new(),
        }
    }

    fn unmoved(&self, boxes: &Bits<W>) -> u64 {
        (*boxes & self.origins).iter().fold(0, |all, square| all | self.marks[usize::from(square)])
    }

    #[inline]
    fn branch(&self, key: u64) -> Option<u32> {
        self.by_key.candidates(key).find(|&index| self.branches[index].key == key)
    }

    /// Adds a pattern, and drops those on its branch that it makes needless.
    pub fn add(&mut self, grid: &Grid, position: Position<W>, penalty: u32) {
        debug_assert!(penalty > 0 && !position.boxes.is_empty() && !position.boxes.meets(&self.exits));
        let (mut index, unmoved) = (0, self.unmoved(&position.boxes));
        for square in (position.boxes - self.origins).iter() {
            self.branches[index].onward |= 1 << (square % 64);
            let key = self.branches[index].key ^ grid.key(square);
            index = self.branch(key).unwrap_or_else(|| {
                let index = self.branches.push(Branch { key, onward: 0, entries: Vec::new() });
                self.by_key.insert(key, index);
                index
            });
            grid.charge(3);
        }
        let (entries, mut spare) = (&mut self.branches[index].entries, None);
        self.listed -= entries.capacity();
        entries.retain(|entry| {
            let is_needless = entry.penalty <= penalty && unmoved & !entry.unmoved == 0 && {
                let old = &self.positions[entry.position];
                position.boxes.is_subset(&old.boxes) && old.reach.is_subset(&position.reach)
            };
            spare = if is_needless { Some(entry.position) } else { spare };
            !is_needless
        });
        let place = spare.unwrap_or_else(|| self.positions.push(position));
        self.positions[place] = position;
        // Most branches have one entry, and a `Vec` would start with room for four.
        entries.reserve_exact(usize::from(entries.is_empty()));
        entries.push(Entry { unmoved, penalty, position: place });
        self.listed += entries.capacity();
        grid.charge(12 + entries.len() / 4);
    }

    /// The highest penalty that the patterns give a position.
    pub fn assess(&mut self, grid: &Grid, boxes: &Bits<W>, player: Square) -> Tangle<W> {
        self.exceed(grid, (boxes, player), LOST - 1, &Bits::EMPTY)
    }

    /// The pattern with a penalty above `budget` that adds the fewest boxes to those `blamed`.
    /// If there is none, the highest penalty that they give together.
    pub fn exceed(
        &mut self,
        grid: &Grid,
        (boxes, player): (&Bits<W>, Square),
        budget: u32,
        blamed: &Bits<W>,
    ) -> Tangle<W> {
        self.collect(grid, boxes, player);
        let enough = self.present.iter().filter(|tangle| tangle.penalty > budget);
        let least = enough.min_by_key(|tangle| {
            ((tangle.boxes - *blamed).len(), Reverse(tangle.penalty), tangle.boxes.len())
        });
        least.copied().unwrap_or_else(|| Tangle::pack(grid, &mut self.present))
    }

    fn collect(&mut self, grid: &Grid, boxes: &Bits<W>, player: Square) {
        self.present.clear();
        let (absent, mut effort) = (!self.unmoved(boxes), 32);
        self.moved.clear();
        self.moved.extend((*boxes - self.origins - self.exits).iter());
        self.pending.push((0, 0));
        while let Some((index, first)) = self.pending.pop() {
            let Branch { key, onward, entries } = &self.branches[index];
            for entry in entries.iter().filter(|entry| entry.unmoved & absent == 0) {
                let position = &self.positions[entry.position];
                if position.reach.contains(player) && position.boxes.is_subset(boxes) {
                    self.present.push(Tangle { boxes: position.boxes, penalty: entry.penalty });
                }
                effort += 8;
            }
            for (place, &square) in self.moved.iter().enumerate().skip(first) {
                if onward >> (square % 64) & 1 == 1
                    && let Some(next) = self.branch(key ^ grid.key(square))
                {
                    self.pending.push((next, place + 1));
                }
            }
            effort += 24 + entries.len();
        }
        grid.charge(effort / 8);
    }

    #[cfg(test)]
    pub fn all(&self) -> impl Iterator<Item = (&Position<W>, u32)> {
        let entries = (0..self.branches.len()).flat_map(|index| &self.branches[index].entries);
        entries.map(|entry| (&self.positions[entry.position], entry.penalty))
    }

    pub fn bytes(&self) -> usize {
        // The allocator keeps about two words for each list.
        let lists = self.listed * size_of::<Entry>() + self.branches.len() as usize * 16;
        self.branches.bytes() + self.by_key.bytes() + self.positions.bytes() + lists
    }
}
