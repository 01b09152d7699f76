use serde::Serialize;

use super::{Document, OptionError};
use crate::sokoban::{DeadlockKind, Fault, Game, Level, find_deadlock, format};

/// A position after a move.
#[derive(Clone, Debug, Default, Serialize)]
#[serde(rename_all = "camelCase")]
#[non_exhaustive]
pub struct StepResult {
    /// The position as level text.
    pub board: String,
    /// Whether the move could be made. If not, the position is as it was before it.
    pub legal: bool,
    /// Whether the move pushed a box.
    pub pushed: bool,
    /// Whether every box is on a goal.
    pub solved: bool,
    /// Whether the position is proven lost. False promises nothing.
    pub deadlock: bool,
    /// The rule that proves it.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub deadlock_kind: Option<DeadlockKind>,
    /// The row and column, from 0, of each box at fault.
    #[serde(skip_serializing_if = "Vec::is_empty")]
    pub deadlock_squares: Vec<[usize; 2]>,
    /// What keeps the level from being played.
    #[serde(skip_serializing_if = "Vec::is_empty")]
    pub errors: Vec<Fault>,
}

impl Document {
    /// Makes `moves` on a level, up to the first that is illegal. No moves give the level itself.
    ///
    /// # Errors
    /// A level that the text does not have, or a letter that is no move.
    pub fn step(&self, level: usize, moves: &str) -> Result<StepResult, OptionError> {
        self.check_level(level)?;
        let steps = format::read_moves(moves)
            .map_err(|problem| OptionError::new("move", format!("is wrong: {problem}")))?;
        let level = match self.playable(level) {
            Ok(level) => level,
            Err(errors) => {
                let board =
                    self.collection.boards.get(level - 1).map(ToString::to_string).unwrap_or_default();
                return Ok(StepResult { board, errors, ..StepResult::default() });
            }
        };
        let mut game = Game::new(&level);
        let last = steps.into_iter().try_fold(false, |_, direction| game.step(direction));
        let deadlock = Level::new(game.board()).ok().and_then(|level| find_deadlock(&level));
        let width = game.board().width;
        Ok(StepResult {
            board: game.board().to_string(),
            legal: last.is_ok(),
            pushed: last == Ok(true),
            solved: game.is_solved(),
            deadlock: deadlock.is_some(),
            deadlock_kind: deadlock.as_ref().map(|deadlock| deadlock.kind),
            deadlock_squares: deadlock
                .iter()
                .flat_map(|found| &found.squares)
                .map(|at| [at / width, at % width])
                .collect(),
            errors: Vec::new(),
        })
    }
}
