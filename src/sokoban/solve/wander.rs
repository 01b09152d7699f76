//! Random openings.
//!
//! Some levels hinge on an early move that looks pointless. A search that has gone deep spends its
//! time among lost positions that look better, while a fresh one from the right opening is quick.

use super::children::Children;
use super::shared::Shared;
use super::tree::Reached;
use crate::search::Random;
use crate::sokoban::deadlock::forced_boxes;
use crate::sokoban::space::Flow;

const MOST_HAULS: usize = 12;
const TRIES_PER_HAUL: usize = 12;

/// Makes a few random hauls from the start that no rule shows to be lost, and returns the last node.
#[cold]
pub(super) fn wander<const W: usize>(shared: &mut Shared<W>, random: &mut Random) -> u32 {
    let (mut node, mut children, live) = (0, Children::default(), *shared.floor.live(Flow::Push));
    for _ in 0..=random.below(MOST_HAULS) {
        let position = shared.trees[Flow::Push as usize].position(&shared.floor, node);
        shared.list_moves(
            &mut children,
            Flow::Push,
            &position,
            &forced_boxes(&shared.floor, &position).unwrap_or(position.boxes),
            &live,
        );
        let Shared { floor, trees: [tree, _], deadlocks: [rules, _], .. } = shared;
        let by_box: Vec<_> = children.by_box().collect();
        for _ in 0..TRIES_PER_HAUL.min(by_box.len() * 4) {
            // A box first, so that one with room to roam does not get all the turns.
            let moves = &by_box[random.below(by_box.len())];
            let (boxes, player) = moves[random.below(moves.len())].haul.applied(&floor.grid, &position.boxes);
            if rules.examine(floor, &floor.position(boxes, player)).is_some() {
                node = tree.reach(floor, Reached { boxes, parent: node, player });
                break;
            }
        }
    }
    node
}
