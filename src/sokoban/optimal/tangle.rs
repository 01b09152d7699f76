//! Groups of boxes with a penalty, and how those add up.

use crate::sokoban::space::{Bits, Grid, Square};

/// The penalty of a group that cannot be solved at all. It is above any real cost.
pub(super) const LOST: u32 = 1 << 20;
/// The choices that one search for the best packing may try. The best is NP-hard to find, any
/// packing is a sound bound, and this runs for every position.
const MOST_CHOICES: u32 = 48;

/// Some boxes of a position, and the excess that their own moves must have. The penalties of tangles
/// that share no box add up.
#[derive(Clone, Copy)]
pub(super) struct Tangle<const W: usize> {
    pub boxes: Bits<W>,
    pub penalty: u32,
}

impl<const W: usize> Tangle<W> {
    pub const NONE: Self = Self { boxes: Bits::EMPTY, penalty: 0 };

    /// What is left of the penalty once the box on a square has made a move with this excess.
    pub fn after(&self, from: Square, excess: u32) -> u32 {
        if self.boxes.contains(from) { self.penalty.saturating_sub(excess) } else { self.penalty }
    }

    /// A heavy choice of `tangles` that share no box, as one.
    pub fn pack(grid: &Grid, tangles: &mut [Self]) -> Self {
        // With the most penalty per box first, the first choices are the greedy packing.
        tangles.sort_unstable_by_key(|tangle| {
            std::cmp::Reverse(tangle.penalty * 64 / tangle.boxes.len() as u32)
        });
        let (mut best, mut choices) = (Self::NONE, 0);
        Self::NONE.extend(tangles, &mut best, &mut choices);
        grid.charge(tangles.len() * (4 + choices as usize / 8) * (4 + W) / 8);
        best
    }

    fn extend(self, tangles: &[Self], best: &mut Self, choices: &mut u32) {
        if self.penalty > best.penalty {
            *best = self;
        }
        for (index, next) in tangles.iter().enumerate() {
            // Every tangle is tried alone, however many choices have gone before.
            if !next.boxes.meets(&self.boxes) && (*choices < MOST_CHOICES || self.penalty == 0) {
                *choices += 1;
                let both =
                    Self { boxes: self.boxes | next.boxes, penalty: LOST.min(self.penalty + next.penalty) };
                both.extend(&tangles[index + 1..], best, choices);
            }
        }
    }
}
