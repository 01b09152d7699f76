//! PI-corrals: areas that the player must deal with, and may as well deal with now.

use super::freeze::freezes;
use crate::sokoban::Direction;
use crate::sokoban::space::{Bits, Floor, Flow, Position};

/// A board can have thousands of corrals, and skipping some only prunes less.
const MOST_CORRALS: usize = 24;

/// The boxes of each PI-corral that can be pushed. An empty set proves the position lost.
pub(crate) fn pi_corrals<const W: usize>(
    floor: &Floor<W>,
    position: &Position<W>,
) -> impl Iterator<Item = Bits<W>> {
    let unreached = floor.squares - position.boxes - position.reach;
    floor
        .regions(unreached)
        .take(MOST_CORRALS)
        .filter_map(move |area| grow(floor, position, area, &unreached, true))
}

/// As [`forced_boxes`], when some boxes are off the board and so an empty goal means nothing.
pub(super) fn forced_among_some<const W: usize>(floor: &Floor<W>, position: &Position<W>) -> Option<Bits<W>> {
    let unreached = floor.squares - position.boxes - position.reach;
    floor.regions(unreached).find_map(|area| grow(floor, position, area, &unreached, false))
}

/// The smallest set of boxes to which the next push can be confined, if there is one. This changes
/// only the order of a solution's pushes, so it keeps the fewest pushes but not the fewest moves.
pub(crate) fn forced_boxes<const W: usize>(floor: &Floor<W>, position: &Position<W>) -> Option<Bits<W>> {
    forced_boxes_among(floor, position, &floor.squares)
}

/// The same for a search that moves only the boxes on these squares.
pub(crate) fn forced_boxes_among<const W: usize>(
    floor: &Floor<W>,
    position: &Position<W>,
    squares: &Bits<W>,
) -> Option<Bits<W>> {
    pi_corrals(floor, position).filter(|pushable| pushable.is_subset(squares)).min_by_key(Bits::len)
}

/// Widens a corral until every push of its boxes that could ever come first goes into it and can
/// be made now. Gives up if one goes outwards, or if nothing in the corral needs doing.
#[inline(never)]
fn grow<const W: usize>(
    floor: &Floor<W>,
    Position { boxes, reach }: &Position<W>,
    mut area: Bits<W>,
    unreached: &Bits<W>,
    fills_all_goals: bool,
) -> Option<Bits<W>> {
    let mut fence = Bits::EMPTY;
    for _ in 0..MOST_CORRALS {
        floor.grid.charge(4 + 2 * W);
        fence |= *boxes & floor.beside(&area);
        let outside = floor.squares - fence - area;
        let (mut pushable, mut in_the_way) = (Bits::EMPTY, Bits::EMPTY);
        for direction in Direction::ALL {
            let back = direction.opposite();
            let mut pushed = floor.movable_towards(Flow::Push, &fence, &outside, direction);
            let outwards = pushed & floor.shift(reach, direction) & floor.shift(reach, back);
            for from in outwards.iter() {
                let to = floor.grid.next(from, direction);
                if !freezes(floor, Flow::Push, &fence.without(from).with(to), to) {
                    return None;
                }
            }
            pushed -= outwards;
            pushable |= pushed;
            in_the_way |= (floor.shift(&pushed, back) | (floor.shift(&pushed, direction) - area)) - *reach;
        }
        if in_the_way.is_empty() {
            let goals = floor.targets(Flow::Push);
            return (fills_all_goals && area.meets(goals) || !fence.is_subset(goals)).then_some(pushable);
        }
        fence |= in_the_way & *boxes;
        if in_the_way.meets(unreached) {
            area |= floor.flood(in_the_way & *unreached, unreached);
        }
    }
    None
}
