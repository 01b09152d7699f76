//! The ways to solve one grid, from the cheapest on, and how they share the work.

use super::areas::Areas;
use super::courier::Courier;
use super::deal::paired_share;
use super::obvious::Obvious;
use super::options::{BYTES_PER_SQUARE, SolverOptions};
use super::portfolio::{portfolio, portfolio_bytes};
use super::reduce::reduced;
use super::search::{BoxMove, Layout, Search};
use super::traffic::Traffic;
use crate::search::{Counters, News, Progress};
use crate::sokoban::space::{Grid, Square};

/// Under this many boxes times floor squares, listing every haul is so cheap that the portfolio runs alone.
const LEAST_BULK: usize = 1_200;
/// About a millisecond, so that an easy level never waits long for the lane that solves it.
const TURN: u64 = 100_000;
/// The other lanes' shares of the work are stated against this one.
const PORTFOLIO_SHARE: u64 = 8;
/// A level that would give the courier less is small enough for the portfolio, which is stronger there.
const LEAST_STAKE: u64 = 1_000_000;

enum Stage {
    Routing(Box<Traffic>),
    Obvious(Box<Traffic>, Box<Obvious>),
    Sharing,
}

#[derive(Clone, Copy, PartialEq, Eq)]
enum Method {
    Areas,
    Courier,
    Portfolio,
}

struct Lane {
    method: Method,
    share: u64,
    /// The work after which it has had its fair chance, and its share falls to one.
    stake: u64,
    /// The work that it is taken to have had already, which delays its start.
    handicap: u64,
    /// Built at its first turn.
    search: Option<Box<dyn Search>>,
}

impl Lane {
    fn new(method: Method, share: u64) -> Self {
        Self { method, share, stake: u64::MAX, handicap: 0, search: None }
    }

    /// The lane whose clock is furthest behind goes next.
    fn clock(&self) -> u64 {
        let work = self.counters().work + self.handicap;
        work.min(self.stake) / self.share + work.saturating_sub(self.stake)
    }

    fn counters(&self) -> Counters {
        self.search.as_ref().map(|search| search.counters()).unwrap_or_default()
    }
}

pub(super) struct Lineup {
    grid: Grid,
    options: SolverOptions,
    /// Whether the grid may be split into areas. An area is not split again.
    splits: bool,
    stage: Stage,
    least_pushes: usize,
    lanes: Vec<Lane>,
    current: usize,
    turn_end: u64,
    /// What the lanes that have given up did.
    retired: Counters,
}

impl Lineup {
    pub fn new(grid: Grid, options: SolverOptions, splits: bool) -> Self {
        let (smaller, retired) = (reduced(&grid), Counters { work: grid.work(), ..Counters::default() });
        let (stage, lanes) = (Stage::Routing(Box::new(Traffic::new(&smaller))), Vec::new());
        Self {
            grid: smaller,
            options,
            splits,
            stage,
            least_pushes: 0,
            lanes,
            current: 0,
            turn_end: 0,
            retired,
        }
    }

    /// No solution has fewer pushes. It is zero until every box has a route.
    #[cfg(feature = "full")]
    pub fn least_pushes(&self) -> usize {
        self.least_pushes
    }

    /// One step of the stages before the lanes begin.
    fn prepare(&mut self) -> Progress<Vec<BoxMove>> {
        let grid = &self.grid;
        self.stage = match std::mem::replace(&mut self.stage, Stage::Sharing) {
            Stage::Routing(mut traffic) => match traffic.advance(grid) {
                Some(false) => Stage::Routing(traffic),
                Some(true) => {
                    self.least_pushes = traffic.total(grid).unwrap_or(0) as usize;
                    if bulk(grid) < LEAST_BULK {
                        self.lanes.push(Lane::new(Method::Portfolio, PORTFOLIO_SHARE));
                        return Progress::Paused;
                    }
                    let obvious = Box::new(Obvious::new(grid, &traffic));
                    Stage::Obvious(traffic, obvious)
                }
                None => return Progress::Unsolvable,
            },
            Stage::Obvious(traffic, mut obvious) => match obvious.step(grid) {
                None => Stage::Obvious(traffic, obvious),
                Some(true) => return Progress::Solved(obvious.pushes),
                Some(false) => {
                    self.open_lanes(*traffic, obvious.pushes);
                    Stage::Sharing
                }
            },
            Stage::Sharing => Stage::Sharing,
        };
        Progress::Paused
    }

    fn open_lanes(&mut self, traffic: Traffic, obvious: Vec<BoxMove>) {
        let grid = &self.grid;
        let fixed = grid.size() * BYTES_PER_SQUARE;
        self.options.memory = self.options.memory.saturating_sub(fixed);
        // A team does not talk about areas, so each member needs every strategy for them.
        let half = SolverOptions { memory: self.options.memory / 2, team: 1, ..self.options };
        let solve_part = |part, options| Box::new(Self::new(part, options, false)) as Box<dyn Search>;
        if self.splits
            && let Some(areas) = Areas::new(grid.whole(), &traffic, half, solve_part)
            && let share @ 1.. = paired_share(areas.share(), PORTFOLIO_SHARE, self.options)
        {
            let search = Some(Box::new(areas) as Box<dyn Search>);
            self.lanes.push(Lane { search, ..Lane::new(Method::Areas, share) });
            self.options.memory = half.memory;
        }
        // The courier's successes take work that grows with the floor as well as the bulk.
        let stake = (bulk(grid) * grid.floor().count() / 4) as u64;
        if stake >= LEAST_STAKE {
            let search =
                Some(Box::new(Courier::new(grid.whole(), traffic, &obvious, self.options.seed)) as _);
            self.lanes.push(Lane { stake, search, ..Lane::new(Method::Courier, 4 * PORTFOLIO_SHARE) });
        }
        if portfolio_bytes(grid) <= self.options.memory {
            // Its tables alone take work in proportion to the bulk, which a quicker lane may save.
            let handicap = if self.lanes.is_empty() { 0 } else { 20 * bulk(grid) as u64 };
            self.lanes.push(Lane { handicap, ..Lane::new(Method::Portfolio, PORTFOLIO_SHARE) });
        }
    }

    /// Runs the lane whose turn it is.
    fn share(&mut self, budget: u64) -> Progress<Vec<BoxMove>> {
        if self.lanes.get(self.current).is_none_or(|lane| lane.counters().work >= self.turn_end) {
            // A lane that is past its stake needs little memory, and on its own might never end.
            let has_hope = self.lanes.iter().any(|lane| lane.counters().work < lane.stake);
            let next = (0..self.lanes.len()).min_by_key(|&index| self.lanes[index].clock());
            let Some(current) = next.filter(|_| has_hope) else { return Progress::OutOfMemory };
            (self.current, self.turn_end) = (current, self.lanes[current].counters().work + TURN);
        }
        let lane = &mut self.lanes[self.current];
        let budget = budget.min(self.turn_end - lane.counters().work);
        let progress = match &mut lane.search {
            Some(search) => search.run(budget),
            None => {
                lane.search = Some(portfolio(self.grid.whole(), self.options, self.least_pushes));
                Progress::Paused
            }
        };
        if matches!(progress, Progress::Solved(_) | Progress::Paused)
            || progress == Progress::Unsolvable && lane.method == Method::Portfolio
        {
            return progress;
        }
        self.retired = Counters::in_turn(self.retired, self.lanes.remove(self.current).counters());
        self.turn_end = 0;
        Progress::Paused
    }

    fn in_level(&self, pushes: Vec<BoxMove>) -> Vec<BoxMove> {
        pushes.into_iter().map(|push| push.in_level(&self.grid)).collect()
    }
}

/// Boxes times floor squares: what one listing of every haul can cost.
fn bulk(grid: &Grid) -> usize {
    grid.boxes.len() * grid.floor().count()
}

impl Search for Lineup {
    fn run(&mut self, budget: u64) -> Progress<Vec<BoxMove>> {
        let deadline = self.counters().work.saturating_add(budget);
        while let Some(left @ 1..) = deadline.checked_sub(self.counters().work) {
            let progress = match self.stage {
                Stage::Sharing => self.share(left),
                _ => self.prepare(),
            };
            match progress {
                Progress::Solved(pushes) => return Progress::Solved(self.in_level(pushes)),
                Progress::Paused => {}
                ending => return ending,
            }
        }
        Progress::Paused
    }

    fn hurry(&mut self) -> Option<Vec<BoxMove>> {
        let pushes = self.lanes.iter_mut().find_map(|lane| lane.search.as_mut()?.hurry())?;
        Some(self.in_level(pushes))
    }

    fn exchange(&mut self, heard: &[News]) -> News {
        let portfolio = self.lanes.iter_mut().find(|lane| lane.method == Method::Portfolio);
        portfolio
            .and_then(|lane| lane.search.as_mut())
            .map(|search| search.exchange(heard))
            .unwrap_or_default()
    }

    fn closest(&self) -> Option<Layout> {
        let layouts = self.lanes.iter().filter_map(|lane| lane.search.as_ref()?.closest());
        let is_goal = |square: &&Square| self.grid.goals.binary_search(square).is_ok();
        let best = layouts.max_by_key(|layout| layout.boxes.iter().filter(is_goal).count())?;
        Some(best.in_level(&self.grid))
    }

    fn counters(&self) -> Counters {
        let memory = (self.grid.size() * BYTES_PER_SQUARE) as u64;
        let own = Counters { work: self.grid.work(), memory, ..Counters::default() };
        Counters::in_turn(self.retired, self.lanes.iter().map(Lane::counters).fold(own, Counters::together))
    }
}
