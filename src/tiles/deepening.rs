//! IDA* on one board that is changed in place.

use super::Board;
use super::estimate::Estimate;
use crate::search::Counters;

const NOWHERE: u8 = u8::MAX;

struct Frame<M> {
    memo: M,
    blank: u8,
    /// Where the blank was a move earlier.
    previous: u8,
    /// How many of the blank's neighbours were tried.
    tried: u8,
}

/// Moves are tried in one fixed order, so every estimate leads to the same shortest solution.
pub(super) struct Deepening<E: Estimate> {
    estimate: E,
    tiles: Vec<u8>,
    /// For each cell, ended by `NOWHERE`.
    neighbours: Vec<[u8; 5]>,
    path: Vec<Frame<E::Memo>>,
    /// The length of solution sought. There is no shorter one.
    limit: u32,
}

impl<E: Estimate> Deepening<E> {
    /// `board` must reach the goal, and `memo` is the estimate's for it.
    pub fn new(board: &Board, estimate: E, memo: E::Memo) -> Self {
        let around = |cell| {
            let mut cells = board.neighbours(cell);
            std::array::from_fn(|_| cells.next().map_or(NOWHERE, |cell| cell as u8))
        };
        Self {
            estimate,
            tiles: board.tiles.clone(),
            neighbours: (0..board.tiles.len()).map(around).collect(),
            path: vec![Frame { memo, blank: board.blank() as u8, previous: NOWHERE, tried: 0 }],
            limit: E::bound(&memo),
        }
    }

    /// Works for about `budget` units. Returns the blank's cell after each move of a solution.
    pub fn run(&mut self, budget: u64, counters: &mut Counters) -> Option<Vec<u8>> {
        let (mut generated, most) = (0, budget.div_ceil(E::COST));
        let mut is_solved = self.path.last().is_some_and(|frame| E::bound(&frame.memo) == 0);
        while generated < most && !is_solved {
            let depth = self.path.len() - 1;
            let frame = &mut self.path[depth];
            let (from, to) = (self.neighbours[frame.blank as usize][frame.tried as usize], frame.blank);
            frame.tried += 1;
            if from == NOWHERE {
                counters.expanded += 1;
                if depth == 0 {
                    // All solutions of a board have the parity of its estimate.
                    (frame.tried, self.limit) = (0, self.limit + 2);
                } else {
                    self.tiles.swap(to.into(), frame.previous.into());
                    self.path.pop();
                }
            } else if from != frame.previous {
                generated += 1;
                let (tile, allowed) = (self.tiles[from as usize], self.limit - depth as u32 - 1);
                if let Some(memo) =
                    self.estimate.slide(&frame.memo, tile.into(), from.into(), to.into(), allowed)
                {
                    self.tiles.swap(from.into(), to.into());
                    self.path.push(Frame { memo, blank: from, previous: to, tried: 0 });
                    is_solved = E::bound(&memo) == 0;
                }
            }
        }
        counters.generated += generated;
        counters.work += generated * E::COST;
        counters.frontier = counters.frontier.max(self.path.len() as u64);
        counters.expanded += if is_solved { self.path.len() as u64 - 1 } else { 0 };
        is_solved.then(|| self.path[1..].iter().map(|frame| frame.blank).collect())
    }
}
