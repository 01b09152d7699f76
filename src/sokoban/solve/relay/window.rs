//! Parts of the floor, grown along the player's ways so that they follow rooms and not rectangles.

use crate::sokoban::space::{Bits, Floor};

/// These squares, and the floor one step from them.
#[cold]
pub(super) fn widened<const W: usize>(floor: &Floor<W>, squares: &Bits<W>) -> Bits<W> {
    floor.grid.charge(2 + W);
    *squares | floor.beside(squares) & floor.squares
}

/// These squares, widened until that `is_enough`. If it never is, the whole floor.
#[cold]
pub(super) fn grown<const W: usize>(
    floor: &Floor<W>,
    mut squares: Bits<W>,
    is_enough: &dyn Fn(&Bits<W>) -> bool,
) -> Bits<W> {
    while !is_enough(&squares) {
        let wider = widened(floor, &squares);
        if std::mem::replace(&mut squares, wider) == wider {
            return floor.squares;
        }
    }
    squares
}
