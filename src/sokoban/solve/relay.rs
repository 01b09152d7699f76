//! A relay of short searches that draws the two ends of a level together.
//!
//! A long search on a large level is soon stuck with an early mistake in one corner. Here each *leg* starts
//! from the best position of one flow and heads for the best of the other, with fresh distances and
//! nothing queued. The squares on which the two still differ get more weight, so later legs see to them
//! first, while there is room.

use super::fess::Fess;
use super::guide::{Approach, Guide, Spread, Style};
use super::shared::Shared;
use super::strategy::{Size, Step, Strategy};
use super::tree::Renumber;
use crate::search::Random;
use crate::sokoban::space::{Flow, Grid, Square, Table};

/// The visits without a better cell that end a leg of the first attempt. Each attempt adds a quarter.
const PATIENCE: u32 = 200;
/// The legs in a row that may leave the ends as far apart before the attempt is given up.
const MOST_FAILURES: u32 = 2;
/// One attempt in this many takes over from the other strategies. It is odd, so that both flows do.
const ATTEMPTS_PER_LEAD: u32 = 3;
/// A square counts at most this much more than usual. With more, one corner is served at the cost of the rest.
const MOST_STRESS: u8 = 3;

pub(super) struct Relay<const W: usize> {
    random: Random,
    /// By flow: the node at which that end stands, once it has left its roots.
    ends: [Option<u32>; 2],
    /// By flow: whether that end has yet to be spread out before the two head for each other.
    unspread: [bool; 2],
    /// The flow of the next leg.
    next: Flow,
    /// The search under way, and whether it is a leg.
    search: Option<(Fess<W>, bool)>,
    stress: Table<u8>,
    /// The fewest boxes by which the ends have differed in this attempt, and the legs since.
    least_gap: usize,
    failures: u32,
    attempts: u32,
}

impl<const W: usize> Relay<W> {
    #[cold]
    pub fn new(grid: &Grid, seed: u64) -> Self {
        Self {
            random: Random::new(seed),
            ends: [None; 2],
            unspread: [false; 2],
            next: Flow::Push,
            search: None,
            stress: Table::new(grid, 0),
            least_gap: usize::MAX,
            failures: MOST_FAILURES,
            attempts: 0,
        }
    }

    /// Moves an end to the best position of the search that has just stalled.
    #[cold]
    fn finish(&mut self, shared: &Shared<W>) {
        let Some((search, is_leg)) = self.search.take() else { return };
        let end = &mut self.ends[search.flow as usize];
        *end = search.trail.best().map(|(_, node)| node).or(*end);
        if !is_leg {
            return;
        }
        let [near, far] = [0, 1].map(|side| &shared.trees[side].node(self.ends[side].unwrap_or(0)).boxes);
        let differences: Vec<Square> = ((*near - *far) | (*far - *near)).iter().collect();
        if differences.len() < self.least_gap {
            (self.least_gap, self.failures) = (differences.len(), 0);
        } else {
            self.failures += 1;
            shift_stress(&shared.floor.grid, &mut self.stress, &differences, &mut self.random);
        }
    }

    /// Each end begins at its roots, spread out or not, or at the best that any strategy has reached.
    #[cold]
    fn begin_attempt(&mut self, shared: &Shared<W>) {
        self.next = if self.attempts.is_multiple_of(2) { Flow::Push } else { Flow::Pull };
        (self.ends, self.least_gap, self.failures) = ([None; 2], usize::MAX, 0);
        self.unspread = [(); 2].map(|()| self.random.below(2) == 0);
        self.attempts += 1;
        if self.attempts.is_multiple_of(ATTEMPTS_PER_LEAD) {
            let side = self.next.reversed() as usize;
            let (tree, lead) = (&shared.trees[side], shared.leads[side].node);
            let hauls = self.random.below(tree.ancestry(lead).count().div_ceil(2));
            (self.ends[side], self.unspread[side]) = (Some(tree.ancestor(lead, hauls)), false);
        }
    }

    #[cold]
    fn begin_search(&mut self, shared: &Shared<W>) {
        let (floor, seed) = (&shared.floor, self.random.next());
        let unspread = [Flow::Push, Flow::Pull].into_iter().find(|&flow| self.unspread[flow as usize]);
        let flow = unspread.unwrap_or(self.next);
        let (side, other) = (flow as usize, flow.reversed() as usize);
        let guide: Box<dyn Guide<W>> = if std::mem::take(&mut self.unspread[side]) {
            Box::new(Spread::new(floor, flow, seed & 1 == 0))
        } else {
            self.next = flow.reversed();
            if let Some(end) = self.ends[side].as_mut().filter(|_| self.failures > 0) {
                // The end may be lost, so some of the hauls that led to it are taken back.
                let tree = &shared.trees[side];
                *end = tree.ancestor(*end, self.random.below(tree.ancestry(*end).count()));
            }
            let targets = shared.trees[other].node(self.ends[other].unwrap_or(0)).boxes;
            Box::new(Approach::new(floor, flow, targets, Style::Bold, Some(&self.stress)))
        };
        let mut search = Fess::new(flow, guide, seed, unspread.is_none());
        search.opening = self.ends[side];
        self.search = Some((search, unspread.is_none()));
    }
}

/// Adds stress to the `differences`, which are in rising order, and lets that of the other squares fade.
fn shift_stress(grid: &Grid, stress: &mut Table<u8>, differences: &[Square], random: &mut Random) {
    for square in grid.floor() {
        let stress = &mut stress[square];
        if differences.binary_search(&square).is_ok() {
            *stress = MOST_STRESS.min(*stress + 1);
        } else if *stress > 0 && random.below(4) == 0 {
            *stress -= 1;
        }
    }
    grid.charge(grid.size());
}

impl<const W: usize> Strategy<W> for Relay<W> {
    fn step(&mut self, shared: &mut Shared<W>) -> Step {
        if let Some((search, _)) = &mut self.search
            && search.trail.stalled() < PATIENCE + PATIENCE / 4 * self.attempts
        {
            return search.step(shared);
        }
        self.finish(shared);
        if self.failures >= MOST_FAILURES {
            self.begin_attempt(shared);
        }
        self.begin_search(shared);
        Step::Running
    }

    fn size(&self) -> Size {
        self.search.as_ref().map(|(search, _)| search.size()).unwrap_or_default()
    }

    #[cold]
    fn renumber(&mut self, renumber: Renumber) {
        for (flow, end) in [Flow::Push, Flow::Pull].into_iter().zip(&mut self.ends) {
            *end = end.map(|node| renumber(flow, node));
        }
        self.search.iter_mut().for_each(|(search, _)| search.renumber(renumber));
    }
}
