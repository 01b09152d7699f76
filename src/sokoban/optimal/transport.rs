//! The matching bound: the fewest pushes if the boxes could pass through each other.

use super::lone::{Lone, Spot};
use crate::sokoban::space::{FAR, Flow, Grid, Square};

/// The cost of a pair that cannot be. It is above any real total, and a few hundred fit an `i32`.
const IMPOSSIBLE: i32 = 1 << 20;
const VACANT: Spot = Spot::MAX;

/// A cheapest matching of boxes and targets, with the tolls on the targets that prove it cheapest:
/// every box has a target that is nearest to it, tolls included.
pub(super) struct Transport {
    flow: Flow,
    targets: Vec<Square>,
    /// The targets whose distances are known.
    measured: usize,
    /// A row for each spot, with a column for each target.
    costs: Vec<i32>,
    /// The box that each target takes.
    takes: Vec<Spot>,
    tolls: Vec<i32>,
    total: i32,
    /// Scratch for [`Self::reroute`]: each target's detour, the target before it, and whether
    /// that is final.
    detours: Vec<i32>,
    before: Vec<usize>,
    closed: Vec<i32>,
    is_matched: Vec<bool>,
}

impl Transport {
    pub fn new(grid: &Grid, lone: &Lone, flow: Flow) -> Self {
        let targets = if flow == Flow::Push { grid.goals.clone() } else { grid.boxes.clone() };
        let count = targets.len();
        Self {
            flow,
            targets,
            measured: 0,
            costs: vec![0; lone.spots() * count],
            takes: vec![VACANT; count],
            tolls: vec![0; count],
            total: 0,
            detours: vec![0; count],
            before: vec![0; count],
            closed: vec![0; count],
            is_matched: vec![false; count],
        }
    }

    /// Measures the distances to one more target. Returns false once all are known.
    pub fn prepare(&mut self, grid: &Grid, lone: &Lone) -> bool {
        let Some(&target) = self.targets.get(self.measured) else { return false };
        let distances = lone.distances(grid, self.flow, lone.arrivals(grid, self.flow, target));
        for (row, distance) in self.costs.chunks_exact_mut(self.targets.len()).zip(distances) {
            row[self.measured] = if distance == FAR { IMPOSSIBLE } else { distance.into() };
        }
        self.measured += 1;
        true
    }

    /// The distances from a spot to each target.
    #[inline]
    pub fn row(&self, spot: Spot) -> &[i32] {
        &self.costs[usize::from(spot) * self.takes.len()..][..self.takes.len()]
    }

    /// Forgets the matching, so that the next one has the least tolls.
    pub fn reset(&mut self) {
        self.takes.fill(VACANT);
        self.tolls.fill(0);
    }

    /// Each spot's distance to the nearest target, toll included, and the sum of the tolls.
    pub fn heights(&self) -> (Vec<Option<i32>>, i32) {
        let height = |row: &[i32]| {
            let possible = row.iter().zip(&self.tolls).filter(|(cost, _)| **cost < IMPOSSIBLE);
            possible.map(|(cost, toll)| cost + toll).min()
        };
        (self.costs.chunks_exact(self.tolls.len()).map(height).collect(), self.tolls.iter().sum())
    }

    /// Matches the boxes on `spots`, which are in rising order. Returns the total, if each box can
    /// have a target.
    pub fn match_up(&mut self, grid: &Grid, spots: &[Spot]) -> Option<u32> {
        self.is_matched.fill(false);
        for taken in &mut self.takes {
            match spots.binary_search(taken) {
                Ok(index) => self.is_matched[index] = true,
                Err(_) => *taken = VACANT,
            }
        }
        for (index, &spot) in spots.iter().enumerate() {
            if self.is_matched[index] {
                continue;
            }
            let (mut target, detour) = self.reroute(grid, spot, VACANT, i32::MAX)?;
            for (toll, own) in self.tolls.iter_mut().zip(&self.detours) {
                *toll += (detour - own).max(0);
            }
            while let Some(&moved) = self.takes.get(self.before[target]) {
                self.takes[target] = moved;
                target = self.before[target];
            }
            self.takes[target] = spot;
            // Tolls only matter by their differences, and would otherwise grow without end.
            let least = self.tolls.iter().fold(i32::MAX, |least, &toll| least.min(toll));
            self.tolls.iter_mut().for_each(|toll| *toll -= least);
        }
        grid.charge(2 + spots.len());
        self.total = self.takes.iter().enumerate().map(|(target, &spot)| self.row(spot)[target]).sum();
        (self.total < IMPOSSIBLE).then_some(self.total as u32)
    }

    /// The total if the matched box on `from` stood on `to`, unless that is above `most`.
    #[inline]
    pub fn total_after(&mut self, grid: &Grid, from: Spot, to: Spot, most: u32) -> Option<u32> {
        let freed = self.takes.iter().position(|&spot| spot == from).expect("a matched box");
        let others = self.total - self.row(from)[freed] - self.tolls[freed];
        let most = most.min(IMPOSSIBLE as u32 / 2) as i32 - others;
        let own = self.row(to)[freed] + self.tolls[freed];
        let best =
            self.row(to).iter().zip(&self.tolls).fold(own, |least, (cost, toll)| least.min(cost + toll));
        grid.charge(1 + self.takes.len() / 8);
        let detour = if best == own || best > most { best } else { self.reroute(grid, to, from, most)?.1 };
        (detour <= most).then_some((others + detour) as u32)
    }

    /// Dijkstra's search for the cheapest chain by which a box on `spot` takes a target, that
    /// target's box takes another, and so on to a target that takes `leaving`. Returns that target
    /// and the chain's cost with tolls, unless it is above `most`.
    fn reroute(&mut self, grid: &Grid, mut spot: Spot, leaving: Spot, most: i32) -> Option<(usize, i32)> {
        let count = self.takes.len();
        self.detours.fill(i32::MAX);
        self.closed.fill(0);
        let (mut via, mut paid) = (usize::MAX, 0);
        loop {
            grid.charge(2 + count / 6);
            let row = &self.costs[usize::from(spot) * count..][..count];
            let (detours, before) = (&mut self.detours[..count], &mut self.before[..count]);
            let (tolls, closed, takes) = (&self.tolls[..count], &self.closed[..count], &self.takes[..count]);
            let mut least = i32::MAX;
            for target in 0..count {
                let detour = paid + row[target] + tolls[target];
                before[target] = if detour < detours[target] { via } else { before[target] };
                detours[target] = detours[target].min(detour);
                // Among equals, a target that ends the chain comes first.
                least =
                    least.min(detours[target] << 1 | i32::from(takes[target] != leaving) | closed[target]);
            }
            if least >> 1 > most {
                return None;
            }
            let is_least = |&target: &usize| {
                detours[target] << 1 | i32::from(takes[target] != leaving) | closed[target] == least
            };
            via = (0..count).find(is_least)?;
            if least & 1 == 0 {
                return Some((via, least >> 1));
            }
            spot = takes[via];
            self.closed[via] = i32::MAX;
            paid = (least >> 1) - self.row(spot)[via] - self.tolls[via];
        }
    }

    pub fn bytes(&self) -> usize {
        self.costs.len() * size_of::<i32>()
    }
}
