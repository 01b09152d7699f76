use serde::Serialize;

use super::{Document, OptionError};
use crate::sokoban::{Board, Fault, Level, Tile, format};

/// What `kura validate --json` prints.
#[derive(Clone, Debug, Serialize)]
#[non_exhaustive]
pub struct Report {
    /// Whether nothing is wrong with the text or its levels, and any solution given solves its level.
    pub valid: bool,
    /// The faults that belong to no level.
    pub errors: Vec<Fault>,
    /// The levels checked.
    pub levels: Vec<LevelReport>,
    /// The verdict on a solution, if one was given.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub solution: Option<SolutionReport>,
}

/// One level's size and faults.
#[derive(Clone, Debug, Serialize)]
#[non_exhaustive]
pub struct LevelReport {
    /// The level's number in its text.
    pub level: usize,
    /// Its title, or nothing.
    pub title: String,
    /// Squares in a row.
    pub width: usize,
    /// Rows.
    pub height: usize,
    /// Every box drawn, also those out of the player's reach.
    pub boxes: usize,
    /// What keeps it from being played.
    pub errors: Vec<Fault>,
}

/// What a sequence of moves does.
#[derive(Clone, Debug, Default, Serialize)]
#[non_exhaustive]
pub struct SolutionReport {
    /// Whether every move is legal and the last leaves every box on a goal.
    pub solves: bool,
    /// The legal moves before any error.
    pub moves: usize,
    /// How many of those push a box.
    pub pushes: usize,
    /// Why the moves do not solve the level.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub error: Option<String>,
}

impl Document {
    /// Checks one level, or all. A solution is replayed on that level, or on the first.
    ///
    /// # Errors
    /// A level that the text does not have.
    pub fn validate(&self, level: Option<usize>, solution: Option<&str>) -> Result<Report, OptionError> {
        self.check_level(level.unwrap_or(1))?;
        let boards = self
            .collection
            .boards
            .iter()
            .zip(1..)
            .filter(|(_, number)| level.is_none_or(|level| level == *number));
        let levels: Vec<LevelReport> = boards.map(|(board, number)| report_level(board, number)).collect();
        let solution = solution.map(|moves| match self.playable(level.unwrap_or(1)) {
            Ok(level) => replay(&level, moves),
            Err(_) => {
                SolutionReport { error: Some("the level is not valid".into()), ..SolutionReport::default() }
            }
        });
        let errors = self.collection.faults.clone();
        let valid = errors.is_empty()
            && levels.iter().all(|level| level.errors.is_empty())
            && solution.as_ref().is_none_or(|solution| solution.solves);
        Ok(Report { valid, errors, levels, solution })
    }
}

fn report_level(board: &Board, level: usize) -> LevelReport {
    LevelReport {
        level,
        title: board.title.clone(),
        width: board.width,
        height: board.height,
        boxes: board.squares(Tile::has_box).count(),
        errors: Level::new(board).err().unwrap_or_default(),
    }
}

fn replay(level: &Level, moves: &str) -> SolutionReport {
    let (game, played) = format::play(level, moves);
    SolutionReport { solves: played.is_ok(), moves: game.moves(), pushes: game.pushes(), error: played.err() }
}
