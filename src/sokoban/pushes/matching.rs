//! The matching bound: the fewest pushes if the boxes could pass through each other.

use super::{BoxState, LoneBox, Relief};
use crate::search::{ChainSearch, Costs, Hungarian};
use crate::sokoban::space::{FAR, Flow, Grid, Square};

/// The cost of a pair that cannot be. It is above any real total, and a few hundred fit an `i32`.
const IMPOSSIBLE: i32 = 1 << 20;

/// A row for each state, with a column for each target.
struct LoneDistances {
    targets: usize,
    table: Vec<i32>,
}

impl Costs for LoneDistances {
    type Entry = i32;
    type Cost = i32;
    const UNREACHED: i32 = i32::MAX;

    #[inline]
    fn row(&self, state: BoxState) -> &[i32] {
        &self.table[usize::from(state) * self.targets..][..self.targets]
    }

    #[inline]
    fn cost(distance: i32) -> i32 {
        distance
    }

    /// Among equals, a target that ends the chain comes first. Goals lie close together, so ties are many.
    #[inline]
    fn nearest(&ChainSearch { paths, settled, owners, leaving }: &ChainSearch<i32>) -> (usize, i32) {
        let key = |((path, settled), &owner): ((&i32, &i32), &u16)| {
            path << 1 | i32::from(owner != leaving) | settled
        };
        let keys = || paths.iter().zip(settled).zip(owners).map(key);
        let least = keys().fold(i32::MAX, i32::min);
        (keys().position(|key| key == least).unwrap_or(0), least >> 1)
    }
}

/// A cheapest matching of boxes and targets. Its prices are the tolls on the targets: every box has a
/// target that is nearest to it, tolls included.
pub(crate) struct MatchingBound {
    flow: Flow,
    targets: Vec<Square>,
    /// The targets whose distances are known.
    measured: usize,
    hungarian: Hungarian<LoneDistances>,
    total: i32,
}

impl MatchingBound {
    pub fn new(grid: &Grid, lone: &LoneBox, flow: Flow) -> Self {
        let targets = if flow == Flow::Push { grid.goals.clone() } else { grid.boxes.clone() };
        let count = targets.len();
        let distances = LoneDistances { targets: count, table: vec![0; lone.states() * count] };
        Self { flow, targets, measured: 0, hungarian: Hungarian::new(distances, count), total: 0 }
    }

    /// Measures the distances to one more target. Returns false once all are known.
    pub fn prepare(&mut self, grid: &Grid, lone: &LoneBox, relief: &Relief) -> bool {
        let Some(&target) = self.targets.get(self.measured) else { return false };
        let distances = lone.distances(grid, self.flow, lone.arrivals(grid, self.flow, target), relief);
        for (row, distance) in self.hungarian.costs.table.chunks_exact_mut(self.targets.len()).zip(distances)
        {
            row[self.measured] = if distance == FAR { IMPOSSIBLE } else { distance.into() };
        }
        self.measured += 1;
        true
    }

    /// The distances from a state to each target.
    #[inline]
    pub fn row(&self, state: BoxState) -> &[i32] {
        self.hungarian.costs.row(state)
    }

    /// Forgets the matching, so that the next one has the least tolls.
    pub fn reset(&mut self) {
        self.hungarian.reset();
    }

    /// Each state's distance to the nearest target, toll included, and the sum of the tolls.
    pub fn heights(&self) -> (Vec<Option<i32>>, i32) {
        let tolls = self.hungarian.prices();
        let height = |row: &[i32]| {
            let possible = row.iter().zip(tolls).filter(|(cost, _)| **cost < IMPOSSIBLE);
            possible.map(|(cost, toll)| cost + toll).min()
        };
        (self.hungarian.costs.table.chunks_exact(tolls.len()).map(height).collect(), tolls.iter().sum())
    }

    /// Matches the boxes on `states`, which are in rising order. Returns the total, if each box can
    /// have a target.
    pub fn match_up(&mut self, grid: &Grid, states: &[BoxState]) -> Option<u32> {
        debug_assert_eq!(self.measured, self.targets.len());
        self.total = self.hungarian.assign(states, || grid.charge(2 + states.len() / 6));
        grid.charge(2 + states.len());
        (self.total < IMPOSSIBLE).then_some(self.total as u32)
    }

    /// The total if the matched box on `from` stood on `to`, unless that is above `most`.
    #[inline]
    pub fn total_after(&mut self, grid: &Grid, from: BoxState, to: BoxState, most: u32) -> Option<u32> {
        let (hungarian, count) = (&mut self.hungarian, self.targets.len());
        let freed = hungarian.owners().iter().position(|&state| state == from).expect("a matched box");
        let others = self.total - hungarian.priced(from, freed);
        let most = most.min(IMPOSSIBLE as u32 / 2) as i32 - others;
        // No chain costs less than its first step, so a child needs no search if the box's own target
        // is still its cheapest, or if even its cheapest is too dear.
        let own = hungarian.priced(to, freed);
        let priced = hungarian.costs.row(to).iter().zip(hungarian.prices());
        let best = priced.fold(own, |least, (cost, toll)| least.min(cost + toll));
        grid.charge(1 + count / 8);
        let detour = if best == own || best > most {
            best
        } else {
            hungarian.cheapest_chain(to, from, most, || grid.charge(2 + count / 6))?.1
        };
        debug_assert!((best..=own).contains(&detour));
        (detour <= most).then_some((others + detour) as u32)
    }

    pub fn bytes(&self) -> usize {
        self.hungarian.costs.table.len() * size_of::<i32>()
    }
}
