//! Where some squares count no excess, a descent can come back to a position with its budget whole.
//! Such positions are refuted together, as in Tarjan's search for strong components.

use crate::sokoban::space::Position;

/// Few positions are open at once, so chains stay short.
const CHAINS: usize = 1 << 10;

struct Visit<const W: usize> {
    position: Position<W>,
    budget: u32,
    /// Its chain, and the place of the visit before it there, plus one.
    chain: usize,
    previous: usize,
}

/// The positions on the path, and those whose refutation waits for one of them, in the order met.
pub(super) struct Circuits<const W: usize> {
    visits: Vec<Visit<W>>,
    /// The last place in each chain, plus one. Empty until there is a visit.
    heads: Vec<usize>,
}

impl<const W: usize> Circuits<W> {
    pub fn new() -> Self {
        Self { visits: Vec::new(), heads: Vec::new() }
    }

    fn chain(position: &Position<W>) -> usize {
        position.boxes.digest(0) as usize % CHAINS
    }

    /// The place of a position that is open with this budget.
    pub fn find(&self, position: &Position<W>, budget: u32) -> Option<usize> {
        let last = self.heads.get(Self::chain(position))?.checked_sub(1);
        std::iter::successors(last, |&place| self.visits[place].previous.checked_sub(1)).find(|&place| {
            let visit = &self.visits[place];
            visit.budget == budget
                && visit.position.boxes == position.boxes
                && visit.position.reach == position.reach
        })
    }

    /// Adds a position, and returns its place.
    pub fn open(&mut self, position: Position<W>, budget: u32) -> usize {
        self.heads.resize(CHAINS, 0);
        let chain = Self::chain(&position);
        self.visits.push(Visit { position, budget, chain, previous: self.heads[chain] });
        self.heads[chain] = self.visits.len();
        self.visits.len() - 1
    }

    pub fn after(&self, place: usize) -> impl Iterator<Item = &Position<W>> {
        self.visits.iter().skip(place + 1).map(|visit| &visit.position)
    }

    /// Forgets the positions from this place on.
    pub fn truncate(&mut self, place: usize) {
        self.visits.drain(place..).rev().for_each(|visit| self.heads[visit.chain] = visit.previous);
    }

    pub fn bytes(&self) -> usize {
        self.visits.capacity() * size_of::<Visit<W>>() + self.heads.len() * size_of::<u64>()
    }
}
