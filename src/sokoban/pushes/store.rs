//! The positions that a shortest-path search has met, found again by their boxes.

use std::ops;

use super::Push;
use crate::search::{Arena, Index};
use crate::sokoban::space::{Bits, Flow, Grid, Square};

/// The parent of a root.
pub(crate) const NO_PARENT: u32 = u32::MAX;
/// Each part of the table doubles alone, so growth never holds two copies of the whole.
const SHARDS: usize = 16;

/// A position, and the cheapest way to it so far.
#[derive(Clone, Copy)]
pub(crate) struct PushNode<const W: usize> {
    pub boxes: Bits<W>,
    pub parent: u32,
    pub cost: u32,
    pub player: Square,
    /// Part of the node's identity, for a search in which the position does not say everything.
    pub stage: u16,
    /// The excess of the pushes off goals on the way here, for a search that keeps count of it.
    pub paid: u16,
    /// Whether it is still to be expanded at its present cost.
    pub is_open: bool,
}

impl<const W: usize> PushNode<W> {
    pub fn root(boxes: Bits<W>, player: Square) -> Self {
        Self { boxes, parent: NO_PARENT, cost: 0, player, stage: 0, paid: 0, is_open: true }
    }

    /// The push that a search in this flow made, or undid, to get from here to `child`.
    pub fn push_to(&self, grid: &Grid, flow: Flow, child: &Self) -> Push {
        let moved = (self.boxes - child.boxes).first().zip((child.boxes - self.boxes).first());
        let (left, entered) = moved.expect("a child differs from its parent by one box");
        match flow {
            Flow::Push => Push::between(grid, left, entered),
            Flow::Pull => Push::between(grid, entered, left),
        }
    }

    /// From the top: a note of the player's square, the hash of the boxes and the stage, and the shard.
    #[inline]
    fn hash(&self) -> u64 {
        let digest = self.boxes.digest(self.stage.into());
        u64::from(self.player as u8) << 56 | digest >> 40 << 32 | (digest % SHARDS as u64)
    }
}

/// It gets five eighths full, since a proof ends when its memory does. The note tells apart most nodes
/// that have the same boxes, without a look at them.
type Shard = Index<5, 8>;

pub(crate) struct Store<const W: usize> {
    nodes: Arena<PushNode<W>>,
    shards: Vec<Shard>,
    slots: usize,
}

impl<const W: usize> Store<W> {
    pub fn new() -> Self {
        let shards = vec![Shard::with_slots(16); SHARDS];
        Self { nodes: Arena::new(), shards, slots: 16 * SHARDS }
    }

    pub fn len(&self) -> usize {
        self.nodes.len() as usize
    }

    /// The nodes with the boxes and stage of this one, wherever their player is.
    #[inline]
    pub fn siblings(&self, node: &PushNode<W>) -> impl Iterator<Item = u32> {
        let hash = node.hash();
        let indices = self.shards[hash as usize % SHARDS].relatives(hash);
        indices.filter(|&index| self[index].boxes == node.boxes && self[index].stage == node.stage)
    }

    /// The node for the same position.
    #[inline]
    pub fn find(&self, node: &PushNode<W>) -> Option<u32> {
        let hash = node.hash();
        self.shards[hash as usize % SHARDS].candidates(hash).find(|&index| {
            let other = &self[index];
            other.boxes == node.boxes && other.player == node.player && other.stage == node.stage
        })
    }

    /// Stores a node, in place of the `twin` that [`Self::find`] gave if there was one.
    pub fn put(&mut self, node: PushNode<W>, twin: Option<u32>) -> u32 {
        if let Some(index) = twin {
            debug_assert!(node.cost < self[index].cost && node.boxes == self[index].boxes);
            self[index] = node;
            return index;
        }
        let (hash, index) = (node.hash(), self.nodes.push(node));
        let shard = &mut self.shards[hash as usize % SHARDS];
        let before = shard.slots();
        shard.insert(hash, index);
        self.slots += shard.slots() - before;
        index
    }

    /// Stores a node unless its position is known at no greater cost.
    #[inline]
    pub fn relax(&mut self, node: PushNode<W>) -> Option<u32> {
        let twin = self.find(&node);
        twin.is_none_or(|twin| node.cost < self[twin].cost).then(|| self.put(node, twin))
    }

    /// Each parent and child on the way from a node up to its root.
    pub fn ancestry(&self, mut index: u32) -> impl Iterator<Item = (&PushNode<W>, &PushNode<W>)> {
        std::iter::from_fn(move || {
            let child = &self[index];
            index = Some(child.parent).filter(|&parent| parent != NO_PARENT)?;
            Some((&self[index], child))
        })
    }

    pub fn bytes(&self) -> usize {
        self.nodes.bytes() + self.slots * size_of::<u64>()
    }
}

impl<const W: usize> ops::Index<u32> for Store<W> {
    type Output = PushNode<W>;

    #[inline]
    fn index(&self, index: u32) -> &PushNode<W> {
        &self.nodes[index]
    }
}

impl<const W: usize> ops::IndexMut<u32> for Store<W> {
    #[inline]
    fn index_mut(&mut self, index: u32) -> &mut PushNode<W> {
        &mut self.nodes[index]
    }
}
