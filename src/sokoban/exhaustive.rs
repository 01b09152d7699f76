//! For tests: small seeded levels, and every position of them by plain breadth-first search. It
//! prunes nothing, not even dead squares.

use std::collections::HashMap;

use super::space::{Floor, Flow, Grid, Position, Square};
use super::{Board, Direction, Level, Tile};
use crate::search::Random;

/// Levels of 6 by 6 inside with up to four boxes, without end. Most have no solution.
pub(super) fn levels(seed: u64) -> impl Iterator<Item = Level> {
    let mut random = Random::new(seed);
    let level = move || {
        let mut rows = vec![vec![Tile::Wall; 8]; 8];
        let inside = (1..7).flat_map(|y| (1..7).map(move |x| (x, y)));
        inside.filter(|_| !random.next().is_multiple_of(4)).for_each(|(x, y)| rows[y][x] = Tile::Floor);
        for (tile, count, margin) in [(Tile::Goal, 4, 1), (Tile::Box, 4, 2), (Tile::Player, 1, 1)] {
            for _ in 0..count {
                let [x, y] = [(); 2].map(|()| margin + random.below(8 - 2 * margin));
                rows[y][x] = if tile == Tile::Goal { tile } else { rows[y][x].holding(tile) };
            }
        }
        let is_open = |level: &Level| level.stranded().is_none() && level.board().tiles.contains(&Tile::Box);
        Level::new(&Board::from_rows(&rows)).ok().filter(is_open)
    };
    std::iter::repeat_with(level).flatten()
}

/// Levels whose two ends are as far apart as can be, so that the boxes hinder each other. In turn, the
/// boxes are pulled away from given goals, and the goals are where given boxes can be pushed last.
pub(super) fn tangled_levels(seed: u64) -> impl Iterator<Item = Level> {
    /// Shorter levels seldom cost more than their matching.
    const FEWEST_PUSHES: u32 = 14;
    let tangle = |level: Level, flow| {
        let floor = Floor::new(Grid::new(&level));
        let reached = Reached::new(&floor, flow);
        let far = reached.positions.last().filter(|last| reached.distance(last) >= Some(FEWEST_PUSHES))?;
        let (start, goals) = match flow {
            Flow::Pull => (*far, *floor.targets(Flow::Push)),
            Flow::Push => (floor.start(), far.boxes),
        };
        let mut board = level.board().clone();
        for square in floor.squares.iter() {
            let ground = if goals.contains(square) { Tile::Goal } else { Tile::Floor };
            let piece = if square == start.player() { Tile::Player } else { Tile::Floor };
            board.tiles[floor.grid.level_squares([square].into_iter())[0]] =
                ground.holding(if start.boxes.contains(square) { Tile::Box } else { piece });
        }
        Level::new(&board).ok()
    };
    let mut levels = levels(seed);
    [Flow::Pull, Flow::Push]
        .into_iter()
        .cycle()
        .filter_map(move |flow| levels.find_map(|level| tangle(level, flow)))
}

fn key(position: &Position<2>) -> (u64, u64, Square) {
    (position.boxes.words()[0], position.boxes.words()[1], position.player())
}

/// The positions that one flow reaches from where it begins, nearest first, with their distances.
pub(super) struct Reached {
    pub positions: Vec<Position<2>>,
    distances: HashMap<(u64, u64, Square), u32>,
}

impl Reached {
    fn new(floor: &Floor<2>, flow: Flow) -> Self {
        let mut positions = roots(floor, flow);
        let mut distances: HashMap<_, _> = positions.iter().map(|root| (key(root), 0)).collect();
        let mut next = 0;
        while let Some(&position) = positions.get(next) {
            next += 1;
            let distance = distances[&key(&position)] + 1;
            for (_, _, child) in children(floor, flow, &position) {
                distances.entry(key(&child)).or_insert_with(|| {
                    positions.push(child);
                    distance
                });
            }
        }
        Self { positions, distances }
    }

    pub fn distance(&self, position: &Position<2>) -> Option<u32> {
        self.distances.get(&key(position)).copied()
    }

    /// About `count` of the positions, from all depths.
    pub fn sample(&self, count: usize) -> impl Iterator<Item = &Position<2>> {
        self.positions.iter().step_by(self.positions.len() / count + 1)
    }
}

pub(super) struct Explored {
    pub level: Level,
    pub floor: Floor<2>,
    /// By flow.
    reached: [Reached; 2],
}

impl Explored {
    pub fn new(level: Level) -> Self {
        let floor = Floor::new(Grid::new(&level));
        Self { reached: Flow::BOTH.map(|flow| Reached::new(&floor, flow)), level, floor }
    }

    /// What a search in this flow can come to.
    pub fn met(&self, flow: Flow) -> &Reached {
        &self.reached[flow as usize]
    }

    /// The positions that this flow can finish, with the fewest moves of a box that it takes.
    pub fn alive(&self, flow: Flow) -> &Reached {
        self.met(flow.reversed())
    }
}

pub(super) fn roots(floor: &Floor<2>, flow: Flow) -> Vec<Position<2>> {
    let boxes = *floor.targets(Flow::Push);
    match flow {
        Flow::Push => vec![floor.start()],
        Flow::Pull => floor.regions(floor.squares - boxes).map(|reach| Position { boxes, reach }).collect(),
    }
}

/// Each push or pull: the box's squares before and after, and the position that it gives.
pub(super) fn children(
    floor: &Floor<2>,
    flow: Flow,
    &Position { boxes, reach }: &Position<2>,
) -> Vec<(Square, Square, Position<2>)> {
    let (grid, free) = (&floor.grid, floor.squares - boxes);
    let child = |from: Square, direction: Direction| {
        let to = Some(grid.next(from, direction)).filter(|&to| free.contains(to))?;
        let (stand, player) = match flow {
            Flow::Push => (grid.next(from, direction.opposite()), from),
            Flow::Pull => (to, Some(grid.next(to, direction)).filter(|&back| free.contains(back))?),
        };
        reach.contains(stand).then(|| (from, to, floor.position(boxes.without(from).with(to), player)))
    };
    boxes.iter().flat_map(|from| Direction::ALL.map(|direction| child(from, direction))).flatten().collect()
}
