use super::map::{Cell, FAR, Map};

/// The cost of a box that cannot reach its goal: more than any real total.
const IMPOSSIBLE: i64 = 1 << 32;

/// Kuhn's algorithm, the Hungarian method, over push distances. The solver's `Assignment` prices
/// every move of one box at once, on a turned grid; this one tells which box goes where.
///
/// A box that has not moved since the last call keeps its goal and its price, so a sibling
/// position costs two augmenting paths and not a whole matching.
pub(super) struct Kuhn {
    /// For each cell, its distance to each goal.
    distances: Vec<u16>,
    /// The box that each goal has, in the order of [`Map::goals`].
    pub owners: Vec<Option<Cell>>,
    prices: Vec<i64>,
    paths: Vec<Path>,
    has_goal: Vec<bool>,
    pub work: u64,
}

/// The cheapest chain of swaps found so far that frees a goal for a new box.
#[derive(Clone, Copy)]
struct Path {
    length: i64,
    previous: Option<usize>,
    is_final: bool,
}

impl Kuhn {
    pub fn bytes(map: &Map) -> usize {
        map.squares.len().saturating_mul(map.goals.len() * size_of::<u16>())
    }

    pub fn new(map: &Map) -> Self {
        let count = map.goals.len();
        let mut distances = vec![FAR; map.squares.len() * count];
        for (column, &goal) in map.goals.iter().enumerate() {
            for (row, pushes) in distances.chunks_exact_mut(count).zip(map.pushes_to(&[goal])) {
                row[column] = pushes;
            }
        }
        let (owners, prices) = (vec![None; count], vec![0; count]);
        Self { distances, owners, prices, paths: Vec::new(), has_goal: Vec::new(), work: 0 }
    }

    /// The least total distance of `boxes`, which are in rising order, each to a goal of its own.
    pub fn total(&mut self, boxes: &[Cell]) -> Option<u32> {
        self.has_goal.clear();
        self.has_goal.resize(boxes.len(), false);
        for owner in &mut self.owners {
            match owner.and_then(|cell| boxes.binary_search(&cell).ok()) {
                Some(index) => self.has_goal[index] = true,
                None => *owner = None,
            }
        }
        for (index, &cell) in boxes.iter().enumerate() {
            if !self.has_goal[index] {
                self.add(cell);
            }
        }
        // Prices only rise, and only their differences matter.
        let lowest = self.prices.iter().copied().min().unwrap_or(0);
        self.prices.iter_mut().for_each(|price| *price -= lowest);
        let total: i64 =
            self.owners.iter().flatten().zip(0..).map(|(&cell, goal)| self.cost(cell, goal)).sum();
        u32::try_from(total).ok()
    }

    #[inline]
    fn cost(&self, cell: Cell, goal: usize) -> i64 {
        match self.distances[usize::from(cell) * self.owners.len() + goal] {
            FAR => IMPOSSIBLE,
            pushes => pushes.into(),
        }
    }

    fn add(&mut self, newcomer: Cell) {
        let count = self.owners.len();
        self.paths.clear();
        self.paths.resize(count, Path { length: i64::MAX, previous: None, is_final: false });
        let (mut cell, mut from, mut base) = (newcomer, None, 0);
        let (mut goal, length) = loop {
            let mut nearest = (0, i64::MAX);
            for goal in 0..count {
                let through = base + self.cost(cell, goal) + self.prices[goal];
                let path = &mut self.paths[goal];
                if !path.is_final && through < path.length {
                    (path.length, path.previous) = (through, from);
                }
                if !path.is_final && path.length < nearest.1 {
                    nearest = (goal, path.length);
                }
            }
            self.work += 1 + count as u64 / 3;
            let (goal, length) = nearest;
            self.paths[goal].is_final = true;
            let Some(owner) = self.owners[goal] else { break nearest };
            (cell, from, base) = (owner, Some(goal), length - self.cost(owner, goal) - self.prices[goal]);
        };
        for (price, path) in self.prices.iter_mut().zip(&self.paths) {
            *price += (length - path.length).max(0);
        }
        while let Some(previous) = self.paths[goal].previous {
            self.owners[goal] = self.owners[previous];
            goal = previous;
        }
        self.owners[goal] = Some(newcomer);
    }
}
