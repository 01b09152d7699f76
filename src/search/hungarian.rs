//! The Hungarian method: the cheapest way to give each item a target of its own, kept up to date as
//! the items change.
//!
//! Each target has a price, and each item owns a target that is cheapest for it, price included. That
//! proves the whole cheapest. An item that stays keeps its target, so one that changes costs a single
//! shortest-path search over the targets.

use std::ops::{Add, Sub};

/// The owner of a target that has none.
const VACANT: u16 = u16::MAX;
/// What comes before the first target of a chain.
const START: usize = usize::MAX;

/// What it costs each item, known by its number, to take each target.
pub(crate) trait Costs {
    /// A cost as the table holds it.
    type Entry: Copy;
    type Cost: Copy + Default + Ord + Add<Output = Self::Cost> + Sub<Output = Self::Cost>;
    /// More than any chain costs.
    const UNREACHED: Self::Cost;

    fn row(&self, item: u16) -> &[Self::Entry];

    fn cost(entry: Self::Entry) -> Self::Cost;

    /// The open target with the shortest path, and that length. Most of the time goes here, and the
    /// range of the costs decides how it can be vectorised. Ties decide which matching is found.
    fn nearest(search: &ChainSearch<Self::Cost>) -> (usize, Self::Cost);
}

/// A search for a chain, under way. Each slice has an element for each target.
pub(crate) struct ChainSearch<'a, Cost> {
    pub paths: &'a [Cost],
    /// 0 while the path to a target may still get shorter, and then `i32::MAX`, which masks it out of a minimum.
    pub settled: &'a [i32],
    pub owners: &'a [u16],
    /// The owner of the targets at which a chain can end.
    pub leaving: u16,
}

pub(crate) struct Hungarian<C: Costs> {
    pub costs: C,
    owners: Vec<u16>,
    prices: Vec<C::Cost>,
    /// Scratch for [`Self::cheapest_chain`].
    paths: Vec<C::Cost>,
    previous: Vec<usize>,
    settled: Vec<i32>,
    /// Scratch for [`Self::assign`].
    is_owner: Vec<bool>,
}

impl<C: Costs> Hungarian<C> {
    pub fn new(costs: C, targets: usize) -> Self {
        let zeros = vec![C::Cost::default(); targets];
        Self {
            costs,
            owners: vec![VACANT; targets],
            prices: zeros.clone(),
            paths: zeros,
            previous: vec![START; targets],
            settled: vec![0; targets],
            is_owner: vec![false; targets],
        }
    }

    /// The item that has each target.
    #[inline]
    pub fn owners(&self) -> &[u16] {
        &self.owners
    }

    /// The price of each target. The lowest is zero.
    #[inline]
    pub fn prices(&self) -> &[C::Cost] {
        &self.prices
    }

    /// Forgets the matching, so that the next one has the lowest prices that prove it.
    #[cfg(feature = "full")]
    pub fn reset(&mut self) {
        self.owners.fill(VACANT);
        self.prices.fill(C::Cost::default());
    }

    /// What an item pays for a target, price included.
    #[inline]
    pub fn priced(&self, item: u16, target: usize) -> C::Cost {
        C::cost(self.costs.row(item)[target]) + self.prices[target]
    }

    /// Matches `items`, which are in rising order and as many as the targets, and returns the total
    /// cost. `charge` is called for each row of costs that is searched.
    #[inline]
    pub fn assign(&mut self, items: &[u16], mut charge: impl FnMut()) -> C::Cost {
        debug_assert!(items.len() == self.owners.len() && items.is_sorted_by(|a, b| a < b));
        self.is_owner.fill(false);
        for owner in &mut self.owners {
            match items.binary_search(owner) {
                Ok(index) => self.is_owner[index] = true,
                Err(_) => *owner = VACANT,
            }
        }
        for (index, &item) in items.iter().enumerate() {
            if !self.is_owner[index] {
                self.add(item, &mut charge);
            }
        }
        let own = |(target, &owner): (usize, &u16)| C::cost(self.costs.row(owner)[target]);
        self.owners.iter().enumerate().map(own).fold(C::Cost::default(), Add::add)
    }

    fn add(&mut self, item: u16, charge: impl FnMut()) {
        let (mut target, length) =
            self.cheapest_chain(item, VACANT, C::UNREACHED, charge).expect("a target is vacant");
        // The targets that were nearer than the vacant one are in demand, and rise by the difference.
        for (price, &path) in self.prices.iter_mut().zip(&self.paths) {
            *price = *price + (length - path.min(length));
        }
        while self.previous[target] != START {
            self.owners[target] = self.owners[self.previous[target]];
            target = self.previous[target];
        }
        self.owners[target] = item;
        // Prices only matter by their differences, and would otherwise grow without end.
        let lowest = self.prices.iter().fold(self.prices[0], |lowest, &price| lowest.min(price));
        self.prices.iter_mut().for_each(|price| *price = *price - lowest);
    }

    /// Dijkstra's search for the cheapest chain by which `item` takes a target, that target's owner
    /// takes another, and so on to a target that `leaving` owns. Returns that target and the chain's
    /// cost with prices, unless it is above `most`. The matching stays as it is.
    pub fn cheapest_chain(
        &mut self,
        item: u16,
        leaving: u16,
        most: C::Cost,
        mut charge: impl FnMut(),
    ) -> Option<(usize, C::Cost)> {
        // Slices of one known length let the loops go without bounds checks.
        let count = self.owners.len();
        let (paths, previous) = (&mut self.paths[..count], &mut self.previous[..count]);
        let (prices, settled) = (&self.prices[..count], &mut self.settled[..count]);
        paths.fill(C::UNREACHED);
        settled.fill(0);
        let (mut via, mut paid) = (START, C::Cost::default());
        let mut row = &self.costs.row(item)[..count];
        loop {
            charge();
            for target in 0..count {
                let through = paid + C::cost(row[target]) + prices[target];
                previous[target] = if through < paths[target] { via } else { previous[target] };
                paths[target] = paths[target].min(through);
            }
            let length;
            (via, length) = C::nearest(&ChainSearch { paths, settled, owners: &self.owners, leaving });
            debug_assert!(settled[via] == 0, "the prices keep every step of a chain from gaining");
            if length > most {
                return None;
            }
            let owner = self.owners[via];
            if owner == leaving {
                return Some((via, length));
            }
            settled[via] = i32::MAX;
            row = &self.costs.row(owner)[..count];
            paid = length - C::cost(row[via]) - prices[via];
        }
    }
}
