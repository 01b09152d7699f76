//! The scheduler: several strategies take turns, so that no level waits for one of them to fail.

use super::fess::Step;
use super::recipes::{QUICK_RECIPES, mix};
use super::route::Waypoint;
use super::strategy::{Recipe, Strategy};
use super::tidy::Tidy;
use super::world::World;
use super::{Search, SolverOptions};
use crate::search::{Counters, Progress};
use crate::sokoban::Direction;
use crate::sokoban::space::Flow::{Pull, Push};
use crate::sokoban::space::{Floor, Grid, HUGE};

/// The work that the quick search has to itself.
const QUICK_WORK: u64 = 100_000;
const SHORTEST_TURN: u64 = 2_000;
/// Long enough for a strategy's tables to stay in the processor's cache.
const LONGEST_TURN: u64 = 200_000;
/// How often the search starts afresh after filling its memory.
const RESTARTS: u64 = 8;

struct Lane<const W: usize> {
    recipe: Recipe,
    share: u64,
    /// Built at its first turn, which an easy level never gets to.
    strategy: Option<Strategy<W>>,
}

pub(super) struct Portfolio<const W: usize> {
    world: World<W>,
    options: SolverOptions,
    lanes: Vec<Lane<W>>,
    current: usize,
    turn_end: u64,
    round: u64,
    counters: Counters,
    tidy: Option<Tidy<W>>,
}

impl<const W: usize> Portfolio<W> {
    pub fn new(grid: Grid, options: SolverOptions) -> Self {
        let world = World::new(Floor::new(grid), options.memory / 6);
        let counters = Counters::default();
        let mut portfolio = Self {
            world,
            options,
            lanes: Vec::new(),
            current: 0,
            turn_end: 0,
            round: 0,
            counters,
            tidy: None,
        };
        portfolio.start_round();
        portfolio
    }

    /// Forgets every position, and keeps what was learned about deadlocks.
    fn start_round(&mut self) {
        self.lanes.clear();
        self.world.plant(if W == HUGE { 16 } else { usize::MAX - 1 });
        let usable = if W < HUGE { usize::MAX } else { 1 + usize::from(self.world.roots[Pull as usize] > 0) };
        let recipes = mix(self.options, self.round).take(usable);
        self.lanes.extend(recipes.map(|(recipe, share)| Lane { recipe, share, strategy: None }));
        self.round += 1;
    }

    /// Gives the next turn to the lane that is furthest behind its share. Says whether there is
    /// memory left for it.
    fn next_turn(&mut self) -> bool {
        let sizes = self.lanes.iter().filter_map(|lane| lane.strategy.as_ref()).map(Strategy::size);
        let (waiting, bytes) =
            sizes.fold((0, self.world.bytes()), |sum, size| (sum.0 + size.0, sum.1 + size.1));
        self.counters.frontier = self.counters.frontier.max(waiting as u64);
        self.counters.memory = self.counters.memory.max(bytes as u64);
        if bytes > self.options.memory {
            if self.round > RESTARTS {
                return false;
            }
            self.start_round();
        }
        let work = self.world.floor.grid.work();
        let open = if work < QUICK_WORK { self.lanes.len().min(QUICK_RECIPES) } else { self.lanes.len() };
        let behind = |lane: &Lane<W>| lane.strategy.as_ref().map_or(0, |strategy| strategy.work) / lane.share;
        self.current = (0..open).min_by_key(|&index| behind(&self.lanes[index])).unwrap_or(0);
        self.turn_end = work + (work / 8).clamp(SHORTEST_TURN, LONGEST_TURN);
        true
    }

    fn search_until(&mut self, work: u64) -> Progress<Vec<Waypoint>> {
        if self.world.floor.targets(Push) == self.world.floor.targets(Pull) {
            return Progress::Solved(Vec::new());
        }
        while self.grid().work() < work {
            let before = self.grid().work();
            if before >= self.turn_end && !self.next_turn() {
                return Progress::OutOfMemory;
            }
            let (world, lane) = (&mut self.world, &mut self.lanes[self.current]);
            let seed = self.options.seed << 8 | self.round;
            let strategy = lane.strategy.get_or_insert_with(|| Strategy::new(world, lane.recipe, seed));
            let step = strategy.step(world);
            world.floor.grid.charge(1);
            strategy.work += world.floor.grid.work() - before;
            match step {
                Step::Running => {}
                Step::Solved(path) => return Progress::Solved(path),
                Step::Exhausted => return Progress::Unsolvable,
            }
        }
        Progress::Paused
    }

    fn grid(&self) -> &Grid {
        &self.world.floor.grid
    }
}

impl<const W: usize> Search for Portfolio<W> {
    fn run(&mut self, budget: u64) -> Progress<Vec<Direction>> {
        let work = self.grid().work().saturating_add(budget);
        if self.tidy.is_none() {
            match self.search_until(work) {
                Progress::Solved(path) => self.tidy = Some(Tidy::new(&self.world.floor, path)),
                Progress::Unsolvable => return Progress::Unsolvable,
                Progress::OutOfMemory => return Progress::OutOfMemory,
                Progress::Paused => return Progress::Paused,
            }
        }
        let World { floor, mover, .. } = &mut self.world;
        let steps = self.tidy.as_mut().and_then(|tidy| tidy.run_until(floor, mover, work));
        steps.map_or(Progress::Paused, Progress::Solved)
    }

    fn hurry(&mut self) -> Option<Vec<Direction>> {
        let World { floor, mover, .. } = &mut self.world;
        self.tidy.as_mut()?.hurry(floor, mover)
    }

    fn counters(&self) -> Counters {
        let World { expanded, generated, .. } = self.world;
        Counters { expanded, generated, work: self.grid().work(), ..self.counters }
    }
}
