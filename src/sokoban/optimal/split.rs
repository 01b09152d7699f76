//! A bound that adds up the tangles at the two ends of a level.
//!
//! The board is split at some distance from the goals. A forward descent counts the excess of the
//! pushes outside, and a backward one that of the pushes inside. No push is counted twice.

use super::penalties::Penalties;
use super::slope::Slope;
use crate::sokoban::deadlock::Deadlocks;
use crate::sokoban::pushes::LoneBox;
use crate::sokoban::space::{Bits, Floor, Flow, Position};

/// The steps from the goals at which the board is split. Goal rooms differ in how far their tangle reaches.
const RADII: [u16; 5] = [0, 1, 2, 5, 10];
/// The work in one turn: long enough for a descent's tables to stay in the processor's cache.
const TURN: u64 = 50_000;

/// The descents on one side of one radius.
struct Half<const W: usize> {
    /// None before its first turn, and once it is done.
    penalties: Option<Box<Penalties<W>>>,
    is_done: bool,
    /// The excess that has been shown on its squares, by it or by a half with fewer.
    excess: u32,
    /// Its work, weighed by its share.
    debt: u64,
}

pub(super) struct Split<const W: usize> {
    /// The whole board's slope for pushes.
    slope: Slope<W>,
    /// By radius and flow.
    halves: [[Half<W>; 2]; RADII.len()],
    /// The radius and flow whose turn it is, and the work left of it.
    turn: (usize, Flow, u64),
    /// What every solution costs without any excess.
    base: i32,
}

impl<const W: usize> Split<W> {
    pub fn new(floor: &Floor<W>, lone: &LoneBox, slope: &Slope<W>) -> Self {
        let half = |()| Half { penalties: None, is_done: false, excess: 0, debt: 0 };
        Self {
            slope: slope.confined(floor, lone, Flow::Push, floor.squares),
            halves: RADII.map(|_| [(); 2].map(half)),
            turn: (0, Flow::Pull, TURN),
            base: slope.base(lone, floor.targets(Flow::Pull), floor.grid.player),
        }
    }

    /// No solution costs less.
    pub fn bound(&self) -> u32 {
        (0..RADII.len()).map(|place| self.excess(place)).fold(0, u32::max).saturating_add_signed(self.base)
    }

    fn excess(&self, place: usize) -> u32 {
        self.halves[place][0].excess + self.halves[place][1].excess
    }

    /// The excess that every solution has in pushes off goals. No pattern of the whole slope counts those.
    pub fn off_goals(&self) -> u32 {
        self.halves[0][Flow::Pull as usize].excess
    }

    /// The halves that may yet raise the bound. The forward one of the least radius begins as the descent of
    /// the whole slope does, and so waits until that `is_descended`.
    fn open(&self, is_descended: bool) -> impl Iterator<Item = (usize, Flow)> {
        let inside = |place: usize| self.halves[place][Flow::Pull as usize].excess;
        let all = (0..RADII.len()).flat_map(|place| [(place, Flow::Pull), (place, Flow::Push)]);
        all.filter(move |&(place, flow)| {
            // A radius that adds no excess inside only hides some from the forward half.
            let is_needed = flow == Flow::Pull
                || if place == 0 { is_descended } else { inside(place) > inside(place - 1) };
            is_needed && !self.halves[place][flow as usize].is_done
        })
    }

    /// Whether the bound can rise no more.
    pub fn is_done(&self, is_descended: bool) -> bool {
        self.open(is_descended).next().is_none()
    }

    fn penalties(
        slope: &Slope<W>,
        floor: &Floor<W>,
        lone: &LoneBox,
        radius: u16,
        flow: Flow,
    ) -> Penalties<W> {
        let (goals, steps) = (*floor.targets(Flow::Push), floor.grid.walks(&floor.grid.goals, &|_| true));
        let inside: Bits<W> =
            floor.squares.iter().filter(|&square| steps[usize::from(square)] <= radius).collect();
        let end = |reach| (Position { boxes: goals, reach }, 0);
        let (counted, roots) = match flow {
            Flow::Push => (floor.squares - inside, vec![(floor.start(), 0)]),
            Flow::Pull => (inside, floor.regions(floor.squares - goals).map(end).collect()),
        };
        Penalties::new(floor, slope.confined(floor, lone, flow, counted), &roots)
    }

    pub fn step(
        &mut self,
        floor: &Floor<W>,
        lone: &LoneBox,
        deadlocks: [&mut Deadlocks<W>; 2],
        is_descended: bool,
    ) {
        let (place, flow, left) = self.turn;
        let (half, before) = (&mut self.halves[place][flow as usize], floor.grid.work());
        if left == 0 || half.is_done {
            return self.next_turn(is_descended);
        }
        let penalties = half
            .penalties
            .get_or_insert_with(|| Box::new(Self::penalties(&self.slope, floor, lone, RADII[place], flow)));
        penalties.descend((floor, deadlocks[flow as usize]));
        penalties.tighten();
        let excess = penalties.bound();
        if penalties.is_exact() {
            (half.penalties, half.is_done) = (None, true);
        }
        let wider = if flow == Flow::Pull { &mut self.halves[place..] } else { &mut self.halves[..=place] };
        wider.iter_mut().for_each(|pair| pair[flow as usize].excess = pair[flow as usize].excess.max(excess));
        self.turn.2 = left.saturating_sub(1 + floor.grid.work() - before);
    }

    fn next_turn(&mut self, is_descended: bool) {
        let next =
            self.open(is_descended).min_by_key(|&(place, flow)| self.halves[place][flow as usize].debt);
        let Some((place, flow)) = next else { return };
        // The radii with the highest sum get most of the work.
        let lead = (0..RADII.len()).map(|place| self.excess(place)).fold(0, u32::max) - self.excess(place);
        self.halves[place][flow as usize].debt += u64::from(1 + lead.min(6));
        self.turn = (place, flow, TURN);
    }

    pub fn bytes(&self) -> usize {
        self.halves.iter().flatten().flat_map(|half| &half.penalties).map(|penalties| penalties.bytes()).sum()
    }
}
