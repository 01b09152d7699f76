//! Positions as data, so that a page can draw them without a parser or rules of its own.

use serde::Serialize;

use super::Position;
use crate::rush::Vehicle;
use crate::wappo::{Action, Cell, Chase, Maze, Monster};

#[derive(Clone, Debug, Serialize)]
pub(super) struct View {
    width: usize,
    height: usize,
    #[serde(flatten)]
    pieces: Pieces,
}

#[derive(Clone, Debug, Serialize)]
#[serde(tag = "kind", rename_all = "lowercase")]
enum Pieces {
    Tiles { tiles: Vec<u8>, goal: Vec<u8> },
    Rush { vehicles: Vec<Parked>, walls: Vec<usize> },
    Maze { cells: Vec<Ground>, frames: Vec<Frame> },
}

#[derive(Clone, Debug, Serialize)]
struct Parked {
    #[serde(flatten)]
    vehicle: Vehicle,
    /// The least and the greatest distance that it can slide.
    reach: [i8; 2],
}

#[derive(Clone, Debug, Serialize)]
struct Ground {
    kind: &'static str,
    /// Whether there is a wall on that side.
    right: bool,
    down: bool,
}

#[derive(Clone, Debug, Serialize)]
struct Frame {
    player: Cell,
    monsters: Vec<Monster>,
}

fn ground(maze: &Maze, cell: Cell) -> Ground {
    let kinds =
        [(maze.is_trap(cell), "trap"), (maze.is_blocked(cell), "blocked"), (maze.exit() == cell, "exit")];
    Ground {
        kind: kinds.iter().find(|kind| kind.0).map_or("floor", |kind| kind.1),
        right: maze.has_wall(cell, Action::Right),
        down: maze.has_wall(cell, Action::Down),
    }
}

impl View {
    /// A maze has a frame for each step of `last_turn`, and its last frame is the position itself.
    pub fn new(position: &Position, last_turn: &[Chase]) -> Self {
        let pieces = match position {
            Position::Tiles { board, goal } => {
                Pieces::Tiles { tiles: board.tiles().into(), goal: goal.tiles().into() }
            }
            Position::Rush(lot) => {
                let park =
                    |&vehicle: &Vehicle| Parked { vehicle, reach: lot.reach(&vehicle).into_inner().into() };
                Pieces::Rush {
                    vehicles: lot.vehicles().iter().map(park).collect(),
                    walls: lot.walls().into(),
                }
            }
            Position::Maze(maze, chase) => {
                let steps =
                    last_turn.split_last().map_or(&[][..], |(_, earlier)| earlier).iter().chain([chase]);
                Pieces::Maze {
                    cells: maze.cells().map(|cell| ground(maze, cell)).collect(),
                    frames: steps
                        .map(|step| Frame { player: step.player, monsters: step.monsters().into() })
                        .collect(),
                }
            }
        };
        let (width, height) = position.size();
        Self { width, height, pieces }
    }
}
