//! A way to fill the goals, with the parking that it takes. It is found backwards: boxes are pulled
//! about, and each is taken off as soon as it can roll uphill to where some box began.

use crate::search::Random;
use crate::sokoban::Direction;
use crate::sokoban::optimal::slope::Slope;
use crate::sokoban::optimal::tangle::LOST;
use crate::sokoban::pushes::{Push, PushNode, Queue, Store, stands};
use crate::sokoban::space::{Bits, Floor, Flow};

/// The price of a wasted push. Each pull also costs a little at random, so plans are short and differ.
const WASTE: u32 = 16;

/// One step of a plan, when as many as its index are done.
#[derive(Clone, Copy)]
pub(super) struct Step<const W: usize> {
    /// The squares that the placed boxes must fill before the next shift, or the end.
    pub layout: Bits<W>,
    /// A push of a placed box. Without one, the step is to place a box on the layout.
    pub shift: Option<Push>,
    /// The excess of this shift and all later ones.
    pub excess: u32,
}

pub(super) type Plan<const W: usize> = Vec<Step<W>>;

/// The plan that parks no box.
pub(super) fn direct<const W: usize>(floor: &Floor<W>) -> Plan<W> {
    vec![Step { layout: *floor.targets(Flow::Push), shift: None, excess: 0 }; floor.grid.goals.len()]
}

/// A best-first search for a plan. A node's boxes include those that can be taken off.
pub(super) struct Planner<const W: usize> {
    store: Store<W>,
    queue: Queue,
    /// What each box still on the board adds to a rank. With more, a worse plan comes sooner.
    haste: u32,
    salt: u64,
}

impl<const W: usize> Planner<W> {
    pub fn new(floor: &Floor<W>, haste: u32, random: &mut Random) -> Self {
        let mut planner =
            Self { store: Store::new(), queue: Queue::default(), haste, salt: random.next() | 1 };
        let goals = *floor.targets(Flow::Push);
        for reach in floor.regions(floor.squares - goals) {
            let cost = random.below(4) as u32;
            planner.add(PushNode { cost, ..PushNode::root(goals, reach.first().unwrap_or(0)) });
        }
        planner
    }

    pub fn len(&self) -> usize {
        self.store.len()
    }

    pub fn is_spent(&self) -> bool {
        self.queue.len() == 0
    }

    fn add(&mut self, node: PushNode<W>) {
        if let Some(index) = self.store.relax(node) {
            let boxes = node.boxes.len() as u32;
            self.queue.push(node.cost + self.haste * boxes, boxes, index);
        }
    }

    /// Expands one node. `uphill` has the free pushes as pulls.
    pub fn step(&mut self, floor: &Floor<W>, uphill: &mut Slope<W>) -> Option<Plan<W>> {
        let (grid, (_, index)) = (&floor.grid, self.queue.first()?);
        self.queue.pop();
        let node = PushNode { parent: index, ..self.store[index] };
        grid.charge(12);
        std::mem::take(&mut self.store[index].is_open).then_some(())?;
        if node.boxes.is_empty() {
            return Some(self.plan(floor, uphill, index));
        }
        let position = uphill.core(floor, floor.position(node.boxes, node.player), &Bits::EMPTY);
        if position.boxes != node.boxes {
            self.add(PushNode { boxes: position.boxes, player: position.player(), ..node });
            return None;
        }
        for direction in Direction::ALL {
            for from in floor.movable_towards(Flow::Pull, &node.boxes, &position.reach, direction).iter() {
                let (to, waste) = (grid.next(from, direction), uphill.waste(from, direction));
                let boxes = node.boxes.without(from).with(to);
                grid.charge(12 + W);
                if waste < LOST {
                    let player = floor.position(boxes, stands(grid, Flow::Pull, from, direction).1).player();
                    let cost = node.cost
                        + WASTE * waste
                        + (grid.key(to).wrapping_mul(self.salt) >> 62) as u32 / 2
                        + 1;
                    self.add(PushNode { boxes, player, cost, ..node });
                }
            }
        }
        None
    }

    /// The way back from the empty board is the order of play.
    fn plan(&self, floor: &Floor<W>, uphill: &Slope<W>, end: u32) -> Plan<W> {
        let (mut plan, grid) = (Plan::new(), &floor.grid);
        for (later, earlier) in self.store.ancestry(end) {
            let arrivals = later.boxes.len() - earlier.boxes.len();
            plan.extend(vec![Step { layout: later.boxes, shift: None, excess: 0 }; arrivals]);
            if arrivals == 0 {
                let push = later.push_to(grid, Flow::Pull, earlier);
                let excess = uphill.waste(push.to(grid), push.direction.opposite());
                plan.push(Step { layout: earlier.boxes, shift: Some(push), excess });
            }
        }
        (1..plan.len()).rev().for_each(|step| plan[step - 1].excess += plan[step].excess);
        plan
    }

    pub fn bytes(&self) -> usize {
        self.store.bytes() + self.queue.bytes()
    }
}
