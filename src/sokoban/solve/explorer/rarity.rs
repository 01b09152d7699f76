//! How unusual a position is, after the count-based novelty of Rosa and Lipovetzky (2024).

use crate::search::Random;
use crate::sokoban::solve::tree::Haul;
use crate::sokoban::space::Squares;

/// The table doubles between these sizes, to keep two counts for each position rated.
const FEWEST_COUNTS: usize = 1 << 12;
const MOST_COUNTS: usize = 1 << 20;

/// How good a position looks. It is compared only with those that look the same.
#[derive(Clone, Copy)]
pub(super) struct Standing {
    /// Boxes that are off their targets.
    pub missing: usize,
    /// Areas that the player cannot enter. After a single step they are still those of before, which saves a flood.
    pub corrals: usize,
}

pub(super) struct Rarity {
    /// How often each square has held a box after a step, by hash of the step's end and the standing.
    counts: Vec<u16>,
    rated: usize,
    salt: u64,
}

impl Rarity {
    pub fn new(seed: u64) -> Self {
        Self { counts: vec![0; FEWEST_COUNTS], rated: 0, salt: Random::new(seed).next() }
    }

    /// Counts a position that `step` has reached, and ranks it. Lower is better. A box off its target costs
    /// as much as being 1.4 times as common, and a corral twice that.
    pub fn rank(&mut self, step: Haul, Standing { missing, corrals }: Standing, boxes: Squares) -> usize {
        self.rated += 1;
        if self.counts.len() < MOST_COUNTS.min(2 * self.rated) {
            // Each count belongs in one of its two copies. The other is wrong, but it was wrong before.
            self.counts.extend_from_within(..);
        }
        let key = ((missing << 8 ^ corrals) as u64) << 18 | u64::from(step.to) << 2 | step.side as u64;
        let (row, mask) = (Random::new(key ^ self.salt).next() as usize, self.counts.len() - 1);
        let mut rarest = u16::MAX;
        for square in boxes {
            let count = &mut self.counts[row.wrapping_add(square.into()) & mask];
            (rarest, *count) = (rarest.min(*count), count.saturating_add(1));
        }
        half_doublings(rarest) + missing + 2 * corrals
    }

    /// Notes that the positions have been dropped, so that the table stays a small part of the memory that they fill.
    pub fn release(&mut self) {
        self.rated = 0;
    }

    pub fn bytes(&self) -> usize {
        size_of_val(&self.counts[..])
    }
}

/// About twice the logarithm of a count.
fn half_doublings(count: u16) -> usize {
    let Some(doublings @ 1..) = count.checked_ilog2() else { return count.into() };
    2 * doublings as usize + usize::from(count >> (doublings - 1) & 1)
}
