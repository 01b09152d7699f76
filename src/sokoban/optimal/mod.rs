//! The search for a shortest solution, with a proof. `docs/optimal.md` explains it.
//!
//! A `refinement` shares the work between the optimiser and the `proof`. The proof is an A* from each
//! `side`, bounded by the matching of distances that a lone box would travel. On hard levels that
//! matching gives a `slope`. What boxes cost beyond it is found by a `descent`, as a `tangle`, and kept in
//! the `patterns` of a `model`. The `learner` looks for small ones, and `penalties` runs the two. `split`
//! adds up descents from both ends, and `hunt` looks for a solution at the bound.

mod allowance;
mod descent;
mod hunt;
mod learner;
mod model;
mod patterns;
mod penalties;
mod proof;
mod refinement;
mod shared;
mod side;
mod slope;
mod split;
mod tangle;
#[cfg(test)]
mod tests;

use self::refinement::Refinement;
pub(crate) use super::pushes::Objective;
use super::space::{Grid, with_words};
use super::{Board, Direction, Game, Level, Solver, SolverOptions};
use crate::search::{Counters, Progress};

/// Where the work goes.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Aim {
    /// Most of it goes to the proof, and it ends only with that or with the memory.
    Prove,
    /// Most of it goes to the optimiser, and it ends when that finds nothing more.
    Shorten,
    /// All of it goes to the optimiser, as a search beside this one has the proof in hand.
    Assist,
}

#[derive(Clone, Copy, Debug)]
pub(crate) struct ShortestOptions {
    pub objective: Objective,
    /// Whether the other count is then proven too, among the solutions that tie.
    pub breaks_ties: bool,
    pub aim: Aim,
    /// The most bytes that the tables may hold.
    pub memory: usize,
    pub seed: u64,
}

/// Why a search has nothing more to do.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Ending {
    /// Nothing is shorter than the solution. If there is none, the level has none.
    Proven,
    /// The proof has filled its memory or was not asked for, and the optimiser finds nothing.
    Spent,
}

/// A [`Refinement`] at any width of bitset.
trait Refine {
    fn run(&mut self, budget: u64) -> Option<Ending>;
    fn offer(&mut self, steps: &[Direction]);
    fn solution(&self) -> Option<Vec<Direction>>;
    fn length(&self) -> Option<(usize, usize)>;
    fn lower_bound(&self) -> usize;
    fn is_proven(&self) -> bool;
    fn counters(&self) -> Counters;
}

enum Phase {
    /// The default solver looks for a first solution.
    Solving(Box<Solver>),
    Refining(Box<dyn Refine>),
}

/// A search that has a solution as soon as the default solver would, and then improves on it.
pub(crate) struct Shortest {
    level: Level,
    options: ShortestOptions,
    phase: Phase,
    /// What the default solver did, once it has ended.
    solver_counters: Counters,
    solver_bound: usize,
}

impl Shortest {
    pub fn new(level: Level, options: ShortestOptions) -> Self {
        let solver =
            Solver::new(&level, SolverOptions { memory: options.memory, seed: options.seed, team: 1 });
        Self {
            level,
            options,
            phase: Phase::Solving(Box::new(solver)),
            solver_counters: Counters::default(),
            solver_bound: 0,
        }
    }

    pub fn level(&self) -> &Level {
        &self.level
    }

    /// Works for about `budget` units, and says why if there is nothing more to do.
    pub fn run(&mut self, budget: u64) -> Option<Ending> {
        match &mut self.phase {
            Phase::Refining(refinement) => return refinement.run(budget),
            Phase::Solving(solver) => match solver.run(budget) {
                Progress::Solved(steps) => self.refine(Some(&steps)),
                Progress::OutOfMemory => self.refine(None),
                Progress::Unsolvable => return Some(Ending::Proven),
                Progress::Paused => {}
            },
        }
        None
    }

    fn refine(&mut self, solution: Option<&[Direction]>) {
        (self.solver_counters, self.solver_bound) = (self.counters(), self.lower_bound());
        let (grid, options) = (Grid::new(&self.level), self.options);
        let refinement = with_words!(grid, W => Box::new(Refinement::<W>::new(grid, options, solution)) as Box<dyn Refine>);
        self.phase = Phase::Refining(refinement);
    }

    /// Takes a solution from elsewhere if it is the best so far. Anything else is ignored.
    pub fn offer(&mut self, steps: &[Direction]) {
        if Game::replay(&self.level, steps).is_ok_and(|game| game.is_solved()) {
            match &mut self.phase {
                Phase::Solving(_) => self.refine(Some(steps)),
                Phase::Refining(refinement) => refinement.offer(steps),
            }
        }
    }

    /// For when time is up: takes the default solver's solution if that was only being tidied.
    pub fn hurry(&mut self) {
        if let Phase::Solving(solver) = &mut self.phase
            && let Some(steps) = solver.hurry()
        {
            self.refine(Some(&steps));
        }
    }

    fn refinement(&self) -> Option<&dyn Refine> {
        match &self.phase {
            Phase::Solving(_) => None,
            Phase::Refining(refinement) => Some(refinement.as_ref()),
        }
    }

    /// The best solution so far.
    pub fn solution(&self) -> Option<Vec<Direction>> {
        self.refinement()?.solution()
    }

    /// Its length: the objective, then the other count.
    pub fn length(&self) -> Option<(usize, usize)> {
        self.refinement()?.length()
    }

    /// No solution has less of the objective.
    pub fn lower_bound(&self) -> usize {
        match &self.phase {
            Phase::Solving(solver) => solver.least_pushes(),
            Phase::Refining(refinement) => refinement.lower_bound().max(self.solver_bound),
        }
    }

    /// Whether there is a solution, and none is better.
    pub fn is_proven(&self) -> bool {
        let meets_bound = self.length().is_some_and(|(best, _)| best == self.lower_bound());
        meets_bound && !self.options.breaks_ties || self.refinement().is_some_and(Refine::is_proven)
    }

    /// Until there is a solution: the closest that the default solver has come.
    pub fn closest(&self) -> Option<Board> {
        match &self.phase {
            Phase::Solving(solver) => solver.closest(&self.level),
            Phase::Refining(_) => None,
        }
    }

    pub fn counters(&self) -> Counters {
        match &self.phase {
            Phase::Solving(solver) => solver.counters(),
            Phase::Refining(refinement) => self.solver_counters.in_turn(refinement.counters()),
        }
    }
}
