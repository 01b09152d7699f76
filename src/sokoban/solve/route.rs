//! From the positions that a search went through to the hauls between them.

use crate::sokoban::space::{Bits, Floor, Flow, Mover, Position, Square, Stop};

/// One haul of a solution, with a square that the player must be able to walk to after it.
#[derive(Clone, Copy, Debug)]
pub(super) struct Waypoint {
    /// The box's two squares. They are unknown if it came back to where it was.
    pub moved: Option<(Square, Square)>,
    pub player: Square,
}

impl Waypoint {
    pub fn between<const W: usize>(before: &Bits<W>, after: &Bits<W>, player: Square) -> Self {
        Self { moved: (*before - *after).first().zip((*after - *before).first()), player }
    }
}

/// A haul that has been checked, by its shortest way.
#[derive(Clone, Copy)]
pub(super) struct Leg {
    pub from: Square,
    pub end: Stop,
}

impl Leg {
    pub fn after<const W: usize>(&self, floor: &Floor<W>, boxes: &Bits<W>) -> Position<W> {
        let to = self.end.square;
        floor.position(boxes.without(self.from).with(to), floor.grid.next(to, self.end.side))
    }
}

/// Every leg that the box on `from` can make, shortest first. The first leaves it where it is.
pub(super) fn legs<'a, const W: usize>(
    floor: &Floor<W>,
    mover: &'a mut Mover,
    (flow, position): (Flow, &Position<W>),
    from: Square,
) -> &'a [Stop] {
    mover.stand(&floor.grid, position.boxes.iter());
    mover.carry_within(
        &floor.grid,
        flow,
        (from, floor.sides_in(from, &position.reach)),
        usize::MAX,
        floor.squares.words(),
    )
}

/// The leg that leads to a waypoint.
pub(super) fn resolve<const W: usize>(
    floor: &Floor<W>,
    mover: &mut Mover,
    position: &Position<W>,
    waypoint: Waypoint,
) -> Leg {
    let mut leg_of = |(from, to): (Square, Square)| {
        let sides =
            floor.sides_in(to, &floor.position(position.boxes.without(from).with(to), waypoint.player).reach);
        // Once the level is solved, the player can be anywhere.
        let is_end = position.boxes.without(from).with(to) == *floor.targets(Flow::Push);
        let stops = legs(floor, mover, (Flow::Push, position), from);
        stops
            .iter()
            .find(|stop| stop.square == to && (is_end || stop.sides & sides != 0))
            .map(|&end| Leg { from, end })
    };
    match waypoint.moved {
        Some(moved) => leg_of(moved),
        None => position.boxes.iter().find_map(|square| leg_of((square, square))),
    }
    .expect("a search only makes hauls that can be made")
}
