//! Sliding tiles, Rush Hour, Wappo and Theseus, with the calls and results that Sokoban has.

mod engine;
pub(super) mod lab;
mod position;
mod view;

use serde::{Deserialize, Serialize};

use super::engine::{Engine, Refusal};
use super::{Document, Job, OptionError, PuzzleKind, SolveOptions};
use crate::notation::{self, Block, Fault};
use crate::tiles::{self, Shape};
use crate::{rush, wappo};
use position::Position;
use view::View;

/// How to read a text.
#[derive(Clone, Debug, Default, Deserialize)]
#[serde(default)]
#[non_exhaustive]
pub struct PuzzleOptions {
    /// The puzzle that the text is for.
    pub puzzle: PuzzleKind,
    /// The goal of sliding tiles, as a board. With none it is `1 2 … 0`.
    pub goal: Option<String>,
}

/// A text of any puzzle but Sokoban, read once. Levels count from 1.
///
/// ```
/// use kura::api::{Document, PuzzleKind, PuzzleOptions};
///
/// let mut options = PuzzleOptions::default();
/// options.puzzle = PuzzleKind::Tiles;
/// let document = Document::read_as("1 2/0 3", &options)?;
/// let set = document.puzzles().expect("not Sokoban");
/// assert!(set.step(1, "3")?.solved);
/// # Ok::<(), kura::api::OptionError>(())
/// ```
pub struct PuzzleSet {
    puzzle: PuzzleKind,
    /// A text with no board has one entry, which says so.
    entries: Vec<Entry>,
    has_boards: bool,
}

type Reader<'a> = &'a dyn Fn(&Block) -> Result<Position, Vec<Fault>>;

struct Entry {
    title: String,
    /// As it was typed.
    text: String,
    start: Result<Position, Vec<Fault>>,
}

/// One level of a text, ready to show.
#[derive(Clone, Debug, Serialize)]
#[non_exhaustive]
pub struct PuzzleLevel {
    /// The level's number in its text.
    pub level: usize,
    /// Its title, or nothing.
    pub title: String,
    /// The board alone.
    pub board: String,
    /// Cells in a row, or 0 if it has errors.
    pub width: usize,
    /// Rows, or 0 if it has errors.
    pub height: usize,
    /// What keeps it from being played.
    pub errors: Vec<Fault>,
}

/// What `kura validate --json` prints.
#[derive(Clone, Debug, Serialize)]
#[non_exhaustive]
pub struct PuzzleReport {
    /// Whether nothing is wrong with the text or its levels, and any solution given solves its level.
    pub valid: bool,
    /// The faults that belong to no level.
    pub errors: Vec<Fault>,
    /// The levels checked.
    pub levels: Vec<PuzzleLevel>,
    /// The verdict on a solution, if one was given.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub solution: Option<super::SolutionReport>,
}

/// A position after a move.
#[derive(Clone, Debug, Default, Serialize)]
#[non_exhaustive]
pub struct PuzzleStep {
    /// The position as level text.
    pub board: String,
    /// Whether the move could be made. If not, the position is as it was before it.
    pub legal: bool,
    /// Always false: only Sokoban has pushes.
    pub pushed: bool,
    /// Whether the position is a goal.
    pub solved: bool,
    /// Whether it is lost: tiles of the wrong parity, or a player caught. False promises nothing.
    pub deadlock: bool,
    /// Why a move is illegal.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub error: Option<String>,
    /// What keeps the level from being played.
    #[serde(skip_serializing_if = "Vec::is_empty")]
    pub errors: Vec<Fault>,
    /// The position as data, for drawing.
    #[serde(skip_serializing_if = "Option::is_none")]
    view: Option<View>,
}

impl Document {
    /// Reads a text of any puzzle, to be solved or studied in the lab. Sokoban is listed, played and
    /// checked by the document itself, and the other puzzles by its [`Self::puzzles`].
    ///
    /// # Errors
    /// A goal that is no board, or a goal for another puzzle than sliding tiles.
    pub fn read_as(text: &str, options: &PuzzleOptions) -> Result<Self, OptionError> {
        let puzzles = PuzzleSet::read(text, options)?;
        let sokoban = Self::read(if puzzles.is_some() { "" } else { text });
        Ok(Self { puzzles, ..sokoban })
    }

    /// The puzzle that the text was read as.
    pub fn puzzle(&self) -> PuzzleKind {
        self.puzzles().map_or(PuzzleKind::Sokoban, |set| set.puzzle)
    }

    /// The levels, unless they are Sokoban's.
    pub fn puzzles(&self) -> Option<&PuzzleSet> {
        self.puzzles.as_ref()
    }
}

impl PuzzleSet {
    fn read(text: &str, PuzzleOptions { puzzle, goal }: &PuzzleOptions) -> Result<Option<Self>, OptionError> {
        if goal.is_some() && *puzzle != PuzzleKind::Tiles {
            return Err(OptionError::new(
                "goal",
                format!("is only for the puzzle tiles, not {}", puzzle.name()),
            ));
        }
        let goal = goal.as_deref().map(read_goal).transpose()?;
        let maze = |block: &Block, rules| {
            wappo::text::read(block, rules).map(|(maze, chase)| Position::Maze(maze, chase))
        };
        let (is_whole_board, read): (fn(&str) -> bool, Reader) = match puzzle {
            PuzzleKind::Sokoban => return Ok(None),
            PuzzleKind::Tiles => (tiles::text::is_whole_board, &|block| read_tiles(block, goal.as_ref())),
            PuzzleKind::Rush => {
                (rush::text::is_whole_board, &|block| rush::text::read(block).map(Position::Rush))
            }
            PuzzleKind::Wappo => (|_| false, &|block| maze(block, wappo::Rules::Wappo)),
            PuzzleKind::Theseus => (|_| false, &|block| maze(block, wappo::Rules::Theseus)),
        };
        let entry = |block: &Block| Entry {
            title: block.title.into(),
            text: block.lines.iter().map(|line| line.text).collect::<Vec<_>>().join("\n"),
            start: read(block),
        };
        let mut entries: Vec<Entry> = notation::blocks(text, is_whole_board).iter().map(entry).collect();
        let has_boards = !entries.is_empty();
        if !has_boards {
            let start = Err(vec![Fault::new("no-board", (1, 1), "the text has no board")]);
            entries.push(Entry { title: String::new(), text: String::new(), start });
        }
        Ok(Some(Self { puzzle: *puzzle, entries, has_boards }))
    }

    pub(super) fn level_count(&self) -> usize {
        self.entries.len()
    }

    /// Every level, in order.
    pub fn levels(&self) -> Vec<PuzzleLevel> {
        self.entries.iter().zip(1..).map(|(entry, level)| entry.describe(level)).collect()
    }

    pub(super) fn title(&self, level: usize) -> String {
        self.entries[level - 1].title.clone()
    }

    pub(super) fn job(&self, level: usize, options: &SolveOptions) -> Result<Job, OptionError> {
        if options.objective == super::Objective::Pushes {
            return Err(OptionError::new(
                "objective",
                format!("is pushes, but {} has only moves", self.puzzle.name()),
            ));
        }
        let engine: Box<dyn Engine> = match &self.entries[level - 1].start {
            Ok(start) => Box::new(engine::PuzzleEngine::new(start, options.table_bytes())),
            Err(faults) => Box::new(Refusal(faults.clone())),
        };
        Ok(Job::new(level, self.title(level), options.time, engine))
    }

    /// The tables that solving a level may need. A host that stores them installs them first.
    pub fn tables(&self, level: usize) -> Option<Shape> {
        match &self.entry(level).ok()?.start {
            Ok(Position::Tiles { goal, .. }) => Shape::of(goal),
            _ => None,
        }
    }

    /// Makes `moves` on a level, up to the first that is illegal. No moves give the level itself.
    ///
    /// # Errors
    /// A level that the text does not have, or a word that is no move.
    pub fn step(&self, level: usize, moves: &str) -> Result<PuzzleStep, OptionError> {
        let entry = self.entry(level)?;
        let mut position = match entry.start.clone() {
            Ok(position) => position,
            Err(errors) => {
                return Ok(PuzzleStep { board: entry.text.clone(), errors, ..PuzzleStep::default() });
            }
        };
        let moves = position
            .read_moves(moves)
            .map_err(|problem| OptionError::new("move", format!("is wrong: {problem}")))?;
        let replay = position.replay(&moves);
        Ok(PuzzleStep {
            board: position.to_string(),
            legal: replay.error.is_none(),
            solved: position.is_solved(),
            deadlock: position.is_lost(),
            error: replay.error,
            view: Some(View::new(&position, &replay.last_turn)),
            ..PuzzleStep::default()
        })
    }

    /// Checks one level, or all. A solution is replayed on that level, or on the first.
    ///
    /// # Errors
    /// A level that the text does not have.
    pub fn validate(
        &self,
        level: Option<usize>,
        solution: Option<&str>,
    ) -> Result<PuzzleReport, OptionError> {
        let entry = self.entry(level.unwrap_or(1))?;
        let mut levels = level.map_or_else(|| self.levels(), |level| vec![entry.describe(level)]);
        let is_sound = levels.iter().all(|level| level.errors.is_empty());
        let errors = if self.has_boards { Vec::new() } else { levels.remove(0).errors };
        let solution = solution.map(|moves| {
            let start = entry.start.clone().map_err(|_| "the level is not valid".to_string());
            let verdict = start.and_then(|start| start.judge(moves));
            let (moves, error) = verdict.unwrap_or_else(|error| (0, Some(error)));
            super::SolutionReport { solves: error.is_none(), moves, error, ..Default::default() }
        });
        let valid = is_sound && solution.as_ref().is_none_or(|solution| solution.solves);
        Ok(PuzzleReport { valid, errors, levels, solution })
    }

    fn entry(&self, level: usize) -> Result<&Entry, OptionError> {
        self.entries.get(level.wrapping_sub(1)).ok_or_else(|| {
            let levels = match self.entries.len() {
                1 => "there is only level 1".into(),
                count => format!("the levels run from 1 to {count}"),
            };
            OptionError::new("level", format!("is {level}, but {levels}"))
        })
    }
}

impl Entry {
    fn describe(&self, level: usize) -> PuzzleLevel {
        let (board, (width, height), errors) = match &self.start {
            Ok(start) => (start.to_string(), start.size(), Vec::new()),
            Err(faults) => (self.text.clone(), (0, 0), faults.clone()),
        };
        PuzzleLevel { level, title: self.title.clone(), board, width, height, errors }
    }
}

fn read_goal(text: &str) -> Result<tiles::Board, OptionError> {
    text.parse().map_err(|problem| OptionError::new("goal", format!("is wrong: {problem}")))
}

fn read_tiles(block: &Block, goal: Option<&tiles::Board>) -> Result<Position, Vec<Fault>> {
    let board = tiles::text::read(block)?;
    let (width, height) = (board.width(), board.height());
    let goal =
        goal.cloned().or_else(|| tiles::Board::ordered(width, height)).expect("a board's size has a goal");
    if (goal.width(), goal.height()) != (width, height) {
        let message = format!(
            "the board is {width} by {height}, but the goal is {} by {}",
            goal.width(),
            goal.height()
        );
        return Err(vec![block.fault("goal-mismatch", message)]);
    }
    Ok(Position::Tiles { board, goal })
}

/// A random board of sliding tiles from which `goal`, a board as text, can be reached.
///
/// # Errors
/// A goal that is no board.
pub fn shuffle(goal: &str, seed: u64) -> Result<String, OptionError> {
    Ok(read_goal(goal)?.shuffled(seed).to_string())
}
