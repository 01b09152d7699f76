use super::{Bits, Flow, Grid, Mover, Square, Squares};
use crate::sokoban::Direction;

/// The boxes, and every square that the player can walk to among them.
#[derive(Clone, Copy)]
pub(crate) struct Position<const W: usize> {
    pub boxes: Bits<W>,
    pub reach: Bits<W>,
}

impl<const W: usize> Position<W> {
    /// The same square for every position of the player within the reach.
    pub fn player(&self) -> Square {
        self.reach.first().expect("the player stands somewhere")
    }
}

/// A grid as sets of squares, with the operations that act on all boxes at once.
pub(crate) struct Floor<const W: usize> {
    pub grid: Grid,
    pub squares: Bits<W>,
    targets: [Bits<W>; 2],
    live: [Bits<W>; 2],
    /// The regions of the empty floor. A part of a level can have several.
    pub parts: usize,
}

impl<const W: usize> Floor<W> {
    pub fn new(grid: Grid) -> Self {
        let mut mover = Mover::new(&grid);
        let targets = [&grid.goals, &grid.boxes];
        let live = Flow::BOTH.map(|flow| {
            mover
                .roam(&grid, flow.reversed(), targets[flow as usize])
                .iter()
                .map(|stop| stop.square)
                .collect()
        });
        let targets = targets.map(|squares| squares.iter().copied().collect());
        let floor = Self { squares: grid.floor().collect(), targets, live, grid, parts: 0 };
        Self { parts: floor.regions(floor.squares).count(), ..floor }
    }

    /// Where the boxes must end: on the goals when pushed, where they start when pulled.
    #[inline]
    pub fn targets(&self, flow: Flow) -> &Bits<W> {
        &self.targets[flow as usize]
    }

    /// The squares from which a lone box can get to a target. The others are dead.
    #[inline]
    pub fn live(&self, flow: Flow) -> &Bits<W> {
        &self.live[flow as usize]
    }

    /// The goals on which no box starts. Pulls must free each, whatever stands in front of it.
    #[inline(never)]
    pub fn buried(&self) -> Bits<W> {
        self.targets[Flow::Push as usize] - self.targets[Flow::Pull as usize]
    }

    pub fn start(&self) -> Position<W> {
        self.position(*self.targets(Flow::Pull), self.grid.player)
    }

    /// The regions in which the player may be once every box is on a goal.
    pub fn endings(&self) -> impl Iterator<Item = Bits<W>> {
        let (open, exits) = (self.squares - *self.targets(Flow::Push), &self.grid.exits);
        let is_allowed =
            move |region: &Bits<W>| exits.is_empty() || exits.iter().any(|&exit| region.contains(exit));
        self.regions(open).filter(is_allowed)
    }

    #[inline(never)]
    pub fn position(&self, boxes: Bits<W>, player: Square) -> Position<W> {
        Position { boxes, reach: self.flood(Bits::single(player), &(self.squares - boxes)) }
    }

    /// The squares of `open` connected to `seeds`, which must be in `open`.
    #[inline(never)]
    pub fn flood(&self, seeds: Bits<W>, open: &Bits<W>) -> Bits<W> {
        let (flooded, effort) = seeds.flooded(open, self.grid.stride);
        self.grid.charge(2 + effort / 4);
        flooded
    }

    /// The connected regions of `open`, one at a time.
    pub fn regions(&self, mut open: Bits<W>) -> impl Iterator<Item = Bits<W>> {
        std::iter::from_fn(move || {
            let region = self.flood(Bits::single(open.first()?), &open);
            open -= region;
            Some(region)
        })
    }

    #[inline(always)]
    pub fn shift(&self, squares: &Bits<W>, direction: Direction) -> Bits<W> {
        squares.shifted(direction, self.grid.stride)
    }

    /// The squares one step from any of `squares`, walls among them.
    #[inline]
    pub fn beside(&self, squares: &Bits<W>) -> Bits<W> {
        squares.beside(self.grid.stride)
    }

    /// These squares, and the floor one step from them.
    #[cold]
    pub fn widened(&self, squares: &Bits<W>) -> Bits<W> {
        self.grid.charge(2 + W);
        *squares | self.beside(squares) & self.squares
    }

    /// The boxes that a player on `stands` can move one square in `direction`, to a live square.
    #[inline(always)]
    pub fn movable_towards(
        &self,
        flow: Flow,
        boxes: &Bits<W>,
        stands: &Bits<W>,
        direction: Direction,
    ) -> Bits<W> {
        let back = direction.opposite();
        *boxes
            & match flow {
                Flow::Push => self.shift(stands, direction) & self.shift(&(*self.live(flow) - *boxes), back),
                Flow::Pull => self.shift(&(*stands & *self.live(flow) & self.shift(stands, back)), back),
            }
    }

    /// The boxes that a player on `stands` can move one square in some direction.
    #[inline(never)]
    pub fn movable(&self, flow: Flow, boxes: &Bits<W>, stands: &Bits<W>) -> Bits<W> {
        self.grid.charge(1 + W / 4);
        match flow {
            Flow::Push => boxes.between(stands, &(*self.live(flow) - *boxes), self.grid.stride),
            Flow::Pull => boxes.facing(&(*stands & *self.live(flow)), stands, self.grid.stride),
        }
    }

    /// The boxes that could move if the player could get to every free square.
    #[inline(never)]
    pub fn outermost(&self, flow: Flow, boxes: &Bits<W>) -> Bits<W> {
        self.movable(flow, boxes, &(self.squares - *boxes))
    }

    /// The sides of `square` that lie in `reach`, a bit per direction.
    #[inline]
    pub fn sides_in(&self, square: Square, reach: &Bits<W>) -> u8 {
        let side = |direction| u8::from(reach.contains(self.grid.next(square, direction))) << direction as u8;
        side(Direction::Left) | side(Direction::Up) | side(Direction::Right) | side(Direction::Down)
    }

    /// The squares that one more box can get to from `sources`, among the mover's standing boxes.
    #[inline(never)]
    pub fn range(&self, mover: &mut Mover, flow: Flow, sources: &[Square]) -> Bits<W> {
        mover.roam(&self.grid, flow, sources).iter().map(|stop| stop.square).collect()
    }

    /// The Zobrist hash of the boxes.
    #[inline]
    pub fn hash(&self, boxes: &Bits<W>) -> u64 {
        hash_of(&self.grid, boxes.words())
    }
}

/// One copy of this serves every width.
#[inline(never)]
fn hash_of(grid: &Grid, boxes: &[u64]) -> u64 {
    Squares::of(boxes).fold(0, |hash, square| hash ^ grid.key(square))
}
