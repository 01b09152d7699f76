//! A depth-first search in an easier game, where a box vanishes once it can roll to a target. It asks
//! whether the board can be emptied within a budget of excess.
//!
//! Each refusal names the boxes that are to blame, and becomes a pattern. So a `frame` need only try the
//! moves of those boxes, and one move that was not to blame refutes all the others at once.

mod circuits;
mod frame;

use self::circuits::Circuits;
use self::frame::{Frame, Move};
use super::model::Terrain;
use super::tangle::{LOST, Tangle};
use crate::sokoban::pushes::stands;
use crate::sokoban::space::{Bits, Position, Square};

/// The most work for cutting down a deadlock, the most positions of a circuit to store, and the most
/// positions of a path to review. None of these can pause, and each only saves work later.
const MOST_CUTTING: u64 = 40_000;
const MOST_STORED: usize = 2_000;
const MOST_REVIEWED: usize = 200;

pub(super) enum Verdict<const W: usize> {
    /// The budget is enough.
    Cleared,
    /// These boxes alone need more.
    Refuted(Tangle<W>),
}

/// What a descent is asked.
#[derive(Clone, Copy)]
pub(super) struct Question<const W: usize> {
    pub boxes: Bits<W>,
    pub player: Square,
    pub budget: u32,
    /// Where the last move ended. Boxes near it are tried first.
    pub focus: Square,
}

pub(super) struct Descent<const W: usize> {
    /// The question, until the first step.
    asked: Option<Question<W>>,
    stack: Vec<Frame<W>>,
    circuits: Circuits<W>,
}

impl<const W: usize> Descent<W> {
    pub fn new() -> Self {
        Self { asked: None, stack: Vec::new(), circuits: Circuits::new() }
    }

    /// Drops any search under way, and turns to a new one.
    pub fn ask(&mut self, question: Question<W>) {
        self.asked = Some(question);
        self.cut(0);
    }

    pub fn is_idle(&self) -> bool {
        self.asked.is_none() && self.stack.is_empty()
    }

    /// The open questions, from the first to the one in hand.
    pub fn path(&self) -> impl ExactSizeIterator<Item = Question<W>> {
        self.stack.iter().map(Frame::question)
    }

    /// Asks and searches for at most about this much work. What it has shown by then is kept as patterns.
    pub fn probe(
        &mut self,
        terrain: &mut Terrain<W>,
        question: Question<W>,
        work: u64,
    ) -> Option<Verdict<W>> {
        let grid = &terrain.floor.grid;
        let end = grid.work() + work;
        self.ask(question);
        std::iter::from_fn(|| (grid.work() < end).then(|| self.step(terrain))).flatten().next()
    }

    /// Tries one move, or gives up one position.
    pub fn step(&mut self, terrain: &mut Terrain<W>) -> Option<Verdict<W>> {
        let verdict = if let Some(question) = self.asked.take() {
            self.enter(terrain, question, &Bits::EMPTY)?
        } else {
            let frame = self.stack.last_mut()?;
            if frame.known.penalty > frame.budget {
                let known = frame.known;
                self.cut(self.stack.len() - 1);
                Verdict::Refuted(known)
            } else if let Some(next) = frame.next_move(terrain) {
                self.follow(terrain, next)?
            } else {
                let tangle = frame.close(terrain)?;
                self.leave(terrain, tangle);
                Verdict::Refuted(tangle)
            }
        };
        let Verdict::Refuted(tangle) = verdict else { return Some(verdict) };
        while let Some(frame) = self.stack.last_mut() {
            if frame.absorb(&terrain.floor.grid, tangle) {
                return None;
            }
            self.cut(self.stack.len() - 1);
        }
        Some(verdict)
    }

    /// Looks for open questions that patterns from elsewhere have settled.
    pub fn review(&mut self, terrain: &mut Terrain<W>) {
        for depth in 0..self.stack.len().min(MOST_REVIEWED) {
            let (frame, patterns) = (&mut self.stack[depth], &mut terrain.model.patterns);
            let Question { boxes, player, budget, .. } = frame.question();
            frame.known = patterns.exceed(&terrain.floor.grid, (&boxes, player), budget, &Bits::EMPTY);
            if frame.known.penalty > budget {
                return self.cut(depth + 1);
            }
        }
    }

    /// Drops the frames from this depth on, with all that rests on them.
    fn cut(&mut self, depth: usize) {
        if let Some(frame) = self.stack.get(depth) {
            self.circuits.truncate(frame.place);
            self.stack.truncate(depth);
        }
    }

    /// The verdict on a move of the last frame, if that needs no search.
    fn follow(&mut self, terrain: &mut Terrain<W>, next: Move) -> Option<Verdict<W>> {
        let (grid, frame, Move { from, direction, excess }) = (&terrain.floor.grid, self.stack.last()?, next);
        let (to, (_, player)) =
            (grid.next(from, direction), stands(grid, terrain.model.slope.flow, from, direction));
        let Some(budget) = frame.budget.checked_sub(excess) else {
            return Some(Verdict::Refuted(Tangle { boxes: Bits::single(to), penalty: 0 }));
        };
        let others = frame.blamed.without(from);
        if frame.known.penalty > budget && frame.known.boxes.is_subset(&others) {
            return Some(Verdict::Refuted(frame.known));
        }
        let blamed = if frame.blamed.is_empty() { others } else { others.with(to) };
        let boxes = frame.position.boxes.without(from).with(to);
        self.enter(terrain, Question { boxes, player, budget, focus: to }, &blamed)
    }

    /// Answers a question at once, or opens a frame for it.
    fn enter(
        &mut self,
        terrain: &mut Terrain<W>,
        question: Question<W>,
        blamed: &Bits<W>,
    ) -> Option<Verdict<W>> {
        let (floor, model, Question { boxes, player, budget, .. }) =
            (terrain.floor, &mut *terrain.model, question);
        let known = model.patterns.exceed(&floor.grid, (&boxes, player), budget, blamed);
        if known.penalty > budget {
            return Some(Verdict::Refuted(known));
        }
        let position = model.slope.core(floor, floor.position(boxes, player), &Bits::EMPTY);
        floor.grid.charge(20);
        let is_solved = position.boxes.is_subset(floor.targets(model.slope.flow));
        if let Some(spare) =
            budget.checked_sub(if is_solved { 0 } else { model.clearances.excess(&position) })
        {
            self.stack.iter().for_each(|frame| model.clearances.set(&frame.position, frame.budget - spare));
            floor.grid.charge(4 * self.stack.len());
            self.cut(0);
            return Some(Verdict::Cleared);
        }
        if let Some(place) = self.circuits.find(&position, budget) {
            let frame = self.stack.last_mut()?;
            frame.returns_to = frame.returns_to.min(place);
            return Some(Verdict::Refuted(Tangle { boxes: position.boxes, penalty: LOST }));
        }
        if !terrain.deadlocks.examine_part(floor, &position) {
            return Some(Verdict::Refuted(learn_deadlock(terrain, position, question.focus)));
        }
        let place = if model.slope.has_circuits { self.circuits.open(position, budget) } else { 0 };
        self.stack.push(Frame::new(terrain, position, question, known, place));
        None
    }

    /// Ends the last frame, whose moves are all refuted.
    fn leave(&mut self, terrain: &mut Terrain<W>, tangle: Tangle<W>) {
        let (floor, patterns) = (terrain.floor, &mut terrain.model.patterns);
        let Some(frame) = self.stack.pop() else { return };
        if let Some(parent) = self.stack.last_mut().filter(|_| frame.returns_to < frame.place) {
            // Its refutation assumes that of a position still open.
            parent.returns_to = parent.returns_to.min(frame.returns_to);
            return;
        }
        patterns.add(&floor.grid, frame.alone(floor), tangle.penalty);
        // The positions that lead back here have no other ways out than those it has seen.
        for position in self.circuits.after(frame.place).take(MOST_STORED) {
            patterns.add(&floor.grid, *position, tangle.penalty);
        }
        self.circuits.truncate(frame.place);
    }

    pub fn bytes(&self) -> usize {
        self.stack.capacity() * size_of::<Frame<W>>() + self.circuits.bytes()
    }
}

/// Cuts a lost position down to the boxes that the deadlock rules need, and stores those.
fn learn_deadlock<const W: usize>(
    terrain: &mut Terrain<W>,
    position: Position<W>,
    focus: Square,
) -> Tangle<W> {
    let (floor, mut group, end) = (terrain.floor, position, terrain.floor.grid.work() + MOST_CUTTING);
    let mut spare: Vec<Square> = position.boxes.iter().collect();
    spare.sort_by_key(|&square| floor.grid.separation(square, focus));
    // The deadlock is most likely around the last move, so far boxes go first, and many at a time while that works.
    let mut count = spare.len() / 2;
    while !spare.is_empty() && floor.grid.work() < end {
        count = count.clamp(1, spare.len().div_ceil(2));
        let kept = spare.len() - count;
        let boxes = group.boxes - spare[kept..].iter().copied().collect();
        let smaller = Position { boxes, reach: floor.flood(group.reach, &(floor.squares - boxes)) };
        if !terrain.deadlocks.examine_part(floor, &smaller) {
            group = smaller;
        } else if count > 1 {
            count /= 2;
            continue;
        }
        spare.truncate(kept);
    }
    terrain.model.patterns.add(&floor.grid, group, LOST);
    Tangle { boxes: group.boxes, penalty: LOST }
}
