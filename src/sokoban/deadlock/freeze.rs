//! Boxes that can never move again.

use crate::sokoban::Direction;
use crate::sokoban::space::{Bits, Floor, Flow, Position, Square};

/// The boxes that walls and each other hold, wherever the player is.
pub(super) fn frozen<const W: usize>(floor: &Floor<W>, flow: Flow, mut boxes: Bits<W>) -> Bits<W> {
    loop {
        let loose = floor.movable(flow, &boxes, &(floor.squares - boxes));
        boxes -= loose;
        if loose.is_empty() || boxes.is_empty() {
            return boxes;
        }
    }
}

/// Whether the box that has just come to `moved` freezes some box off its target.
#[inline(never)]
pub(super) fn freezes<const W: usize>(floor: &Floor<W>, flow: Flow, boxes: &Bits<W>, moved: Square) -> bool {
    let free = |square| floor.squares.contains(square) && !boxes.contains(square);
    let can_move = |direction: Direction| {
        let next = floor.grid.next(moved, direction);
        let other = match flow {
            Flow::Push => floor.grid.next(moved, direction.opposite()),
            Flow::Pull => floor.grid.next(next, direction),
        };
        floor.live(flow).contains(next) && !boxes.contains(next) && free(other)
    };
    !Direction::ALL.into_iter().any(can_move) && !frozen(floor, flow, *boxes).is_subset(floor.targets(flow))
}

/// The boxes that stay when every box that the player can move is taken away, again and again.
/// These are the frozen boxes, and those that could move only from a side that they shut off.
/// The `pinned` boxes stay in any case.
pub(super) fn stuck<const W: usize>(
    floor: &Floor<W>,
    flow: Flow,
    position: &Position<W>,
    pinned: &Bits<W>,
) -> Bits<W> {
    let Position { mut boxes, mut reach } = *position;
    loop {
        let loose = floor.movable(flow, &boxes, &reach) - *pinned;
        boxes -= loose;
        if loose.is_empty() || boxes.is_empty() {
            return boxes;
        }
        reach = floor.flood(reach | loose, &(floor.squares - boxes));
    }
}
