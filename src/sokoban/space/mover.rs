use super::bits::has;
use super::clusters::Clusters;
use super::pieces::{Pieces, Stop};
use super::ring::RINGS;
use super::{Flow, Grid, Square};
use crate::sokoban::Direction;

/// A bit for each side of a box.
pub(crate) const ALL_SIDES: u8 = 0b1111;

/// Stands for a box that has been taken off the board.
const TAKEN_OFF: Square = Square::MAX;

/// A square's cell holds the obstacles around it in its low byte. From bit `SEEN` on come the sides from which
/// the travelling box has been there.
const SEEN: u32 = 8;
const OBSTACLE: u16 = 1 << 12;

/// Moves one box among standing boxes, without ever flooding the board.
///
/// It keeps the obstacles in clusters that touch at least at a corner. Whether the player can
/// walk round a box then follows from the box's [ring](super::ring) alone.
pub(crate) struct Mover {
    cells: Vec<u16>,
    pieces: Pieces,
    boxes: Vec<Square>,
    /// The regions that the standing boxes add to those of the empty floor.
    partings: isize,
    stops: Vec<Stop>,
}

impl Mover {
    pub fn new(grid: &Grid) -> Self {
        let squares = || (0..=grid.size() as Square).rev();
        let cell = |square| {
            let around = grid.ring(square).iter().rev();
            let walls = around.fold(0, |mask, &other| mask << 1 | u16::from(!grid.is_floor(other)));
            if grid.is_floor(square) { walls } else { walls | OBSTACLE }
        };
        let mut pieces = vec![u16::MAX; grid.size() + 1];
        let mut islands = 0;
        // The outer wall comes first, with every wall that touches it.
        let on_rim = |&square: &Square| grid.ring(square).contains(&(grid.size() as Square));
        let mut pending: Vec<Square> = squares().filter(on_rim).collect();
        for seed in squares() {
            if grid.is_floor(seed) || pieces[usize::from(seed)] != u16::MAX {
                continue;
            }
            pending.push(seed);
            while let Some(square) = pending.pop() {
                if !grid.is_floor(square) && pieces[usize::from(square)] == u16::MAX {
                    pieces[usize::from(square)] = islands;
                    pending.extend(grid.ring(square));
                }
            }
            islands += 1;
        }
        let mut mover = Self {
            cells: squares().rev().map(cell).collect(),
            pieces: Pieces { numbers: pieces, islands, clusters: Clusters::default(), is_nearsighted: false },
            boxes: Vec::new(),
            partings: 0,
            stops: Vec::new(),
        };
        mover.link(grid);
        mover
    }

    /// Replaces the standing boxes.
    #[inline(never)]
    pub fn stand(&mut self, grid: &Grid, boxes: impl Iterator<Item = Square>) {
        while let Some(square) = self.boxes.pop() {
            if square != TAKEN_OFF {
                self.toggle(grid, square);
            }
        }
        self.boxes.extend(boxes);
        self.pieces.is_nearsighted = false;
        self.link(grid);
    }

    /// Moves one standing box, in a time that does not depend on the others. Until they next
    /// [stand](Self::stand), the player goes round a box only over the eight squares next to it.
    pub fn relocate(&mut self, grid: &Grid, from: Square, to: Square) {
        let piece = self.pieces.numbers[usize::from(from)];
        self.toggle(grid, from);
        self.toggle(grid, to);
        (self.pieces.numbers[usize::from(to)], self.boxes[usize::from(piece - self.pieces.islands)]) =
            (piece, to);
        self.pieces.is_nearsighted = true;
    }

    /// Takes a standing box away. Until they next [stand](Self::stand), the obstacles that it joined
    /// still count as joined, so some ways round a box may be missed.
    pub fn take_off(&mut self, grid: &Grid, square: Square) {
        self.toggle(grid, square);
        self.boxes[usize::from(self.pieces.numbers[usize::from(square)] - self.pieces.islands)] = TAKEN_OFF;
    }

    /// Whether a box here would have obstacles on separate sides.
    #[inline]
    pub fn is_narrow(&self, square: Square) -> bool {
        RINGS[usize::from(self.blocked(square))].groups > 1
    }

    fn link(&mut self, grid: &Grid) {
        self.pieces.clusters.begin(self.pieces.islands, self.boxes.len());
        self.partings = 0;
        for index in 0..self.boxes.len() {
            let (square, piece) = (self.boxes[index], self.pieces.islands + index as u16);
            self.pieces.numbers[usize::from(square)] = piece;
            let (mut around, mut last) = (self.blocked(square), piece);
            // Each gap in its ring either brings a cluster of its own or closes a loop.
            self.partings += if around == 0 { 0 } else { RINGS[usize::from(around)].groups.into() };
            while around != 0 {
                let other =
                    self.pieces.numbers[usize::from(grid.ring(square)[around.trailing_zeros() as usize % 8])];
                around &= around - 1;
                if other != last {
                    self.partings -= isize::from(self.pieces.clusters.join(piece, other));
                    last = other;
                }
            }
            self.toggle(grid, square);
        }
        grid.charge(3 * self.boxes.len());
        self.pieces.clusters.finish(grid);
    }

    #[inline]
    fn toggle(&mut self, grid: &Grid, square: Square) {
        let cells = &mut self.cells[..];
        for (place, &other) in grid.ring(square).iter().enumerate() {
            cells[usize::from(other)] ^= 1 << (place ^ 4);
        }
        cells[usize::from(square)] ^= OBSTACLE;
    }

    /// How many more regions of free floor there are among the standing boxes than without them.
    pub fn partings(&self) -> isize {
        self.partings
    }

    /// The ways round a wall that the standing boxes close.
    pub fn cuts(&self) -> usize {
        self.pieces.clusters.cuts()
    }

    /// Lists where the standing box on `from` can go when the player can reach these `sides` of it.
    /// The first stop is the box unmoved, and the others follow nearest first until that `is_enough`.
    pub fn carry(
        &mut self,
        grid: &Grid,
        flow: Flow,
        (from, sides): (Square, u8),
        allowed: impl Fn(Square) -> bool,
        is_enough: impl Fn(&[Stop]) -> bool,
    ) -> &[Stop] {
        self.toggle(grid, from);
        // Only a box with several gaps around it can be what holds a cluster together.
        let holds = RINGS[usize::from(self.blocked(from))].groups > 1;
        let omitted = holds.then_some(self.pieces.numbers[usize::from(from)]);
        if !self.pieces.is_nearsighted {
            self.pieces.clusters.omit(grid, omitted);
        }
        self.stops.clear();
        self.start(grid, from, sides);
        if !is_enough(&self.stops) {
            self.spread(grid, flow, allowed, is_enough);
        }
        self.forget(grid);
        self.toggle(grid, from);
        &self.stops
    }

    /// Lists where the standing box can go on the `live` squares, which are the words of a set.
    /// It stops at `limit` stops, but not before the single steps.
    #[inline(never)]
    pub fn carry_within(
        &mut self,
        grid: &Grid,
        flow: Flow,
        start: (Square, u8),
        limit: usize,
        live: &[u64],
    ) -> &[Stop] {
        self.carry(grid, flow, start, |square| has(live, square), |stops| stops.len() >= limit.max(5))
    }

    /// Whether the standing box can get to one of the `targets` and hinder nobody there. Both sets are given as words.
    #[inline(never)]
    pub fn can_deliver(
        &mut self,
        grid: &Grid,
        flow: Flow,
        start: (Square, u8),
        live: &[u64],
        targets: &[u64],
    ) -> bool {
        let is_delivered = |stop: &Stop| has(targets, stop.square) && stop.parts <= 1 && stop.cuts == 0;
        self.carry(
            grid,
            flow,
            start,
            |square| has(live, square),
            |stops| stops.last().is_some_and(is_delivered),
        )
        .last()
        .is_some_and(is_delivered)
    }

    /// Lists where one more box can go from any of `sources`, with the player on any side of it.
    pub fn roam(&mut self, grid: &Grid, flow: Flow, sources: &[Square]) -> &[Stop] {
        self.pieces.clusters.omit(grid, None);
        self.stops.clear();
        for &source in sources {
            self.start(grid, source, ALL_SIDES);
        }
        self.spread(grid, flow, |_| true, |_| false);
        self.forget(grid);
        &self.stops
    }

    /// The sides of a box on `square` that the player can walk to from `side`, among the standing boxes.
    #[inline]
    pub fn sides_from(&self, grid: &Grid, square: Square, side: Direction) -> u8 {
        debug_assert!(self.pieces.clusters.is_whole());
        self.pieces.stop(grid, square, self.blocked(square), side).sides
    }

    fn start(&mut self, grid: &Grid, square: Square, sides: u8) {
        let blocked = self.blocked(square);
        let sides =
            (0..4).filter(|side| blocked >> (side * 2) & 1 == 0).fold(0, |free, side| free | 1 << side)
                & sides;
        let side = Direction::ALL[sides.trailing_zeros() as usize % 4];
        self.cells[usize::from(square)] |= u16::from(sides) << SEEN;
        self.stops.push(Stop { sides, ..self.pieces.stop(grid, square, blocked, side) });
    }

    #[inline]
    fn spread(
        &mut self,
        grid: &Grid,
        flow: Flow,
        allowed: impl Fn(Square) -> bool,
        is_enough: impl Fn(&[Stop]) -> bool,
    ) {
        // The four neighbours' cells are tested at once, each in a lane of 16 bits. A push moves the box
        // away from the player's side. A pull also needs the square behind the player free.
        let (turn, in_the_way) = match flow {
            Flow::Push => (2, const { lanes(OBSTACLE, 0) | lanes(1 << SEEN, 1) }),
            Flow::Pull => (0, const { lanes(1, 2) | lanes(1 << SEEN, 1) }),
        };
        let (cells, pieces, mut stops) = (&mut self.cells[..], &self.pieces, std::mem::take(&mut self.stops));
        let mut head = 0;
        'search: while let Some(&Stop { square, sides, distance, .. }) = stops.get(head) {
            head += 1;
            let ring = grid.ring(square);
            let lane = |side: usize| u64::from(cells[usize::from(ring[2 * side])]) << (16 * side);
            let around = (lane(0) | lane(1) | lane(2) | lane(3)).rotate_left(16 * turn);
            let closed = ((around & in_the_way) + const { lanes(0x7fff, 0) }) >> 15;
            // The product takes each side's bit to its lane.
            let mut open = (u64::from(sides) * 0x2000_4000_8001) & const { lanes(1, 0) } & !closed;
            while open != 0 {
                let side = open.trailing_zeros() as usize / 16;
                open &= open - 1;
                let next = ring[(side ^ turn as usize) * 2 % 8];
                if allowed(next) {
                    let cell = &mut cells[usize::from(next)];
                    let (side, distance) = (Direction::ALL[side % 4], distance.saturating_add(1));
                    let stop = Stop { distance, ..pieces.stop(grid, next, *cell as u8, side) };
                    *cell |= u16::from(stop.sides) << SEEN;
                    stops.push(stop);
                    if is_enough(&stops) {
                        break 'search;
                    }
                }
            }
        }
        self.stops = stops;
    }

    fn forget(&mut self, grid: &Grid) {
        for stop in &self.stops {
            self.cells[usize::from(stop.square)] &= !(u16::from(ALL_SIDES) << SEEN);
        }
        grid.charge(3 + self.stops.len() * 3 / 2);
    }

    /// The obstacles around a square, a bit per place in its ring.
    #[inline(always)]
    fn blocked(&self, square: Square) -> u8 {
        self.cells[usize::from(square)] as u8
    }
}

/// A word of four lanes of 16 bits. The first holds `bits`, and each next one the same moved up by `step`.
const fn lanes(bits: u16, step: u32) -> u64 {
    let (bits, step) = (bits as u64, 16 + step);
    bits | bits << step | bits << (2 * step) | bits << (3 * step)
}
