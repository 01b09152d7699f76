//! A position from each flow's tree, and how far apart the two are.

use crate::search::Random;
use crate::sokoban::solve::shared::Shared;
use crate::sokoban::solve::tree::Renumber;
use crate::sokoban::solve::window::some_difference;
use crate::sokoban::space::{Bits, Flow, Square};

#[derive(Clone, Copy)]
pub(super) struct Ends {
    /// By flow: the node at which that end stands, once it has left its roots.
    pub nodes: [Option<u32>; 2],
    /// As last [measured](Self::measure).
    pub gap: usize,
}

impl Ends {
    pub const ROOTS: Self = Self { nodes: [None; 2], gap: usize::MAX };
    /// Players who cannot walk to each other add one, and so only break ties.
    pub const GAP_PER_BOX: usize = 2;

    fn node(&self, side: usize) -> u32 {
        self.nodes[side].unwrap_or(0)
    }

    #[inline(never)]
    pub fn boxes<const W: usize>(&self, shared: &Shared<W>) -> [Bits<W>; 2] {
        [0, 1].map(|side| shared.trees[side].node(self.node(side)).boxes)
    }

    pub fn measure<const W: usize>(&mut self, shared: &Shared<W>) {
        let [near, far] = [0, 1].map(|side| shared.trees[side].position(&shared.floor, self.node(side)));
        self.gap =
            (near.boxes - far.boxes).len() * Self::GAP_PER_BOX + usize::from(!near.reach.meets(&far.reach));
    }

    /// Widens the gap if one end is this dead end, so that a sound pair soon replaces these.
    pub fn distrust(&mut self, flow: Flow, dead_end: u32) {
        if self.nodes[flow as usize] == Some(dead_end) {
            self.gap = self.gap.saturating_add(2 * Self::GAP_PER_BOX);
        }
    }

    /// A square on which only one end has a box. If there is none, it is where one of the players stands.
    pub fn trouble<const W: usize>(&self, shared: &Shared<W>, random: &mut Random) -> Square {
        let side = random.below(2);
        some_difference(self.boxes(shared).each_ref(), random)
            .unwrap_or(shared.trees[side].node(self.node(side)).player)
    }

    pub fn renumber(&mut self, renumber: Renumber) {
        for (flow, end) in Flow::BOTH.into_iter().zip(&mut self.nodes) {
            *end = end.map(|node| renumber(flow, node));
        }
    }
}
