//! One try of the hunt: a best-first search that takes the next step of a plan whenever it can.

use super::Ground;
use super::packing::Packing;
use crate::sokoban::Direction;
use crate::sokoban::deadlock::forced_boxes;
use crate::sokoban::optimal::descent::Question;
use crate::sokoban::optimal::tangle::{LOST, Tangle};
use crate::sokoban::pushes::{Push, PushNode, Queue, Store};
use crate::sokoban::space::{Bits, Floor, Flow, Position, Square};

/// The guesses of an attempt.
pub(super) struct Guesses {
    /// The pushes to begin with.
    pub opening: Vec<Push>,
    /// The squares of the plan's layouts, those to fill first at the front.
    pub squares: Vec<Square>,
    /// Whether they are filled strictly in that order.
    pub is_ordered: bool,
    /// The most deliveries to try from one position.
    pub choices: usize,
    /// What a step of the plan takes off a node's rank.
    pub bonus: u32,
    /// Decides the order of equally good pushes.
    pub salt: u64,
}

/// Among nodes of one rank and stage, the first kind comes first.
#[derive(Clone, Copy)]
enum Promise {
    /// A descent has emptied the board from here.
    Cleared,
    Unknown,
    /// It only moves a box that could roll away.
    Idle,
}

pub(super) struct Attempt<const W: usize> {
    guesses: Guesses,
    /// A node's cost is the bound on the slope, and its stage the number of steps of the plan done.
    store: Store<W>,
    /// Each node's placed boxes, which only the plan may move.
    placed: Vec<Bits<W>>,
    queue: Queue,
    steps: u32,
    /// The nodes that it may still look at.
    pub budget: usize,
}

impl<const W: usize> Attempt<W> {
    pub fn new(ground: &Ground<W>, packing: &Packing<W>, guesses: Guesses, budget: usize) -> Self {
        let (store, queue, steps) = (Store::new(), Queue::default(), packing.plan.len() as u32);
        let mut attempt = Self { guesses, store, placed: Vec::new(), queue, steps, budget };
        let (floor, opening) = (ground.floor, &attempt.guesses.opening);
        let boxes = opening.iter().fold(*floor.targets(Flow::Pull), |boxes, push| {
            boxes.without(push.from).with(push.to(&floor.grid))
        });
        let start = floor.position(boxes, opening.last().map_or(floor.grid.player, |push| push.from));
        let base = ground.penalties.model.slope.base(&ground.shared.lone, &boxes, start.player());
        let cost = (opening.len() as u32).saturating_add_signed(base);
        floor.grid.charge(opening.len());
        attempt.add(
            PushNode { cost, ..PushNode::root(start.boxes, start.player()) },
            Bits::EMPTY,
            0,
            Promise::Unknown,
        );
        attempt
    }

    pub fn is_spent(&self) -> bool {
        self.budget == 0 || self.queue.len() == 0
    }

    fn rank(&self, node: &PushNode<W>, penalty: u32) -> u32 {
        node.cost + penalty + self.guesses.bonus * (self.steps - u32::from(node.stage))
    }

    /// Within a rank, nodes further along the plan come first.
    fn queue_up(&mut self, index: u32, penalty: u32, promise: Promise) {
        let node = &self.store[index];
        let tie = u32::from(!node.stage) << 16 | (promise as u32) << 14 | penalty.min(0x3fff);
        self.queue.push(self.rank(node, penalty), tie, index);
    }

    fn add(&mut self, node: PushNode<W>, placed: Bits<W>, penalty: u32, promise: Promise) {
        let Some(index) = self.store.relax(node) else { return };
        self.placed.resize(self.store.len(), placed);
        self.placed[index as usize] = placed;
        self.queue_up(index, penalty, promise);
    }

    /// Looks at one node, and returns any solution below the ceiling that it completes.
    pub fn step(&mut self, ground: &mut Ground<W>, packing: &mut Packing<W>) -> Option<Vec<Push>> {
        let (floor, (rank, index)) = (ground.floor, self.queue.first()?);
        self.queue.pop();
        self.budget -= 1;
        let (node, placed) = (PushNode { parent: index, ..self.store[index] }, self.placed[index as usize]);
        floor.grid.charge(12);
        node.is_open.then_some(())?;
        if node.boxes == *floor.targets(Flow::Push) {
            self.budget = 0;
            return Some(self.pushes(ground, packing, index))
                .filter(|pushes| (pushes.len() as u32) < ground.shared.ceiling);
        }
        let matched = ground.shared.match_up(&floor.grid, Flow::Push, &node)?;
        let Ground { shared, penalties, deadlocks, .. } = ground;
        // The matching may see more excess than the patterns do. Both count the same pushes, so they do not add.
        let slack = matched.saturating_add_signed(-penalties.model.slope.base(
            &shared.lone,
            &node.boxes,
            node.player,
        ));
        let (planned, expected) = (packing.excess(node.stage), rank.saturating_sub(self.rank(&node, 0)));
        let (boxes, player, budget) = (node.boxes - placed, node.player, expected.saturating_sub(planned));
        let question = Question { boxes, player, budget, focus: player };
        let tangle = penalties.assess((floor, deadlocks), question, slack <= expected);
        let penalty = (tangle.penalty + planned).max(slack).max(expected);
        (node.cost + penalty < shared.ceiling.min(LOST)).then_some(())?;
        if penalty > expected {
            self.queue_up(index, penalty, Promise::Unknown);
            return None;
        }
        let position = floor.position(node.boxes, node.player);
        self.store[index].is_open = false;
        deadlocks.examine(floor, &position)?;
        // Single pushes are tried only to free the plan's next step.
        if !self.follow_plan(ground, packing, (&node, &position), (matched, penalty)) {
            self.push_singly(ground, (&node, &position), (tangle, planned, penalty));
        }
        None
    }

    /// Queues the ways to take the plan's next step, and says whether there are any.
    fn follow_plan(
        &mut self,
        Ground { floor, shared, penalties, .. }: &mut Ground<W>,
        packing: &mut Packing<W>,
        (node, position): (&PushNode<W>, &Position<W>),
        (matched, penalty): (u32, u32),
    ) -> bool {
        let (grid, lone, slope) = (&floor.grid, &shared.lone, &mut penalties.model.slope);
        let (placed, step) = (self.placed[node.parent as usize], packing.plan[usize::from(node.stage)]);
        let stepped = PushNode { stage: node.stage + 1, ..*node };
        if let Some(push) = step.shift {
            let (to, excess) = (push.to(grid), slope.excess(push.from, push.direction));
            let can_shift = position.reach.contains(push.stand(grid)) && !node.boxes.contains(to);
            if can_shift {
                let after = floor.position(node.boxes.without(push.from).with(to), push.from);
                let child = PushNode {
                    boxes: after.boxes,
                    player: after.player(),
                    cost: node.cost + excess,
                    ..stepped
                };
                self.add(
                    child,
                    placed.without(push.from).with(to),
                    penalty.saturating_sub(excess),
                    Promise::Unknown,
                );
            }
            return can_shift;
        }
        let wanted = if self.guesses.is_ordered {
            self.guesses
                .squares
                .iter()
                .find(|&&square| (step.layout - placed).contains(square))
                .into_iter()
                .copied()
                .collect()
        } else {
            packing.candidates(node.stage, &placed)
        };
        // One look at all the squares together spares most positions a look at each.
        if !wanted.meets(&node.boxes) && slope.delivery(floor, position, &placed, &wanted).is_none() {
            return false;
        }
        let mut deliveries = 0;
        for place in 0..self.guesses.squares.len() {
            let (square, mut child) = (self.guesses.squares[place], stepped);
            if deliveries == self.guesses.choices || !wanted.contains(square) {
                continue;
            }
            if !node.boxes.contains(square) {
                let Some((from, player)) = slope.delivery(floor, position, &placed, &Bits::single(square))
                else {
                    continue;
                };
                let after = floor.position(node.boxes.without(from).with(square), player);
                let (from_state, to_state) = (lone.state(from, node.player), lone.state(square, player));
                let most = matched.saturating_add_signed(slope.height(to_state) - slope.height(from_state));
                // A delivery must cost the matching nothing, and leave the player on the side that the box came
                // from unless it is the layout's last.
                if placed.with(square) != step.layout && !after.reach.contains(from)
                    || shared.matchings[Flow::Push as usize]
                        .total_after(grid, from_state, to_state, most)
                        .is_none()
                {
                    continue;
                }
                (child.boxes, child.player) = (after.boxes, after.player());
            }
            if self.guesses.is_ordered || packing.is_safe(floor, node.stage, &placed, square) {
                self.add(child, placed.with(square), penalty, Promise::Unknown);
                deliveries += 1;
            }
        }
        deliveries > 0
    }

    /// Queues the pushes of the boxes that are not placed.
    fn push_singly(
        &mut self,
        Ground { floor, shared, penalties, deadlocks }: &mut Ground<W>,
        (node, position): (&PushNode<W>, &Position<W>),
        (tangle, planned, penalty): (Tangle<W>, u32, u32),
    ) {
        let (grid, model, placed) = (&floor.grid, &mut penalties.model, self.placed[node.parent as usize]);
        let movers = forced_boxes(floor, position).unwrap_or(node.boxes) - placed;
        let tangled =
            model.slope.core(floor, floor.position(node.boxes - placed, node.player), &Bits::EMPTY).boxes;
        let mut pushes = Vec::new();
        for direction in Direction::ALL {
            let movable = floor.movable_towards(Flow::Push, &node.boxes, &position.reach, direction) & movers;
            pushes.extend(movable.iter().map(|from| Push { from, direction }));
        }
        pushes.sort_by_key(|push| grid.key(push.to(grid)).wrapping_mul(self.guesses.salt));
        for push @ Push { from, direction } in pushes {
            let (to, excess) = (push.to(grid), model.slope.excess(from, direction));
            let (boxes, cost) = (node.boxes.without(from).with(to), node.cost + excess);
            let left = (tangle.after(from, excess) + planned).max(penalty.saturating_sub(excess));
            grid.charge(4);
            if cost + left >= shared.ceiling.min(LOST) || deadlocks.forbids(floor, &boxes, to, from) {
                continue;
            }
            let mut promise = Promise::Idle;
            if tangled.contains(from) {
                let rest = model.slope.core(
                    floor,
                    floor.position(tangled.without(from).with(to), from),
                    &Bits::EMPTY,
                );
                let is_cleared = model.clearances.excess(&rest) + planned <= left;
                promise = if is_cleared { Promise::Cleared } else { Promise::Unknown };
            }
            grid.charge(12 + W);
            let player = floor.position(boxes, from).player();
            self.add(PushNode { boxes, cost, player, ..*node }, placed, left, promise);
        }
    }

    /// The pushes that lead to a node.
    fn pushes(&self, ground: &mut Ground<W>, packing: &Packing<W>, index: u32) -> Vec<Push> {
        let (floor, slope, mut pushes): (&Floor<W>, _, _) =
            (ground.floor, &mut ground.penalties.model.slope, Vec::new());
        for (parent, child) in
            self.store.ancestry(index).filter(|(parent, child)| parent.boxes != child.boxes)
        {
            if parent.stage == child.stage || packing.plan[usize::from(parent.stage)].shift.is_some() {
                pushes.push(parent.push_to(&floor.grid, Flow::Push, child));
            } else {
                let (position, staying) =
                    (floor.position(parent.boxes, parent.player), parent.boxes & child.boxes);
                slope.delivery(floor, &position, &staying, &(child.boxes - staying));
                pushes.extend(slope.trail_back(&floor.grid));
            }
        }
        pushes.extend(self.guesses.opening.iter().rev());
        pushes.reverse();
        pushes
    }

    pub fn bytes(&self) -> usize {
        self.store.bytes() + self.queue.bytes() + self.placed.capacity() * size_of::<Bits<W>>()
    }
}
