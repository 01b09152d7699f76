use super::tree::Haul;
use crate::sokoban::Direction;
use crate::sokoban::space::{Bits, Floor, Flow, HUGE, Mover, Position, Square, Stop};

/// The work after which a huge board's remaining boxes get only single steps, so that a search can pause.
const MOST_WORK: u64 = 1_000_000;

/// A move, with the features that come free with finding it.
#[derive(Clone, Copy)]
pub(super) struct Child {
    pub haul: Haul,
    /// Every side of the box that the player can then walk to.
    pub sides: u8,
    /// Pushes or pulls in the move.
    pub length: u16,
    pub shape: Shape,
    pub score: u64,
    /// How often the guide must still [refine](super::guide::Guide::refine) the score, which can only rise.
    pub roughness: u8,
    /// Whether the search can use the move, once that has been asked.
    pub is_usable: Option<bool>,
}

impl Child {
    /// The position after this move, from the boxes before it. One with a single region needs no flood.
    #[inline(never)]
    pub fn position<const W: usize>(&self, floor: &Floor<W>, before: &Bits<W>) -> Position<W> {
        let (boxes, player) = self.haul.applied(&floor.grid, before);
        floor.grid.charge(2 + W / 4);
        match self.shape.regions {
            1 => Position { boxes, reach: floor.squares - boxes },
            _ => floor.position(boxes, player),
        }
    }
}

/// How a position hinders the player.
#[derive(Clone, Copy, Default)]
pub(super) struct Shape {
    /// Separate areas of free floor.
    pub regions: u16,
    /// Ways round a wall that boxes close.
    pub cuts: u16,
}

/// The moves of one position, those of one box together.
#[derive(Default)]
pub(super) struct Children {
    pub list: Vec<Child>,
    /// The shape before any of the moves.
    pub shape: Shape,
    /// Whether long hauls were left out, to keep the list short.
    pub is_cut: bool,
}

impl Children {
    /// Lists every way to take one of `movable` to a `live` square.
    pub fn generate<const W: usize>(
        &mut self,
        (floor, mover): (&Floor<W>, &mut Mover),
        flow: Flow,
        position: &Position<W>,
        movable: &Bits<W>,
        live: &Bits<W>,
    ) {
        let grid = &floor.grid;
        mover.stand(grid, position.boxes.iter());
        let regions = floor.parts.saturating_add_signed(mover.partings());
        // Only differences matter on a huge board, whose count would not fit a score.
        let regions = if W == HUGE && regions > 1 { 5 } else { regions };
        self.shape = Shape { regions: regions as u16, cuts: mover.cuts() as u16 };
        self.list.clear();
        self.is_cut = false;
        // Single steps always come first, so cutting the longer hauls loses no position.
        let limit = 60_000 / movable.len().max(1);
        let deadline = grid.work() + MOST_WORK;
        for from in movable.iter() {
            if W == HUGE && grid.work() > deadline {
                self.add_steps(floor, flow, position, from, live);
                continue;
            }
            let start = (from, floor.sides_in(from, &position.reach));
            let stops = mover.carry_within(grid, flow, start, limit, live.words());
            self.is_cut |= stops.len() >= limit;
            self.add(from, stops);
        }
    }

    #[inline(never)]
    fn add(&mut self, from: Square, stops: &[Stop]) {
        let regions = self.shape.regions.saturating_sub(stops[0].parts.into());
        let cuts = self.shape.cuts - u16::from(stops[0].cuts);
        self.list.extend(stops[1..].iter().map(|stop| Child {
            haul: Haul { from, to: stop.square, side: stop.side },
            sides: stop.sides,
            length: stop.distance,
            shape: Shape { regions: regions + u16::from(stop.parts), cuts: cuts + u16::from(stop.cuts) },
            score: 0,
            roughness: 0,
            is_usable: None,
        }));
    }

    /// Lists a box's single steps, as if none changed the shape.
    fn add_steps<const W: usize>(
        &mut self,
        floor: &Floor<W>,
        flow: Flow,
        Position { boxes, reach }: &Position<W>,
        from: Square,
        live: &Bits<W>,
    ) {
        self.is_cut = true;
        floor.grid.charge(4);
        for direction in Direction::ALL {
            let to = floor.grid.next(from, direction);
            let (side, stand) = match flow {
                Flow::Push => (direction.opposite(), floor.grid.next(from, direction.opposite())),
                Flow::Pull => (direction, floor.grid.next(to, direction)),
            };
            if live.contains(to) && !boxes.contains(to) && reach.contains(stand) {
                let (haul, sides) = (Haul { from, to, side }, 1 << side as u8);
                self.list.push(Child {
                    haul,
                    sides,
                    length: 1,
                    shape: self.shape,
                    score: 0,
                    roughness: 0,
                    is_usable: None,
                });
            }
        }
    }

    /// Counts two sort keys for each move too.
    pub fn bytes(&self) -> usize {
        self.list.capacity() * (size_of::<Child>() + 2 * size_of::<u64>())
    }

    /// The moves of each box in turn.
    pub fn by_box(&mut self) -> impl Iterator<Item = &mut [Child]> {
        self.list.chunk_by_mut(|a, b| a.haul.from == b.haul.from)
    }
}
