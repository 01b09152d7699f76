//! Local search on a guide's score, in one part of the level at a time.
//!
//! Where no single haul gains, one long search tries the idle hauls of all parts in every combination. Here each
//! *round* is a short search that starts at or just before the best position, and moves only the boxes in a window.

use super::fess::Fess;
use super::shared::Shared;
use super::strategy::Step;
use super::tree::Renumber;
use super::window::{holding, some_difference};
use crate::search::Random;

/// The visits without a better score that end a round.
const PATIENCE: u32 = 200;
/// A window grows until it holds a number of boxes between this and three times as many.
const SMALLEST_WINDOW: usize = 4;
/// All rounds but one in this many first take hauls back, since the last gains are often what blocks the next.
const ROUNDS_PER_STAND: usize = 5;
/// They take back up to 2, 4, 8 and so on hauls, with this many sizes to choose from.
const RETREAT_SIZES: usize = 5;

pub(super) struct Climb<const W: usize> {
    random: Random,
    pub search: Fess<W>,
    /// The best score so far, and the last node that had it.
    best: (u64, u32),
    /// The rounds since that score was new.
    pub vain_rounds: u32,
}

impl<const W: usize> Climb<W> {
    /// The first round is this search, wherever it starts and whatever it moves.
    pub fn new(search: Fess<W>, seed: u64) -> Self {
        Self { random: Random::new(seed), search, best: (u64::MAX, 0), vain_rounds: 0 }
    }

    pub fn step(&mut self, shared: &mut Shared<W>) -> Step {
        if self.search.trail.since_best_score() < PATIENCE && !self.search.is_dry(shared) {
            return self.search.step(shared);
        }
        self.next_round(shared);
        Step::Running
    }

    #[cold]
    fn next_round(&mut self, shared: &Shared<W>) {
        let (Fess { flow, trail, .. }, random) = (&self.search, &mut self.random);
        let found = trail.best().or_else(|| trail.best_of_all()).unwrap_or(self.best);
        self.vain_rounds = if found.0 < self.best.0 { 0 } else { self.vain_rounds + 1 };
        if found.0 <= self.best.0 {
            self.best = found;
        }
        let (floor, tree) = (&shared.floor, &shared.trees[*flow as usize]);
        let most = 2 << random.below(RETREAT_SIZES);
        let hauls = if random.below(ROUNDS_PER_STAND) == 0 { 0 } else { 1 + random.below(most) };
        let opening = tree.ancestor(self.best.1, hauls.min(tree.depth(self.best.1)));
        let start = tree.node(opening);
        let centre =
            some_difference([&start.boxes, floor.targets(flow.reversed())], random).unwrap_or(start.player);
        let window =
            holding(floor, centre, &start.boxes, SMALLEST_WINDOW + random.below(2 * SMALLEST_WINDOW));
        self.search.restart(opening, window, random.next());
    }

    #[cold]
    pub fn renumber(&mut self, renumber: Renumber) {
        self.best.1 = renumber(self.search.flow, self.best.1);
        self.search.renumber(renumber);
    }
}
