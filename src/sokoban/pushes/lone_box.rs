//! How one box travels on an otherwise empty board.

use super::{Push, Relief};
use crate::sokoban::Direction;
use crate::sokoban::space::{FAR, Flow, Grid, Square};

/// Beyond this many squares, the player is taken to get round every box. Knowing better takes a byte for
/// each pair of squares, and a walk over the board for each.
const MOST_SQUARES: usize = 1536;
const NOWHERE: BoxState = BoxState::MAX;

/// A box's square, with the part of the board that the box confines the player to. Walking and
/// pushing other boxes never change it.
pub(crate) type BoxState = u16;

/// The graph of those states.
pub(crate) struct LoneBox {
    /// The first state of each square, and one more for the end.
    firsts: Vec<BoxState>,
    squares: Vec<Square>,
    /// For a square that parts the board, the part that every other square is in.
    parts: Vec<Vec<u8>>,
    /// Where a box gets from each state, by flow and direction.
    links: Vec<[[BoxState; 4]; 2]>,
}

impl LoneBox {
    pub fn new(grid: &Grid) -> Self {
        let (mut firsts, mut squares, mut parts) = (vec![0], Vec::new(), Vec::new());
        for square in 0..grid.size() as Square {
            let is_floor = grid.is_floor(square);
            let own =
                if is_floor && grid.size() <= MOST_SQUARES { parts_around(grid, square) } else { Vec::new() };
            let count = own.iter().max().map_or(BoxState::from(is_floor), |&last| BoxState::from(last) + 1);
            firsts.push(firsts[usize::from(square)] + count);
            squares.extend((0..count).map(|_| square));
            parts.push(own);
        }
        let links = vec![[[NOWHERE; 4]; 2]; firsts[grid.size()].into()];
        let mut lone = Self { firsts, squares, parts, links };
        for from in grid.floor() {
            for direction in Direction::ALL {
                let (stand, to) = (grid.next(from, direction.opposite()), grid.next(from, direction));
                if grid.is_floor(stand) && grid.is_floor(to) {
                    let (before, after) = (lone.state(from, stand), lone.state(to, from));
                    lone.links[usize::from(before)][Flow::Push as usize][direction as usize] = after;
                    lone.links[usize::from(after)][Flow::Pull as usize][direction.opposite() as usize] =
                        before;
                }
            }
        }
        grid.charge(4 * grid.size());
        lone
    }

    pub fn states(&self) -> usize {
        self.links.len()
    }

    #[inline]
    pub fn state(&self, square: Square, player: Square) -> BoxState {
        let part = self.parts[usize::from(square)].get(usize::from(player));
        self.firsts[usize::from(square)] + BoxState::from(part.copied().unwrap_or(0))
    }

    #[inline]
    pub fn square(&self, state: BoxState) -> Square {
        self.squares[usize::from(state)]
    }

    /// The states at which a box has arrived on a target of this flow.
    pub fn arrivals(&self, grid: &Grid, flow: Flow, target: Square) -> Vec<BoxState> {
        match flow {
            Flow::Push => (self.firsts[usize::from(target)]..self.firsts[usize::from(target) + 1]).collect(),
            Flow::Pull => vec![self.state(target, grid.player)],
        }
    }

    /// The least cost of the pushes or pulls from each state to any of `ends`, or [`FAR`].
    pub fn distances(&self, grid: &Grid, flow: Flow, ends: Vec<BoxState>, relief: &Relief) -> Vec<u16> {
        let (mut distances, mut distance) = (vec![FAR; self.states()], 0);
        // The states to settle at this distance and the next two.
        let mut pending = [ends, Vec::new(), Vec::new()];
        while pending.iter().any(|states| !states.is_empty()) {
            while let Some(state) = pending[0].pop() {
                if distances[usize::from(state)] != FAR {
                    continue;
                }
                distances[usize::from(state)] = distance;
                let links = self.links[usize::from(state)][flow.reversed() as usize];
                for (next, direction) in links.into_iter().zip(Direction::ALL) {
                    if distances.get(usize::from(next)) == Some(&FAR) {
                        let push = match flow {
                            Flow::Push => Push { from: self.square(next), direction: direction.opposite() },
                            Flow::Pull => Push { from: self.square(state), direction },
                        };
                        pending[relief.cost(grid, push)].push(next);
                    }
                }
            }
            pending.rotate_left(1);
            distance = (distance + 1).min(FAR - 1);
        }
        grid.charge(4 + self.states());
        distances
    }

    pub fn bytes(&self) -> usize {
        self.links.len() * 18 + self.parts.iter().map(|parts| parts.len() + 26).sum::<usize>()
    }
}

/// The part of the board that each square is in when a box stands on `square`, unless there is
/// only one.
fn parts_around(grid: &Grid, square: Square) -> Vec<u8> {
    let ring = grid.ring(square).map(|other| grid.is_floor(other));
    let leads_on = |side: usize| ring[side + 1] && ring[(side + 2) % 8];
    // If the floor around the square hangs together, a box there parts nothing and no walk is needed.
    if (0..8).step_by(2).filter(|&side| ring[side] && !leads_on(side)).count() < 2 {
        return Vec::new();
    }
    let (mut parts, mut count) = (vec![0; grid.size()], 0);
    let mut sides: Vec<Square> =
        (0..8).step_by(2).filter(|&side| ring[side]).map(|side| grid.ring(square)[side]).collect();
    while let Some(side) = sides.pop() {
        let walks = grid.walks(&[side], &|other| other != square);
        sides.retain(|&other| walks[usize::from(other)] == u16::MAX);
        parts.iter_mut().zip(walks).filter(|(_, walk)| *walk != u16::MAX).for_each(|(part, _)| *part = count);
        count += 1;
    }
    if count < 2 { Vec::new() } else { parts }
}
