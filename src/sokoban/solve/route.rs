//! From a list of hauls to the player's steps.

use std::collections::VecDeque;

use crate::sokoban::Direction;
use crate::sokoban::space::{Bits, Floor, Flow, Grid, Mover, Position, Square, Stop};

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

/// Writes out legs as steps: the fewest pushes for each, and the nearest way on at each turn.
pub(super) struct Walker {
    player: Square,
    /// The steps so far, in the level's own directions.
    pub steps: Vec<Direction>,
    /// Pushes still needed from each square, with the player on each side.
    remaining: Vec<[u16; 4]>,
    /// The step that first reached each square in the current walk.
    arrivals: Vec<Option<Direction>>,
}

impl Walker {
    pub fn new(grid: &Grid) -> Self {
        let size = grid.size() + 1;
        Self {
            player: grid.player,
            steps: Vec::new(),
            remaining: vec![[0; 4]; size],
            arrivals: vec![None; size],
        }
    }

    /// Makes a leg from `position`.
    pub fn follow<const W: usize>(
        &mut self,
        floor: &Floor<W>,
        mover: &mut Mover,
        position: &Position<W>,
        leg: Leg,
    ) {
        let (after, others) = (leg.after(floor, &position.boxes), position.boxes.without(leg.from));
        let stops = legs(floor, mover, (Flow::Pull, &after), leg.end.square);
        self.push_along(&floor.grid, stops, leg, &|square| {
            floor.squares.contains(square) && !others.contains(square)
        });
    }

    fn push_along(&mut self, grid: &Grid, pulls: &[Stop], leg: Leg, is_free: &dyn Fn(Square) -> bool) {
        self.remaining.fill([u16::MAX; 4]);
        grid.charge(grid.size() / 16);
        for stop in pulls {
            for side in (0..4).filter(|side| stop.sides >> side & 1 != 0) {
                self.remaining[usize::from(stop.square)][side] = stop.distance;
            }
        }
        let mut square = leg.from;
        for left in (0..leg.end.distance).rev() {
            let leads_on = |push: Direction| {
                self.remaining[usize::from(grid.next(square, push))][push.opposite() as usize] == left
            };
            let stands =
                Direction::ALL.map(|push| leads_on(push).then(|| grid.next(square, push.opposite())));
            let push = Direction::ALL[self.walk(grid, &stands, &|other| other != square && is_free(other))];
            self.steps.push(grid.level_direction(push));
            (self.player, square) = (square, grid.next(square, push));
        }
    }

    /// Walks to the nearest of `stands`, and returns its index.
    fn walk(&mut self, grid: &Grid, stands: &[Option<Square>; 4], is_free: &dyn Fn(Square) -> bool) -> usize {
        let (mut queue, mut seen) = (VecDeque::from([self.player]), Vec::new());
        let (mut square, index) = loop {
            let square = queue.pop_front().expect("a checked leg can be walked");
            if let Some(index) = stands.iter().position(|&stand| stand == Some(square)) {
                break (square, index);
            }
            for direction in Direction::ALL {
                let next = grid.next(square, direction);
                if next != self.player && self.arrivals[usize::from(next)].is_none() && is_free(next) {
                    self.arrivals[usize::from(next)] = Some(direction);
                    queue.push_back(next);
                    seen.push(next);
                }
            }
        };
        let first = self.steps.len();
        while let Some(direction) = self.arrivals[usize::from(square)] {
            self.steps.push(grid.level_direction(direction));
            square = grid.next(square, direction.opposite());
        }
        self.steps[first..].reverse();
        grid.charge(4 + 2 * seen.len());
        seen.into_iter().for_each(|square| self.arrivals[usize::from(square)] = None);
        index
    }
}
