//! Where a search's moves reach the other flow's tree.

use super::children::Child;
use super::route::Waypoint;
use super::shared::Shared;
use super::tree::{NONE, Reached, Tree};
use crate::sokoban::space::Flow;

/// The whole solution, if one of the moves of `node`, whose boxes have this hash, completes one.
#[inline(never)]
pub(super) fn meeting<const W: usize>(
    shared: &Shared<W>,
    flow: Flow,
    (node, hash): (u32, u64),
    children: &[Child],
) -> Option<Vec<Waypoint>> {
    let Shared { floor, trees, .. } = shared;
    let (own, other) = (&trees[flow as usize], &trees[flow.reversed() as usize]);
    let goals = floor.targets(Flow::Push);
    // Without backward roots there is nothing to meet, and the goals are looked for directly.
    let end = (shared.roots[Flow::Pull as usize] == 0).then(|| floor.hash(goals));
    floor.grid.charge(children.len() / 2);
    for Child { haul, .. } in children {
        let hash = haul.rehash(&floor.grid, hash);
        if !(other.may_have(hash) && other.candidates(hash).next().is_some()) && end != Some(hash) {
            continue;
        }
        let (boxes, player) = haul.applied(&floor.grid, &own.node(node).boxes);
        match other.find(floor, hash, &boxes, player) {
            Some(met) => return Some(joined(flow, own, node, &mut other.ancestry(met))),
            None if end.is_some() && boxes == *goals => {
                return Some(joined(
                    flow,
                    own,
                    node,
                    &mut [&Reached { boxes, parent: NONE, player }].into_iter(),
                ));
            }
            None => {}
        }
    }
    None
}

/// The solution that goes through this flow's `tree` as far as `node`, and then through the `rest`.
#[cold]
pub(super) fn joined<'a, const W: usize>(
    flow: Flow,
    tree: &'a Tree<W>,
    node: u32,
    rest: &mut dyn Iterator<Item = &'a Reached<W>>,
) -> Vec<Waypoint> {
    let mut path: Vec<&Reached<W>> = tree.ancestry(node).collect();
    path.reverse();
    path.extend(rest);
    if flow == Flow::Pull {
        path.reverse();
    }
    path.windows(2).map(|pair| Waypoint::between(&pair[0].boxes, &pair[1].boxes, pair[1].player)).collect()
}
