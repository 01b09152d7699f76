//! The default solver: any solution, as soon as possible. `docs/solver.md` explains it.

mod children;
mod choice;
mod fess;
mod frontier;
mod guide;
mod meeting;
mod novelty;
mod plan;
mod planner;
mod portfolio;
mod recipes;
mod route;
mod strategy;
mod tidy;
mod trail;
mod tree;
mod tunnels;
mod walker;
mod wander;
mod world;

use self::portfolio::Portfolio;
use super::space::{Grid, with_words};
use super::{Direction, Level};
use crate::search::{Counters, Progress};

/// How a [`Solver`] runs.
#[derive(Clone, Copy, Debug)]
#[non_exhaustive]
pub struct SolverOptions {
    /// The most bytes that the solver's tables may hold.
    pub memory: usize,
    /// Which of several solvers working side by side on one level this is, from 0. Each takes
    /// its own tie-breaks.
    pub seed: u64,
    /// How many such solvers divide the strategies between them. With 1, this one runs them all.
    pub team: u64,
}

impl Default for SolverOptions {
    fn default() -> Self {
        Self { memory: 200 << 20, seed: 0, team: 1 }
    }
}

/// A portfolio at any width of bitset.
trait Search {
    fn run(&mut self, budget: u64) -> Progress<Vec<Direction>>;
    fn hurry(&mut self) -> Option<Vec<Direction>>;
    fn counters(&self) -> Counters;
}

/// A search for any solution of one level, in slices of work.
pub struct Solver {
    /// None for a level that is lost without any search.
    search: Option<Box<dyn Search>>,
    ending: Option<Progress<Vec<Direction>>>,
}

impl Solver {
    /// Prepares a search. It takes time in proportion to the level's area.
    pub fn new(level: &Level, options: SolverOptions) -> Self {
        let search = level.stranded().is_none().then(|| {
            let grid = Grid::new(level);
            with_words!(grid, W => Box::new(Portfolio::<W>::new(grid, options)) as Box<dyn Search>)
        });
        Self { search, ending: None }
    }

    /// Works for about `budget` units. How the work is sliced never changes the answer, and once
    /// there is one every call returns it.
    pub fn run(&mut self, budget: u64) -> Progress<Vec<Direction>> {
        let Some(search) = &mut self.search else { return Progress::Unsolvable };
        let progress = self.ending.take().unwrap_or_else(|| search.run(budget));
        self.ending = (progress != Progress::Paused).then(|| progress.clone());
        progress
    }

    /// For when time is up: the solution, if one has been found and was only being shortened.
    pub fn hurry(&mut self) -> Option<Vec<Direction>> {
        self.search.as_mut()?.hurry()
    }

    /// What the search has done so far.
    pub fn counters(&self) -> Counters {
        self.search.as_ref().map(|search| search.counters()).unwrap_or_default()
    }
}
