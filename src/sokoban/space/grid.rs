use std::cell::Cell;
use std::collections::BinaryHeap;

use crate::search::Random;
use crate::sokoban::{Direction, Level, Tile};

/// A square of a [`Grid`].
pub(crate) type Square = u16;

/// The inside of a level, cropped and laid out row by row with one guard column.
///
/// Of the eight ways to turn and mirror a level the grid always takes the same, so a search does
/// the same work however the level was drawn.
pub(crate) struct Grid {
    pub stride: usize,
    pub player: Square,
    pub boxes: Vec<Square>,
    pub goals: Vec<Square>,
    /// Each square's number in the level, or `None` for a wall. One more wall stands for all
    /// that lies outside the grid.
    level_squares: Vec<Option<u32>>,
    /// The eight squares around each square, clockwise from the left.
    rings: Vec<[Square; 8]>,
    level_directions: [Direction; 4],
    keys: Vec<u64>,
    work: Cell<u64>,
}

/// One way to turn a level: its squares in grid order, and what each grid direction is in the level.
struct Layout {
    stride: usize,
    squares: Vec<Option<u32>>,
    directions: [Direction; 4],
}

impl Layout {
    fn new(level: &Level, right: Direction, down: Direction) -> Self {
        let width = level.board().width;
        let along = |direction: Direction, square: usize| {
            let (dx, dy) = direction.offset();
            (square % width) as isize * dx + (square / width) as isize * dy
        };
        let inside = || (0..level.board().tiles.len()).filter(|&square| level.is_inside(square));
        let span = |direction| {
            let places = inside().map(|square| along(direction, square));
            let (low, high) =
                places.fold((isize::MAX, isize::MIN), |(low, high), at| (low.min(at), high.max(at)));
            (low, (high - low + 1) as usize)
        };
        let ((left, columns), (top, rows)) = (span(right), span(down));
        let stride = columns + 1 + usize::from((columns + 1) % 64 == 0);
        let mut squares = vec![None; stride * (rows - 1) + columns];
        for square in inside() {
            let (column, row) = (along(right, square) - left, along(down, square) - top);
            squares[row as usize * stride + column as usize] = Some(square as u32);
        }
        Self { stride, squares, directions: [right.opposite(), down.opposite(), right, down] }
    }

    /// Least for the layout to use: rows within a word if possible, then the fewest bits.
    fn rank(&self, level: &Level) -> (bool, usize, usize, Vec<u8>) {
        let tile =
            |square: &Option<u32>| square.map_or(Tile::Wall, |at| level.board().tiles[at as usize]) as u8;
        (self.stride >= 64, self.squares.len(), self.stride, self.squares.iter().map(tile).collect())
    }
}

impl Grid {
    pub fn new(level: &Level) -> Self {
        let turns = (0..8).map(|turn| (turn % 4, (turn + 1 + turn / 4 * 2) % 4));
        let Layout { stride, squares: mut level_squares, directions } = turns
            .map(|(right, down)| Layout::new(level, Direction::ALL[right], Direction::ALL[down]))
            .min_by_key(|layout| layout.rank(level))
            .expect("there are eight layouts");
        let size = level_squares.len();
        let holding = |test: fn(Tile) -> bool| -> Vec<Square> {
            let passes = |square: usize| {
                level_squares[square].is_some_and(|at| test(level.board().tiles[at as usize]))
            };
            (0..size).filter(|&square| passes(square)).map(|square| square as Square).collect()
        };
        let (player, boxes, goals) =
            (holding(Tile::has_player)[0], holding(Tile::has_box), holding(Tile::has_goal));
        level_squares.push(None);

        let row = stride as isize;
        let offsets = [-1, -row - 1, -row, -row + 1, 1, row + 1, row, row - 1];
        let ring =
            |square: usize| offsets.map(|offset| square.wrapping_add_signed(offset).min(size) as Square);
        let rings = (0..size).map(ring).chain([[size as Square; 8]]).collect();
        let mut random = Random::new(0);
        let keys = (0..size).map(|_| random.next()).collect();
        let work = Cell::new(4 * size as u64);
        Self { stride, player, boxes, goals, level_squares, rings, level_directions: directions, keys, work }
    }

    /// Squares in the grid, walls included. It is also the number of the square outside it.
    #[inline]
    pub fn size(&self) -> usize {
        self.keys.len()
    }

    #[inline]
    pub fn is_floor(&self, square: Square) -> bool {
        self.level_squares[usize::from(square)].is_some()
    }

    pub fn floor(&self) -> impl Iterator<Item = Square> {
        (0..self.size() as Square).filter(|&square| self.is_floor(square))
    }

    #[inline]
    pub fn ring(&self, square: Square) -> &[Square; 8] {
        &self.rings[usize::from(square)]
    }

    #[inline]
    pub fn next(&self, square: Square, direction: Direction) -> Square {
        self.ring(square)[direction as usize * 2]
    }

    /// The Zobrist key of a box on this square.
    #[inline]
    pub fn key(&self, square: Square) -> u64 {
        self.keys[usize::from(square)]
    }

    /// The level's number for a floor square.
    pub fn level_square(&self, square: Square) -> usize {
        self.level_squares[usize::from(square)].expect("a floor square") as usize
    }

    /// The level's numbers for some floor squares, in reading order.
    pub fn level_squares(&self, squares: impl Iterator<Item = Square>) -> Vec<usize> {
        squares.map(|square| self.level_square(square)).collect::<BinaryHeap<_>>().into_sorted_vec()
    }

    /// What a direction of the grid is in the level as drawn.
    pub fn level_direction(&self, direction: Direction) -> Direction {
        self.level_directions[direction as usize]
    }

    /// Steps from the nearest of `sources` to each square over the `open` floor, or `u16::MAX`.
    pub fn walks(&self, sources: &[Square], open: &dyn Fn(Square) -> bool) -> Vec<u16> {
        let mut steps = vec![u16::MAX; self.size() + 1];
        let mut queue = sources.to_vec();
        queue.iter().for_each(|&square| steps[usize::from(square)] = 0);
        let mut head = 0;
        while let Some(&square) = queue.get(head) {
            head += 1;
            for next in Direction::ALL.map(|direction| self.next(square, direction)) {
                if steps[usize::from(next)] == u16::MAX && self.is_floor(next) && open(next) {
                    steps[usize::from(next)] = steps[usize::from(square)] + 1;
                    queue.push(next);
                }
            }
        }
        self.charge(8 + head + self.size() / 64);
        steps
    }

    /// Records work done on this level, in units of about 10 ns.
    #[inline]
    pub fn charge(&self, units: usize) {
        self.work.set(self.work.get() + units as u64);
    }

    #[inline]
    pub fn work(&self) -> u64 {
        self.work.get()
    }
}
