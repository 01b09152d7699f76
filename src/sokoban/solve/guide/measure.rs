use crate::sokoban::solve::tree::Haul;
use crate::sokoban::space::{Assignment, Distances, FAR, Flow, Grid, Square};

/// Beyond this many targets, or targets times squares, an assignment costs more than it tells.
const MOST_TARGETS: usize = 400;
const MOST_ENTRIES: usize = 1 << 20;

/// How far all the boxes are from a set of targets.
pub(super) struct Measure {
    method: Method,
    boxes: Vec<Square>,
}

enum Method {
    /// Each box to a target of its own.
    Assigned(Box<Assignment>),
    /// A value for each square, summed over the boxes.
    Summed { values: Vec<u32>, total: u32 },
}

impl Measure {
    /// The least total distance, or on a very large level each box's distance to the nearest target.
    pub fn assigned(grid: &Grid, flow: Flow, targets: &[Square]) -> Self {
        if Self::can_tell_apart(grid, targets) {
            let assignment = Assignment::new(grid, Distances::to_each(grid, flow, targets));
            return Self { method: Method::Assigned(Box::new(assignment)), boxes: Vec::new() };
        }
        Self::summing(grid, &Distances::to_nearest(grid, flow, targets))
    }

    /// Each box's distance to every target that it can reach.
    pub fn summed(grid: &Grid, flow: Flow, targets: &[Square]) -> Self {
        let distances =
            if Self::can_tell_apart(grid, targets) { Distances::to_each } else { Distances::to_nearest };
        Self::summing(grid, &distances(grid, flow, targets))
    }

    fn can_tell_apart(grid: &Grid, targets: &[Square]) -> bool {
        targets.len() <= MOST_TARGETS && targets.len() * grid.size() <= MOST_ENTRIES
    }

    fn summing(grid: &Grid, distances: &Distances) -> Self {
        let sum = |square| {
            distances.row(square).iter().filter(|&&steps| steps < FAR).map(|&steps| u32::from(steps)).sum()
        };
        let values = (0..grid.size() as Square).map(sum).collect();
        Self { method: Method::Summed { values, total: 0 }, boxes: Vec::new() }
    }

    /// The measure of these boxes, which come in rising order.
    pub fn of(&mut self, grid: &Grid, boxes: impl Iterator<Item = Square>) -> usize {
        self.boxes.clear();
        self.boxes.extend(boxes);
        self.of_listed(grid) as usize
    }

    fn of_listed(&mut self, grid: &Grid) -> u32 {
        match &mut self.method {
            Method::Assigned(assignment) => assignment.assign(grid, &self.boxes),
            Method::Summed { values, total } => {
                *total = self.boxes.iter().map(|&square| values[usize::from(square)]).sum();
                *total
            }
        }
    }

    /// The measure after a haul of one of the boxes last measured.
    #[inline]
    pub fn after(&mut self, grid: &Grid, Haul { from, to, .. }: Haul) -> usize {
        (match &mut self.method {
            Method::Assigned(assignment) => assignment.exactly(grid, from, to),
            Method::Summed { values, total } => *total - values[usize::from(from)] + values[usize::from(to)],
        }) as usize
    }

    /// A cheap lower bound on [`Self::after`].
    #[inline]
    pub fn at_least(&mut self, grid: &Grid, haul: Haul) -> usize {
        match &mut self.method {
            Method::Assigned(assignment) => assignment.at_least(grid, haul.from, haul.to) as usize,
            Method::Summed { .. } => self.after(grid, haul),
        }
    }

    /// A cheap upper bound on [`Self::after`].
    #[inline]
    pub fn at_most(&mut self, grid: &Grid, haul: Haul) -> usize {
        match &self.method {
            Method::Assigned(assignment) => assignment.at_most(haul.from, haul.to) as usize,
            Method::Summed { .. } => self.after(grid, haul),
        }
    }

    pub fn bytes(&self) -> usize {
        match &self.method {
            Method::Assigned(assignment) => assignment.bytes(),
            Method::Summed { values, .. } => values.len() * size_of::<u32>(),
        }
    }
}
