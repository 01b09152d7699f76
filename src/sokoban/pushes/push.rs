use crate::sokoban::Direction;
use crate::sokoban::space::{Flow, Grid, Square};

/// The box on `from` goes one square.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) struct Push {
    pub from: Square,
    pub direction: Direction,
}

impl Push {
    /// The push between two neighbouring squares.
    pub fn between(grid: &Grid, from: Square, to: Square) -> Self {
        let direction = Direction::ALL.into_iter().find(|&direction| grid.next(from, direction) == to);
        Self { from, direction: direction.expect("the squares are neighbours") }
    }

    pub fn to(self, grid: &Grid) -> Square {
        grid.next(self.from, self.direction)
    }

    /// Where the player stands before it.
    pub fn stand(self, grid: &Grid) -> Square {
        grid.next(self.from, self.direction.opposite())
    }
}

/// Where the player is before and after moving the box on `from` one square.
#[inline]
pub(crate) fn stands(grid: &Grid, flow: Flow, from: Square, direction: Direction) -> (Square, Square) {
    let to = grid.next(from, direction);
    match flow {
        Flow::Push => (grid.next(from, direction.opposite()), from),
        Flow::Pull => (to, grid.next(to, direction)),
    }
}
