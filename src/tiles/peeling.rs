//! The quick solver for large boards. It finishes an outer row or column at a time, as people do.
//!
//! Each stage brings a few tiles home by breadth-first search over their cells and the blank's,
//! without touching the finished cells. The last two of a row go together, and so do the last five.

use std::collections::VecDeque;

use super::Board;
use crate::search::Counters;

/// The cells to finish, stage by stage. The blank's home stays among the unfinished ones.
fn plan(goal: &Board) -> VecDeque<Vec<usize>> {
    let (width, blank) = (goal.width, goal.blank());
    let (mut rows, mut columns, mut stages) = (0..goal.height(), 0..width, VecDeque::new());
    let peel = |lines: &mut std::ops::Range<usize>, kept| {
        if lines.start == kept { lines.next_back() } else { lines.next() }.unwrap_or_default()
    };
    while rows.len() * columns.len() > 6 {
        let line: Vec<usize> = if rows.len() >= columns.len() {
            let row = peel(&mut rows, blank / width);
            columns.clone().map(|column| row * width + column).collect()
        } else {
            let column = peel(&mut columns, blank % width);
            rows.clone().map(|row| row * width + column).collect()
        };
        let (singles, pair) = line.split_at(line.len() - 2);
        stages.extend(singles.chunks(1).chain([pair]).map(<[usize]>::to_vec));
    }
    let rest = rows.flat_map(|row| columns.clone().map(move |column| row * width + column));
    stages.push_back(rest.filter(|&cell| cell != blank).collect());
    stages
}

/// The cells of the blank and then of a stage's tiles, as numbers among the unfinished cells.
type Places = [u8; 6];

pub(super) struct Peeling {
    board: Board,
    goal: Board,
    stages: VecDeque<Vec<usize>>,
    /// The unfinished cells, in order.
    open: Vec<usize>,
    /// The neighbours of each unfinished cell.
    neighbours: Vec<Vec<u8>>,
    /// How many of a position's places are in use.
    tracked: usize,
    start: Places,
    target: Places,
    queue: VecDeque<Places>,
    /// For each position reached, one more than the place that the blank came from.
    came_from: Vec<u8>,
    /// The blank's cell after each move so far.
    route: Vec<u8>,
}

impl Peeling {
    /// `board` must reach `goal`.
    pub fn new(board: &Board, goal: &Board) -> Self {
        let mut peeling = Self {
            board: board.clone(),
            goal: goal.clone(),
            stages: plan(goal),
            open: (0..board.tiles.len()).collect(),
            neighbours: Vec::new(),
            tracked: 0,
            start: Places::default(),
            target: Places::default(),
            queue: VecDeque::new(),
            came_from: Vec::new(),
            route: vec![board.blank() as u8],
        };
        peeling.begin_stage();
        peeling
    }

    /// Works for about `budget` units. Returns the blank's cell after each move of a solution.
    pub fn run(&mut self, budget: u64, counters: &mut Counters) -> Option<Vec<u8>> {
        let end = counters.work.saturating_add(budget);
        while !self.stages.is_empty() && counters.work < end {
            let places = self.queue.pop_front().expect("every stage of a solvable board can be finished");
            if places[1..] == self.target[1..] {
                counters.memory =
                    counters.memory.max((self.came_from.len() + self.queue.capacity() * 6) as u64);
                self.finish_stage(places);
                continue;
            }
            for &from in &self.neighbours[places[0] as usize] {
                let next = self.slide(places, from);
                let index = self.index(next);
                if self.came_from[index] == 0 {
                    self.came_from[index] = places[0] + 1;
                    self.queue.push_back(next);
                }
                counters.generated += 1;
            }
            (counters.expanded, counters.work) = (counters.expanded + 1, counters.work + 4);
            counters.frontier = counters.frontier.max(self.queue.len() as u64);
        }
        self.stages.is_empty().then(|| self.route[1..].to_vec())
    }

    fn slide(&self, mut places: Places, from: u8) -> Places {
        let blank = std::mem::replace(&mut places[0], from);
        places[1..self.tracked].iter_mut().filter(|place| **place == from).for_each(|place| *place = blank);
        places
    }

    fn index(&self, places: Places) -> usize {
        places[..self.tracked].iter().fold(0, |index, &place| index * self.open.len() + place as usize)
    }

    fn begin_stage(&mut self) {
        let Some(homes) = self.stages.front() else { return };
        let place = |cell: usize| self.open.binary_search(&cell).ok().map(|place| place as u8);
        let cells = self.board.cells();
        (self.start, self.target) = Default::default();
        for (slot, &home) in [self.goal.blank()].iter().chain(homes).enumerate() {
            self.start[slot] = place(cells[self.goal.tiles[home] as usize].into()).unwrap_or_default();
            self.target[slot] = place(home).unwrap_or_default();
        }
        self.neighbours =
            self.open.iter().map(|&cell| self.board.neighbours(cell).filter_map(place).collect()).collect();
        self.tracked = homes.len() + 1;
        self.came_from = vec![0; self.open.len().pow(self.tracked as u32)];
        self.queue = VecDeque::from([self.start]);
    }

    fn finish_stage(&mut self, mut places: Places) {
        let mut backwards = Vec::new();
        while places != self.start {
            backwards.push(self.open[places[0] as usize]);
            places = self.slide(places, self.came_from[self.index(places)] - 1);
        }
        for cell in backwards.into_iter().rev() {
            self.board.slide(self.board.tiles[cell]);
            // A stage may begin by taking back the end of the one before it.
            match self.route[..] {
                [.., earlier, _] if earlier as usize == cell => drop(self.route.pop()),
                _ => self.route.push(cell as u8),
            }
        }
        let finished = self.stages.pop_front().unwrap_or_default();
        self.open.retain(|cell| !finished.contains(cell));
        self.begin_stage();
    }
}
