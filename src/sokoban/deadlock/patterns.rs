//! Small groups of boxes that a sub-search has proven lost.

use crate::search::Arena;
use crate::sokoban::space::{Bits, Floor, Position, Square};

/// Longer lists cost more to scan than their last patterns save.
const MOST_PER_SQUARE: usize = 384;

/// Any position that holds a pattern's boxes, with the player in its reach, is lost too.
pub(super) struct Patterns<const W: usize> {
    patterns: Arena<Position<W>>,
    /// For each square, the signature and index of patterns with a box there, useful ones first.
    by_square: Vec<Vec<(u64, u32)>>,
    listed: usize,
    memory: usize,
}

impl<const W: usize> Patterns<W> {
    pub fn new(squares: usize, memory: usize) -> Self {
        Self { patterns: Arena::new(), by_square: vec![Vec::new(); squares], listed: 0, memory }
    }

    /// Returns the pattern's index, unless there is no room for it.
    #[inline(never)]
    pub fn add(&mut self, pattern: Position<W>) -> Option<u32> {
        if self.bytes() > self.memory {
            return None;
        }
        let index = self.patterns.push(pattern);
        for square in pattern.boxes.iter() {
            let list = &mut self.by_square[usize::from(square)];
            self.listed += usize::from(list.len() < MOST_PER_SQUARE);
            list.truncate(MOST_PER_SQUARE - 1);
            list.insert(list.len() / 2, (pattern.boxes.signature(), index));
        }
        Some(index)
    }

    pub fn len(&self) -> u32 {
        self.patterns.len()
    }

    pub fn get(&self, index: u32) -> &Position<W> {
        &self.patterns[index]
    }

    pub fn newest(&self) -> Option<&Position<W>> {
        Some(&self.patterns[self.patterns.len().checked_sub(1)?])
    }

    #[inline]
    pub fn matches(&self, index: u32, boxes: &Bits<W>, player: Square) -> bool {
        let pattern = &self.patterns[index];
        pattern.boxes.is_subset(boxes) && pattern.reach.contains(player)
    }

    /// Whether a pattern with a box on `square` matches.
    pub fn matches_at(&mut self, floor: &Floor<W>, boxes: &Bits<W>, square: Square, player: Square) -> bool {
        let absent = !boxes.signature();
        let list = &self.by_square[usize::from(square)];
        let found =
            list.iter().position(|&(needs, index)| needs & absent == 0 && self.matches(index, boxes, player));
        floor.grid.charge(1 + found.unwrap_or(list.len()) / 12);
        found.inspect(|&place| self.by_square[usize::from(square)].swap(place, place / 2)).is_some()
    }

    pub fn bytes(&self) -> usize {
        self.patterns.bytes() + self.listed * 24
    }
}
