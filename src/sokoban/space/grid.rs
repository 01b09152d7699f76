use std::cell::Cell;
use std::collections::BinaryHeap;

use crate::search::Random;
use crate::sokoban::{Direction, Level, Tile};

/// A square of a [`Grid`].
pub(crate) type Square = u16;

/// The inside of a level, cropped and laid out row by row with one guard column.
///
/// Of the eight ways to turn and mirror a level the grid always takes the same, so a search does
/// the same work however the level was drawn. A grid can also be made from a part of another, which
/// is then its "level".
#[derive(Clone)]
pub(crate) struct Grid {
    pub stride: usize,
    pub player: Square,
    pub boxes: Vec<Square>,
    pub goals: Vec<Square>,
    /// The player must end within a walk of one of these squares. With none, anywhere will do.
    pub exits: Vec<Square>,
    /// Each square's number in the level, or `None` for a wall. One more wall stands for all
    /// that lies outside the grid.
    level_squares: Vec<Option<u16>>,
    /// The eight squares around each square, clockwise from the left.
    rings: Vec<[Square; 8]>,
    level_directions: [Direction; 4],
    keys: Vec<u64>,
    /// Boxed, so that the compiler knows that nothing else changes behind a `&Grid`.
    work: Box<Cell<u64>>,
}

/// One floor square of a grid that is about to be made.
#[derive(Clone, Copy)]
pub(crate) struct Plot {
    pub column: u16,
    pub row: u16,
    pub tile: Tile,
    pub is_exit: bool,
    /// Its number in the level.
    pub origin: u16,
}

/// One way to turn a level: which of the plots' directions are right and down, and the grid's shape.
struct Layout {
    axes: [Direction; 2],
    corner: [isize; 2],
    stride: usize,
    size: usize,
}

impl Layout {
    /// `bounds` are two opposite corners of the plots.
    fn new(bounds: [(u16, u16); 2], axes: [Direction; 2]) -> Self {
        let ends = axes.map(|axis| bounds.map(|(column, row)| along(axis, column, row)));
        let [columns, rows] = ends.map(|[a, b]| a.abs_diff(b) + 1);
        let stride = columns + 1 + usize::from((columns + 1) % 64 == 0);
        Self { axes, corner: ends.map(|[a, b]| a.min(b)), stride, size: stride * (rows - 1) + columns }
    }

    fn square(&self, plot: &Plot) -> usize {
        let place =
            |axis: usize| (along(self.axes[axis], plot.column, plot.row) - self.corner[axis]) as usize;
        place(1) * self.stride + place(0)
    }

    fn tiles(&self, plots: &[Plot]) -> Vec<u8> {
        let mut tiles = vec![Tile::Wall as u8; self.size];
        plots.iter().for_each(|plot| tiles[self.square(plot)] = plot.tile as u8);
        tiles
    }

    /// Rows within a word if possible, then the fewest bits. The tiles break ties.
    fn best(plots: &[Plot]) -> Self {
        let bounds = plots.iter().fold([(u16::MAX, u16::MAX), (0, 0)], |[low, high], plot| {
            [(low.0.min(plot.column), low.1.min(plot.row)), (high.0.max(plot.column), high.1.max(plot.row))]
        });
        let layouts = (0..8).map(|turn| {
            Self::new(bounds, [turn % 4, (turn + 1 + turn / 4 * 2) % 4].map(|axis| Direction::ALL[axis]))
        });
        layouts
            .min_by_key(|layout| (layout.stride >= 64, layout.size, layout.stride, layout.tiles(plots)))
            .expect("there are eight layouts")
    }
}

fn along(direction: Direction, column: u16, row: u16) -> isize {
    let (across, down) = direction.offset();
    column as isize * across + row as isize * down
}

impl Grid {
    pub fn new(level: &Level) -> Self {
        let board = level.board();
        let plot = |square: usize| Plot {
            column: (square % board.width) as u16,
            row: (square / board.width) as u16,
            tile: board.tiles[square],
            is_exit: false,
            origin: square as u16,
        };
        let plots: Vec<Plot> = (0..board.tiles.len()).filter(|&at| level.is_inside(at)).map(plot).collect();
        Self::from_plots(&plots, Direction::ALL)
    }

    /// One of the plots holds the player. `directions` are what their directions are in the level.
    pub fn from_plots(plots: &[Plot], directions: [Direction; 4]) -> Self {
        let layout = Layout::best(plots);
        let Layout { axes: [right, down], stride, size, .. } = layout;
        let level_directions =
            [right.opposite(), down.opposite(), right, down].map(|own| directions[own as usize]);
        let mut level_squares = vec![None; size + 1];
        plots.iter().for_each(|plot| level_squares[layout.square(plot)] = Some(plot.origin));
        let with = |test: fn(&Plot) -> bool| -> Vec<Square> {
            let squares = plots.iter().filter(|plot| test(plot)).map(|plot| layout.square(plot) as Square);
            squares.collect::<BinaryHeap<_>>().into_sorted_vec()
        };
        let (player, exits) = (with(|plot| plot.tile.has_player())[0], with(|plot| plot.is_exit));
        let (boxes, goals) = (with(|plot| plot.tile.has_box()), with(|plot| plot.tile.has_goal()));

        let row = stride as isize;
        let offsets = [-1, -row - 1, -row, -row + 1, 1, row + 1, row, row - 1];
        let ring =
            |square: usize| offsets.map(|offset| square.wrapping_add_signed(offset).min(size) as Square);
        let rings = (0..size).map(ring).chain([[size as Square; 8]]).collect();
        let mut random = Random::new(0);
        let keys = (0..size).map(|_| random.next()).collect();
        let work = Box::new(Cell::new(4 * size as u64));
        Self { stride, player, boxes, goals, exits, level_squares, rings, level_directions, keys, work }
    }

    /// The same grid, with this one as its level and no work done.
    pub fn whole(&self) -> Self {
        let level_squares =
            self.level_squares.iter().zip(0..).map(|(square, own)| square.and(Some(own))).collect();
        Self { level_squares, level_directions: Direction::ALL, work: Box::default(), ..self.clone() }
    }

    /// A floor square as a plot of a new grid, with this grid as its level.
    pub fn plot(&self, square: Square, has_box: bool, has_goal: bool, has_player: bool) -> Plot {
        let ground = if has_goal { Tile::Goal } else { Tile::Floor };
        let tile = match (has_box, has_player) {
            (true, _) => ground.holding(Tile::Box),
            (_, true) => ground.holding(Tile::Player),
            _ => ground,
        };
        let (column, row) = self.place(square);
        Plot { column, row, tile, is_exit: false, origin: square }
    }

    /// A square's column and row.
    #[inline]
    pub fn place(&self, square: Square) -> (u16, u16) {
        (square % self.stride as u16, square / self.stride as u16)
    }

    /// The steps between two squares if nothing were in the way.
    #[inline]
    pub fn separation(&self, a: Square, b: Square) -> u16 {
        let (a, b) = (self.place(a), self.place(b));
        a.0.abs_diff(b.0) + a.1.abs_diff(b.1)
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

    /// The four squares beside one, walls among them.
    #[inline]
    pub fn neighbours(&self, square: Square) -> [Square; 4] {
        let ring = self.ring(square);
        [ring[0], ring[2], ring[4], ring[6]]
    }

    /// The Zobrist key of a box on this square.
    #[inline]
    pub fn key(&self, square: Square) -> u64 {
        self.keys[usize::from(square)]
    }

    /// The level's number for a floor square.
    pub fn level_square(&self, square: Square) -> usize {
        self.level_squares[usize::from(square)].expect("a floor square").into()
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
            for next in self.neighbours(square) {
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
