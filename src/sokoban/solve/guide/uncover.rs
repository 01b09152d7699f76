use super::blockers::Blockers;
use super::storage::{hemmed_in, untouched};
use super::{Guide, Weighing};
use crate::sokoban::solve::children::{Child, Children};
use crate::sokoban::solve::tree::Haul;
use crate::sokoban::space::{Bits, Distances, FAR, Floor, Flow, Position, Square, has};

/// What each thing adds to a score. A cell is as wide as one blocker.
const BLOCKER: i64 = 512;
const UNTOUCHED: i64 = 1024;
const HEMMED_IN: i64 = 512;
const REGION: i64 = 256;
const OFF_START: i64 = 64;
/// What each pull between a box and the buried goals takes off, so that the room near them stays free.
const STEP: i64 = 4;
/// Keeps every score above zero.
const BASE: i64 = 1 << 40;

/// Guides pulls that free the buried goals, and take as few other boxes off their start squares as they can.
pub(crate) struct Uncover<const W: usize> {
    blockers: Blockers,
    /// What a box adds to a score on each square, wherever the others are.
    costs: Vec<i64>,
    /// Their sum for the position last scored.
    total: i64,
}

impl<const W: usize> Uncover<W> {
    #[cold]
    pub fn new(floor: &Floor<W>) -> Self {
        let (grid, buried) = (&floor.grid, floor.buried());
        let distances = Distances::to_nearest(grid, Flow::Push, &buried.iter().collect::<Vec<_>>());
        let costs = costs(&distances, grid.size(), (*floor.targets(Flow::Pull) | buried).words());
        Self { blockers: Blockers::new(grid), costs, total: 0 }
    }

    /// The boxes on buried goals, and those on start squares that hold in any box that is not on one.
    #[inline(never)]
    fn blockers(&mut self, floor: &Floor<W>, boxes: &Bits<W>) -> Bits<W> {
        let (starts, goals) = (*floor.targets(Flow::Pull), *floor.targets(Flow::Push));
        self.blockers.of(floor, boxes, *boxes - starts) & (starts | goals)
    }

    fn change(&self, Haul { from, to, .. }: Haul) -> i64 {
        self.costs[usize::from(to)] - self.costs[usize::from(from)]
    }
}

#[inline(never)]
fn costs(distances: &Distances, squares: usize, homes: &[u64]) -> Vec<i64> {
    let cost = |square| {
        let steps = Some(distances.row(square)[0]).filter(|&steps| steps < FAR).unwrap_or(0);
        OFF_START * i64::from(!has(homes, square)) - STEP * i64::from(steps)
    };
    (0..squares as Square).map(cost).collect()
}

/// The score but for the regions and the squares' costs.
#[inline(never)]
fn rate<const W: usize>(floor: &Floor<W>, position: &Position<W>, blockers: &Bits<W>) -> i64 {
    BASE + BLOCKER * blockers.len() as i64
        + UNTOUCHED * untouched(floor, position) as i64
        + HEMMED_IN * hemmed_in(floor, &position.boxes) as i64
}

impl<const W: usize> Guide<W> for Uncover<W> {
    fn score(&mut self, floor: &Floor<W>, position: &Position<W>, children: &mut Children) -> u64 {
        let blockers = self.blockers(floor, &position.boxes);
        self.total = position.boxes.iter().map(|square| self.costs[usize::from(square)]).sum();
        let own = rate(floor, position, &blockers) + self.total;
        floor.grid.charge(children.list.len());
        for child in &mut children.list {
            let freed = BLOCKER * i64::from(blockers.contains(child.haul.from));
            child.score =
                (own - freed + self.change(child.haul) + REGION * i64::from(child.shape.regions)) as u64;
            child.roughness = 1;
        }
        (own + REGION * i64::from(children.shape.regions)) as u64
    }

    /// The rough score took it that the haul gets in no box's way.
    fn refine(&mut self, floor: &Floor<W>, position: &Position<W>, child: &mut Child) {
        let after = child.position(floor, &position.boxes);
        let rest = self.total + self.change(child.haul) + REGION * i64::from(child.shape.regions);
        child.score = (rate(floor, &after, &self.blockers(floor, &after.boxes)) + rest) as u64;
    }

    fn cell_mask(&self) -> u64 {
        !(BLOCKER as u64 - 1)
    }

    fn weighing(&self) -> Weighing {
        Weighing::None
    }

    fn bytes(&self) -> usize {
        self.costs.len() * (size_of::<i64>() + size_of::<u16>())
    }
}
