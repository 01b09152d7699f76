use std::cmp::Reverse;
use std::collections::BinaryHeap;

use super::tree::Haul;
use crate::search::Random;
use crate::sokoban::Direction;
use crate::sokoban::space::Index;

/// Bits in a score. Lower scores are better.
pub(super) const SCORE_BITS: u32 = 44;

/// A move that waits its turn: least weight first, then best score, then oldest parent.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub(super) struct Candidate {
    priority: u64,
    /// The parent's visit, the haul and the refill flag, packed so that an entry takes 16 bytes.
    rest: u64,
}

impl Candidate {
    /// `refills` marks the last of the moves queued for a parent that has more.
    pub fn new(weight: u32, score: u64, visit: u32, haul: Haul, refills: bool) -> Self {
        let haul = u64::from(haul.from) << 19 | u64::from(haul.to) << 3 | (haul.side as u64) << 1;
        Self {
            priority: u64::from(weight.min(0xf_ffff)) << SCORE_BITS | score,
            rest: u64::from(visit) << 35 | haul | u64::from(refills),
        }
    }

    pub fn weight(self) -> u32 {
        (self.priority >> SCORE_BITS) as u32
    }

    pub fn score(self) -> u64 {
        self.priority % (1 << SCORE_BITS)
    }

    pub fn visit(self) -> u32 {
        (self.rest >> 35) as u32
    }

    pub fn haul(self) -> Haul {
        let side = Direction::ALL[(self.rest >> 1) as usize % 4];
        Haul { from: (self.rest >> 19) as u16, to: (self.rest >> 3) as u16, side }
    }

    pub fn refills(self) -> bool {
        self.rest & 1 != 0
    }
}

struct Cell {
    features: u64,
    queue: BinaryHeap<Reverse<Candidate>>,
    best_score: u64,
}

/// The untried moves, filed by cell of the feature space.
///
/// Turns alternate between the cell with the best score and the next cell in rotation.
#[derive(Default)]
pub(super) struct Frontier {
    cells: Vec<Cell>,
    by_features: Index,
    best: usize,
    rotation: usize,
    is_best_turn: bool,
    len: usize,
    capacity: usize,
    largest: usize,
}

impl Frontier {
    /// The cell for these features, noting that it holds a position with this score.
    pub fn cell(&mut self, features: u64, score: u64) -> usize {
        let hash = Random::new(features).next();
        let known = self
            .by_features
            .candidates(hash)
            .map(|cell| cell as usize)
            .find(|&cell| self.cells[cell].features == features);
        let cell = known.unwrap_or_else(|| {
            self.rotation = self.cells.len();
            self.by_features.insert(hash, self.rotation as u32);
            self.cells.push(Cell { features, queue: BinaryHeap::new(), best_score: score });
            self.rotation
        });
        self.cells[cell].best_score = self.cells[cell].best_score.min(score);
        cell
    }

    pub fn push(&mut self, cell: usize, candidate: Candidate) {
        let best = &self.cells[self.best];
        if self.cells[cell].best_score < best.best_score {
            self.best = cell;
        }
        let queue = &mut self.cells[cell].queue;
        if queue.len() == queue.capacity() {
            self.capacity -= queue.capacity();
            queue.reserve_exact(8 + queue.len() / 2);
            self.capacity += queue.capacity();
            self.largest = self.largest.max(queue.capacity());
        }
        queue.push(Reverse(candidate));
        self.len += 1;
    }

    pub fn pop(&mut self) -> Option<Candidate> {
        self.len = self.len.checked_sub(1)?;
        self.is_best_turn = !self.is_best_turn;
        let has_moves = |cell: &usize| !self.cells[*cell].queue.is_empty();
        let count = self.cells.len();
        let cell = if self.is_best_turn {
            if !has_moves(&self.best) {
                self.best = (0..count).filter(has_moves).min_by_key(|&cell| self.cells[cell].best_score)?;
            }
            self.best
        } else {
            let cell = (self.rotation..count).chain(0..self.rotation).find(has_moves)?;
            self.rotation = (cell + 1) % count;
            cell
        };
        self.cells[cell].queue.pop().map(|entry| entry.0)
    }

    pub fn len(&self) -> usize {
        self.len
    }

    /// Counts the largest queue twice, since it is copied when it grows.
    pub fn bytes(&self) -> usize {
        (self.capacity + self.largest) * size_of::<Candidate>() + self.cells.len() * 96
    }
}
