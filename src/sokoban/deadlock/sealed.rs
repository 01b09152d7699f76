//! What follows once boxes are stuck on their targets and have become walls.

use super::freeze::stuck;
use super::matching::Matching;
use crate::sokoban::space::{Bits, Floor, Flow, HUGE, Index, Mover, Position, Square};

/// Beyond this many targets times squares, telling the targets apart takes too long.
const MOST_MATCHING_WORK: usize = 400_000;

/// A level with one set of boxes turned into walls.
struct Walled<const W: usize> {
    walls: Bits<W>,
    /// The squares from which a box can get to a target that is left.
    live: Bits<W>,
    /// For each target that only some live squares lead to, those squares.
    sources: Vec<Bits<W>>,
    /// For each way the level can end, the boxes that could not have been brought there any more.
    endings: Vec<Bits<W>>,
}

pub(super) struct Sealed<const W: usize> {
    flow: Flow,
    mover: Mover,
    by_digest: Index,
    cache: Vec<Walled<W>>,
    bytes: usize,
    memory: usize,
    /// The player's reach in each position that ends the search.
    last_reaches: Vec<Bits<W>>,
    matching: Matching,
}

impl<const W: usize> Sealed<W> {
    pub fn new(floor: &Floor<W>, flow: Flow, memory: usize) -> Self {
        let last_reaches = match flow {
            _ if W == HUGE => Vec::new(),
            Flow::Push => floor.regions(floor.squares - *floor.targets(flow)).collect(),
            Flow::Pull => vec![floor.start().reach],
        };
        Self {
            flow,
            mover: Mover::new(&floor.grid),
            by_digest: Index::default(),
            cache: Vec::new(),
            bytes: 0,
            memory,
            last_reaches,
            matching: Matching::new(&floor.grid),
        }
    }

    /// Returns the squares that are still live, or `None` if the other boxes cannot each have a
    /// target, or the last position could not be taken apart.
    pub fn examine(&mut self, floor: &Floor<W>, boxes: &Bits<W>, walls: &Bits<W>) -> Option<Bits<W>> {
        let digest = walls.digest(0);
        let cached = self
            .by_digest
            .candidates(digest)
            .map(|index| index as usize)
            .find(|&index| self.cache[index].walls == *walls);
        let index = cached.unwrap_or_else(|| self.study(floor, walls, digest));
        let Walled { live, sources, endings, .. } = &self.cache[index];
        let free = *boxes - *walls;
        floor.grid.charge(4 + sources.len() * (4 + W) / 8);
        let can_end = endings.is_empty() || endings.iter().any(|ending| ending.is_subset(boxes));
        (can_end && free.is_subset(live) && self.matching.covers(sources, &free)).then_some(*live)
    }

    fn study(&mut self, floor: &Floor<W>, walls: &Bits<W>, digest: u64) -> usize {
        if self.bytes > self.memory {
            (self.by_digest, self.cache, self.bytes) = (Index::default(), Vec::new(), 0);
        }
        let (grid, back) = (&floor.grid, self.flow.reversed());
        let targets: Vec<Square> = (*floor.targets(self.flow) - *walls).iter().collect();
        self.mover.stand(grid, walls.iter());
        let mut leading_to = |targets: &[Square]| floor.range(&mut self.mover, back, targets);
        let live = leading_to(&targets);
        let mut sources = Vec::new();
        if targets.len() * grid.size() <= MOST_MATCHING_WORK {
            sources.extend(targets.chunks(1).map(leading_to).filter(|squares| *squares != live));
        }
        let boxes = *floor.targets(self.flow);
        let ending = |&reach: &Bits<W>| stuck(floor, back, &Position { boxes, reach }, walls);
        let endings: Vec<_> = self.last_reaches.iter().map(ending).collect();
        self.bytes += (4 + sources.capacity() + endings.len()) * size_of::<Bits<W>>() + 200;
        self.by_digest.insert(digest, self.cache.len() as u32);
        self.cache.push(Walled { walls: *walls, live, sources, endings });
        self.cache.len() - 1
    }

    pub fn bytes(&self) -> usize {
        self.bytes
    }
}
