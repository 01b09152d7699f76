//! What a box on some square would do to the player's ways, told from the obstacles in its [ring](super::ring).

use super::clusters::Clusters;
use super::ring::{RINGS, Ring};
use super::{Grid, Square};
use crate::sokoban::Direction;

/// A place where a travelling box can be left.
#[derive(Clone, Copy)]
pub(crate) struct Stop {
    pub square: Square,
    /// The side of the box on which the player arrives.
    pub side: Direction,
    /// Every side that the player can walk to from there.
    pub sides: u8,
    /// The fewest pushes or pulls that get here.
    pub distance: u16,
    /// The regions into which a box here parts the region that it stands in.
    pub parts: u8,
    /// The ways round a wall that a box here closes.
    pub cuts: u8,
}

/// The islands of wall and the standing boxes.
pub(super) struct Pieces {
    /// What stands on each square: a wall's island, or `islands` plus a box's index.
    pub numbers: Vec<u16>,
    pub islands: u16,
    pub clusters: Clusters,
    /// Whether boxes have been [relocated](super::Mover::relocate), which leaves the clusters out of date.
    pub is_nearsighted: bool,
}

impl Pieces {
    /// A box on `square`, whose ring has these `blocked` places, with the player on this side of it.
    #[inline(always)]
    pub fn stop(&self, grid: &Grid, square: Square, blocked: u8, side: Direction) -> Stop {
        let ring = &RINGS[usize::from(blocked)];
        let mut stop = Stop { square, side, sides: ring.sides[0], distance: 0, parts: ring.groups, cuts: 0 };
        if ring.groups < 2 {
            return stop;
        }
        if ring.groups > 2 || self.is_nearsighted {
            [stop.sides, stop.parts, stop.cuts, _] = self.at_crossing(grid.ring(square), ring, side);
            return stop;
        }
        let (a, b) = (self.cluster(grid.ring(square), ring, 0), self.cluster(grid.ring(square), ring, 1));
        let beyond = if ring.sides[0] >> side as u8 & 1 == 0 { ring.sides[0] } else { ring.sides[1] };
        stop.sides = (ring.sides[0] | ring.sides[1]) & !if a == b { beyond } else { 0 };
        stop.parts = 1 + u8::from(a == b);
        stop.cuts = u8::from(a != b && a.max(b) < self.islands);
        stop
    }

    /// A stop's sides, parts and cuts, for any ring. The fourth byte lets them return in a register.
    #[inline(never)]
    fn at_crossing(&self, around: &[Square; 8], ring: &Ring, side: Direction) -> [u8; 4] {
        let own = 1 << side as u8;
        if self.is_nearsighted {
            return [ring.sides.into_iter().find(|sides| sides & own != 0).unwrap_or(0), ring.groups, 0, 0];
        }
        let (mut gaps, mut walls) = ([0; 4], 0u8);
        let (mut sides, mut parts) = (ring.sides.iter().fold(0, |all, sides| all | sides), 1);
        for gap in 0..usize::from(ring.groups).min(4) {
            gaps[gap] = self.cluster(around, ring, gap);
            if let Some(twin) = (0..gap).rev().find(|&earlier| gaps[earlier] == gaps[gap]) {
                let enclosed = ring.sides[twin..gap].iter().fold(0, |all, sides| all | sides);
                sides &= if enclosed & own == 0 { !enclosed } else { enclosed };
                parts += 1;
            } else {
                walls += u8::from(gaps[gap] < self.islands);
            }
        }
        [sides, parts, walls.saturating_sub(1), 0]
    }

    /// The cluster of the obstacles in one of a ring's gaps.
    #[inline(always)]
    fn cluster(&self, around: &[Square; 8], ring: &Ring, gap: usize) -> u16 {
        self.clusters.of(self.numbers[usize::from(around[usize::from(ring.gaps[gap]) % 8])])
    }
}
