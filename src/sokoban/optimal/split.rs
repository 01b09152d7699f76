//! A bound that adds up the tangles at the two ends of a level.
//!
//! The board is split at some distance from the goals. A forward descent counts the excess of the
//! pushes outside, and a backward one that of the pushes inside. No push is counted twice.

use std::collections::VecDeque;

use super::penalties::Penalties;
use super::slope::Slope;
use crate::sokoban::deadlock::Deadlocks;
use crate::sokoban::pushes::LoneBox;
use crate::sokoban::space::{Bits, Floor, Flow, Position};

/// The steps from the goals at which the board is split. Goal rooms differ in how far their tangle reaches.
const RADII: [u16; 5] = [0, 1, 2, 5, 10];
/// The work of each half in a first try. Each later try has four times more, so that the repeated work
/// is at most a third of the last.
const FIRST_BUDGET: u64 = 4_000_000;

pub(super) struct Split<const W: usize> {
    /// The whole board's slope for pushes.
    slope: Slope<W>,
    /// The radii whose descents have yet to end, each with the work that its next try may take.
    tries: VecDeque<(u16, u64)>,
    /// The descents of the first of `tries` by flow, and the work that each has had.
    halves: Option<[Penalties<W>; 2]>,
    work: [u64; 2],
    /// For each of the radii, the excess that has been shown inside it.
    inside: [u32; RADII.len()],
    /// What every solution costs without any excess.
    base: u32,
    /// No solution costs less than both this and the ceiling.
    pub bound: u32,
}

impl<const W: usize> Split<W> {
    pub fn new(floor: &Floor<W>, lone: &LoneBox, slope: &Slope<W>) -> Self {
        let base = slope.base(lone, floor.targets(Flow::Pull), floor.grid.player);
        Self {
            slope: slope.confined(floor, lone, Flow::Push, floor.squares),
            tries: RADII.into_iter().filter(|_| base >= 0).map(|radius| (radius, FIRST_BUDGET)).collect(),
            halves: None,
            work: [0; 2],
            inside: [0; RADII.len()],
            base: base.max(0) as u32,
            bound: 0,
        }
    }

    /// Whether the bound can rise no more.
    pub fn is_done(&self) -> bool {
        self.tries.is_empty()
    }

    fn halves(&self, floor: &Floor<W>, lone: &LoneBox, radius: u16) -> [Penalties<W>; 2] {
        let (goals, steps) = (*floor.targets(Flow::Push), floor.grid.walks(&floor.grid.goals, &|_| true));
        let inside = floor.squares.iter().filter(|&square| steps[usize::from(square)] <= radius).collect();
        let end = |reach| (Position { boxes: goals, reach }, 0);
        let ends: Vec<_> = floor.regions(floor.squares - goals).map(end).collect();
        let half = |flow, counted: Bits<W>, roots: &[_]| {
            Penalties::new(floor, self.slope.confined(floor, lone, flow, counted), roots)
        };
        [half(Flow::Push, floor.squares - inside, &[(floor.start(), 0)]), half(Flow::Pull, inside, &ends)]
    }

    pub fn step(
        &mut self,
        floor: &Floor<W>,
        lone: &LoneBox,
        deadlocks: [&mut Deadlocks<W>; 2],
        ceiling: u32,
    ) {
        let Some(&(radius, budget)) = self.tries.front() else { return };
        let Some(halves) = &mut self.halves else {
            (self.halves, self.work) = (Some(self.halves(floor, lone, radius)), [0; 2]);
            return;
        };
        let smaller = RADII.partition_point(|&other| other < radius);
        self.inside[smaller] = self.inside[smaller].max(halves[1].bound);
        // A radius that adds no excess inside only hides some from the forward half.
        let is_needless = halves[1].descent.is_none()
            && halves[1].bound <= self.inside[..smaller].iter().copied().max().unwrap_or(0);
        let open = (0..2).filter(|&side| halves[side].descent.is_some() && !is_needless);
        let next = open.min_by_key(|&side| self.work[side]);
        // The last radius has none to make way for, and keeps what it has learned.
        let Some(side) = next.filter(|&side| self.work[side] < budget || self.tries.len() == 1) else {
            self.halves = None;
            self.tries.pop_front();
            self.tries.extend(next.map(|_| (radius, budget * 4)));
            return;
        };
        // One half need only be searched as far as the other leaves room below the ceiling.
        let room = ceiling.saturating_sub(self.base + halves[1 - side].bound);
        let (half, before) = (&mut halves[side], floor.grid.work());
        if !half.learn((floor, lone, deadlocks[side]), None) {
            half.descend((floor, lone, deadlocks[side]), room);
            half.earn(floor.grid.work() - before);
        }
        self.work[side] += 1 + floor.grid.work() - before;
        self.bound = self.bound.max(self.base + halves[0].bound + halves[1].bound);
    }

    pub fn bytes(&self) -> usize {
        self.halves.iter().flatten().map(Penalties::bytes).sum()
    }
}
