use super::{Distances, Grid, Square, Table};
use crate::search::{ChainSearch, Costs, Hungarian};

/// A key holds a cost above a column's number, with a bit to spare, so that one vector minimum finds both.
const COLUMN_BITS: u32 = 10;
const MAX_COST: i32 = (1 << 19) - 1;
const UNKNOWN: i32 = -1;

impl Costs for Distances {
    type Entry = u16;
    type Cost = i32;
    const UNREACHED: i32 = MAX_COST;

    #[inline]
    fn row(&self, square: Square) -> &[u16] {
        Distances::row(self, square)
    }

    #[inline]
    fn cost(distance: u16) -> i32 {
        distance.into()
    }

    #[inline]
    fn nearest(search: &ChainSearch<i32>) -> (usize, i32) {
        // Ties are many, and one that ends the chain saves the rest of the search.
        let columns = search.paths.iter().zip(search.settled).zip(search.owners).zip(0..);
        let keys = columns.map(|(((path, done), &owner), column)| {
            (path << 1 | i32::from(owner != search.leaving)) << COLUMN_BITS | column | done
        });
        let key = keys.fold(i32::MAX, i32::min);
        (key as usize % Assignment::MAX_TARGETS, key >> (COLUMN_BITS + 1))
    }
}

/// The cheapest way to give each box a target of its own, and what it would cost with one box moved.
///
/// A macro move can take a box to any of hundreds of squares, so all of them are priced at once.
pub(crate) struct Assignment {
    matching: Hungarian<Distances>,
    /// What it costs, at these prices, for the owner of a column to take a row's target instead.
    swaps: Vec<i32>,
    /// A row for the owner of each column: the total without it, if it leaves each target free.
    remainders: Vec<i32>,
    /// Whether each of those rows is up to date, and whether `swaps` is.
    is_lifted: Vec<bool>,
    has_swaps: bool,
    /// The column that the box on each square has.
    columns: Table<u16>,
    /// The least that a box on each square pays for a target, where that is known.
    heights: Table<i32>,
    total: i32,
    settled: Vec<i32>,
    paths: Vec<i32>,
}

impl Assignment {
    /// The most targets that an assignment can have.
    pub const MAX_TARGETS: usize = 1 << COLUMN_BITS;

    pub fn new(grid: &Grid, distances: Distances) -> Self {
        let count = distances.columns();
        Self {
            matching: Hungarian::new(distances, count),
            swaps: vec![0; count * count],
            remainders: vec![0; count * count],
            is_lifted: vec![false; count],
            has_swaps: false,
            columns: Table::new(grid, 0),
            heights: Table::new(grid, UNKNOWN),
            total: 0,
            settled: vec![0; count],
            paths: vec![0; count],
        }
    }

    /// Assigns `boxes`, which are in rising order and as many as the targets, and returns the
    /// total distance. It is at least [`FAR`](super::FAR) if some box can have no target.
    pub fn assign(&mut self, grid: &Grid, boxes: &[Square]) -> u32 {
        let count = boxes.len();
        self.total = self.matching.assign(boxes, || grid.charge(2 + count / 12));
        for (&owner, column) in self.matching.owners().iter().zip(0..) {
            self.columns[owner] = column;
        }
        self.is_lifted.fill(false);
        self.heights.fill(UNKNOWN);
        self.has_swaps = false;
        grid.charge(count + grid.size() / 128);
        self.total as u32
    }

    /// The total is no less than this once the assigned box on `from` stands on `to`.
    #[inline]
    pub fn at_least(&mut self, grid: &Grid, from: Square, to: Square) -> u32 {
        if self.heights[to] == UNKNOWN {
            grid.charge(1 + self.paths.len() / 48);
            self.heights[to] = least_sum(self.matching.costs.row(to), self.matching.prices());
        }
        (self.total - self.matching.priced(from, self.columns[from].into()) + self.heights[to]).max(0) as u32
    }

    /// And no more than this, which it is if every box keeps its target.
    #[inline]
    pub fn at_most(&self, from: Square, to: Square) -> u32 {
        let distance = |square| i32::from(self.matching.costs.row(square)[usize::from(self.columns[from])]);
        (self.total - distance(from) + distance(to)) as u32
    }

    /// The exact total. The first call for each box takes time in the square of their number.
    #[inline(never)]
    pub fn exactly(&mut self, grid: &Grid, from: Square, to: Square) -> u32 {
        let (freed, count) = (usize::from(self.columns[from]), self.paths.len());
        if !self.is_lifted[freed] {
            let most = self.at_most(from, to);
            if self.at_least(grid, from, to) == most {
                return most;
            }
            self.lift(grid, freed);
        }
        grid.charge(1 + count / 48);
        least_sum(self.matching.costs.row(to), &self.remainders[freed * count..][..count]) as u32
    }

    fn price_swaps(&mut self, grid: &Grid) {
        let count = self.paths.len();
        for (column, &owner) in self.matching.owners().iter().enumerate() {
            let (row, paid) = (self.matching.costs.row(owner), self.matching.priced(owner, column));
            for ((swaps, &distance), price) in
                self.swaps.chunks_exact_mut(count).zip(row).zip(self.matching.prices())
            {
                swaps[column] = (i32::from(distance) + price - paid).min(MAX_COST);
            }
        }
        grid.charge(count * count / 16);
    }

    /// Fills in the remainders of the box that has the column `freed`.
    fn lift(&mut self, grid: &Grid, freed: usize) {
        if !std::mem::replace(&mut self.has_swaps, true) {
            self.price_swaps(grid);
        }
        let count = self.paths.len();
        self.is_lifted[freed] = true;
        self.settled.fill(0);
        self.settled[freed] = i32::MAX;
        self.paths.copy_from_slice(&self.swaps[freed * count..][..count]);
        for _ in 2..count {
            let (column, length) = nearest(&self.paths, &self.settled);
            self.settled[column] = i32::MAX;
            for (path, swap) in self.paths.iter_mut().zip(&self.swaps[column * count..][..count]) {
                *path = (length + swap).min(*path);
            }
        }
        let others = self.total - self.matching.priced(self.matching.owners()[freed], freed);
        for ((remainder, path), price) in
            self.remainders[freed * count..].iter_mut().zip(&self.paths).zip(self.matching.prices())
        {
            *remainder = others + path + price;
        }
        grid.charge(2 + count + count * count / 40);
    }

    pub fn bytes(&self) -> usize {
        self.matching.costs.bytes() + 2 * self.swaps.len() * size_of::<i32>()
    }
}

/// The first unsettled column with the shortest path, and that length.
#[inline]
fn nearest(paths: &[i32], settled: &[i32]) -> (usize, i32) {
    let keys =
        paths.iter().zip(settled).zip(0..).map(|((path, done), column)| path << COLUMN_BITS | column | done);
    let key = keys.fold(i32::MAX, i32::min);
    (key as usize % Assignment::MAX_TARGETS, key >> COLUMN_BITS)
}

#[inline]
fn least_sum(distances: &[u16], costs: &[i32]) -> i32 {
    distances
        .iter()
        .zip(costs)
        .fold(i32::MAX, |least, (&distance, cost)| least.min(i32::from(distance) + cost))
}
