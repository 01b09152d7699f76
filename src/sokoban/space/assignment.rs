use super::{Distances, Grid, Square};

const UNMATCHED: Square = Square::MAX;
/// A key holds a cost above a column's number, so that one vector minimum finds both.
const COLUMN_BITS: u32 = 10;
const MAX_COST: i32 = (1 << 19) - 1;

/// The cheapest way to give each box a target of its own, kept up to date as the boxes change.
///
/// This is the Hungarian method with a price on each target. A box that changes costs one
/// shortest-path search over the targets.
pub(crate) struct Assignment {
    distances: Distances,
    /// The box given to each target.
    owners: Vec<Square>,
    prices: Vec<i32>,
    /// What it costs, at these prices, for the owner of a column to take a row's target instead.
    swaps: Vec<i32>,
    /// The total without the lifted box, if it leaves each target free.
    remainders: Vec<i32>,
    total: i32,
    settled: Vec<i32>,
    paths: Vec<i32>,
    previous: Vec<usize>,
}

impl Assignment {
    /// The most targets that an assignment can have.
    pub const MAX_TARGETS: usize = 1 << COLUMN_BITS;

    pub fn new(distances: Distances) -> Self {
        let count = distances.columns();
        Self {
            distances,
            owners: vec![UNMATCHED; count],
            prices: vec![0; count],
            swaps: vec![0; count * count],
            remainders: vec![0; count],
            total: 0,
            settled: vec![0; count],
            paths: vec![0; count],
            previous: vec![0; count],
        }
    }

    /// Assigns `boxes`, which are in rising order and as many as the targets, and returns the
    /// total distance. It is at least [`FAR`](super::FAR) if some box can have no target.
    pub fn assign(&mut self, grid: &Grid, boxes: &[Square]) -> u32 {
        self.remainders.fill(0);
        for owner in &mut self.owners {
            match boxes.binary_search(owner) {
                Ok(index) => self.remainders[index] = 1,
                Err(_) => *owner = UNMATCHED,
            }
        }
        for (index, &square) in boxes.iter().enumerate() {
            if self.remainders[index] == 0 {
                self.add(grid, square);
            }
        }
        let (count, lowest) = (self.owners.len(), self.prices.iter().copied().min().unwrap_or(0));
        self.prices.iter_mut().for_each(|price| *price -= lowest);
        self.total = 0;
        for (column, &owner) in self.owners.iter().enumerate() {
            let row = self.distances.row(owner);
            let paid = i32::from(row[column]) + self.prices[column];
            self.total += i32::from(row[column]);
            for ((swaps, &distance), price) in self.swaps.chunks_exact_mut(count).zip(row).zip(&self.prices) {
                swaps[column] = (i32::from(distance) + price - paid).min(MAX_COST);
            }
        }
        grid.charge(count + count * count / 16);
        self.total as u32
    }

    /// Gives a new box a target, along the cheapest chain of boxes that change theirs.
    fn add(&mut self, grid: &Grid, square: Square) {
        self.settled.fill(0);
        self.paths.fill(MAX_COST);
        let (mut from, mut owner, mut base) = (usize::MAX, square, 0);
        let (mut column, length) = loop {
            let columns = self.paths.iter_mut().zip(&mut self.previous).zip(&self.prices);
            for (((path, previous), price), &distance) in columns.zip(self.distances.row(owner)) {
                let through = base + i32::from(distance) + price;
                *previous = if through < *path { from } else { *previous };
                *path = through.min(*path);
            }
            let (column, length) = settle_nearest(&self.paths, &mut self.settled);
            grid.charge(2 + self.owners.len() / 12);
            if self.owners[column] == UNMATCHED {
                break (column, length);
            }
            (from, owner) = (column, self.owners[column]);
            base = length - i32::from(self.distances.row(owner)[column]) - self.prices[column];
        };
        for (price, path) in self.prices.iter_mut().zip(&self.paths) {
            *price += (length - path).max(0);
        }
        while self.previous[column] != usize::MAX {
            self.owners[column] = self.owners[self.previous[column]];
            column = self.previous[column];
        }
        self.owners[column] = square;
    }

    /// Prepares [`Self::total_with`] for moves of the assigned box on `square`.
    pub fn lift(&mut self, grid: &Grid, square: Square) {
        let count = self.owners.len();
        let freed = self.owners.iter().position(|&owner| owner == square).expect("an assigned box");
        self.settled.fill(0);
        self.settled[freed] = i32::MAX;
        self.paths.copy_from_slice(&self.swaps[freed * count..][..count]);
        for _ in 2..count {
            let (column, length) = settle_nearest(&self.paths, &mut self.settled);
            for (path, swap) in self.paths.iter_mut().zip(&self.swaps[column * count..][..count]) {
                *path = (length + swap).min(*path);
            }
        }
        let others = self.total - i32::from(self.distances.row(square)[freed]) - self.prices[freed];
        for ((remainder, path), price) in self.remainders.iter_mut().zip(&self.paths).zip(&self.prices) {
            *remainder = others + path + price;
        }
        grid.charge(2 + count + count * count / 40);
    }

    /// The exact total if the lifted box stood on `square`.
    #[inline]
    pub fn total_with(&self, square: Square) -> u32 {
        let totals = self.distances.row(square).iter().zip(&self.remainders);
        totals.fold(i32::MAX, |least, (&distance, remainder)| least.min(i32::from(distance) + remainder))
            as u32
    }

    pub fn bytes(&self) -> usize {
        self.distances.bytes() + self.swaps.len() * size_of::<i32>()
    }
}

/// Marks the unsettled column with the shortest path as settled, and returns it with that length.
#[inline]
fn settle_nearest(paths: &[i32], settled: &mut [i32]) -> (usize, i32) {
    let keys = paths
        .iter()
        .zip(&*settled)
        .zip(0..)
        .map(|((path, done), column)| path << COLUMN_BITS | column | done);
    let key = keys.fold(i32::MAX, i32::min);
    let column = key as usize % Assignment::MAX_TARGETS;
    settled[column] = i32::MAX;
    (column, key >> COLUMN_BITS)
}
