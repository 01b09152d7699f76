//! From checked hauls to the player's steps.

use std::cmp::Reverse;
use std::collections::BinaryHeap;

use super::route::{Leg, legs};
use crate::sokoban::Direction;
use crate::sokoban::space::{Floor, Flow, Grid, HUGE, Mover, Position, Square, Stop};

/// What a push costs, counted in steps of walking.
const PUSH_COST: u32 = 2;
/// What a push still to come is taken to cost on a huge board, where the search must go straight.
const HASTY_PUSH_COST: u32 = 1000;

/// What is known of the travelling box on one square, with the player on one side of it.
#[derive(Clone, Copy)]
struct Mark {
    /// The fewest pushes that finish the haul.
    remaining: u16,
    /// The sides that the player can walk to.
    sides: u8,
    /// The cheapest way here so far: its cost, and the push before the last.
    cost: u32,
    before: Option<Direction>,
}

const UNMARKED: Mark = Mark { remaining: u16::MAX, sides: 0, cost: u32::MAX, before: None };

/// Writes out legs as steps, each by its cheapest mix of pushing and walking.
pub(super) struct Walker {
    player: Square,
    /// The steps so far, in the level's own directions.
    pub steps: Vec<Direction>,
    /// By the box's square, and the push that brought it there.
    marks: Vec<[Mark; 4]>,
    /// The squares of the last walk, nearest first, and for each square its distance and last step.
    walked: Vec<Square>,
    arrivals: Vec<Option<(u16, Direction)>>,
}

impl Walker {
    pub fn new(grid: &Grid) -> Self {
        let size = grid.size() + 1;
        let (marks, arrivals) = (vec![[UNMARKED; 4]; size], vec![None; size]);
        Self { player: grid.player, steps: Vec::new(), marks, walked: Vec::new(), arrivals }
    }

    /// Makes a leg from `position`.
    pub fn follow<const W: usize>(
        &mut self,
        floor: &Floor<W>,
        mover: &mut Mover,
        position: &Position<W>,
        leg: Leg,
    ) {
        if leg.end.distance == 0 {
            return;
        }
        let after = leg.after(floor, &position.boxes);
        let open = (floor.squares - position.boxes).with(leg.from);
        let pulls = legs(floor, mover, (Flow::Pull, &after), leg.end.square);
        let start = (leg.from, floor.sides_in(leg.from, &position.reach));
        let haste = if W == HUGE { HASTY_PUSH_COST } else { PUSH_COST };
        self.push_along(&floor.grid, pulls, start, haste, &|square| open.contains(square));
    }

    fn push_along(
        &mut self,
        grid: &Grid,
        pulls: &[Stop],
        (mut square, sides): (Square, u8),
        haste: u32,
        is_open: &dyn Fn(Square) -> bool,
    ) {
        for &Stop { square, sides, distance, .. } in pulls {
            for push in Direction::ALL.into_iter().filter(|push| sides >> push.opposite() as u8 & 1 != 0) {
                self.marks[usize::from(square)][push as usize] =
                    Mark { remaining: distance, sides, ..UNMARKED };
            }
        }
        for push in self.cheapest_pushes(grid, (square, sides), haste, is_open).into_iter().rev() {
            let mut stand = grid.next(square, push.opposite());
            self.walk(grid, self.player, &[stand], &|other| other != square && is_open(other));
            let first = self.steps.len();
            while let Some((1.., direction)) = self.arrivals[usize::from(stand)] {
                self.steps.push(grid.level_direction(direction));
                stand = grid.next(stand, direction.opposite());
            }
            self.steps[first..].reverse();
            self.steps.push(grid.level_direction(push));
            (self.player, square) = (square, grid.next(square, push));
        }
        pulls.iter().for_each(|stop| self.marks[usize::from(stop.square)] = [UNMARKED; 4]);
        grid.charge(pulls.len());
    }

    /// The pushes of the marked haul, last first, by A* with `haste` for each push still to come.
    fn cheapest_pushes(
        &mut self,
        grid: &Grid,
        (mut square, sides): (Square, u8),
        haste: u32,
        is_open: &dyn Fn(Square) -> bool,
    ) -> Vec<Direction> {
        let (mut queue, mut stands) = (BinaryHeap::new(), Vec::new());
        let (mut here, mut last, mut player) = (Mark { sides, cost: 0, ..UNMARKED }, None, self.player);
        while here.remaining > 0 {
            let onwards = |marks: &[[Mark; 4]], push: Direction| {
                let mark = marks[usize::from(grid.next(square, push))][push as usize];
                // Even with no walk, some pushes come too late.
                let is_useful = mark.remaining < u16::MAX && here.cost + PUSH_COST < mark.cost;
                (is_useful && here.sides >> push.opposite() as u8 & 1 != 0)
                    .then(|| grid.next(square, push.opposite()))
            };
            stands.clear();
            stands.extend(Direction::ALL.into_iter().filter_map(|push| onwards(&self.marks, push)));
            self.walk(grid, player, &stands, &|other| other != square && is_open(other));
            for push in Direction::ALL {
                let stand = onwards(&self.marks, push);
                let Some((walk, _)) = stand.and_then(|stand| self.arrivals[usize::from(stand)]) else {
                    continue;
                };
                let (to, cost) = (grid.next(square, push), here.cost + u32::from(walk) + PUSH_COST);
                let mark = &mut self.marks[usize::from(to)][push as usize];
                if cost < mark.cost {
                    (mark.cost, mark.before) = (cost, last);
                    let rank = u64::from(cost + u32::from(mark.remaining) * haste);
                    queue.push(Reverse(rank << 18 | u64::from(to) << 2 | push as u64));
                }
            }
            let Reverse(key) = queue.pop().expect("a checked leg can be made");
            let push = Direction::ALL[key as usize % 4];
            (square, last) = ((key >> 2) as Square, Some(push));
            (here, player) =
                (self.marks[usize::from(square)][push as usize], grid.next(square, push.opposite()));
        }
        let mut pushes = Vec::new();
        while let Some(push) = last {
            pushes.push(push);
            last = self.marks[usize::from(square)][push as usize].before;
            square = grid.next(square, push.opposite());
        }
        pushes
    }

    /// Notes the shortest walks from `start`, until they have reached all the `stands`.
    fn walk(&mut self, grid: &Grid, start: Square, stands: &[Square], is_free: &dyn Fn(Square) -> bool) {
        self.walked.drain(..).for_each(|square| self.arrivals[usize::from(square)] = None);
        self.walked.push(start);
        self.arrivals[usize::from(start)] = Some((0, Direction::Left));
        let mut head = 0;
        while stands.iter().any(|&stand| self.arrivals[usize::from(stand)].is_none()) {
            let square = self.walked[head];
            let distance = self.arrivals[usize::from(square)].map_or(0, |(distance, _)| distance);
            head += 1;
            for direction in Direction::ALL {
                let next = grid.next(square, direction);
                if self.arrivals[usize::from(next)].is_none() && is_free(next) {
                    self.arrivals[usize::from(next)] = Some((distance + 1, direction));
                    self.walked.push(next);
                }
            }
        }
        grid.charge(6 + self.walked.len());
    }
}
