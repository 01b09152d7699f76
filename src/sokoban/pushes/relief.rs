//! A bound on the walking that pushes call for.

use super::Push;
use crate::sokoban::space::{Grid, Square};

/// A height for each square, which changes by one at most with each move. The player must walk up again as
/// far as pushes lead down, so each push can be charged for that, and the player's own height makes up the rest.
#[derive(Clone)]
pub(crate) struct Relief(Vec<u16>);

impl Relief {
    /// Every push costs one.
    pub const FLAT: Self = Self(Vec::new());

    /// The steps from the nearest goal, since most pushes lead there.
    pub fn around_goals(grid: &Grid) -> Self {
        Self(grid.walks(&grid.goals, &|_| true))
    }

    #[inline]
    pub fn height(&self, square: Square) -> u32 {
        self.0.get(usize::from(square)).map_or(0, |&height| height.into())
    }

    /// From 0 to 2 moves.
    #[inline]
    pub fn cost(&self, grid: &Grid, push: Push) -> usize {
        (1 + self.height(push.stand(grid)) - self.height(push.from)) as usize
    }
}
