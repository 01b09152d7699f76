//! The default Sokoban solver as an engine.

use crate::api::engine::Engine;
use crate::api::options::SolveOptions;
use crate::api::result::{SolveProgress, SolveResult, Status};
use crate::search::{Counters, News, Progress};
use crate::sokoban::{Deadlock, DeadlockKind, Direction, Game, Level, Solver, SolverOptions, find_deadlock};

pub(super) struct FastEngine {
    level: Level,
    solver: Solver,
}

impl FastEngine {
    pub fn new(level: Level, options: &SolveOptions) -> Self {
        let (seed, team) = (options.worker.into(), options.workers.into());
        let solver = Solver::new(&level, SolverOptions { memory: options.table_bytes(), seed, team });
        Self { level, solver }
    }
}

impl Engine for FastEngine {
    fn run(&mut self, budget: u64) -> Option<SolveResult> {
        match self.solver.run(budget) {
            Progress::Solved(steps) => Some(solved(&self.level, &steps)),
            Progress::Unsolvable => Some(unsolvable(&self.level)),
            Progress::OutOfMemory => Some(SolveResult::new(Status::Memory)),
            Progress::Paused => None,
        }
    }

    fn stop(&mut self) -> SolveResult {
        self.solver.hurry().map_or(SolveResult::new(Status::Timeout), |steps| solved(&self.level, &steps))
    }

    fn counters(&self) -> Counters {
        self.solver.counters()
    }

    fn exchange(&mut self, heard: &[News]) -> News {
        self.solver.exchange(heard)
    }

    fn describe(&self, progress: &mut SolveProgress) {
        progress.position = self.solver.closest(&self.level).map(|board| board.to_string());
    }
}

/// The result for a search's solution, which is replayed first.
pub(super) fn solved(level: &Level, steps: &[Direction]) -> SolveResult {
    let game = Game::replay(level, steps)
        .ok()
        .filter(Game::is_solved)
        .expect("a search's solution solves its level");
    SolveResult {
        solution: Some(game.lurd().into()),
        moves: Some(game.moves()),
        pushes: Some(game.pushes()),
        ..SolveResult::new(Status::Solved)
    }
}

/// The result for a level that a search has proven to have no solution.
pub(super) fn unsolvable(level: &Level) -> SolveResult {
    let reason = find_deadlock(level)
        .map_or("every way to push the boxes leads to a dead end".into(), |deadlock| {
            explain(level, &deadlock)
        });
    SolveResult::unsolvable(reason)
}

fn explain(level: &Level, Deadlock { kind, squares }: &Deadlock) -> String {
    let (line, column) = level.board().place(squares[0]);
    let piece = if level.board().tiles[squares[0]].has_box() { "box" } else { "goal" };
    let problem = match kind {
        DeadlockKind::Stranded => "is walled off from the player",
        DeadlockKind::DeadSquare => "cannot be pushed to any goal",
        DeadlockKind::Frozen => "can never be moved, and is not on a goal",
        DeadlockKind::Corral => "is one of a group that cannot all be pushed free",
        DeadlockKind::Matching => return "the boxes cannot each get to a goal of their own".into(),
    };
    format!("the {piece} at line {line}, column {column} {problem}")
}
