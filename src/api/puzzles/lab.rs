//! The puzzles in the lab, with their studies' heuristics and experiments.

use super::Position;
use crate::api::lab::{Catalogue, Choice, Picture, Preset, Request, Setting, Subject};
use crate::api::{PuzzleKind, SolveResult, Status};
use crate::search::Puzzle;
use crate::{rush, tiles, wappo};

pub(crate) const TILES: Catalogue = Catalogue {
    puzzle: "tiles",
    heuristics: &[
        Choice::new("manhattan", "The sum of the tiles' distances from home").admissible(true),
        Choice::new("misplaced", "The tiles that are not home").admissible(true),
        Choice::new("linear-conflicts", "Manhattan, and 2 for each tile that must let others pass")
            .admissible(true),
    ],
    options: &[Setting {
        name: "placed",
        about: "What happens to a tile once it and all before it are home",
        choices: &[
            Choice::new("free", "It may move again"),
            Choice::new("keep", "It stays, unless that leaves no solution: a rule of thumb"),
        ],
    }],
    cuts: &["placed"],
    presets: &[
        Preset {
            name: "queretaro",
            about: "The Querétaro study: backtracking against A* with misplaced tiles and Manhattan",
            grids: &["algorithm=dfs placed=free,keep", "algorithm=astar heuristic=misplaced,manhattan"],
            repeats: 1,
        },
        Preset {
            name: "heuristics",
            about: "A* and IDA* with each heuristic",
            grids: &[
                "algorithm=astar heuristic=misplaced,manhattan,linear-conflicts",
                "algorithm=idastar heuristic=misplaced,manhattan,linear-conflicts duplicates=cycles",
            ],
            repeats: 1,
        },
    ],
    reads: |document| document.puzzle() == PuzzleKind::Tiles,
    open,
};

pub(crate) const RUSH: Catalogue = Catalogue {
    puzzle: "rush",
    heuristics: &[
        Choice::new("blocking", "The vehicles between the target car and the exit").admissible(true),
        Choice::new("distance", "The cells between the target car and the exit").admissible(false),
    ],
    options: &[],
    cuts: &[],
    presets: &[Preset {
        name: "gridlock",
        about: "The GridLock study: five algorithms and both heuristics, with moves in random order",
        grids: &["algorithm=dfs,bfs,iddfs,greedy,astar heuristic=distance,blocking order=random"],
        repeats: 100,
    }],
    reads: |document| document.puzzle() == PuzzleKind::Rush,
    open,
};

pub(crate) const WAPPO: Catalogue = Catalogue {
    puzzle: "wappo",
    heuristics: &[
        Choice::new("manhattan", "The player's distance from the exit").admissible(true),
        Choice::new("nearest-trap", "Lure the monster to the trap nearest the player").admissible(false),
        Choice::new("farthest-trap", "Lure the monster to the trap farthest from the player")
            .admissible(false),
        Choice::new("random-trap", "Lure the monster to a trap drawn by lot").admissible(false).seeded(),
        Choice::new("cornered", "A random trap, or a monster stuck in a corner").admissible(false).seeded(),
    ],
    options: &[Setting {
        name: "cost",
        about: "The cost of a step",
        choices: &[
            Choice::new("1", "Shorter solutions are better"),
            Choice::new("0", "All solutions are as good"),
        ],
    }],
    cuts: &["caught"],
    presets: &[Preset {
        name: "sevilla",
        about: "The Sevilla study: breadth-first, depth-first, and A* with both costs and five heuristics",
        grids: &[
            "algorithm=bfs,dfs",
            "algorithm=astar heuristic=manhattan,nearest-trap,farthest-trap,random-trap,cornered cost=0,1",
        ],
        repeats: 10,
    }],
    reads: |document| document.puzzle() == PuzzleKind::Wappo,
    open,
};

pub(crate) const THESEUS: Catalogue =
    Catalogue { puzzle: "theseus", reads: |document| document.puzzle() == PuzzleKind::Theseus, ..WAPPO };

fn open(
    Request { document, level, configuration, options }: &Request,
) -> Result<Box<dyn Subject>, Box<SolveResult>> {
    let set = document.puzzles().expect("the catalogue reads this text");
    let start = set.entries[level - 1].start.clone();
    let start = start.map_err(|errors| SolveResult { errors, ..SolveResult::new(Status::Invalid) })?;
    if start.is_lost() {
        return Err(start.unsolvable().into());
    }
    let name = configuration.get("heuristic");
    let model: Box<dyn Puzzle> = match &start {
        Position::Tiles { board, goal } => {
            let heuristic = match name {
                "misplaced" => tiles::Heuristic::Misplaced,
                "linear-conflicts" => tiles::Heuristic::LinearConflicts,
                _ => tiles::Heuristic::Manhattan,
            };
            Box::new(tiles::Model::new(board, goal, heuristic, configuration.get("placed") == "keep"))
        }
        Position::Rush(lot) => {
            let heuristic =
                if name == "distance" { rush::Heuristic::Distance } else { rush::Heuristic::Blocking };
            Box::new(rush::Model::new(lot, heuristic))
        }
        Position::Maze(maze, chase) => {
            let heuristic = match name {
                "nearest-trap" => wappo::Heuristic::NearestTrap,
                "farthest-trap" => wappo::Heuristic::FarthestTrap,
                "random-trap" => wappo::Heuristic::RandomTrap,
                "cornered" => wappo::Heuristic::Cornered,
                _ => wappo::Heuristic::Manhattan,
            };
            let cost = u16::from(configuration.get("cost") == "1");
            Box::new(wappo::Model::new(maze, *chase, heuristic, cost, options.seed.unwrap_or(1).into()))
        }
    };
    Ok(Box::new(Studied { start, model }))
}

struct Studied {
    start: Position,
    model: Box<dyn Puzzle>,
}

impl Subject for Studied {
    fn puzzle(&mut self) -> &mut dyn Puzzle {
        self.model.as_mut()
    }

    fn solved(&self, moves: &[u32]) -> SolveResult {
        self.start.solved(moves, false)
    }

    fn unsolvable(&self) -> SolveResult {
        self.start.unsolvable()
    }

    fn picture(&mut self, _state: &[u8], moves: &[u32]) -> Picture {
        let mut position = self.start.clone();
        position.replay(moves);
        Picture { board: position.to_string(), ..Picture::default() }
    }
}
