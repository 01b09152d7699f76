//! What every way of solving a grid has in common.

use crate::search::{Counters, News, Progress};
use crate::sokoban::Direction;
use crate::sokoban::space::{Grid, Square};

/// One push. A solution is a list of them, and the walks between are found last.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) struct BoxMove {
    pub from: Square,
    pub direction: Direction,
}

impl BoxMove {
    /// Where the player stands for it.
    pub fn stand(self, grid: &Grid) -> Square {
        grid.next(self.from, self.direction.opposite())
    }

    pub fn to(self, grid: &Grid) -> Square {
        grid.next(self.from, self.direction)
    }

    /// The push that undoes a pull.
    pub fn reversed(self, grid: &Grid) -> Self {
        Self { from: self.to(grid), direction: self.direction.opposite() }
    }

    /// The same push on the grid that this one was made from.
    pub fn in_level(self, grid: &Grid) -> Self {
        Self { from: grid.level_square(self.from) as Square, direction: grid.level_direction(self.direction) }
    }
}

/// Where the boxes and the player stand.
#[derive(Clone)]
pub(super) struct Layout {
    pub boxes: Vec<Square>,
    pub player: Square,
}

impl Layout {
    /// The same position on the grid that this one was made from.
    pub fn in_level(&self, grid: &Grid) -> Self {
        let outer = |&square: &Square| grid.level_square(square) as Square;
        Self { boxes: self.boxes.iter().map(outer).collect(), player: outer(&self.player) }
    }
}

pub(super) trait Search {
    /// Works for about `budget` units. A search that can prove nothing says `Unsolvable` when it
    /// gives up, and its caller knows which kind it has.
    fn run(&mut self, budget: u64) -> Progress<Vec<BoxMove>>;

    /// The solution, if one has been found and was only being shortened.
    fn hurry(&mut self) -> Option<Vec<BoxMove>> {
        None
    }

    /// Takes in what the others of a team have found, and returns what they have yet to hear.
    fn exchange(&mut self, _heard: &[News]) -> News {
        News::default()
    }

    /// The position with the most boxes on goals that pushes have reached, for people to watch.
    fn closest(&self) -> Option<Layout>;

    fn counters(&self) -> Counters;
}
