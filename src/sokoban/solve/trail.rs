//! One search's own account of the shared tree: where it has been, and what is still open.

use super::marks::Marks;
use super::tree::NONE;
use crate::search::Arena;

#[derive(Clone, Copy)]
pub(super) struct Visit {
    pub node: u32,
    pub parent: u32,
    pub weight: u32,
    /// The last record on the path from the root. Its cell is the node's, so setbacks open no cells.
    pub record: u32,
    /// The children passed so far, in order of score.
    pub passed: u32,
    /// Queued moves plus visits below that still have some. Zero also marks a visit proven lost.
    pub open: u32,
}

/// A visit that scored better than all its ancestors.
#[derive(Clone, Copy)]
pub(super) struct Record {
    pub visit: u32,
    pub score: u64,
    /// The visits from it down that have done no better.
    pub followers: u32,
}

pub(super) struct Trail {
    pub visits: Arena<Visit>,
    records: Arena<Record>,
    /// The nodes of the tree that have a visit.
    visited: Marks,
    /// The best cell so far, and the visit that reached it.
    best_cell: (u64, u32),
    /// The same for the whole score.
    best_score: (u64, u32),
}

impl Trail {
    pub fn new() -> Self {
        let (best_cell, best_score) = ((u64::MAX, 0), (u64::MAX, 0));
        Self { visits: Arena::new(), records: Arena::new(), visited: Marks::default(), best_cell, best_score }
    }

    #[inline]
    pub fn has_visited(&self, node: u32) -> bool {
        self.visited.has(node)
    }

    /// Adds a visit that is open until it is [closed](Self::close) once.
    pub fn visit(&mut self, node: u32, parent: u32, weight: u32) -> u32 {
        self.visited.add(node);
        let record = if parent == NONE { NONE } else { self.visits[parent].record };
        self.visits.push(Visit { node, parent, weight, record, passed: 0, open: 1 })
    }

    /// Gives each visit's node its new number.
    pub fn renumber(&mut self, renumber: &mut dyn FnMut(u32) -> u32) {
        self.visited = Marks::default();
        for index in 0..self.visits.len() {
            self.visits[index].node = renumber(self.visits[index].node);
            self.visited.add(self.visits[index].node);
        }
    }

    /// Takes in a new visit's score, of which `cell_mask` picks the cell.
    pub fn rate(&mut self, visit: u32, score: u64, cell_mask: u64) {
        let record = &mut self.visits[visit].record;
        if *record == NONE || score < self.records[*record].score {
            *record = self.records.push(Record { visit, score, followers: 0 });
            self.best_cell = self.best_cell.min((score & cell_mask, visit));
            self.best_score = self.best_score.min((score, visit));
        }
        self.records[*record].followers += 1;
    }

    /// The node of the last visit.
    pub fn newest(&self) -> Option<u32> {
        self.visits.len().checked_sub(1).map(|visit| self.visits[visit].node)
    }

    pub fn record_of(&self, visit: u32) -> Record {
        self.records[self.visits[visit].record]
    }

    /// Notes that one thing below a visit has come to nothing.
    pub fn close(&mut self, mut index: u32) {
        while index != NONE {
            let visit = &mut self.visits[index];
            visit.open -= 1;
            index = if visit.open == 0 { visit.parent } else { NONE };
        }
    }

    /// Closes an open visit and all below it. Returns how many visits that had to look at.
    pub fn abandon(&mut self, lost: u32) -> usize {
        self.visits[lost].open = 1;
        self.close(lost);
        for index in lost + 1..self.visits.len() {
            let parent = self.visits[index].parent;
            if parent != NONE && parent >= lost && self.visits[parent].open == 0 {
                self.visits[index].open = 0;
            }
        }
        (self.visits.len() - lost) as usize
    }

    /// The best score from which the search can still go on, and its node.
    pub fn best(&self) -> Option<(u64, u32)> {
        self.best_with(1)
    }

    /// The same, whether or not the search can go on from there.
    pub fn best_of_all(&self) -> Option<(u64, u32)> {
        self.best_with(0)
    }

    #[inline(never)]
    fn best_with(&self, least_open: u32) -> Option<(u64, u32)> {
        let records = (0..self.records.len())
            .map(|index| (self.records[index].score, self.visits[self.records[index].visit]));
        records.filter(|(_, visit)| visit.open >= least_open).map(|(score, visit)| (score, visit.node)).min()
    }

    /// The visits made since the search last reached a better cell.
    pub fn stalled(&self) -> u32 {
        self.visits.len() - self.best_cell.1
    }

    pub fn since_best_score(&self) -> u32 {
        self.visits.len() - self.best_score.1
    }

    pub fn bytes(&self) -> usize {
        self.visits.bytes() + self.records.bytes() + self.visited.bytes()
    }
}
