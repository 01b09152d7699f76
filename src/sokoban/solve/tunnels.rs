//! Hauls that end part of the way through a tunnel.
//!
//! ```text
//!   #####        #####      The box blocks the tunnel just as it did one push earlier, and
//!    @$     →      @$       can only go on or come back. So this push can always wait until
//!   #####        #####      the box's next one.
//! ```

use super::children::{Child, Children};
use super::tree::Haul;
use crate::sokoban::Direction;
use crate::sokoban::space::{Flow, Grid, Square, has};

/// For each square, the sides on which a haul can leave the player for it to be of no use.
pub(super) struct Tunnels(Vec<u8>);

impl Tunnels {
    pub fn new(grid: &Grid, flow: Flow) -> Self {
        let walls_beside = |square: Square, along: Direction| {
            let across = Direction::ALL[along as usize ^ 1];
            [across, across.opposite()]
                .into_iter()
                .filter(|&side| !grid.is_floor(grid.next(square, side)))
                .count()
        };
        let is_idle = |square: Square, side: Direction| match flow {
            // One wall beside a box is enough to keep it from being pushed sideways.
            Flow::Push => walls_beside(grid.next(square, side), side) == 2 && walls_beside(square, side) >= 1,
            Flow::Pull => {
                walls_beside(grid.next(square, side.opposite()), side) == 2 && walls_beside(square, side) == 2
            }
        };
        let sides = |square| Direction::ALL.into_iter().filter(move |&side| is_idle(square, side));
        Self(
            (0..grid.size() as Square)
                .map(|square| sides(square).map(|side| 1 << side as u8).sum())
                .collect(),
        )
    }

    /// Whether a haul ends part of the way through a tunnel, unless the player can walk round the box.
    #[inline]
    pub fn is_midway(&self, haul: Haul) -> bool {
        self.0[usize::from(haul.to)] >> haul.side as u8 & 1 != 0
    }

    /// Drops the moves that can wait, whichever way they came, unless they end on a `wanted` square.
    /// That needs the hauls that go on through the tunnel, so a list that was cut is left alone.
    pub fn prune(&self, children: &mut Children, wanted: &[u64]) {
        let can_wait = |child: &Child| child.sides & !self.0[usize::from(child.haul.to)] == 0;
        if !children.is_cut {
            children.list.retain(|child| !can_wait(child) || has(wanted, child.haul.to));
        }
    }
}
