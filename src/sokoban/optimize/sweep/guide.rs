//! What a known solution says about any position: which of its own is most alike, and what is left to pay.

use super::course::Milestone;
use super::style::Style;
use crate::search::Random;
use crate::sokoban::space::{Bits, Floor, Square};

/// What each box out of place adds to a score. It outweighs the differences of cost within a band.
const STRAY: i16 = 1024;
/// Scores count costs in units of this, so that they fit 16 bits.
const QUANTUM: i32 = 16;
/// A position is compared with this many of the solution's, around the one that its parent was most like.
const BAND: usize = 64;

/// A score is the strays and the cost left in one number, so that comparing a position with a band of
/// milestones is a few vector sums.
pub(super) struct Guide {
    length: usize,
    /// For each milestone, the cost left that the heights of its boxes do not explain.
    rests: Vec<i32>,
    /// A row for each square: what a box there adds to the score at each milestone.
    boxes: Vec<i16>,
    /// The same for the player.
    players: Vec<i16>,
    /// The scores of the position last [compared](Self::compare), from the milestone `first` on, less `base`.
    scores: [i16; BAND],
    first: usize,
    base: i32,
}

impl Guide {
    pub fn new<const W: usize>(
        floor: &Floor<W>,
        milestones: &[Milestone<W>],
        style: &Style,
        random: &mut Random,
    ) -> Self {
        let (grid, length) = (&floor.grid, milestones.len().max(BAND));
        let most = style.whim / QUANTUM;
        let mut whim = || ((random.next() % (most as u64 + 1)) as i32 - most / 2) as i16;
        let (mut boxes, mut players) = (Vec::new(), vec![0; grid.size() * length]);
        (0..grid.size()).for_each(|_| boxes.extend(std::iter::repeat_n(STRAY + whim(), length)));
        let holes: Vec<i16> = (0..grid.size()).map(|_| whim()).collect();
        let mut rests = Vec::new();
        for (time, Milestone { boxes: standing, player, rest }) in milestones.iter().enumerate() {
            let mut rest = *rest;
            for square in standing.iter() {
                let hole = holes[usize::from(square)];
                boxes[usize::from(square) * length + time] = -hole;
                rest += QUANTUM * i32::from(hole);
            }
            rests.push(rest.div_euclid(QUANTUM));
            if style.straying > 0 {
                for (square, &steps) in grid.walks(&[*player], &|_| true)[..grid.size()].iter().enumerate() {
                    players[square * length + time] =
                        (style.straying * i32::from(steps.min(64)) / QUANTUM) as i16;
                }
            }
        }
        // Beyond the last milestone every box is out of place, and one more makes sure that none is chosen.
        rests.resize(length, rests[rests.len() - 1] + i32::from(STRAY));
        grid.charge(grid.size() * length / 16);
        Self { length, rests, boxes, players, scores: [0; BAND], first: 0, base: 0 }
    }

    #[inline]
    fn band<'a>(&self, table: &'a [i16], square: Square) -> &'a [i16; BAND] {
        table[usize::from(square) * self.length + self.first..]
            .first_chunk()
            .expect("a band lies within a row")
    }

    /// Compares a position with the milestones around `time`, and returns the one that it is most like.
    #[inline(never)]
    pub fn compare<const W: usize>(&mut self, boxes: &Bits<W>, player: Square, time: usize) -> usize {
        (self.first, self.base) =
            (time.saturating_sub(BAND * 3 / 8).min(self.length - BAND), self.rests[time]);
        let rests = &self.rests[self.first..][..BAND];
        let mut scores: [i16; BAND] = std::array::from_fn(|at| (rests[at] - self.base) as i16);
        for square in boxes.iter() {
            let own = self.band(&self.boxes, square);
            scores = std::array::from_fn(|at| scores[at].saturating_add(own[at]));
        }
        self.scores = scores;
        let own = self.band(&self.players, player);
        let totals: [i16; BAND] = std::array::from_fn(|at| scores[at].saturating_add(own[at]));
        let least = totals.into_iter().fold(i16::MAX, i16::min);
        let place = |at: usize| if totals[at] == least { at as i16 } else { 0 };
        self.first + (0..BAND).map(place).fold(0, i16::max) as usize
    }

    /// The strays and the rest of the position last compared, once a box has moved.
    #[inline]
    pub fn after(&self, (from, to): (Square, Square), player: Square) -> (usize, i32) {
        let (from, to, player) =
            (self.band(&self.boxes, from), self.band(&self.boxes, to), self.band(&self.players, player));
        let total = |at: usize| self.scores[at].saturating_add(to[at] - from[at] + player[at]);
        let (least, stray) = (i32::from((0..BAND).map(total).fold(i16::MAX, i16::min)), i32::from(STRAY));
        let strays = (least + stray / 2).max(0) / stray;
        (strays as usize, QUANTUM * (self.base + least - strays * stray))
    }

    pub fn bytes(&self) -> usize {
        (self.boxes.len() + self.players.len()) * size_of::<i16>()
    }
}
