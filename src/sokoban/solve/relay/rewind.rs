//! Taking hauls back: those in one part of a level, or the last ones before a lost position.

use crate::search::Random;
use crate::sokoban::Direction;
use crate::sokoban::solve::route::Waypoint;
use crate::sokoban::solve::shared::Shared;
use crate::sokoban::solve::tree::{Haul, Reached};
use crate::sokoban::space::{Bits, Flow, Grid, Mover, Position, Squares, Stop, has};

/// Takes back the hauls that lead to `end`, as far as a random one in `window` that is not among the `fixed`
/// first ones. Returns the node that is left, and those of the hauls that lay elsewhere, last first. They are for [`repeat`].
#[cold]
pub(super) fn rewind<const W: usize>(
    shared: &Shared<W>,
    (flow, end): (Flow, u32),
    fixed: usize,
    window: &Bits<W>,
    random: &mut Random,
) -> (u32, Vec<Waypoint>) {
    let tree = &shared.trees[flow as usize];
    let pairs = tree.ancestry(end).zip(tree.ancestry(end).skip(1));
    let mut hauls: Vec<_> =
        pairs.map(|(after, before)| Waypoint::between(&before.boxes, &after.boxes, after.player)).collect();
    shared.floor.grid.charge(hauls.len() * (2 + W / 2));
    hauls.truncate(hauls.len().saturating_sub(fixed));
    let count = take_back(&mut hauls, window.words(), random);
    (tree.ancestor(end, count), hauls)
}

/// Cuts the `hauls`, which are last first, off after one in the window, and drops those in the window.
/// Returns how many came up to the cut.
#[inline(never)]
fn take_back(hauls: &mut Vec<Waypoint>, window: &[u64], random: &mut Random) -> usize {
    let is_inside = |haul: &Waypoint| {
        let (from, to) = haul.moved.unwrap_or((haul.player, haul.player));
        [from, to, haul.player].into_iter().any(|square| has(window, square))
    };
    let inside: Vec<usize> = (0..hauls.len()).filter(|&index| is_inside(&hauls[index])).collect();
    // The late hauls are mostly earlier tries to mend the same place, so the earlier of two is taken.
    let count = match inside.len() {
        0 => 0,
        some => 1 + inside[random.below(some).max(random.below(some))],
    };
    hauls.truncate(count);
    hauls.retain(|haul| !is_inside(haul));
    count
}

/// Makes a haul once more, from `node`. Returns the new node, unless the haul cannot be made there or loses.
#[cold]
pub(super) fn repeat<const W: usize>(
    shared: &mut Shared<W>,
    (flow, node): (Flow, u32),
    haul: Waypoint,
) -> Option<u32> {
    let Shared { floor, mover, trees, deadlocks, .. } = shared;
    let (tree, rules) = (&mut trees[flow as usize], &mut deadlocks[flow as usize]);
    let (grid, position) = (&floor.grid, tree.position(floor, node));
    let sets = [&position.boxes, &position.reach, floor.live(flow)].map(Bits::words);
    let haul = same_haul((grid, mover), flow, sets, haul)?;
    let (boxes, player) = haul.applied(grid, &position.boxes);
    let is_lost = rules.forbids(floor, &boxes, haul.to, player)
        || rules.examine(floor, &floor.position(boxes, player)).is_none();
    (!is_lost).then(|| tree.reach(floor, Reached { boxes, parent: node, player }))
}

/// The haul that does what the waypoint did, if it can be made. The sets are given as words, so that
/// one copy of this serves every width.
#[inline(never)]
fn same_haul(
    (grid, mover): (&Grid, &mut Mover),
    flow: Flow,
    [boxes, reach, live]: [&[u64]; 3],
    Waypoint { moved, player }: Waypoint,
) -> Option<Haul> {
    // A box that came back to its square is one of those beside the player.
    Direction::ALL.into_iter().find_map(|side| {
        let beside = grid.next(player, side.opposite());
        let (from, to) = moved.unwrap_or((beside, beside));
        let sides =
            grid.neighbours(from).iter().rev().fold(0, |all, &next| all << 1 | u8::from(has(reach, next)));
        if to != beside || !has(boxes, from) || sides == 0 {
            return None;
        }
        let has_arrived =
            |stop: &&Stop| stop.distance > 0 && stop.square == to && stop.sides >> side as u8 & 1 != 0;
        let is_enough = |stops: &[Stop]| stops.last().filter(has_arrived).is_some();
        mover.stand(grid, Squares::of(boxes));
        let stops = mover.carry(grid, flow, (from, sides), |square| has(live, square), is_enough);
        stops.last().filter(has_arrived).map(|stop| Haul { from, to, side: stop.side })
    })
}

/// The node, or an ancestor if the rules have since learned that it is lost.
#[cold]
pub(super) fn last_sound<const W: usize>(shared: &mut Shared<W>, flow: Flow, mut node: u32) -> u32 {
    let (floor, tree, rules) =
        (&shared.floor, &shared.trees[flow as usize], &mut shared.deadlocks[flow as usize]);
    let mut is_lost = |position: Position<W>| {
        position.boxes.iter().any(|square| rules.forbids(floor, &position.boxes, square, position.player()))
            || rules.examine(floor, &position).is_none()
    };
    let (mut depth, mut hauls) = (tree.depth(node), 1);
    while depth > 0 && is_lost(tree.position(floor, node)) {
        (node, depth) = (tree.ancestor(node, hauls.min(depth)), depth.saturating_sub(hauls));
        hauls += hauls / 2 + 1;
    }
    node
}
