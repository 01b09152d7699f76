use crate::search::Arena;
use crate::sokoban::Direction;
use crate::sokoban::space::{Bits, Floor, Position, Square};

/// The parent of a root.
pub(super) const NONE: u32 = u32::MAX;

/// One box taken any distance while the others stay put.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) struct Haul {
    pub from: Square,
    pub to: Square,
    /// The side of the box on which the player ends.
    pub side: Direction,
}

pub(super) struct Node<const W: usize> {
    pub boxes: Bits<W>,
    pub parent: u32,
    pub player: Square,
}

/// The positions that the searches of one flow have reached, each with one way to it.
///
/// The table is keyed by the boxes alone, so looking up a child needs no flood unless it is there.
pub(super) struct Tree<const W: usize> {
    nodes: Arena<Node<W>>,
    /// The top half of a hash, then a node's index plus one. Zero is an empty slot.
    slots: Vec<u64>,
}

impl<const W: usize> Tree<W> {
    pub fn new() -> Self {
        Self { nodes: Arena::new(), slots: vec![0; 256] }
    }

    pub fn node(&self, index: u32) -> &Node<W> {
        &self.nodes[index]
    }

    #[inline]
    fn home(&self, hash: u64) -> usize {
        (hash >> 32) as usize & (self.slots.len() - 1)
    }

    /// The nodes whose boxes probably have this hash.
    #[inline]
    pub fn candidates(&self, hash: u64) -> impl Iterator<Item = u32> {
        let (home, mask) = (self.home(hash), self.slots.len() - 1);
        let run = (home..).map(move |slot| self.slots[slot & mask]).take_while(|&entry| entry != 0);
        run.filter(move |entry| (entry ^ hash) >> 32 == 0).map(|entry| entry as u32 - 1)
    }

    /// The node with these boxes whose player can walk to `player`.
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

    pub fn insert(&mut self, hash: u64, node: Node<W>) -> u32 {
        if self.nodes.len() as usize >= self.slots.len() / 2 {
            let doubled = vec![0; self.slots.len() * 2];
            let old = std::mem::replace(&mut self.slots, doubled);
            old.into_iter().filter(|&entry| entry != 0).for_each(|entry| self.place(entry));
        }
        let index = self.nodes.push(node);
        self.place(hash >> 32 << 32 | u64::from(index + 1));
        index
    }

    fn place(&mut self, entry: u64) {
        let mut slot = self.home(entry);
        while self.slots[slot] != 0 {
            slot = (slot + 1) & (self.slots.len() - 1);
        }
        self.slots[slot] = entry;
    }

    pub fn position(&self, floor: &Floor<W>, index: u32) -> Position<W> {
        floor.position(self.nodes[index].boxes, self.nodes[index].player)
    }

    /// The nodes from `index` up to its root.
    pub fn ancestry(&self, index: u32) -> impl Iterator<Item = &Node<W>> {
        let node = |index| (index != NONE).then(|| &self.nodes[index]);
        std::iter::successors(node(index), move |child| node(child.parent))
    }

    /// Counts the next table too once it is nearly needed, since both exist while it is filled.
    pub fn bytes(&self) -> usize {
        let is_nearly_full = self.nodes.len() as usize >= self.slots.len() / 16 * 7;
        self.nodes.bytes() + self.slots.len() * if is_nearly_full { 24 } else { 8 }
    }
}
