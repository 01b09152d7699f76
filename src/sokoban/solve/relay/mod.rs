//! A relay of short searches that draws the two ends of a level together.
//!
//! A long search on a large level is soon stuck with an early mistake in one corner. Here each *leg* starts
//! from the end that one flow has reached and heads for the other's, with fresh distances and nothing
//! queued. When legs stop gaining, a *round* takes back the hauls around one square on which the ends still
//! differ, keeps all the others, and lets legs mend that part. So the parts of a level can go right one
//! after another, and need not all do so in the same search.

mod ends;
mod rewind;
#[cfg(test)]
mod tests;

use self::ends::Ends;
use self::rewind::{last_sound, repeat, rewind};
use super::batons::Baton;
use super::fess::Fess;
use super::guide::{Approach, Guide, Spread, Style};
use super::route::Waypoint;
use super::shared::Shared;
use super::strategy::{Size, Step, Strategy};
use super::tree::Renumber;
use super::window::{grown, holding};
use crate::search::Random;
use crate::sokoban::space::{Bits, Flow};

/// The visits without a better cell that end a leg of the first attempt, and twice as many before its
/// first round. Each attempt adds a quarter.
const PATIENCE: u32 = 100;
/// The rounds in a row without a narrower gap that end an attempt. One with many boxes gets more, since
/// it costs more to start again.
const VAIN_ROUNDS: usize = 10;
/// One round in this many is kept although it leaves one more box out of place.
const ROUNDS_PER_SETBACK: usize = 4;
/// One attempt in this many takes over from the other strategies. It is odd, so that both flows do.
const ATTEMPTS_PER_LEAD: u32 = 3;
/// A window grows until it holds a number of boxes between this and eight times as many. No one size suits all levels.
const SMALLEST_WINDOW: usize = 3;
/// Legs may also move the boxes within this many steps of what a round has changed.
const MARGIN: usize = 2;
/// With the boxes as its divisor, the part of the rounds whose legs may move every box.
const WIDE_ROUNDS: usize = 6;
/// A leg that runs out of moves in fewer visits started at a dead end. Later, it has only used up its focus.
const DEAD_END_VISITS: u32 = 30;
/// Bold does best alone. The others get past where it always fails.
const STYLES: [Style; 6] =
    [Style::Bold, Style::Bold, Style::Bold, Style::Cells, Style::Blended, Style::Advised];

pub(super) struct Relay<const W: usize> {
    random: Random,
    /// The ends as they stand, the best of this round, and those from which each round starts.
    ends: Ends,
    round: Ends,
    kept: Ends,
    /// By flow: the hauls that this round has taken back and has yet to make again, last first.
    to_repeat: [Vec<Waypoint>; 2],
    /// The window of a round, until its focus is set. That is the squares to which its legs keep.
    window: Option<Bits<W>>,
    focus: Option<Bits<W>>,
    /// By flow: whether that end has yet to be spread out before the two head for each other.
    unspread: [bool; 2],
    /// The flow of the next leg.
    next: Flow,
    /// The search under way, and whether it is a leg.
    search: Option<(Fess<W>, bool)>,
    /// The searches in a row that have started at a dead end.
    dead_ends: u32,
    /// The narrowest gap of this attempt, and the rounds since.
    least_gap: usize,
    vain_rounds: usize,
    pub attempts: u32,
    /// A node of the backward tree at which that end always starts, and the hauls that lead to it. They stay.
    base: Option<(u32, usize)>,
}

impl<const W: usize> Relay<W> {
    #[cold]
    pub fn new(seed: u64) -> Self {
        Self {
            random: Random::new(seed),
            ends: Ends::ROOTS,
            round: Ends::ROOTS,
            kept: Ends::ROOTS,
            to_repeat: Default::default(),
            window: None,
            focus: None,
            unspread: [false; 2],
            next: Flow::Push,
            search: None,
            dead_ends: 0,
            least_gap: usize::MAX,
            vain_rounds: 0,
            attempts: 0,
            base: None,
        }
    }

    /// A relay between the start and a node of the backward tree.
    #[cold]
    pub fn beyond(shared: &Shared<W>, base: u32, seed: u64) -> Self {
        Self { base: Some((base, shared.trees[Flow::Pull as usize].depth(base))), ..Self::new(seed) }
    }

    /// Moves an end to the best position of the search that has just stopped, and decides what comes next.
    #[cold]
    fn finish_search(&mut self, shared: &mut Shared<W>, Fess { flow, trail, .. }: Fess<W>, is_leg: bool) {
        let has_used_focus = self.focus.is_some() && trail.visits.len() >= DEAD_END_VISITS;
        let best = trail.best().or_else(|| trail.best_of_all().filter(|_| has_used_focus));
        match best {
            Some((_, node)) => self.ends.nodes[flow as usize] = Some(last_sound(shared, flow, node)),
            None if self.retreat(shared, flow) => return,
            None => {}
        }
        self.dead_ends = 0;
        if is_leg {
            self.ends.measure(shared);
            if self.ends.gap < self.round.gap {
                self.round = self.ends;
            } else {
                self.finish_round(shared);
            }
        }
    }

    /// Takes back the last hauls of an end that leads nowhere, twice as many each time. Says whether it had any.
    fn retreat(&mut self, shared: &Shared<W>, flow: Flow) -> bool {
        let (side, tree) = (flow as usize, &shared.trees[flow as usize]);
        let Some(end) = self.ends.nodes[side].filter(|&end| tree.depth(end) > 0) else { return false };
        self.dead_ends += 1;
        self.ends.nodes[side] = Some(tree.ancestor(end, tree.depth(end).min(1 << self.dead_ends.min(12))));
        // Within a focus, the way on may only have been out of sight.
        if self.focus.take().is_none() {
            [&mut self.round, &mut self.kept].into_iter().for_each(|ends| ends.distrust(flow, end));
        }
        self.next = flow;
        true
    }

    fn finish_round(&mut self, shared: &mut Shared<W>) {
        let own = Baton { nodes: self.round.nodes.map(Option::unwrap_or_default), gap: self.round.gap };
        if self.base.is_none()
            && let Some(Baton { nodes, gap }) = shared.batons.trade(own, self.least_gap)
        {
            self.round = Ends { nodes: nodes.map(Some), gap };
        }
        let setback = if self.random.below(ROUNDS_PER_SETBACK) == 0 { Ends::GAP_PER_BOX } else { 0 };
        if self.round.gap <= self.kept.gap.saturating_add(setback) {
            self.kept = self.round;
        }
        self.vain_rounds = if self.round.gap < self.least_gap { 0 } else { self.vain_rounds + 1 };
        self.least_gap = self.least_gap.min(self.round.gap);
        if self.vain_rounds < VAIN_ROUNDS + shared.floor.grid.boxes.len() / 4 {
            self.begin_round(shared);
        } else {
            self.begin_attempt(shared);
        }
    }

    /// Each end begins at its roots, spread out or not, or at the best that any strategy has reached.
    fn begin_attempt(&mut self, shared: &Shared<W>) {
        let (random, attempts) = (self.random.next(), self.attempts + 1);
        *self = Self {
            next: Flow::BOTH[self.attempts as usize % 2],
            attempts,
            base: self.base,
            ..Self::new(random)
        };
        self.unspread = [(); 2].map(|()| self.random.below(2) == 0);
        if let Some((base, _)) = self.base {
            (self.ends.nodes[Flow::Pull as usize], self.unspread[Flow::Pull as usize]) = (Some(base), false);
        } else if attempts.is_multiple_of(ATTEMPTS_PER_LEAD) {
            let side = self.next.reversed() as usize;
            let (tree, lead) = (&shared.trees[side], shared.leads[side].node);
            let hauls = self.random.below(tree.depth(lead) / 2 + 1);
            (self.ends.nodes[side], self.unspread[side]) = (Some(tree.ancestor(lead, hauls)), false);
        }
    }

    /// Rewinds one end or both in a window around some trouble.
    fn begin_round(&mut self, shared: &Shared<W>) {
        (self.ends, self.round) = (self.kept, Ends::ROOTS);
        let (boxes, random) = (self.kept.boxes(shared)[0], &mut self.random);
        let least = SMALLEST_WINDOW << random.below(3);
        let (size, centre) = (least + random.below(least), self.kept.trouble(shared, random));
        let window = holding(&shared.floor, centre, &boxes, size);
        // Half of the rounds spare neither end.
        let spared = random.below(4);
        for flow in Flow::BOTH.into_iter().filter(|&flow| flow as usize != spared) {
            if let Some(end) = &mut self.ends.nodes[flow as usize] {
                let fixed = self.base.filter(|_| flow == Flow::Pull).map_or(0, |(_, hauls)| hauls);
                (*end, self.to_repeat[flow as usize]) = rewind(shared, (flow, *end), fixed, &window, random);
            }
        }
        let is_wide = random.below(boxes.len().max(4 * WIDE_ROUNDS)) < WIDE_ROUNDS;
        (self.window, self.focus, self.next) =
            ((!is_wide).then_some(window), None, Flow::BOTH[random.below(2)]);
    }

    /// Makes one of the hauls again that were taken back outside the window. Says whether there was one.
    #[cold]
    fn repeat_haul(&mut self, shared: &mut Shared<W>) -> bool {
        Flow::BOTH.into_iter().any(|flow| {
            let end = self.ends.nodes[flow as usize].as_mut();
            let Some((end, haul)) = end.zip(self.to_repeat[flow as usize].pop()) else { return false };
            *end = repeat(shared, (flow, *end), haul).unwrap_or(*end);
            true
        })
    }

    #[cold]
    fn begin_search(&mut self, shared: &Shared<W>) {
        let (floor, seed, ends) = (&shared.floor, self.random.next(), self.ends.boxes(shared));
        if let Some(window) = self.window.take() {
            let before = self.kept.boxes(shared);
            let changed = window | before[0].differences(&ends[0]) | before[1].differences(&ends[1]);
            self.focus = Some((0..MARGIN).fold(changed, |squares, _| floor.widened(&squares)));
        }
        // Each box in the focus needs a target there.
        let is_balanced = |squares: &Bits<W>| (*squares & ends[0]).len() == (*squares & ends[1]).len();
        self.focus = self.focus.map(|focus| grown(floor, focus, &is_balanced));
        let unspread = Flow::BOTH.into_iter().find(|&flow| self.unspread[flow as usize]);
        let flow = unspread.unwrap_or(self.next);
        let guide: Box<dyn Guide<W>> = if std::mem::take(&mut self.unspread[flow as usize]) {
            Box::new(Spread::new(floor, flow, seed & 1 == 0))
        } else {
            self.next = flow.reversed();
            let (style, focus) =
                (STYLES[self.random.below(STYLES.len())], self.focus.unwrap_or(floor.squares));
            Box::new(Approach::within(floor, flow, ends[self.next as usize], style, focus))
        };
        // Novelty helps most legs, but it can hide the only way on.
        let mut search = Fess::new(flow, guide, seed, unspread.is_none() && self.random.below(4) > 0);
        (search.opening, search.focus) = (self.ends.nodes[flow as usize], self.focus);
        self.search = Some((search, unspread.is_none()));
    }
}

impl<const W: usize> Strategy<W> for Relay<W> {
    fn step(&mut self, shared: &mut Shared<W>) -> Step {
        let patience = if self.least_gap == usize::MAX { 2 * PATIENCE } else { PATIENCE };
        if let Some((search, _)) = &mut self.search
            && search.trail.stalled() < patience + patience / 4 * self.attempts
            && !search.is_dry(shared)
        {
            return search.step(shared);
        }
        if let Some((search, is_leg)) = self.search.take() {
            self.finish_search(shared, search, is_leg);
        } else if self.attempts == 0 {
            self.begin_attempt(shared);
        } else if !self.repeat_haul(shared) {
            self.begin_search(shared);
        }
        Step::Running
    }

    fn size(&self) -> Size {
        self.search.as_ref().map(|(search, _)| search.size()).unwrap_or_default()
    }

    #[cold]
    fn renumber(&mut self, renumber: Renumber) {
        [&mut self.ends, &mut self.round, &mut self.kept]
            .into_iter()
            .for_each(|ends| ends.renumber(renumber));
        self.base = self.base.map(|(base, hauls)| (renumber(Flow::Pull, base), hauls));
        self.search.iter_mut().for_each(|(search, _)| search.renumber(renumber));
    }
}
