//! The scheduler: several strategies take turns, so that no level waits for one of them to fail.

use super::deal::deal;
use super::options::SolverOptions;
use super::recipes::{QUICK_RECIPES, Recipe, Shares, mix};
use super::route::Waypoint;
use super::scouted::Scouting;
use super::search::{BoxMove, Layout, Search};
use super::shared::Shared;
use super::strategy::{Size, Step, Strategy};
use super::team::Told;
use super::tidy::Tidy;
use super::traits::Traits;
use crate::search::{Counters, News, Progress};
use crate::sokoban::space::Flow::{Pull, Push};
use crate::sokoban::space::{Floor, Grid, with_words};

/// The work that the quick search has to itself.
const QUICK_WORK: u64 = 100_000;
/// After this many [passes](Shared::pass_work), a search has gone on for long, and the shares change.
const EARLY_PASSES: u64 = 75;
const SHORTEST_TURN: u64 = 2_000;
/// Long enough for a strategy's tables to stay in the processor's cache.
const LONGEST_TURN: u64 = 200_000;
/// How often the search makes room after filling its memory. By then it has tried at least seven times what fits.
const MOST_SWEEPS: u64 = 20;
/// Fewer wasted pushes than this are not worth a second search.
const LEAST_WASTE: usize = 30;
/// The second search gets as much work as the first, up to this. Three times as much gains little more.
const MOST_SECOND_WORK: u64 = 300_000;

struct Lane<const W: usize> {
    recipe: Recipe,
    shares: Shares,
    work: u64,
    /// Built at its first turn, which an easy level never gets to.
    strategy: Option<Box<dyn Strategy<W>>>,
}

impl<const W: usize> Lane<W> {
    fn new((recipe, shares): (Recipe, Shares)) -> Self {
        Self { recipe, shares, work: 0, strategy: None }
    }

    fn size(&self) -> Size {
        self.strategy.as_ref().map(|strategy| strategy.size()).unwrap_or_default()
    }
}

/// The most regions of the solved position that times the words of a set make a short slice of work.
const MOST_ENDING_WORDS: usize = 1 << 15;

/// A portfolio on the narrowest sets that hold the grid.
pub(super) fn portfolio(grid: Grid, options: SolverOptions, least_pushes: usize) -> Box<dyn Search> {
    with_words!(grid, [2, 4, 8, 14, 24, 64], W => Box::new(Portfolio::<W>::new(grid, options, least_pushes)) as Box<dyn Search>)
}

/// What a portfolio's tables hold before it has searched at all.
pub(super) fn portfolio_bytes(grid: &Grid) -> usize {
    grid.size() * super::shared::BYTES_PER_SQUARE
}

/// What a strategy's tables with an entry for each box and square hold. They are built in one go.
fn plan_bytes(grid: &Grid) -> usize {
    grid.boxes.len() * grid.size() * 5
}

struct Portfolio<const W: usize> {
    shared: Shared<W>,
    options: SolverOptions,
    /// No solution has fewer.
    least_pushes: usize,
    lanes: Vec<Lane<W>>,
    current: usize,
    turn_end: u64,
    sweeps: u64,
    told: Told,
    /// A solution of which another solver of the team has found half.
    joint: Option<Vec<Waypoint>>,
    counters: Counters,
    tidy: Option<Tidy<W>>,
    first: Option<FirstSolution>,
}

/// A wasteful solution, kept while thrifty searches look for a shorter one until the work `deadline`.
struct FirstSolution {
    pushes: Vec<BoxMove>,
    deadline: u64,
}

impl<const W: usize> Portfolio<W> {
    #[cold]
    fn new(grid: Grid, options: SolverOptions, least_pushes: usize) -> Self {
        let mut shared = Shared::new(Floor::new(grid), options.memory / 6);
        shared.plant(MOST_ENDING_WORDS / W);
        let mut lanes = mix(Traits::of(&shared.floor, least_pushes));
        deal(&mut lanes, options);
        // All but the first recipe need the backward tree.
        let usable = match shared.roots[Pull as usize] {
            0 => 1,
            _ if plan_bytes(&shared.floor.grid) > options.memory / 8 => QUICK_RECIPES,
            _ => usize::MAX,
        };
        Self {
            shared,
            options,
            least_pushes,
            lanes: lanes.into_iter().take(usable).map(Lane::new).collect(),
            current: 0,
            turn_end: 0,
            sweeps: 0,
            told: Told::new(options.seed),
            joint: None,
            counters: Counters::default(),
            tidy: None,
            first: None,
        }
    }

    fn size(&self) -> Size {
        self.lanes
            .iter()
            .map(Lane::size)
            .fold(Size { bytes: self.shared.bytes(), ..Size::default() }, Size::and)
    }

    /// Frees a third of the memory. First the strategies shed what they can. Then those that have stalled
    /// longest start again with other tie-breaks, and the rest lose nothing.
    #[cold]
    fn make_room(&mut self) {
        let (lanes, sweeps) = (&mut self.lanes, self.sweeps);
        let mut has_shed = lanes.iter_mut().flat_map(|lane| &mut lane.strategy).any(|held| held.shed());
        loop {
            let lanes = &mut self.lanes;
            if !std::mem::take(&mut has_shed) {
                self.sweeps = sweeps + 1;
                let running = lanes.iter_mut().filter(|lane| lane.strategy.is_some());
                let Some(stalest) = running.max_by_key(|lane| lane.size().stalled) else { return };
                stalest.strategy = None;
            }
            self.shared.sweep(&mut |renumber| {
                lanes.iter_mut().flat_map(|lane| &mut lane.strategy).for_each(|held| held.renumber(renumber))
            });
            self.told.catch_up(&self.shared);
            if self.size().bytes <= self.options.memory / 3 * 2 {
                return;
            }
        }
    }

    /// Gives the next turn to the lane that is furthest behind its share. Says whether there is
    /// memory left for it.
    #[inline(never)]
    fn next_turn(&mut self) -> bool {
        let Size { waiting, bytes, .. } = self.size();
        self.counters.frontier = self.counters.frontier.max(waiting as u64);
        self.counters.memory = self.counters.memory.max(bytes as u64);
        if bytes > self.options.memory {
            if self.sweeps == MOST_SWEEPS {
                return false;
            }
            self.make_room();
        }
        let work = self.shared.floor.grid.work();
        let time =
            usize::from(work.saturating_mul(self.options.team) / EARLY_PASSES > self.shared.pass_work());
        let open = if work < QUICK_WORK { self.lanes.len().min(QUICK_RECIPES) } else { self.lanes.len() };
        self.current = (0..open)
            .min_by_key(|&index| self.lanes[index].work / self.lanes[index].shares[time])
            .unwrap_or(0);
        self.turn_end = work + (work / 8).clamp(SHORTEST_TURN, LONGEST_TURN);
        true
    }

    fn search_until(&mut self, work: u64) -> Progress<Vec<Waypoint>> {
        let floor = &self.shared.floor;
        let is_at_exit = || floor.grid.exits.iter().any(|&exit| floor.start().reach.contains(exit));
        if floor.targets(Push) == floor.targets(Pull) && (floor.grid.exits.is_empty() || is_at_exit()) {
            return Progress::Solved(Vec::new());
        }
        if let Some(path) = self.joint.take() {
            return Progress::Solved(path);
        }
        while self.grid().work() < work {
            let before = self.grid().work();
            if before >= self.turn_end && !self.next_turn() {
                return Progress::OutOfMemory;
            }
            let (shared, lane) = (&mut self.shared, &mut self.lanes[self.current]);
            let seed = (self.options.seed << 8 | (self.sweeps + 1)) ^ (self.current as u64) << 56;
            let strategy = lane.strategy.get_or_insert_with(|| lane.recipe.start(shared, seed));
            let step = strategy.step(shared);
            shared.floor.grid.charge(1);
            lane.work += shared.floor.grid.work() - before;
            match step {
                Step::Running => {}
                Step::Solved(path) => return Progress::Solved(path),
                Step::Exhausted => return Progress::Unsolvable,
            }
        }
        Progress::Paused
    }

    /// Whether a solution is far longer than the boxes' shortest ways. An area's solution is left alone.
    fn is_wasteful(&self, pushes: &[BoxMove]) -> bool {
        let is_long = pushes.len() - self.least_pushes >= LEAST_WASTE.max(self.least_pushes / 3);
        is_long && self.grid().exits.is_empty() && self.shared.roots[Pull as usize] > 0
    }

    #[cold]
    fn look_again(&mut self, pushes: Vec<BoxMove>) {
        let work = self.grid().work();
        self.first = Some(FirstSolution { pushes, deadline: work + work.min(MOST_SECOND_WORK) });
        self.shared.plant(MOST_ENDING_WORDS / W);
        self.lanes =
            [Push, Pull].map(|flow| Lane::new((Recipe::Scouted(Scouting::Thrifty(flow)), [1; 2]))).into();
        (self.tidy, self.turn_end) = (None, 0);
    }

    /// These pushes or the first solution, whichever is shorter.
    fn shorter(&self, pushes: Option<Vec<BoxMove>>) -> Option<Vec<BoxMove>> {
        self.first.iter().map(|first| first.pushes.clone()).chain(pushes).min_by_key(Vec::len)
    }

    fn grid(&self) -> &Grid {
        &self.shared.floor.grid
    }
}

impl<const W: usize> Search for Portfolio<W> {
    fn run(&mut self, budget: u64) -> Progress<Vec<BoxMove>> {
        let work = self.grid().work().saturating_add(budget);
        loop {
            if self.tidy.is_none() {
                let deadline = self.first.as_ref().map_or(u64::MAX, |first| first.deadline);
                match self.search_until(work.min(deadline)) {
                    Progress::Solved(path) => self.tidy = Some(Tidy::new(&self.shared.floor, path)),
                    Progress::Paused if self.grid().work() < deadline => return Progress::Paused,
                    _ if self.first.is_some() => {
                        return Progress::Solved(self.shorter(None).unwrap_or_default());
                    }
                    Progress::Unsolvable => return Progress::Unsolvable,
                    _ => return Progress::OutOfMemory,
                }
            }
            let Shared { floor, mover, .. } = &mut self.shared;
            let Some(pushes) = self.tidy.as_mut().and_then(|tidy| tidy.run_until(floor, mover, work)) else {
                return Progress::Paused;
            };
            if self.first.is_some() || !self.is_wasteful(&pushes) {
                return Progress::Solved(self.shorter(Some(pushes)).unwrap_or_default());
            }
            self.look_again(pushes);
        }
    }

    fn hurry(&mut self) -> Option<Vec<BoxMove>> {
        let Shared { floor, mover, .. } = &mut self.shared;
        let pushes = self.tidy.as_mut().and_then(|tidy| tidy.hurry(floor, mover));
        self.shorter(pushes)
    }

    fn closest(&self) -> Option<Layout> {
        let lead = self.shared.trees[Push as usize].node(self.shared.leads[Push as usize].node);
        Some(Layout { boxes: lead.boxes.iter().collect(), player: lead.player })
    }

    fn exchange(&mut self, heard: &[News]) -> News {
        if self.tidy.is_some() || self.first.is_some() || self.joint.is_some() {
            return News::default();
        }
        let news;
        (news, self.joint) = self.told.exchange(&mut self.shared, heard);
        news
    }

    fn counters(&self) -> Counters {
        let Shared { expanded, generated, .. } = self.shared;
        Counters { expanded, generated, work: self.grid().work(), ..self.counters }
    }
}
