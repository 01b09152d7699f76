//! The dive, for a level on which most boxes start on goals and an empty goal lies deep behind them.
//!
//! Every box in front of that goal must leave its own, which all other guides take for a loss. So pulls
//! first store the boxes as far away as they go, and a second search brings them back. The idea is that
//! of Festival's snail mode, in the form that Andrew Healey gave it.

use super::fess::Fess;
use super::guide::{Phase, Unearth};
use super::shared::Shared;
use super::strategy::{Size, Step, Strategy};
use super::tree::Renumber;
use crate::search::Random;
use crate::sokoban::space::{Floor, Flow};

/// The visits without a better score that end a search of the first dive. Each dive adds as many.
const PATIENCE: u32 = 50_000;

pub(super) struct Dive<const W: usize> {
    random: Random,
    search: Fess<W>,
    phase: Phase,
    dives: u32,
}

impl<const W: usize> Dive<W> {
    #[cold]
    pub fn new(floor: &Floor<W>, seed: u64) -> Self {
        let search = Fess::new(Flow::Pull, Box::new(Unearth::new(floor, Phase::Down)), seed, false);
        Self { random: Random::new(seed), search, phase: Phase::Down, dives: 1 }
    }

    #[cold]
    fn begin(&mut self, floor: &Floor<W>, phase: Phase, opening: Option<u32>) {
        self.search = Fess::new(Flow::Pull, Box::new(Unearth::new(floor, phase)), self.random.next(), false);
        (self.phase, self.search.opening) = (phase, opening);
        self.dives += u32::from(phase == Phase::Down);
    }
}

impl<const W: usize> Strategy<W> for Dive<W> {
    fn step(&mut self, shared: &mut Shared<W>) -> Step {
        let (floor, trail) = (&shared.floor, &self.search.trail);
        let bottom = trail.newest().filter(|&node| shared.is_unearthed(node));
        let has_stalled = trail.since_best_score() > PATIENCE * self.dives || self.search.is_dry(shared);
        match self.phase {
            Phase::Down if bottom.is_some() => self.begin(floor, Phase::UpInOrder, bottom),
            Phase::UpInOrder if has_stalled => self.begin(floor, Phase::UpByCount, self.search.opening),
            _ if has_stalled => self.begin(floor, Phase::Down, None),
            _ => return self.search.step(shared),
        }
        Step::Running
    }

    fn size(&self) -> Size {
        self.search.size()
    }

    #[cold]
    fn renumber(&mut self, renumber: Renumber) {
        self.search.renumber(renumber);
    }
}
