use super::{Flow, Grid, Mover, Square};

/// The distance to a target that cannot be reached. Real distances are cut to just under it.
pub(crate) const FAR: u16 = 0x3fff;

/// The fewest pushes or pulls that take a lone box from each square to each of some targets.
pub(crate) struct Distances {
    columns: usize,
    table: Vec<u16>,
}

impl Distances {
    /// A column for each target.
    pub fn to_each(grid: &Grid, flow: Flow, targets: &[Square]) -> Self {
        Self::new(grid, flow, &targets.chunks(1).collect::<Vec<_>>())
    }

    /// One column, for the nearest target.
    pub fn to_nearest(grid: &Grid, flow: Flow, targets: &[Square]) -> Self {
        Self::new(grid, flow, &[targets])
    }

    fn new(grid: &Grid, flow: Flow, groups: &[&[Square]]) -> Self {
        let mut mover = Mover::new(grid);
        let mut table = vec![FAR; grid.size() * groups.len()];
        for (column, targets) in groups.iter().enumerate() {
            for stop in mover.roam(grid, flow.reversed(), targets) {
                let entry = &mut table[usize::from(stop.square) * groups.len() + column];
                *entry = stop.distance.min(FAR - 1).min(*entry);
            }
        }
        Self { columns: groups.len(), table }
    }

    pub fn columns(&self) -> usize {
        self.columns
    }

    /// The distances from one square, in the order of the targets.
    #[inline]
    pub fn row(&self, square: Square) -> &[u16] {
        &self.table[usize::from(square) * self.columns..][..self.columns]
    }

    pub fn bytes(&self) -> usize {
        self.table.len() * size_of::<u16>()
    }
}
