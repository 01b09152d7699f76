//! What each move costs in one sweep, and how far it takes its box down the slope.

use super::style::Style;
use crate::search::Random;
use crate::sokoban::Direction;
use crate::sokoban::pushes::{LoneBox, Push, stands};
use crate::sokoban::space::{Bits, Floor, Flow, Grid, Square, Table};

/// The slope of one flow: see `docs/optimal.md`.
pub(super) struct Descents<const W: usize> {
    /// By square and direction, how much a move lowers its box.
    drops: Table<[i16; 4]>,
    /// By direction, the squares from which that move can be part of a solution.
    pub useful: [Bits<W>; 4],
}

impl<const W: usize> Descents<W> {
    pub fn new(floor: &Floor<W>, lone: &LoneBox, flow: Flow, heights: &[Option<i32>]) -> Self {
        let grid = &floor.grid;
        let (mut drops, mut useful) = (Table::new(grid, [0; 4]), [Bits::EMPTY; 4]);
        let height = |square, player| heights[usize::from(lone.state(square, player))];
        for (from, direction) in
            grid.floor().flat_map(|from| Direction::ALL.map(|direction| (from, direction)))
        {
            let (to, (stand, player)) = (grid.next(from, direction), stands(grid, flow, from, direction));
            if floor.live(flow.reversed()).contains(to)
                && grid.is_floor(stand)
                && grid.is_floor(player)
                && let (Some(before), Some(after)) = (height(from, stand), height(to, player))
            {
                drops[from][direction as usize] = (before - after) as i16;
                useful[direction as usize].insert(from);
            }
        }
        grid.charge(8 * grid.size());
        Self { drops, useful }
    }

    #[inline]
    pub fn drop(&self, from: Square, direction: Direction) -> i32 {
        self.drops[from][direction as usize].into()
    }
}

/// The square and direction of the move that makes or undoes a push.
pub(super) fn as_move(grid: &Grid, flow: Flow, push: Push) -> (Square, Direction) {
    match flow {
        Flow::Push => (push.from, push.direction),
        Flow::Pull => (push.to(grid), push.direction.opposite()),
    }
}

/// By square and direction, the price of a move. Tolls on some of the `pushes` make a sweep look for
/// ways round them.
pub(super) fn fares<const W: usize>(
    grid: &Grid,
    forward: &Descents<W>,
    pushes: &[Push],
    style: &Style,
    random: &mut Random,
) -> Table<[i32; 4]> {
    let mut fares = Table::new(grid, [style.push; 4]);
    for &push in pushes {
        let odds = if forward.drop(push.from, push.direction) < 1 { 2 } else { style.toll_odds };
        if random.next().is_multiple_of(odds) {
            let (from, direction) = as_move(grid, style.flow, push);
            fares[from][direction as usize] = style.push + style.toll;
        }
    }
    grid.charge(pushes.len() + grid.size() / 8);
    fares
}
