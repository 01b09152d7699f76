//! What steers a feature-space search. A guide orders moves and never rules one out.

mod approach;
mod blockers;
mod crowd;
mod hotspots;
mod measure;
mod packing;
mod spread;
mod storage;
mod thrift;
mod uncover;
mod unearth;

pub(super) use approach::{Approach, Style};
pub(super) use hotspots::Hotspots;
pub(super) use packing::Packing;
pub(super) use spread::Spread;
pub(super) use thrift::Thrift;
pub(super) use uncover::Uncover;
pub(super) use unearth::{Phase, Unearth};

use super::children::{Child, Children};
use super::choice::Choice;
use crate::sokoban::space::{Bits, Floor, Position};

pub(super) trait Guide<const W: usize> {
    /// Scores each child, and returns the position's own score. Lower is better, and the same
    /// position always gets the same scores once they are refined.
    fn score(&mut self, floor: &Floor<W>, position: &Position<W>, children: &mut Children) -> u64;

    /// Takes a rough score one step towards the true one. Only the few moves at the top are worth that.
    fn refine(&mut self, _floor: &Floor<W>, _position: &Position<W>, _child: &mut Child) {}

    /// The squares on which this guide may want a box, besides the targets.
    fn landmarks(&self) -> Bits<W> {
        Bits::EMPTY
    }

    /// The bits of a score that make its cell.
    fn cell_mask(&self) -> u64;

    /// Names the moves that cost no weight, given the position's `score`.
    fn advise(&mut self, _floor: &Floor<W>, _position: &Position<W>, _score: u64, _choice: &mut Choice) {}

    fn weighing(&self) -> Weighing;

    fn bytes(&self) -> usize;
}

/// What a move weighs. In a cell, the lightest goes first.
#[derive(Clone, Copy)]
pub(super) enum Weighing {
    /// Nothing, so each cell is searched greedily.
    None,
    /// One if no advisor names it, and more the longer the search has tried in vain to go on from there.
    Advice,
    /// This much for its score, added to what the moves before it weigh.
    Summed(fn(u64) -> u32),
}

/// Packs features into a score, the most important first. Each is cut to fit its bits.
#[inline]
pub(super) fn pack<const N: usize>(features: [(usize, u32); N]) -> u64 {
    features.iter().fold(0, |score, &(value, bits)| score << bits | (value as u64).min((1 << bits) - 1))
}
