//! Each puzzle's default solver as an engine.

use super::Position;
use crate::api::engine::Engine;
use crate::api::{SolveProgress, SolveResult, Status};
use crate::search::{Algorithm, Counters, Progress, Puzzle, Search, Settings};
use crate::{rush, tiles, wappo};

enum Solver {
    Tiles(tiles::Solver),
    /// Rush Hour and the mazes have so few positions that no estimate pays for itself.
    BreadthFirst(Search, Box<dyn Puzzle>),
}

pub(super) struct PuzzleEngine {
    start: Position,
    solver: Solver,
}

impl PuzzleEngine {
    pub fn new(start: &Position, memory: usize) -> Self {
        let breadth_first = |mut puzzle: Box<dyn Puzzle>| {
            let settings = Settings { memory, ..Settings::new(Algorithm::Bfs) };
            Solver::BreadthFirst(Search::new(puzzle.as_mut(), settings), puzzle)
        };
        let solver = match start {
            Position::Tiles { board, goal } => Solver::Tiles(tiles::Solver::new(board, goal, memory)),
            Position::Rush(lot) => breadth_first(Box::new(rush::Model::new(lot, rush::Heuristic::None))),
            Position::Maze(maze, chase) => {
                breadth_first(Box::new(wappo::Model::new(maze, *chase, wappo::Heuristic::None, 1, 0)))
            }
        };
        Self { start: start.clone(), solver }
    }
}

impl Position {
    /// The result for a search's solution, which is written out, read again and replayed first.
    pub fn solved(&self, moves: &[u32], optimal: bool) -> SolveResult {
        let solution = self.write_moves(moves);
        assert_eq!(
            self.clone().judge(&solution),
            Ok((moves.len(), None)),
            "a search's solution solves its level"
        );
        SolveResult {
            solution: Some(solution),
            moves: Some(moves.len()),
            optimal,
            ..SolveResult::new(Status::Solved)
        }
    }

    pub fn unsolvable(&self) -> SolveResult {
        SolveResult { reason: Some(self.why_unsolvable().into()), ..SolveResult::new(Status::Unsolvable) }
    }

    fn result<S>(
        &self,
        progress: Progress<S>,
        solved: impl FnOnce(S) -> (Vec<u32>, bool),
    ) -> Option<SolveResult> {
        match progress {
            Progress::Solved(solution) => {
                let (moves, optimal) = solved(solution);
                Some(self.solved(&moves, optimal))
            }
            Progress::Unsolvable => Some(self.unsolvable()),
            Progress::OutOfMemory => Some(SolveResult::new(Status::Memory)),
            Progress::Paused => None,
        }
    }
}

impl Engine for PuzzleEngine {
    fn run(&mut self, budget: u64) -> Option<SolveResult> {
        match &mut self.solver {
            Solver::Tiles(solver) => self.start.result(solver.run(budget), |tiles| {
                (tiles.into_iter().map(u32::from).collect(), solver.is_optimal())
            }),
            Solver::BreadthFirst(search, puzzle) => {
                self.start.result(search.run(puzzle.as_mut(), budget), |found| (found.moves, found.optimal))
            }
        }
    }

    fn stop(&mut self) -> SolveResult {
        SolveResult::new(Status::Timeout)
    }

    fn counters(&self) -> Counters {
        match &self.solver {
            Solver::Tiles(solver) => solver.counters(),
            Solver::BreadthFirst(search, _) => search.counters(),
        }
    }

    fn describe(&self, progress: &mut SolveProgress) {
        if let Solver::Tiles(solver) = &self.solver {
            progress.tables = solver.building();
        }
    }
}
