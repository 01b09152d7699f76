//! A* from both ends over single pushes. It finds solutions below a ceiling until it has shown
//! that there are no more.

use super::Objective;
use super::lone::{Lone, Spot};
use super::queue::Queue;
use super::transport::Transport;
use crate::search::Counters;
use crate::sokoban::Direction;
use crate::sokoban::deadlock::{Deadlocks, forced_boxes};
use crate::sokoban::optimize::{NO_PARENT, Node, Push, Store, Walks};
use crate::sokoban::space::{Bits, Floor, Flow, Position, Square};

const FLOWS: [Flow; 2] = [Flow::Push, Flow::Pull];

/// The search from one end.
struct Side<const W: usize> {
    store: Store<W>,
    queue: Queue,
    deadlocks: Deadlocks<W>,
    work: u64,
    /// The highest rank that has been at the head of the queue, and the work done before it was.
    layer: (u32, u64),
}

pub(super) struct Proof<const W: usize> {
    objective: Objective,
    /// Whether the sides' ranks add up to a bound. Otherwise each side's is a bound by itself.
    is_joint: bool,
    lone: Lone,
    /// By flow.
    transports: [Transport; 2],
    sides: [Side<W>; 2],
    /// The part of the solved board that has no backward root yet. None before the first root.
    unrooted: Option<Bits<W>>,
    /// Only solutions that cost less are of interest.
    pub ceiling: u32,
    /// No solution costs less than both this and the ceiling.
    bound: u32,
    walks: Walks,
    spots: Vec<Spot>,
    pub counters: Counters,
}

impl<const W: usize> Proof<W> {
    pub fn new(floor: &Floor<W>, lone: Lone, objective: Objective, memory: usize) -> Self {
        let side = |flow| Side {
            store: Store::new(),
            queue: Queue::default(),
            deadlocks: Deadlocks::new(floor, flow, memory / 24),
            work: 0,
            layer: (0, 0),
        };
        Self {
            objective,
            is_joint: objective == Objective::Moves,
            transports: FLOWS.map(|flow| Transport::new(&floor.grid, &lone, flow)),
            lone,
            sides: FLOWS.map(side),
            unrooted: None,
            ceiling: u32::MAX,
            bound: 0,
            walks: Walks::new(&floor.grid),
            spots: Vec::new(),
            counters: Counters::default(),
        }
    }

    /// No solution costs less.
    pub fn bound(&self) -> u32 {
        self.bound.min(self.ceiling)
    }

    /// Does a little work. Returns the pushes of a solution below the ceiling, if it meets one.
    pub fn step(&mut self, floor: &Floor<W>) -> Option<Vec<Push>> {
        if self.prepare(floor) {
            return None;
        }
        let ranks = [0, 1].map(|side| self.sides[side].queue.least_rank());
        let [Some(forward), Some(backward)] = ranks else {
            self.bound = u32::MAX;
            return None;
        };
        self.bound = self.bound.max(if self.is_joint {
            (forward + backward).div_ceil(2)
        } else {
            forward.max(backward)
        });
        if self.bound >= self.ceiling {
            return None;
        }
        for (side, rank) in self.sides.iter_mut().zip([forward, backward]) {
            side.layer = if rank > side.layer.0 { (rank, side.work) } else { side.layer };
        }
        let (flow, before) = (self.next_flow(), floor.grid.work());
        let solution = self.expand(floor, flow);
        self.sides[flow as usize].work += floor.grid.work() - before;
        let waiting = self.sides[0].queue.len() + self.sides[1].queue.len();
        self.counters.frontier = self.counters.frontier.max(waiting as u64);
        solution
    }

    fn next_flow(&self) -> Flow {
        let [forward, backward] = &self.sides;
        let is_forward = if self.is_joint {
            forward.queue.len() <= backward.queue.len()
        } else {
            // Either side can finish alone, so the one with the higher bound gets most of the work.
            let share = |own: &Side<W>, other: &Side<W>| if own.layer.0 > other.layer.0 { 6 } else { 1 };
            forward.work * share(backward, forward) <= backward.work * share(forward, backward)
        };
        if is_forward { Flow::Push } else { Flow::Pull }
    }

    /// Measures one more target or plants one more root. Returns false once all is ready.
    fn prepare(&mut self, floor: &Floor<W>) -> bool {
        let (flow, position) = match &mut self.unrooted {
            Some(unrooted) => {
                let Some(player) = unrooted.first() else { return false };
                let position = floor.position(*floor.targets(Flow::Push), player);
                *unrooted -= position.reach;
                (Flow::Pull, position)
            }
            None if self
                .transports
                .iter_mut()
                .any(|transport| transport.prepare(&floor.grid, &self.lone)) =>
            {
                return true;
            }
            None => {
                self.unrooted = Some(floor.squares - *floor.targets(Flow::Push));
                (Flow::Push, floor.start())
            }
        };
        let is_exact = flow == Flow::Push && self.objective == Objective::Moves;
        let root = Node::root(position.boxes, if is_exact { floor.grid.player } else { position.player() });
        if !floor.movable(flow, &position.boxes, &position.reach).is_empty()
            && let Some(ahead) = self.match_up(floor, flow, &root)
        {
            let side = &mut self.sides[flow as usize];
            side.queue.push(ahead, 0, side.store.put(root, None));
            self.bound = self.bound.max(if flow == Flow::Push { ahead } else { 0 });
        }
        true
    }

    /// Brings the matchings to a node, and returns its matching bound.
    fn match_up(&mut self, floor: &Floor<W>, flow: Flow, node: &Node<W>) -> Option<u32> {
        self.spots.clear();
        self.spots.extend(node.boxes.iter().map(|square| self.lone.spot(square, node.player)));
        if self.is_joint {
            self.transports[flow.reversed() as usize].match_up(&floor.grid, &self.spots)?;
        }
        self.transports[flow as usize].match_up(&floor.grid, &self.spots)
    }

    fn expand(&mut self, floor: &Floor<W>, flow: Flow) -> Option<Vec<Push>> {
        let side = &mut self.sides[flow as usize];
        let index = side.queue.pop()?;
        floor.grid.charge(12);
        if !std::mem::take(&mut side.store[index].is_open) {
            return None;
        }
        let node = side.store[index];
        let position = floor.position(node.boxes, node.player);
        if self.objective == Objective::Moves {
            // The player may end anywhere, so the first pull takes no walk.
            let is_end = flow == Flow::Pull && node.parent == NO_PARENT;
            let start = if is_end { position.reach } else { Bits::single(node.player) };
            let stands = floor.beside(&node.boxes) & position.reach;
            let wanted = if position.reach.contains(floor.grid.player) {
                stands.with(floor.grid.player)
            } else {
                stands
            };
            self.walks.measure(floor, start, position.reach, wanted);
        }
        let solution = self.meet(floor, flow, index, &position);
        if !self.is_overtaken(flow, &node, &position) {
            self.generate(floor, flow, Node { parent: index, is_open: true, ..node }, &position);
        }
        solution
    }

    /// What it costs to walk from the node being expanded to a square beside a box.
    #[inline]
    fn walk_to(&self, square: Square) -> u32 {
        if self.objective == Objective::Moves { self.walks.to(square) } else { 0 }
    }

    /// Whether the player gets here as cheaply by walking on from another node with these boxes.
    fn is_overtaken(&self, flow: Flow, node: &Node<W>, position: &Position<W>) -> bool {
        let store = &self.sides[flow as usize].store;
        self.objective == Objective::Moves
            && store.siblings(node).map(|index| &store[index]).any(|other| {
                other.cost < node.cost
                    && other.parent != NO_PARENT
                    && position.reach.contains(other.player)
                    && other.cost + self.walks.to(other.player) <= node.cost
            })
    }

    /// Joins a node to the other side's nodes with the same boxes, if that beats the ceiling.
    fn meet(
        &mut self,
        floor: &Floor<W>,
        flow: Flow,
        index: u32,
        position: &Position<W>,
    ) -> Option<Vec<Push>> {
        let (node, others) =
            (&self.sides[flow as usize].store[index], &self.sides[flow.reversed() as usize].store);
        let joined = others
            .siblings(node)
            .filter(|&other| position.reach.contains(others[other].player))
            .map(|other| {
                let is_end = flow == Flow::Push && others[other].parent == NO_PARENT;
                (
                    node.cost
                        + others[other].cost
                        + if is_end { 0 } else { self.walk_to(others[other].player) },
                    other,
                )
            });
        let (cost, other) = joined.min().filter(|&(cost, _)| cost < self.ceiling)?;
        self.ceiling = cost;
        let ends = if flow == Flow::Push { [index, other] } else { [other, index] };
        let [mut pushes, rest] = FLOWS.map(|flow| {
            let ancestry = self.sides[flow as usize].store.ancestry(ends[flow as usize]);
            ancestry.map(|(parent, child)| parent.push_to(&floor.grid, flow, child)).collect::<Vec<_>>()
        });
        pushes.reverse();
        pushes.extend(rest);
        Some(pushes)
    }

    /// Queues the children of a node. `node` already names itself as the parent.
    fn generate(
        &mut self,
        floor: &Floor<W>,
        flow: Flow,
        node: Node<W>,
        position: &Position<W>,
    ) -> Option<()> {
        let grid = &floor.grid;
        self.match_up(floor, flow, &node).filter(|ahead| node.cost + ahead < self.ceiling)?;
        let live = self.sides[flow as usize].deadlocks.examine(floor, position)?;
        // The joint bound needs both sides to keep the same solutions.
        let forced = (flow == Flow::Push && !self.is_joint).then(|| forced_boxes(floor, position)).flatten();
        self.counters.expanded += 1;
        for direction in Direction::ALL {
            let movable = floor.movable_towards(flow, &node.boxes, &position.reach, direction);
            for from in (movable & forced.unwrap_or(movable)).iter() {
                let to = grid.next(from, direction);
                if !live.contains(to) {
                    continue;
                }
                let (stand, player) = match flow {
                    Flow::Push => (grid.next(from, direction.opposite()), from),
                    Flow::Pull => (to, grid.next(to, direction)),
                };
                let (boxes, cost) = (node.boxes.without(from).with(to), node.cost + self.walk_to(stand) + 1);
                self.counters.generated += 1;
                self.admit(
                    floor,
                    flow,
                    Node { boxes, cost, player, ..node },
                    (self.lone.spot(from, stand), to),
                );
            }
        }
        Some(())
    }

    /// Queues a child in which the box from a spot has come to a square, if it is new and hopeful.
    #[inline]
    fn admit(
        &mut self,
        floor: &Floor<W>,
        flow: Flow,
        mut child: Node<W>,
        (from, to): (Spot, Square),
    ) -> Option<()> {
        let (grid, side) = (&floor.grid, &mut self.sides[flow as usize]);
        let spot = self.lone.spot(to, child.player);
        let most = self.ceiling.checked_sub(child.cost + 1)?;
        let ahead = self.transports[flow as usize].total_after(grid, from, spot, most)?;
        if self.objective == Objective::Pushes {
            child.player = floor.position(child.boxes, child.player).player();
        }
        grid.charge(10 + W);
        let twin = side.store.find(&child);
        if twin.is_some_and(|twin| side.store[twin].cost <= child.cost)
            || side.deadlocks.forbids(floor, &child.boxes, to, child.player)
        {
            return None;
        }
        let mut rank = child.cost + ahead;
        if self.is_joint {
            // What the way here cost beyond its matching bound, the other side must pay as well.
            rank += child.cost
                - self.transports[flow.reversed() as usize].total_after(grid, from, spot, child.cost)?;
        }
        grid.charge(8);
        side.queue.push(rank, ahead, side.store.put(child, twin));
        Some(())
    }

    pub fn bytes(&self) -> usize {
        let side = |side: &Side<W>| side.store.bytes() + side.queue.bytes() + side.deadlocks.bytes();
        self.sides.iter().map(side).sum::<usize>() + 2 * self.transports[0].bytes()
    }
}
