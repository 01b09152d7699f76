use std::fmt;

use crate::rush::{self, Lot, Slide};
use crate::tiles::{self, Board};
use crate::wappo::{self, Action, Chase, Maze};

/// A valid position of any of the puzzles. Moves are the numbers that the searches use.
#[derive(Clone, Debug)]
pub(super) enum Position {
    Tiles { board: Board, goal: Board },
    Rush(Lot),
    Maze(Maze, Chase),
}

/// How a list of moves went.
#[derive(Default)]
pub(super) struct Replay {
    pub played: usize,
    pub error: Option<String>,
    /// In a maze: the chase after the last legal move, and after each step of the reply to it.
    pub last_turn: Vec<Chase>,
}

impl Position {
    pub fn size(&self) -> (usize, usize) {
        match self {
            Self::Tiles { board, .. } => (board.width(), board.height()),
            Self::Rush(_) => (rush::SIDE, rush::SIDE),
            Self::Maze(maze, _) => maze.size(),
        }
    }

    pub fn is_solved(&self) -> bool {
        match self {
            Self::Tiles { board, goal } => board == goal,
            Self::Rush(lot) => lot.is_solved(),
            Self::Maze(maze, chase) => chase.player == maze.exit(),
        }
    }

    /// Whether it can be seen without a search that there is no solution.
    pub fn is_lost(&self) -> bool {
        match self {
            Self::Tiles { board, goal } => !board.reaches(goal),
            Self::Rush(_) => false,
            Self::Maze(_, chase) => chase.is_caught(),
        }
    }

    /// Why a position that is proven to have no solution has none.
    pub fn why_unsolvable(&self) -> &'static str {
        match self {
            Self::Tiles { .. } => {
                "the tiles have the wrong parity for this goal; swap any two of them, or give another goal"
            }
            Self::Rush(_) => "the target car is not at the exit in any position that can be reached",
            Self::Maze(_, chase) if chase.is_caught() => "the player has been caught",
            Self::Maze(..) => "every way to the exit is closed, or ends with the player caught",
        }
    }

    pub fn read_moves(&self, text: &str) -> Result<Vec<u32>, String> {
        Ok(match self {
            Self::Tiles { .. } => tiles::text::read_moves(text)?.into_iter().map(u32::from).collect(),
            Self::Rush(_) => rush::text::read_moves(text)?.into_iter().map(Slide::number).collect(),
            Self::Maze(..) => {
                wappo::text::read_moves(text)?.into_iter().map(|action| action as u32).collect()
            }
        })
    }

    pub fn write_moves(&self, moves: &[u32]) -> String {
        let words = |write: fn(u32) -> String| {
            moves.iter().map(|&number| write(number)).collect::<Vec<_>>().join(" ")
        };
        match self {
            Self::Tiles { .. } => words(|tile| tile.to_string()),
            Self::Rush(_) => words(|number| Slide::from_number(number).to_string()),
            Self::Maze(..) => moves.iter().map(|&number| Action::ALL[number as usize].letter()).collect(),
        }
    }

    /// Makes moves up to the first that is illegal.
    pub fn replay(&mut self, moves: &[u32]) -> Replay {
        let mut replay = Replay::default();
        for &number in moves {
            let played = match self {
                Self::Tiles { board, .. } => board
                    .slide(number as u8)
                    .then_some(())
                    .ok_or_else(|| format!("slides tile {number}, which is not beside the blank")),
                Self::Rush(lot) => lot.slide(Slide::from_number(number)),
                Self::Maze(maze, chase) => {
                    let mut steps = Vec::new();
                    let next = maze.turn(*chase, Action::ALL[number as usize], |step| steps.push(*step));
                    next.map(|next| (*chase, replay.last_turn) = (next, steps)).map_err(String::from)
                }
            };
            if let Err(problem) = played {
                replay.error = Some(format!("move {} {problem}", replay.played + 1));
                break;
            }
            replay.played += 1;
        }
        replay
    }

    /// How many of the moves are legal, and why they are no solution if they are none.
    pub fn judge(mut self, moves: &str) -> Result<(usize, Option<String>), String> {
        let Replay { played, error, .. } = self.replay(&self.read_moves(moves)?);
        let error = match &self {
            Self::Maze(_, chase) if chase.is_caught() => {
                Some(format!("the player is caught after move {played}"))
            }
            _ if error.is_some() || self.is_solved() => error,
            Self::Tiles { .. } => Some("the moves end before every tile is home".into()),
            Self::Rush(_) => Some("the moves end before the target car is at the exit".into()),
            Self::Maze(..) => Some("the moves end before the player is at the exit".into()),
        };
        Ok((played, error))
    }
}

impl fmt::Display for Position {
    fn fmt(&self, out: &mut fmt::Formatter) -> fmt::Result {
        match self {
            Self::Tiles { board, .. } => board.fmt(out),
            Self::Rush(lot) => lot.fmt(out),
            Self::Maze(maze, chase) => out.write_str(&wappo::text::write(maze, chase)),
        }
    }
}
