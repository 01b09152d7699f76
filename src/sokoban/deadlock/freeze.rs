//! Boxes that can never move again.

use crate::sokoban::Direction;
use crate::sokoban::space::{Bits, Floor, Flow, Position, Square};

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
    if Direction::ALL.into_iter().any(can_move) {
        return false;
    }
    let mut held = *boxes;
    // Boxes that can move are taken away until walls and each other hold the rest, wherever the player is.
    // Once the moved box is loose, whatever stays frozen was so before it came.
    while held.contains(moved) {
        let loose = floor.outermost(flow, &held);
        if loose.is_empty() {
            return !held.is_subset(floor.targets(flow));
        }
        held -= loose;
    }
    false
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
