//! The default solver: any solution, as soon as possible. `docs/solver.md` explains it.

mod areas;
mod batons;
mod children;
mod choice;
mod climb;
mod courier;
mod deal;
mod dig;
mod dive;
mod explorer;
mod fess;
mod frontier;
mod guide;
mod lineup;
mod marks;
mod meeting;
mod novelty;
mod obvious;
mod options;
mod plan;
mod planner;
mod portfolio;
mod recipes;
mod reduce;
mod relay;
#[cfg(test)]
mod rig;
mod route;
mod scouted;
mod search;
mod shared;
mod sieve;
mod steps;
mod strategy;
mod team;
mod tidy;
mod tournament;
mod traffic;
mod trail;
mod traits;
mod tree;
mod tunnels;
mod walker;
mod wander;
mod ways;
mod window;

use self::lineup::Lineup;
pub use self::options::SolverOptions;
use self::search::Search;
use self::steps::Steps;
use super::space::Grid;
use super::{Board, Direction, Level, Tile};
use crate::search::{Counters, News, Progress};

/// A search for any solution of one level, in slices of work.
pub struct Solver {
    /// None for a level that ends without any search.
    search: Option<(Grid, Lineup)>,
    steps: Option<Steps>,
    ending: Option<Progress<Vec<Direction>>>,
}

impl Solver {
    /// Prepares a search. It takes time in proportion to the level's area.
    pub fn new(level: &Level, options: SolverOptions) -> Self {
        let ended = |ending| Self { search: None, steps: None, ending: Some(ending) };
        if level.stranded().is_some() {
            return ended(Progress::Unsolvable);
        }
        let Some(options) = options.for_board(level.board().tiles.len()) else {
            return ended(Progress::OutOfMemory);
        };
        let grid = Grid::new(level);
        let lineup = Lineup::new(grid.whole(), options, true);
        Self { search: Some((grid, lineup)), steps: None, ending: None }
    }

    /// Works for about `budget` units. How the work is sliced never changes the answer, and once
    /// there is one every call returns it.
    pub fn run(&mut self, budget: u64) -> Progress<Vec<Direction>> {
        let progress = self.ending.take().unwrap_or_else(|| self.advance(budget));
        self.ending = (progress != Progress::Paused).then(|| progress.clone());
        progress
    }

    fn advance(&mut self, budget: u64) -> Progress<Vec<Direction>> {
        let Some((grid, lineup)) = &mut self.search else { return Progress::Unsolvable };
        let steps = match &mut self.steps {
            Some(steps) => steps,
            None => match lineup.run(budget) {
                Progress::Solved(pushes) => self.steps.insert(Steps::new(grid, pushes)),
                Progress::Unsolvable => return Progress::Unsolvable,
                Progress::OutOfMemory => return Progress::OutOfMemory,
                Progress::Paused => return Progress::Paused,
            },
        };
        steps.run(grid, budget).map_or(Progress::Paused, Progress::Solved)
    }

    /// For when time is up: the solution, if one has been found and was only being shortened.
    pub fn hurry(&mut self) -> Option<Vec<Direction>> {
        let (grid, lineup) = self.search.as_mut()?;
        if self.steps.is_none() {
            self.steps = Some(Steps::new(grid, lineup.hurry()?));
        }
        self.steps.as_mut()?.run(grid, u64::MAX)
    }

    /// For the solvers of a [team](SolverOptions::team): takes in what the others have found, and returns
    /// what they have yet to hear. Call it between slices of work, some tens of times a second. The
    /// answer then depends on when each message arrives.
    pub fn exchange(&mut self, heard: &[News]) -> News {
        self.search.as_mut().map(|(_, lineup)| lineup.exchange(heard)).unwrap_or_default()
    }

    /// The board of `level`, for which this solver was made, with as many boxes on goals as the search
    /// has brought there. The position need not lead to a solution.
    pub(crate) fn closest(&self, level: &Level) -> Option<Board> {
        let (grid, lineup) = self.search.as_ref()?;
        let (layout, mut board) = (lineup.closest()?.in_level(grid), level.board().clone());
        for square in grid.floor().map(|square| grid.level_square(square)) {
            board.tiles[square] = if board.tiles[square].has_goal() { Tile::Goal } else { Tile::Floor };
        }
        let boxes = layout.boxes.iter().map(|&square| (square, Tile::Box));
        for (square, piece) in boxes.chain([(layout.player, Tile::Player)]) {
            board.tiles[usize::from(square)] = board.tiles[usize::from(square)].holding(piece);
        }
        Some(board)
    }

    /// No solution has fewer pushes. The bound is there after the first slices of work.
    #[cfg(feature = "full")]
    pub(crate) fn least_pushes(&self) -> usize {
        self.search.as_ref().map_or(0, |(_, lineup)| lineup.least_pushes())
    }

    /// What the search has done so far.
    pub fn counters(&self) -> Counters {
        self.search.as_ref().map_or_else(Counters::default, |(grid, lineup)| {
            let counters = lineup.counters();
            Counters { work: counters.work + grid.work(), ..counters }
        })
    }
}
