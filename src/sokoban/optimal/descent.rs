//! A* for the least excess in an easier game, where a box vanishes once it can roll to a target.

use super::patterns::{LOST, Patterns};
use super::slope::Slope;
use crate::sokoban::Direction;
use crate::sokoban::deadlock::{Deadlocks, forced_boxes};
use crate::sokoban::pushes::LoneBox;
use crate::sokoban::pushes::Queue;
use crate::sokoban::pushes::stands;
use crate::sokoban::pushes::{PushNode, Store};
use crate::sokoban::space::{Bits, Floor, Flow, Position};

/// What is known of the cost of positions in one flow: the slope, and the patterns learned on it.
pub(super) struct CostModel<const W: usize> {
    pub slope: Slope<W>,
    pub patterns: Patterns<W>,
}

/// Lists the children of a position with their excess and penalty, for descents, studies and the hunt.
pub(super) struct Expander<'a, const W: usize> {
    pub floor: &'a Floor<W>,
    pub lone: &'a LoneBox,
    pub model: &'a mut CostModel<W>,
    pub deadlocks: &'a mut Deadlocks<W>,
}

impl<const W: usize> Expander<'_, W> {
    /// Visits each child that moves one of the `movable` boxes, with its penalty. The node must be
    /// the one last assessed, and name itself as the parent. A child whose cost and penalty reach
    /// `cutoff` is left out, and the least such sum is returned.
    #[inline]
    pub fn list_children(
        &mut self,
        node: &PushNode<W>,
        position: &Position<W>,
        movable: &Bits<W>,
        cutoff: u32,
        mut visit: impl FnMut(PushNode<W>, u32),
    ) -> u32 {
        let (floor, grid, CostModel { slope, patterns }) = (self.floor, &self.floor.grid, &mut *self.model);
        let mut beyond = LOST;
        for direction in Direction::ALL {
            for from in
                (floor.movable_towards(slope.flow, &node.boxes, &position.reach, direction) & *movable).iter()
            {
                let (to, (stand, player)) =
                    (grid.next(from, direction), stands(grid, slope.flow, from, direction));
                let Some(excess) =
                    slope.excess(self.lone, self.lone.state(from, stand), self.lone.state(to, player))
                else {
                    continue;
                };
                let (boxes, cost) = (node.boxes.without(from).with(to), node.cost + excess);
                grid.charge(3);
                if self.deadlocks.forbids(floor, &boxes, to, player) {
                    continue;
                }
                let penalty =
                    if cost < cutoff { patterns.assess_child(grid, &boxes, (from, to), player) } else { 0 };
                if cost + penalty >= cutoff.min(LOST) {
                    beyond = beyond.min(cost + penalty);
                    continue;
                }
                grid.charge(12 + W);
                visit(
                    PushNode { boxes, cost, player: floor.position(boxes, player).player(), ..*node },
                    penalty,
                );
            }
        }
        beyond
    }
}

pub(super) struct Descent<const W: usize> {
    pub store: Store<W>,
    pub queue: Queue,
    /// The least rank of the nodes that were left out for reaching the cutoff.
    beyond: u32,
    pub expanded: usize,
    /// Whether it has emptied the board, so that its bound can rise no more.
    pub is_exact: bool,
}

impl<const W: usize> Descent<W> {
    pub fn new() -> Self {
        Self { store: Store::new(), queue: Queue::default(), beyond: LOST, expanded: 0, is_exact: false }
    }

    /// Adds a position to start from, at this cost.
    pub fn plant(&mut self, position: &Position<W>, cost: u32) {
        self.add(PushNode { cost, ..PushNode::root(position.boxes, position.player()) }, cost, 0);
    }

    /// No way to empty the board costs less.
    pub fn bound(&self) -> u32 {
        self.queue.first().map_or(self.beyond, |(rank, _)| rank.min(self.beyond))
    }

    fn add(&mut self, node: PushNode<W>, rank: u32, penalty: u32) {
        if let Some(index) = self.store.relax(node) {
            self.queue.push(rank, tie(&node, penalty), index);
        }
    }

    /// Expands one node, and keeps the children whose rank is below `cutoff`.
    pub fn step(&mut self, expander: &mut Expander<W>, cutoff: u32) {
        let (floor, CostModel { slope, patterns }) = (expander.floor, &mut *expander.model);
        let (grid, flow) = (&floor.grid, slope.flow);
        let Some((rank, index)) = self.queue.first() else { return };
        let node = PushNode { parent: index, ..self.store[index] };
        self.is_exact = node.boxes.is_empty();
        if self.is_exact || self.queue.pop().is_none() || !node.is_open {
            return;
        }
        grid.charge(12);
        debug_assert!(node.cost <= rank);
        let penalty = patterns.assess(grid, &node.boxes, node.player);
        if node.cost + penalty > rank {
            // Patterns have been learned since it was queued.
            return match node.cost + penalty {
                rank if rank < cutoff => self.queue.push(rank, tie(&node, penalty), index),
                rank => self.beyond = self.beyond.min(rank),
            };
        }
        self.store[index].is_open = false;
        self.expanded += 1;
        let position = slope.core(floor, floor.position(node.boxes, node.player), &Bits::EMPTY);
        if position.boxes != node.boxes {
            // Some boxes roll away for free. What is left is the only child, and may be known already.
            debug_assert!(position.boxes.is_subset(&node.boxes));
            return self.add(
                PushNode { boxes: position.boxes, player: position.player(), ..node },
                rank,
                penalty,
            );
        }
        if !expander.deadlocks.examine_part(floor, &position) {
            return;
        }
        // No box is on a goal, so every corral has a box that must move, even with boxes gone.
        let forced = (flow == Flow::Push).then(|| forced_boxes(floor, &position)).flatten();
        let beyond = expander.list_children(
            &node,
            &position,
            &forced.unwrap_or(node.boxes),
            cutoff,
            |child, penalty| {
                // What bounds the parent bounds the child, which keeps the least rank from falling.
                self.add(child, rank.max(child.cost + penalty), penalty);
            },
        );
        self.beyond = self.beyond.min(beyond);
    }

    pub fn bytes(&self) -> usize {
        self.store.bytes() + self.queue.bytes()
    }
}

/// Fewer boxes come first, then less of the penalty still to pay.
fn tie<const W: usize>(node: &PushNode<W>, penalty: u32) -> u32 {
    (node.boxes.len() as u32) << 16 | penalty.min(0xffff)
}
