use super::sieve::SievedIndex;
use crate::search::Arena;
use crate::sokoban::Direction;
use crate::sokoban::space::{Bits, Floor, Flow, Grid, Position, Square};

/// The parent of a root.
pub(super) const NONE: u32 = u32::MAX;

/// Gives the new number of a node of this flow's tree.
pub(super) type Renumber<'a> = &'a mut dyn FnMut(Flow, u32) -> u32;

/// One box taken any distance while the others stay put.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) struct Haul {
    pub from: Square,
    pub to: Square,
    /// The side of the box on which the player ends.
    pub side: Direction,
}

impl Haul {
    /// The boxes after this haul, and the player's square.
    #[inline]
    pub fn applied<const W: usize>(self, grid: &Grid, boxes: &Bits<W>) -> (Bits<W>, Square) {
        (boxes.without(self.from).with(self.to), grid.next(self.to, self.side))
    }

    /// The hash of the boxes after this haul, from the one before.
    #[inline]
    pub fn rehash(self, grid: &Grid, hash: u64) -> u64 {
        hash ^ grid.key(self.from) ^ grid.key(self.to)
    }
}

/// A position in a tree, with the one from which it was first reached.
#[derive(Clone, Copy)]
pub(super) struct Reached<const W: usize> {
    pub boxes: Bits<W>,
    pub parent: u32,
    pub player: Square,
}

/// The positions that the searches of one flow have reached, each with one way to it.
///
/// The table is keyed by the boxes alone, so looking up a child needs no flood unless it is there.
pub(super) struct Tree<const W: usize> {
    nodes: Arena<Reached<W>>,
    by_boxes: SievedIndex,
}

impl<const W: usize> Tree<W> {
    pub fn new() -> Self {
        Self { nodes: Arena::new(), by_boxes: SievedIndex::new() }
    }

    pub fn len(&self) -> u32 {
        self.nodes.len()
    }

    pub fn node(&self, index: u32) -> &Reached<W> {
        &self.nodes[index]
    }

    /// False if no node's boxes have this hash, and seldom true then.
    #[inline(always)]
    pub fn may_have(&self, hash: u64) -> bool {
        self.by_boxes.may_have(hash)
    }

    /// The nodes whose boxes probably have this hash.
    #[inline]
    pub fn candidates(&self, hash: u64) -> impl Iterator<Item = u32> {
        self.by_boxes.candidates(hash)
    }

    /// The node with these boxes whose player can walk to `player`.
    #[inline(never)]
    pub fn find(&self, floor: &Floor<W>, hash: u64, boxes: &Bits<W>, player: Square) -> Option<u32> {
        let mut reach = None;
        floor.grid.charge(3);
        self.candidates(hash).find(|&index| {
            let node = &self.nodes[index];
            floor.grid.charge(4);
            node.boxes == *boxes
                && (node.player == player
                    || reach
                        .get_or_insert_with(|| floor.position(*boxes, player).reach)
                        .contains(node.player))
        })
    }

    #[inline(never)]
    pub fn insert(&mut self, hash: u64, node: Reached<W>) -> u32 {
        self.by_boxes.insert(hash, self.nodes.len());
        self.nodes.push(node)
    }

    /// The node with this position, which is added if it is new.
    #[cold]
    pub fn reach(&mut self, floor: &Floor<W>, node: Reached<W>) -> u32 {
        let hash = floor.hash(&node.boxes);
        self.find(floor, hash, &node.boxes, node.player).unwrap_or_else(|| self.insert(hash, node))
    }

    #[inline(never)]
    pub fn position(&self, floor: &Floor<W>, index: u32) -> Position<W> {
        floor.position(self.nodes[index].boxes, self.nodes[index].player)
    }

    /// The nodes from `index` up to its root.
    pub fn ancestry(&self, index: u32) -> impl Iterator<Item = &Reached<W>> {
        let node = |index| (index != NONE).then(|| &self.nodes[index]);
        std::iter::successors(node(index), move |child| node(child.parent))
    }

    /// The hauls from its root to this node.
    #[inline(never)]
    pub fn depth(&self, index: u32) -> usize {
        self.ancestry(index).count() - 1
    }

    /// The node this many hauls nearer the root.
    #[inline(never)]
    pub fn ancestor(&self, index: u32, hauls: usize) -> u32 {
        (0..hauls).fold(index, |index, _| self.nodes[index].parent)
    }

    /// Drops the nodes that have `NONE` in `numbers`, unless they lead to one that has not. The
    /// others keep their order, and `numbers` gets their new places.
    #[cold]
    pub fn retain(&mut self, floor: &Floor<W>, numbers: &mut [u32]) {
        for index in (0..self.len()).rev() {
            let parent = self.nodes[index].parent;
            if numbers[index as usize] != NONE && parent != NONE {
                numbers[parent as usize] = parent;
            }
        }
        let mut kept = 0;
        self.by_boxes = SievedIndex::new();
        for index in 0..self.len() {
            if numbers[index as usize] != NONE {
                let node = self.nodes[index];
                let parent = numbers.get(node.parent as usize).copied().unwrap_or(NONE);
                self.by_boxes.insert(floor.hash(&node.boxes), kept);
                (self.nodes[kept], numbers[index as usize]) = (Reached { parent, ..node }, kept);
                kept += 1;
            }
        }
        floor.grid.charge(numbers.len() + 4 * kept as usize);
        self.nodes.truncate(kept);
    }

    /// Counts the numbers that [`Self::retain`] needs too.
    pub fn bytes(&self) -> usize {
        self.nodes.bytes() + self.by_boxes.bytes() + self.len() as usize * size_of::<u32>()
    }
}
