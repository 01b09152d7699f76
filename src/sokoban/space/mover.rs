use super::bits::has;
use super::clusters::Clusters;
use super::ring::RINGS;
use super::{Flow, Grid, Square};
use crate::sokoban::Direction;

/// A bit for each side of a box.
pub(crate) const ALL_SIDES: u8 = 0b1111;

/// Stands for a box that has been taken off the board.
const TAKEN_OFF: Square = Square::MAX;

/// A place where a travelling box can be left.
#[derive(Clone, Copy)]
pub(crate) struct Stop {
    pub square: Square,
    /// The side of the box on which the player arrives.
    pub side: Direction,
    /// Every side that the player can walk to from there.
    pub sides: u8,
    /// The fewest pushes or pulls that get here.
    pub distance: u16,
    /// The regions into which a box here parts the region that it stands in.
    pub parts: u8,
    /// The ways round a wall that a box here closes.
    pub cuts: u8,
}

/// Moves one box among standing boxes, without ever flooding the board.
///
/// It keeps the obstacles in clusters that touch at least at a corner. Whether the player can
/// walk round a box then follows from the box's [ring](super::ring) alone.
pub(crate) struct Mover {
    /// The obstacles around each square, a bit per place in its ring.
    blocked: Vec<u8>,
    /// What stands on each square: a wall's island, or `islands` plus a box's index.
    pieces: Vec<u16>,
    islands: u16,
    boxes: Vec<Square>,
    clusters: Clusters,
    /// Whether boxes have been [relocated](Self::relocate), which leaves the clusters out of date.
    is_nearsighted: bool,
    seen: Vec<u8>,
    stops: Vec<Stop>,
}

impl Mover {
    pub fn new(grid: &Grid) -> Self {
        let squares = || (0..=grid.size() as Square).rev();
        let walls_around = |square| {
            grid.ring(square).iter().rev().fold(0, |mask, &other| mask << 1 | u8::from(!grid.is_floor(other)))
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
            blocked: squares().rev().map(walls_around).collect(),
            pieces,
            islands,
            boxes: Vec::new(),
            clusters: Clusters::default(),
            is_nearsighted: false,
            seen: vec![0; grid.size() + 1],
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
        self.is_nearsighted = false;
        self.link(grid);
    }

    /// Moves one standing box, in a time that does not depend on the others. Until they next
    /// [stand](Self::stand), the player goes round a box only over the eight squares next to it.
    pub fn relocate(&mut self, grid: &Grid, from: Square, to: Square) {
        let piece = self.pieces[usize::from(from)];
        self.toggle(grid, from);
        self.toggle(grid, to);
        (self.pieces[usize::from(to)], self.boxes[usize::from(piece - self.islands)]) = (piece, to);
        self.is_nearsighted = true;
    }

    /// Takes a standing box away. Until they next [stand](Self::stand), the obstacles that it joined
    /// still count as joined, so some ways round a box may be missed.
    pub fn take_off(&mut self, grid: &Grid, square: Square) {
        self.toggle(grid, square);
        self.boxes[usize::from(self.pieces[usize::from(square)] - self.islands)] = TAKEN_OFF;
    }

    /// Whether a box here would have obstacles on separate sides.
    #[inline]
    pub fn is_narrow(&self, square: Square) -> bool {
        RINGS[usize::from(self.blocked[usize::from(square)])].groups > 1
    }

    fn link(&mut self, grid: &Grid) {
        self.clusters.begin(self.islands, self.boxes.len());
        for index in 0..self.boxes.len() {
            let (square, piece) = (self.boxes[index], self.islands + index as u16);
            self.pieces[usize::from(square)] = piece;
            let (mut around, mut last) = (self.blocked[usize::from(square)], piece);
            while around != 0 {
                let other = self.pieces[usize::from(grid.ring(square)[around.trailing_zeros() as usize % 8])];
                around &= around - 1;
                if other != last {
                    self.clusters.join(piece, other);
                    last = other;
                }
            }
            self.toggle(grid, square);
        }
        grid.charge(3 * self.boxes.len());
        self.clusters.finish(grid);
    }

    #[inline]
    fn toggle(&mut self, grid: &Grid, square: Square) {
        for (place, &other) in grid.ring(square).iter().enumerate() {
            self.blocked[usize::from(other)] ^= 1 << (place ^ 4);
        }
    }

    /// The ways round a wall that the standing boxes close.
    pub fn cuts(&self) -> usize {
        self.clusters.cuts()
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
        let holds = RINGS[usize::from(self.blocked[usize::from(from)])].groups > 1;
        let omitted = holds.then_some(self.pieces[usize::from(from)]);
        if !self.is_nearsighted {
            self.clusters.omit(grid, omitted);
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
        self.clusters.omit(grid, None);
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
        debug_assert!(self.clusters.is_whole());
        self.stop(grid, square, side, 0).sides
    }

    fn start(&mut self, grid: &Grid, square: Square, sides: u8) {
        let blocked = self.blocked[usize::from(square)];
        let sides =
            (0..4).filter(|side| blocked >> (side * 2) & 1 == 0).fold(0, |free, side| free | 1 << side)
                & sides;
        let side = Direction::ALL[sides.trailing_zeros() as usize % 4];
        self.seen[usize::from(square)] = sides;
        self.stops.push(Stop { sides, ..self.stop(grid, square, side, 0) });
    }

    #[inline]
    fn spread(
        &mut self,
        grid: &Grid,
        flow: Flow,
        allowed: impl Fn(Square) -> bool,
        is_enough: impl Fn(&[Stop]) -> bool,
    ) {
        let mut head = 0;
        while head < self.stops.len() {
            let Stop { square, mut sides, distance, .. } = self.stops[head];
            head += 1;
            let (ring, blocked) = (grid.ring(square), self.blocked[usize::from(square)]);
            while sides != 0 {
                let side = sides.trailing_zeros() as usize % 4;
                sides &= sides - 1;
                let place = if flow == Flow::Push { (side ^ 2) * 2 } else { side * 2 };
                let next = ring[place];
                // A push needs the square ahead of the box free, a pull the one behind the player.
                let in_the_way = if flow == Flow::Push { blocked } else { self.blocked[usize::from(next)] };
                if (in_the_way >> place | self.seen[usize::from(next)] >> side) & 1 == 0 && allowed(next) {
                    let stop = self.stop(grid, next, Direction::ALL[side], distance.saturating_add(1));
                    self.seen[usize::from(next)] |= stop.sides;
                    self.stops.push(stop);
                    if is_enough(&self.stops) {
                        return;
                    }
                }
            }
        }
    }

    fn forget(&mut self, grid: &Grid) {
        for stop in &self.stops {
            self.seen[usize::from(stop.square)] = 0;
        }
        grid.charge(3 + self.stops.len() * 3 / 2);
    }

    #[inline(always)]
    fn stop(&self, grid: &Grid, square: Square, side: Direction, distance: u16) -> Stop {
        let ring = &RINGS[usize::from(self.blocked[usize::from(square)])];
        let mut stop = Stop { square, side, sides: ring.sides[0], distance, parts: ring.groups, cuts: 0 };
        if ring.groups < 2 {
            return stop;
        }
        if self.is_nearsighted {
            stop.sides = ring.sides.into_iter().find(|sides| sides >> side as u8 & 1 != 0).unwrap_or(0);
            return stop;
        }
        let cluster = |gap: usize| {
            let obstacle = grid.ring(square)[usize::from(ring.gaps[gap]) % 8];
            self.clusters.of(self.pieces[usize::from(obstacle)])
        };
        let own = 1 << side as u8;
        if ring.groups == 2 {
            let (a, b) = (cluster(0), cluster(1));
            let beyond = if ring.sides[0] & own == 0 { ring.sides[0] } else { ring.sides[1] };
            stop.sides = (ring.sides[0] | ring.sides[1]) & !if a == b { beyond } else { 0 };
            stop.parts = 1 + u8::from(a == b);
            stop.cuts = u8::from(a != b && a.max(b) < self.islands);
            return stop;
        }
        let groups = usize::from(ring.groups);
        let mut gaps = [0; 4];
        let mut walls = 0u8;
        (stop.sides, stop.parts) = (ring.sides.iter().fold(0, |all, sides| all | sides), 1);
        for gap in 0..groups {
            gaps[gap] = cluster(gap);
            if let Some(twin) = (0..gap).rev().find(|&earlier| gaps[earlier] == gaps[gap]) {
                let enclosed = ring.sides[twin..gap].iter().fold(0, |all, sides| all | sides);
                stop.sides &= if enclosed & own == 0 { !enclosed } else { enclosed };
                stop.parts += 1;
            } else {
                walls += u8::from(gaps[gap] < self.islands);
            }
        }
        stop.cuts = walls.saturating_sub(1);
        stop
    }
}
