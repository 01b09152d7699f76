//! The level as a landscape. A box's height is its distance to the nearest target, tolls included.
//!
//! A push that takes a box one step down is free. Any other has an excess, and a solution costs
//! the boxes' heights, less the tolls, plus the excess of all its pushes.

use super::tangle::LOST;
use crate::sokoban::Direction;
use crate::sokoban::pushes::MatchingBound;
use crate::sokoban::pushes::{BoxState, LoneBox};
use crate::sokoban::pushes::{Push, stands};
use crate::sokoban::space::{Bits, Floor, Flow, Grid, Position, Square, Table};

/// Where a rolling box and the player stand, and the index of the step before.
#[derive(Clone, Copy)]
struct RollStep {
    square: Square,
    player: Square,
    previous: usize,
}

pub(super) struct Slope<const W: usize> {
    pub flow: Flow,
    /// The targets on which boxes vanish. On the others they stay in the way.
    pub exits: Bits<W>,
    /// The targets from which no free move leads on to another, and the last of all.
    far_ends: [Bits<W>; 2],
    heights: Vec<Option<i32>>,
    tolls: i32,
    /// By square and direction, the pushes that a move wastes, and its excess: the same, or nothing where
    /// that is not counted. Both are [`LOST`] if it leaves the box with no way to a target.
    costs: Table<[(u32, u32); 4]>,
    /// Whether some excess is not counted, so that free moves can lead in a circle.
    pub has_circuits: bool,
    /// By direction, the squares from which that move is free.
    downhill: [Bits<W>; 4],
    /// Scratch for rolling a box: where it has been, and which of those places to go on from.
    trail: Vec<RollStep>,
    pending: Vec<usize>,
}

impl<const W: usize> Slope<W> {
    /// Takes the tolls that `matching` has now.
    pub fn new(floor: &Floor<W>, lone: &LoneBox, flow: Flow, matching: &MatchingBound) -> Self {
        let (heights, tolls) = matching.heights();
        Self::surveyed(floor, lone, (flow, false), (heights, tolls), floor.squares)
    }

    /// This slope for either flow, with an excess only for its moves from the `counted` squares.
    pub fn confined(&self, floor: &Floor<W>, lone: &LoneBox, flow: Flow, counted: Bits<W>) -> Self {
        Self::surveyed(floor, lone, (flow, flow != self.flow), (self.heights.clone(), self.tolls), counted)
    }

    /// The heights may be those of the other flow, whose moves this one `is_undoing`.
    fn surveyed(
        floor: &Floor<W>,
        lone: &LoneBox,
        (flow, is_undoing): (Flow, bool),
        (heights, tolls): (Vec<Option<i32>>, i32),
        counted: Bits<W>,
    ) -> Self {
        let grid = &floor.grid;
        let (mut costs, mut downhill) = (Table::new(grid, [(LOST, LOST); 4]), [Bits::EMPTY; 4]);
        let mut thrifty = [Bits::EMPTY; 4];
        let height = |square, player| heights[usize::from(lone.state(square, player))];
        for (from, direction) in
            grid.floor().flat_map(|from| Direction::ALL.map(|direction| (from, direction)))
        {
            let ((before, after), to) = (stands(grid, flow, from, direction), grid.next(from, direction));
            if [before, after, to].iter().all(|&square| grid.is_floor(square))
                && let (Some(old), Some(new)) = (height(from, before), height(to, after))
            {
                let (waste, source) = if is_undoing { (1 + old - new, to) } else { (1 + new - old, from) };
                debug_assert!(waste >= 0, "one move lowers a box by one at most");
                let excess = if counted.contains(source) { waste as u32 } else { 0 };
                costs[from][direction as usize] = (waste as u32, excess);
                if waste == 0 {
                    thrifty[direction as usize].insert(from);
                }
                if excess == 0 {
                    downhill[direction as usize].insert(from);
                }
            }
        }
        grid.charge(8 * grid.size());
        let (has_circuits, exits) = (counted != floor.squares, *floor.targets(flow));
        let leading = ways(floor, &thrifty, &Bits::EMPTY, &exits);
        let leads_on =
            |direction: Direction| floor.shift(&leading, direction.opposite()) & thrifty[direction as usize];
        let ends = Direction::ALL.into_iter().fold(exits, |ends, direction| ends - leads_on(direction));
        let depth = |&square: &Square| {
            height(square, grid.player).map(|height| if is_undoing { height } else { -height })
        };
        let far_ends = [ends, ends.iter().max_by_key(depth).into_iter().collect()];
        Self {
            flow,
            exits,
            far_ends,
            heights,
            tolls,
            costs,
            has_circuits,
            downhill,
            trail: Vec::new(),
            pending: Vec::new(),
        }
    }

    /// The exits of the next harder game, unless no box vanishes in this one.
    pub fn fewer_exits(&self) -> Option<Bits<W>> {
        self.far_ends.into_iter().chain([Bits::EMPTY]).find(|exits| exits.len() < self.exits.len())
    }

    #[inline]
    pub fn excess(&self, from: Square, direction: Direction) -> u32 {
        self.costs[from][direction as usize].1
    }

    /// The excess that a move would have if all were counted.
    #[inline]
    pub fn waste(&self, from: Square, direction: Direction) -> u32 {
        self.costs[from][direction as usize].0
    }

    /// Zero for a state with no way to a target, which no node that has a matching holds.
    #[inline]
    pub fn height(&self, state: BoxState) -> i32 {
        self.heights[usize::from(state)].unwrap_or(0)
    }

    /// What all the boxes of a position cost without any excess.
    pub fn base(&self, lone: &LoneBox, boxes: &Bits<W>, player: Square) -> i32 {
        boxes.iter().map(|square| self.height(lone.state(square, player))).sum::<i32>() - self.tolls
    }

    /// The position without the boxes that can roll down to an exit, one after another, unless
    /// they are `pinned`. Taking a box away never adds to the excess, and taking these away loses
    /// little of it.
    pub fn core(&mut self, floor: &Floor<W>, mut position: Position<W>, pinned: &Bits<W>) -> Position<W> {
        let targets = self.exits - *pinned;
        let mut gone = position.boxes & targets;
        loop {
            if !gone.is_empty() {
                position.boxes -= gone;
                position.reach = floor.flood(position.reach, &(floor.squares - position.boxes));
            }
            let clear = ways(floor, &self.downhill, &position.boxes, &targets);
            gone = Bits::EMPTY;
            for square in (self.starters(floor, &position, &clear) - *pinned).iter() {
                if self.rolls(floor, &(position.boxes - gone), (square, position.player()), &clear, &targets)
                {
                    gone.insert(square);
                }
            }
            if gone.is_empty() {
                return position;
            }
        }
    }

    /// A box, not one of the `pinned`, that can roll to one of the empty `ends`, and where that
    /// leaves the player.
    pub fn delivery(
        &mut self,
        floor: &Floor<W>,
        position: &Position<W>,
        pinned: &Bits<W>,
        ends: &Bits<W>,
    ) -> Option<(Square, Square)> {
        let clear = ways(floor, &self.downhill, &position.boxes, ends);
        let starters = self.starters(floor, position, &clear) - *pinned;
        let from = starters
            .iter()
            .find(|&from| self.rolls(floor, &position.boxes, (from, position.player()), &clear, ends))?;
        Some((from, self.trail.last()?.player))
    }

    /// The pushes of the delivery just found, last first.
    pub fn trail_back(&self, grid: &Grid) -> impl Iterator<Item = Push> {
        let steps = std::iter::successors(self.trail.last(), |step| self.trail.get(step.previous));
        steps
            .filter(|step| step.previous != usize::MAX)
            .map(|step| Push::between(grid, step.player, step.square))
    }

    /// The boxes that the player can move downhill to a square of `clear`.
    fn starters(&self, floor: &Floor<W>, position: &Position<W>, clear: &Bits<W>) -> Bits<W> {
        let mut starters = Bits::EMPTY;
        for direction in Direction::ALL {
            starters |= floor.movable_towards(self.flow, &position.boxes, &position.reach, direction)
                & self.downhill[direction as usize]
                & floor.shift(clear, direction.opposite());
        }
        starters
    }

    /// Whether the player can take the box on a square downhill over `clear` to one of the `ends`.
    fn rolls(
        &mut self,
        floor: &Floor<W>,
        boxes: &Bits<W>,
        (square, player): (Square, Square),
        clear: &Bits<W>,
        ends: &Bits<W>,
    ) -> bool {
        // Depth first, with each move tried once: it leaves the box and the player on the same squares
        // however they came. The player's reach is found only when the box must turn.
        let (grid, others, mut untried) = (&floor.grid, boxes.without(square), self.downhill);
        self.trail.clear();
        self.trail.push(RollStep { square, player, previous: usize::MAX });
        self.pending.clear();
        self.pending.push(0);
        while let Some(previous) = self.pending.pop() {
            let (RollStep { square, player, .. }, mut reach) = (self.trail[previous], None);
            grid.charge(2);
            for direction in Direction::ALL {
                let (to, (before, after)) =
                    (grid.next(square, direction), stands(grid, self.flow, square, direction));
                if untried[direction as usize].contains(square)
                    && clear.contains(to)
                    && !others.contains(before)
                    && !others.contains(after)
                    && (before == player
                        || reach
                            .get_or_insert_with(|| floor.position(others.with(square), player).reach)
                            .contains(before))
                {
                    self.pending.push(self.trail.len());
                    self.trail.push(RollStep { square: to, player: after, previous });
                    if ends.contains(to) {
                        return true;
                    }
                    untried[direction as usize].remove(square);
                }
            }
        }
        false
    }
}

/// The squares with a way by the `moves` of each direction to one of the `ends` that no box stands on.
fn ways<const W: usize>(floor: &Floor<W>, moves: &[Bits<W>; 4], boxes: &Bits<W>, ends: &Bits<W>) -> Bits<W> {
    let mut clear = *ends;
    loop {
        let before = clear;
        for direction in Direction::ALL {
            clear |= (floor.shift(&clear, direction.opposite()) & moves[direction as usize]) - *boxes;
        }
        floor.grid.charge(1 + W / 3);
        if clear == before {
            return clear;
        }
    }
}
