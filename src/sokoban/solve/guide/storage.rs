//! Signs that boxes are stored so tightly that they may never come out again.

use crate::sokoban::Direction;
use crate::sokoban::space::{Bits, Floor, Position};

/// The boxes that have no square of the player's beside them.
#[inline(never)]
pub(super) fn untouched<const W: usize>(floor: &Floor<W>, Position { boxes, reach }: &Position<W>) -> usize {
    (*boxes - floor.beside(reach)).len()
}

/// The boxes with at most two free squares among the eight around them.
#[inline(never)]
pub(super) fn hemmed_in<const W: usize>(floor: &Floor<W>, boxes: &Bits<W>) -> usize {
    let free = floor.squares - *boxes;
    let (mut once, mut twice, mut thrice) = (Bits::EMPTY, Bits::EMPTY, Bits::EMPTY);
    for (index, direction) in Direction::ALL.into_iter().enumerate() {
        let beside = floor.shift(&free, direction);
        for near in [beside, floor.shift(&beside, Direction::ALL[(index + 1) % 4])] {
            thrice |= twice & near;
            twice |= once & near;
            once |= near;
        }
    }
    floor.grid.charge(2 + W / 2);
    (*boxes - thrice).len()
}

/// The pairs of boxes in line with one free square between, which is as tight as boxes stand and can still be pulled.
#[inline(never)]
pub(super) fn spaced_pairs<const W: usize>(floor: &Floor<W>, boxes: &Bits<W>) -> usize {
    let pairs = |&direction: &Direction| {
        let gaps = floor.shift(boxes, direction) & (floor.squares - *boxes);
        (floor.shift(&gaps, direction) & *boxes).len()
    };
    Direction::ALL[..2].iter().map(pairs).sum()
}
