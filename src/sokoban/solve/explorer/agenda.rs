//! The positions that one flow of an explorer has yet to expand.

use super::rarity::{Rarity, Standing};
use crate::sokoban::solve::marks::Marks;
use crate::sokoban::solve::tree::Haul;
use crate::sokoban::space::Squares;

/// When memory runs out, one waiting node in this many is kept.
const NODES_PER_SURVIVOR: usize = 16;

pub(super) struct Agenda {
    /// The waiting nodes by rank. Within a rank the newest goes first, so a box that is on its way goes on.
    ranks: Vec<Vec<u32>>,
    least_rank: usize,
    pub waiting: usize,
    /// Every node that has waited here.
    pub queued: Marks,
    /// The first node of the tree that has not been looked at.
    pub unseen: u32,
    rarity: Rarity,
}

impl Agenda {
    #[cold]
    pub fn new(roots: u32, seed: u64) -> Self {
        let (queued, rarity) = (Marks::default(), Rarity::new(seed));
        let mut agenda = Self { ranks: Vec::new(), least_rank: 0, waiting: 0, queued, unseen: roots, rarity };
        (0..roots).for_each(|root| agenda.push(0, root));
        agenda
    }

    /// Queues the node that a `step` has reached. Its `boxes` are the words of a set.
    #[inline(never)]
    pub fn offer(&mut self, node: u32, step: Haul, standing: Standing, boxes: &[u64]) {
        let rank = self.rarity.rank(step, standing, Squares::of(boxes));
        self.push(rank, node);
    }

    fn push(&mut self, rank: usize, node: u32) {
        if rank >= self.ranks.len() {
            self.ranks.resize_with(rank + 1, Vec::new);
        }
        self.ranks[rank].push(node);
        self.queued.add(node);
        (self.least_rank, self.waiting) = (self.least_rank.min(rank), self.waiting + 1);
    }

    #[inline(never)]
    pub fn pop(&mut self) -> Option<u32> {
        self.waiting = self.waiting.checked_sub(1)?;
        self.least_rank += self.ranks[self.least_rank..].iter().position(|nodes| !nodes.is_empty())?;
        self.ranks[self.least_rank].pop()
    }

    /// Forgets all nodes but the best that wait. The counts stay, so the search does not go back to where it was.
    #[cold]
    pub fn shed(&mut self) {
        let kept = self.waiting.div_ceil(NODES_PER_SURVIVOR);
        let survivors: Vec<_> = (0..kept).filter_map(|_| Some((self.pop()?, self.least_rank))).collect();
        (self.ranks, self.waiting, self.queued) = (Vec::new(), 0, Marks::default());
        self.rarity.release();
        survivors.into_iter().rev().for_each(|(node, rank)| self.push(rank, node));
    }

    #[cold]
    pub fn renumber(&mut self, renumber: &mut dyn FnMut(u32) -> u32) {
        self.ranks.iter_mut().flatten().for_each(|node| *node = renumber(*node));
        self.queued.renumber(renumber);
        self.unseen = u32::MAX;
    }

    /// Counts the lists of nodes one and a half times, since one is copied when it grows.
    pub fn bytes(&self) -> usize {
        let listed: usize = self.ranks.iter().map(Vec::capacity).sum();
        listed * size_of::<u32>() * 3 / 2 + self.rarity.bytes() + self.queued.bytes()
    }
}
