//! The explorer: single pushes and pulls from both ends at once, towards whatever it has seen least.
//!
//! On a tight level the distances mislead. Its positions form large groups in which the boxes only shuffle,
//! with a few narrow ways between them, and an arrangement that is rare so far is the best sign of such a way.
//! The explorer works out no distances and lists no hauls, so a position costs it little. It also goes on from
//! every position that the other strategies find.

mod agenda;
mod rarity;
#[cfg(test)]
mod tests;

use self::agenda::Agenda;
use self::rarity::Standing;
use super::meeting::joined;
use super::route::Waypoint;
use super::shared::Shared;
use super::strategy::{Size, Step, Strategy};
use super::tree::{Haul, Reached, Renumber};
use crate::sokoban::Direction;
use crate::sokoban::deadlock::forced_boxes;
use crate::sokoban::space::{Bits, Floor, Flow, Square};

/// The flow with fewer waiting positions goes next. They are counted in lots of this size, to keep its tables in the cache.
const LOT: usize = 64;
/// A favoured flow's lots are this many times as large.
const FAVOUR: usize = 8;
/// With fewer waiting positions, forgetting them would free too little memory.
const LEAST_TO_SHED: usize = 1_000;

pub(super) struct Explorer {
    /// By flow, as are the sizes of a lot.
    agendas: [Agenda; 2],
    lots: [usize; 2],
    /// Whether a box goes straight through a tunnel.
    skips_tunnels: bool,
    /// Whether it has dropped no position but by a sound rule.
    is_complete: bool,
    seed: u64,
}

impl Explorer {
    /// Two explorers of a team favour opposite flows, so that they do not search the same positions.
    #[cold]
    pub fn new(roots: [u32; 2], favoured: Option<Flow>, seed: u64) -> Self {
        let lots = Flow::BOTH.map(|flow| if favoured == Some(flow) { FAVOUR * LOT } else { LOT });
        let agendas = roots.map(|roots| Agenda::new(roots, seed));
        Self { agendas, lots, skips_tunnels: true, is_complete: false, seed }
    }

    /// With no position left in one flow, searches again and drops none, so that the next time is a proof.
    #[cold]
    fn start_again(&mut self, roots: [u32; 2]) -> Step {
        if self.is_complete {
            return Step::Exhausted;
        }
        *self = Self {
            lots: self.lots,
            skips_tunnels: false,
            is_complete: true,
            ..Self::new(roots, None, self.seed)
        };
        Step::Running
    }

    #[cold]
    fn forget(&mut self) {
        self.agendas.iter_mut().for_each(Agenda::shed);
        self.is_complete = false;
    }

    /// Queues a node, unless it completes a solution.
    #[inline(never)]
    fn take_up<const W: usize>(
        &mut self,
        shared: &Shared<W>,
        (flow, node, hash): (Flow, u32, u64),
        step: Haul,
        corrals: usize,
    ) -> Option<Vec<Waypoint>> {
        let (floor, side) = (&shared.floor, flow as usize);
        let (own, other) = (&shared.trees[side], &shared.trees[1 - side]);
        let Reached { boxes, parent, player } = own.node(node);
        if other.may_have(hash)
            && let Some(met) = other.find(floor, hash, boxes, *player)
        {
            return Some(joined(flow, own, *parent, &mut other.ancestry(met)));
        }
        floor.grid.charge(12);
        let missing = (*floor.targets(flow) - *boxes).len();
        self.agendas[side].offer(node, step, Standing { missing, corrals }, boxes.words());
        None
    }

    /// Takes up a node that another strategy has added to the tree.
    #[inline(never)]
    fn adopt<const W: usize>(&mut self, shared: &Shared<W>, flow: Flow, node: u32) -> Option<Vec<Waypoint>> {
        let (floor, tree) = (&shared.floor, &shared.trees[flow as usize]);
        let Reached { boxes, parent, player } = tree.node(node);
        let (from, to) = Waypoint::between(&tree.node(*parent).boxes, boxes, *player).moved?;
        let side = Direction::ALL.into_iter().find(|&side| floor.grid.next(to, side) == *player)?;
        let corrals = count_corrals(floor, boxes, &tree.position(floor, node).reach);
        floor.grid.charge(8);
        self.take_up(shared, (flow, node, floor.hash(boxes)), Haul { from, to, side }, corrals)
    }

    /// Takes up the new positions that are one step from a node.
    fn expand<const W: usize>(
        &mut self,
        shared: &mut Shared<W>,
        flow: Flow,
        node: u32,
    ) -> Option<Vec<Waypoint>> {
        let (floor, side) = (&shared.floor, flow as usize);
        let position = shared.trees[side].position(floor, node);
        let live = shared.deadlocks[side].examine(floor, &position)? - position.boxes;
        let forced = if flow == Flow::Push { forced_boxes(floor, &position) } else { None };
        let (hash, corrals) =
            (floor.hash(&position.boxes), count_corrals(floor, &position.boxes, &position.reach));
        let movable =
            floor.movable(flow, &position.boxes, &position.reach) & forced.unwrap_or(position.boxes);
        let (free, landmarks) =
            (floor.squares - position.boxes, *floor.targets(Flow::Push) | *floor.targets(Flow::Pull));
        floor.grid.charge(10 + 2 * W);
        shared.expanded += 1;
        shared.note_lead(flow, node);
        for from in movable.iter() {
            for turn in 0..4 {
                let Shared { floor, trees, deadlocks, tunnels, .. } = shared;
                let (grid, direction) = (&floor.grid, Direction::ALL[(turn ^ self.seed as usize >> 8) % 4]);
                let player_side = if flow == Flow::Push { direction.opposite() } else { direction };
                let can_enter = |to: Square| {
                    live.contains(to) && (flow == Flow::Push || free.contains(grid.next(to, direction)))
                };
                let mut step = Haul { from, to: grid.next(from, direction), side: player_side };
                if !position.reach.contains(grid.next(from, player_side)) || !can_enter(step.to) {
                    continue;
                }
                while self.skips_tunnels
                    && forced.is_none()
                    && tunnels[side].is_midway(step)
                    && !landmarks.contains(step.to)
                    && can_enter(grid.next(step.to, direction))
                {
                    step.to = grid.next(step.to, direction);
                }
                let ((boxes, player), hash) = (step.applied(grid, &position.boxes), step.rehash(grid, hash));
                let tree = &mut trees[side];
                grid.charge(2 + W / 4);
                let child =
                    match tree.may_have(hash).then(|| tree.find(floor, hash, &boxes, player)).flatten() {
                        Some(known) if self.agendas[side].queued.has(known) => continue,
                        Some(known) => known,
                        None if deadlocks[side].forbids(floor, &boxes, step.to, player) => continue,
                        None => tree.insert(hash, Reached { boxes, parent: node, player }),
                    };
                shared.generated += 1;
                if let Some(solution) = self.take_up(shared, (flow, child, hash), step, corrals) {
                    return Some(solution);
                }
            }
        }
        None
    }
}

#[inline(never)]
fn count_corrals<const W: usize>(floor: &Floor<W>, boxes: &Bits<W>, reach: &Bits<W>) -> usize {
    floor.regions(floor.squares - *boxes - *reach).count()
}

impl<const W: usize> Strategy<W> for Explorer {
    fn step(&mut self, shared: &mut Shared<W>) -> Step {
        let side =
            usize::from(self.agendas[0].waiting / self.lots[0] > self.agendas[1].waiting / self.lots[1]);
        let (flow, agenda, nodes) = (Flow::BOTH[side], &mut self.agendas[side], shared.trees[side].len());
        let stranger = (agenda.unseen..nodes).find(|&node| !agenda.queued.has(node));
        agenda.unseen = stranger.map_or(nodes, |node| node + 1);
        let solution = match stranger {
            Some(node) => self.adopt(shared, flow, node),
            None => match agenda.pop() {
                Some(node) => self.expand(shared, flow, node),
                None => return self.start_again(shared.roots),
            },
        };
        solution.map_or(Step::Running, Step::Solved)
    }

    fn size(&self) -> Size {
        let [pushes, pulls] = &self.agendas;
        Size { waiting: pushes.waiting + pulls.waiting, bytes: pushes.bytes() + pulls.bytes(), stalled: 0 }
    }

    fn shed(&mut self) -> bool {
        let has_enough = self.agendas[0].waiting + self.agendas[1].waiting >= LEAST_TO_SHED;
        if has_enough {
            self.forget();
        }
        has_enough
    }

    #[cold]
    fn renumber(&mut self, renumber: Renumber) {
        for (flow, agenda) in Flow::BOTH.into_iter().zip(&mut self.agendas) {
            agenda.renumber(&mut |node| renumber(flow, node));
        }
    }
}
