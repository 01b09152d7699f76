//! Novelty, after Lipovetzky and Geffner's width-based search.
//!
//! Boxes that can shuffle in several places at once give the product of their arrangements, and a
//! search drowns in it. A move is novel only if it puts its box together with some other box in a
//! way not yet seen in its cell, which turns that product into a sum.

use super::tree::Haul;
use crate::search::{Arena, Random};
use crate::sokoban::space::{Bits, Index};

/// What a move is compared within: its cell, the end of its haul, and the heap of its boxes' hash.
type Context = (u64, Haul, u64);

pub(super) struct Novelty<const W: usize> {
    /// Positions are dealt by hash into `2^slack` heaps, and compared only within one.
    slack: u32,
    by_context: Index,
    /// For each context, the boxes that have been seen in it.
    company: Arena<Bits<W>>,
}

impl<const W: usize> Novelty<W> {
    pub fn new(slack: u32) -> Self {
        Self { slack, by_context: Index::default(), company: Arena::new() }
    }

    /// An empty record that lets about twice as many moves through.
    pub fn loosened(&self) -> Self {
        Self::new((self.slack + 1).min(31))
    }

    fn key(&self, (cell, haul, hash): Context) -> u64 {
        let end = u64::from(haul.to) << 2 | haul.side as u64;
        Random::new(Random::new(cell).next() ^ end << 32 ^ (hash % (1 << self.slack))).next()
    }

    pub fn is_novel(&self, context: Context, boxes: &Bits<W>) -> bool {
        self.by_context
            .candidates(self.key(context))
            .next()
            .is_none_or(|index| !boxes.is_subset(&self.company[index]))
    }

    pub fn note(&mut self, context: Context, boxes: &Bits<W>) {
        let key = self.key(context);
        let known = self.by_context.candidates(key).next();
        match known {
            Some(index) => self.company[index] |= *boxes,
            None => self.by_context.insert(key, self.company.push(*boxes)),
        }
    }

    pub fn bytes(&self) -> usize {
        self.by_context.bytes() + self.company.bytes()
    }
}
