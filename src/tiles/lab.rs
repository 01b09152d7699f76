//! Sliding tiles for the classic searches.

use super::Board;
use super::estimate::Manhattan;
use crate::search::{Children, Puzzle};

/// The textbook estimates. None of them overestimates.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Heuristic {
    /// The tiles that are not home.
    Misplaced,
    /// The sum of the tiles' distances from home.
    Manhattan,
    /// Manhattan distance, and two moves for each tile that must leave its home row or column to
    /// let others pass.
    LinearConflicts,
}

/// A state is the board's tiles, and a move is the tile moved.
pub struct Model {
    start: Board,
    goal: Board,
    heuristic: Heuristic,
    keeps_placed: bool,
    manhattan: Manhattan,
    /// The home row and column of each tile.
    homes: Vec<[u8; 2]>,
    /// For each cell, in the Querétaro study's order: left, down, right, up.
    neighbours: Vec<Vec<usize>>,
}

impl Model {
    /// With `keeps_placed`, a tile stays put once it and all before it are home: the rule of thumb
    /// of the Querétaro study's backtracking.
    pub fn new(board: &Board, goal: &Board, heuristic: Heuristic, keeps_placed: bool) -> Self {
        let width = goal.width;
        let around = |cell: usize| {
            let order = [cell.wrapping_sub(1), cell + width, cell + 1, cell.wrapping_sub(width)];
            order.into_iter().filter(|&next| goal.neighbours(cell).any(|cell| cell == next)).collect()
        };
        Self {
            start: board.clone(),
            goal: goal.clone(),
            heuristic,
            keeps_placed,
            manhattan: Manhattan::new(goal),
            homes: goal.cells().iter().map(|&cell| [cell / width as u8, cell % width as u8]).collect(),
            neighbours: (0..goal.tiles.len()).map(around).collect(),
        }
    }

    /// The fewest tiles to lift out of a row (`axis` 0) or column so that those at home in it are in order.
    fn conflicts<'a>(&self, tiles: impl Iterator<Item = &'a u8>, axis: usize, line: usize) -> u32 {
        // Patience sorting: each pile keeps only its top, and the piles count the longest run in order.
        let (mut piles, mut own) = (0u16, 0);
        for home in tiles.filter(|&&tile| tile != 0).map(|&tile| self.homes[tile as usize]) {
            if home[axis] as usize == line {
                let higher = piles >> home[1 - axis] << home[1 - axis];
                piles ^= (higher & higher.wrapping_neg()) | 1 << home[1 - axis];
                own += 1;
            }
        }
        own - piles.count_ones()
    }
}

impl Puzzle for Model {
    fn start(&self) -> Vec<u8> {
        self.start.tiles.clone()
    }

    fn is_solved(&self, state: &[u8]) -> bool {
        state == self.goal.tiles
    }

    fn expand(&mut self, state: &[u8], children: &mut Children) {
        let blank = state.iter().position(|&tile| tile == 0).unwrap_or_default();
        for &cell in &self.neighbours[blank] {
            if !(self.keeps_placed && state[..=cell] == self.goal.tiles[..=cell] && children.skip("placed")) {
                children.add(state[cell].into(), 1).swap(blank, cell);
            }
        }
    }

    fn estimate(&mut self, state: &[u8]) -> Option<u32> {
        let width = self.goal.width;
        Some(match self.heuristic {
            Heuristic::Misplaced => {
                state.iter().zip(&self.goal.tiles).filter(|&(&tile, &home)| tile != 0 && tile != home).count()
                    as u32
            }
            Heuristic::Manhattan => self.manhattan.of(state),
            Heuristic::LinearConflicts => {
                let rows =
                    state.chunks(width).enumerate().map(|(row, tiles)| self.conflicts(tiles.iter(), 0, row));
                let columns =
                    (0..width).map(|column| self.conflicts(state[column..].iter().step_by(width), 1, column));
                self.manhattan.of(state) + 2 * rows.chain(columns).sum::<u32>()
            }
        })
    }

    fn is_admissible(&self) -> bool {
        true
    }
}
