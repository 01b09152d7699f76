//! Parts of the floor, grown along the player's ways so that they follow rooms and not rectangles.

use crate::search::Random;
use crate::sokoban::space::{Bits, Floor, Square};

/// These squares, widened until that `is_enough`. If it never is, the whole floor.
#[cold]
pub(super) fn grown<const W: usize>(
    floor: &Floor<W>,
    mut squares: Bits<W>,
    is_enough: &dyn Fn(&Bits<W>) -> bool,
) -> Bits<W> {
    while !is_enough(&squares) {
        let wider = floor.widened(&squares);
        if std::mem::replace(&mut squares, wider) == wider {
            return floor.squares;
        }
    }
    squares
}

/// A square on which only one of two positions has a box, as the centre of a window.
#[cold]
pub(super) fn some_difference<const W: usize>(
    [one, other]: [&Bits<W>; 2],
    random: &mut Random,
) -> Option<Square> {
    let differences = one.differences(other);
    differences.iter().nth(random.below(differences.len().max(1)))
}

/// The least window round a square that holds `count` of the boxes.
#[cold]
pub(super) fn holding<const W: usize>(
    floor: &Floor<W>,
    centre: Square,
    boxes: &Bits<W>,
    count: usize,
) -> Bits<W> {
    grown(floor, Bits::single(centre), &|squares| (*squares & *boxes).len() >= count)
}
