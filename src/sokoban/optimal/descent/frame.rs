//! One position of a descent, and the growing set of its boxes that are to blame.
//!
//! The refutation is complete when every move that those boxes could make alone is refuted among them.

use super::Question;
use crate::sokoban::Direction;
use crate::sokoban::deadlock::pi_corrals;
use crate::sokoban::optimal::model::Terrain;
use crate::sokoban::optimal::tangle::{LOST, Tangle};
use crate::sokoban::pushes::stands;
use crate::sokoban::space::{Bits, Floor, Flow, Grid, Position, Square};

#[derive(Clone, Copy)]
pub(super) struct Move {
    pub from: Square,
    pub direction: Direction,
    pub excess: u32,
}

pub(super) struct Frame<const W: usize> {
    /// Without the boxes that can roll away.
    pub position: Position<W>,
    pub budget: u32,
    focus: Square,
    /// The highest penalty known for it.
    pub known: Tangle<W>,
    pub blamed: Bits<W>,
    /// The boxes of a PI-corral, which are the only ones to move.
    forced: Option<Bits<W>>,
    /// By direction, the boxes that can move and have not been tried, and those whose move is refuted.
    untried: [Bits<W>; 4],
    refuted: [Bits<W>; 4],
    trying: Option<Move>,
    /// The least excess that any refuted move leads to.
    least: u32,
    /// Its place among the circuits, and the first place that it leads back to.
    pub place: usize,
    pub returns_to: usize,
}

impl<const W: usize> Frame<W> {
    pub fn new(
        terrain: &Terrain<W>,
        position: Position<W>,
        question: Question<W>,
        known: Tangle<W>,
        place: usize,
    ) -> Self {
        let (floor, flow) = (terrain.floor, terrain.model.slope.flow);
        let forced =
            (flow == Flow::Push).then(|| urgent_corrals(floor, &position).min_by_key(Bits::len)).flatten();
        let movable = |direction| floor.movable_towards(flow, &position.boxes, &position.reach, direction);
        let known = if known.boxes.is_subset(&position.boxes) { known } else { Tangle::NONE };
        Self {
            position,
            budget: question.budget,
            focus: question.focus,
            known,
            blamed: forced.unwrap_or(known.boxes),
            forced,
            untried: Direction::ALL.map(|direction| movable(direction) & forced.unwrap_or(position.boxes)),
            refuted: [Bits::EMPTY; 4],
            trying: None,
            least: LOST,
            place,
            returns_to: place,
        }
    }

    pub fn question(&self) -> Question<W> {
        Question {
            boxes: self.position.boxes,
            player: self.position.player(),
            budget: self.budget,
            focus: self.focus,
        }
    }

    /// The position with only the boxes to blame.
    pub fn alone(&self, floor: &Floor<W>) -> Position<W> {
        Position {
            boxes: self.blamed,
            reach: floor.flood(self.position.reach, &(floor.squares - self.blamed)),
        }
    }

    /// The most promising move that a blamed box has left. The first move may be any box's.
    pub fn next_move(&mut self, terrain: &Terrain<W>) -> Option<Move> {
        let (grid, slope) = (&terrain.floor.grid, &terrain.model.slope);
        let movers = if self.blamed.is_empty() { self.position.boxes } else { self.blamed };
        let mut best: Option<(_, Move)> = None;
        for direction in Direction::ALL {
            for from in (self.untried[direction as usize] & movers).iter() {
                let excess = slope.excess(from, direction);
                // Boxes that are known to be tangled will be blamed anyway.
                let key = (
                    !self.known.boxes.contains(from),
                    excess,
                    slope.waste(from, direction),
                    grid.separation(from, self.focus),
                );
                if best.is_none_or(|best| key < best.0) {
                    best = Some((key, Move { from, direction, excess }));
                }
                grid.charge(1);
            }
        }
        grid.charge(4);
        let (_, next) = best?;
        self.untried[next.direction as usize].remove(next.from);
        self.trying = Some(next);
        self.trying
    }

    /// Takes in the tangle that refutes the move being tried. Returns false if it refutes this position too.
    pub fn absorb(&mut self, grid: &Grid, mut tangle: Tangle<W>) -> bool {
        let Move { from, direction, excess } = self.trying.expect("a move is being tried");
        let to = grid.next(from, direction);
        if tangle.boxes.contains(to) {
            tangle.boxes = tangle.boxes.without(to).with(from);
        } else if tangle.penalty > self.budget {
            return false;
        } else if tangle.penalty > self.known.penalty {
            self.known = tangle;
        }
        self.blamed |= tangle.boxes;
        self.refuted[direction as usize].insert(from);
        self.least = self.least.min(excess + tangle.penalty);
        true
    }

    /// For when the blamed boxes have no move left to try. Returns them if that would hold with the other
    /// boxes gone, and otherwise blames some that are in their way.
    pub fn close(&mut self, terrain: &Terrain<W>) -> Option<Tangle<W>> {
        let (floor, slope) = (terrain.floor, &terrain.model.slope);
        if self.blamed.is_empty() {
            self.blamed = self.position.boxes;
        }
        let targets = floor.targets(slope.flow);
        if self.blamed.is_subset(targets) {
            // These boxes alone would not have to move.
            let astray = self.position.boxes - *targets;
            self.blamed |= astray
                .iter()
                .min_by_key(|&square| floor.grid.separation(square, self.focus))
                .into_iter()
                .collect();
            return None;
        }
        let (alone, mut movers) = (self.alone(floor), self.blamed);
        if let Some(forced) = self.forced {
            let Some(own) = urgent_corrals(floor, &alone).find(|own| own.is_subset(&forced)) else {
                self.blamed |= self.more_fence(floor, &forced);
                return None;
            };
            movers = own;
        }
        floor.grid.charge(4 + W);
        for direction in Direction::ALL {
            let movable = floor.movable_towards(slope.flow, &alone.boxes, &alone.reach, direction) & movers;
            for from in (movable - self.refuted[direction as usize]).iter() {
                let excess = slope.excess(from, direction);
                if excess <= self.budget {
                    self.blamed |= self.obstacles(floor, slope.flow, from, direction);
                    debug_assert!(self.blamed != alone.boxes, "something prevents a move that was not tried");
                    return None;
                }
                self.least = self.least.min(excess);
            }
        }
        Some(Tangle { boxes: self.blamed, penalty: self.least })
    }

    /// More boxes that may be part of the corral, the likeliest first.
    fn more_fence(&self, floor: &Floor<W>, forced: &Bits<W>) -> Bits<W> {
        let Position { boxes, reach } = self.position;
        let unreached = floor.squares - boxes - reach;
        let fence = boxes & floor.beside(&floor.flood(floor.beside(forced) & unreached, &unreached));
        let around =
            [fence, unreached, self.blamed].into_iter().map(|squares| boxes & floor.beside(&squares));
        std::iter::once(fence).chain(around).find(|more| !more.is_subset(&self.blamed)).unwrap_or(boxes)
    }

    /// A few boxes, not yet blamed, that prevent a move.
    fn obstacles(&self, floor: &Floor<W>, flow: Flow, from: Square, direction: Direction) -> Bits<W> {
        let (Position { boxes, reach }, (before, after)) =
            (self.position, stands(&floor.grid, flow, from, direction));
        let needed = [floor.grid.next(from, direction), before, after];
        if let Some(square) = needed.into_iter().find(|&square| square != from && boxes.contains(square)) {
            return Bits::single(square);
        }
        // The player is kept from the square both by the boxes around the reach and by those around that square.
        let fence = |walls: Bits<W>| {
            let area = floor.flood(Bits::single(before), &(floor.squares - walls));
            (walls & floor.beside(&area)) - self.blamed
        };
        let (near, far) = (fence(boxes & floor.beside(&reach) | self.blamed), fence(boxes));
        if near.len() <= far.len() { near } else { far }
    }
}

/// The boxes to push of each PI-corral that must be opened. With boxes gone an empty goal is no reason
/// to, so one of its boxes must be off a goal.
fn urgent_corrals<const W: usize>(floor: &Floor<W>, position: &Position<W>) -> impl Iterator<Item = Bits<W>> {
    let goals = floor.targets(Flow::Push);
    pi_corrals(floor, position).filter(|boxes| !position.boxes.meets(goals) || !boxes.is_subset(goals))
}
