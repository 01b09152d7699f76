//! A* over single pushes from one end of the level.

use super::Objective;
use super::descent::Question;
use super::hunt::{Ground, Hunt, Leads};
use super::penalties::Penalties;
use super::shared::Shared;
use super::slope::Slope;
use super::tangle::Tangle;
use crate::sokoban::Direction;
use crate::sokoban::deadlock::{Deadlocks, forced_boxes};
use crate::sokoban::pushes::{BoxState, NO_PARENT, Push, PushNode, Queue, Store, stands};
use crate::sokoban::space::{Bits, Floor, Flow, Position, Square};

/// What a node has paid in pushes off goals once it has made one more push.
#[inline]
fn paid_after<const W: usize>(floor: &Floor<W>, node: &PushNode<W>, from: Square, excess: u32) -> u16 {
    let counted = if floor.targets(Flow::Push).contains(from) { excess } else { 0 };
    node.paid.saturating_add(counted.try_into().unwrap_or(u16::MAX))
}

/// For pushes, a node's rank is a bound on the solutions through it. For moves it is its cost plus
/// the matching bound ahead, plus what that cost exceeds the matching bound behind; then the least
/// ranks of the two sides add up to a bound on twice the solution. Both matchings count by the relief.
pub(super) struct Side<const W: usize> {
    flow: Flow,
    store: Store<W>,
    pub queue: Queue,
    pub deadlocks: Deadlocks<W>,
    roots: Vec<Square>,
    /// Only for pushes, and only once the level has proved hard.
    pub penalties: Option<Box<Penalties<W>>>,
    /// The targets, each with its column, in the order in which the best solution fills them.
    pub order: Vec<(Square, usize)>,
}

impl<const W: usize> Side<W> {
    pub fn new(floor: &Floor<W>, flow: Flow, memory: usize) -> Self {
        Self {
            flow,
            store: Store::new(),
            queue: Queue::default(),
            deadlocks: Deadlocks::new(floor, flow, memory),
            roots: Vec::new(),
            penalties: None,
            order: Vec::new(),
        }
    }

    /// Adds a root, unless it is plainly lost, and returns its matching bound.
    pub fn plant(&mut self, floor: &Floor<W>, shared: &mut Shared, position: &Position<W>) -> Option<u32> {
        if floor.movable(self.flow, &position.boxes, &position.reach).is_empty() {
            return None;
        }
        let is_exact = self.flow == Flow::Push && shared.objective == Objective::Moves;
        let root =
            PushNode::root(position.boxes, if is_exact { floor.grid.player } else { position.player() });
        let ahead = self.match_up(floor, shared, &root)?;
        // The first pull may be from anywhere in the reach.
        let players = if is_exact { Bits::single(root.player) } else { position.reach };
        let lift = players.iter().map(|player| shared.lift(&floor.grid, self.flow, player)).min()?;
        self.queue.push(ahead.saturating_add_signed(lift), 0, self.store.put(root, None));
        self.roots.push(root.player);
        Some(ahead)
    }

    /// Starts to learn penalties, on the slope of the first root's matching.
    pub fn start_learning(&mut self, floor: &Floor<W>, shared: &mut Shared) {
        shared.matchings[self.flow as usize].reset();
        let root = self.store[0];
        self.match_up(floor, shared, &root);
        let slope = Slope::new(floor, &shared.lone, self.flow, &shared.matchings[self.flow as usize]);
        if self.flow == Flow::Push {
            self.count_paid(floor, &slope);
        }
        let planted =
            |&player| (floor.position(root.boxes, player), slope.base(&shared.lone, &root.boxes, player));
        let roots: Vec<_> = self.roots.iter().map(planted).collect();
        self.penalties = Some(Box::new(Penalties::new(floor, slope, &roots)));
    }

    /// Works out what the nodes from before the slope have paid, or they would be charged for it again.
    fn count_paid(&mut self, floor: &Floor<W>, slope: &Slope<W>) {
        for index in 0..self.store.len() as u32 {
            let node = self.store[index];
            self.store[index].paid = match node.parent {
                NO_PARENT => 0,
                // This parent is not counted yet, and owing nothing is always safe.
                parent if parent > index => u16::MAX,
                parent => {
                    let Push { from, direction } = self.store[parent].push_to(&floor.grid, Flow::Push, &node);
                    paid_after(floor, &self.store[parent], from, slope.excess(from, direction))
                }
            };
        }
        floor.grid.charge(2 * self.store.len());
    }

    /// Does a little learning if that is due, and says whether it was.
    pub fn learn(&mut self, floor: &Floor<W>) -> bool {
        self.penalties.as_mut().is_some_and(|penalties| penalties.learn((floor, &mut self.deadlocks)))
    }

    pub fn descend(&mut self, floor: &Floor<W>) {
        if let Some(penalties) = &mut self.penalties {
            penalties.descend((floor, &mut self.deadlocks));
            // Forward patterns must leave the pushes off goals to the split.
            if self.flow == Flow::Pull {
                penalties.tighten();
            }
        }
    }

    /// Whether the descent's bound can rise no more.
    pub fn is_descended(&self) -> bool {
        self.penalties.as_deref().is_some_and(Penalties::is_exact)
    }

    /// The bound that the descent has reached.
    pub fn descended(&self, shared: &Shared) -> u32 {
        self.penalties.as_ref().map_or(0, |penalties| penalties.bound() + shared.owed(self.flow, 0))
    }

    pub fn hunt(&mut self, floor: &Floor<W>, shared: &mut Shared, hunt: &mut Hunt<W>) -> Option<Vec<Push>> {
        let (penalties, deadlocks) = (self.penalties.as_deref_mut()?, &mut self.deadlocks);
        let frontier = || {
            let ancestry = self.queue.first().into_iter().flat_map(|(_, next)| self.store.ancestry(next));
            let pushes: Vec<Push> =
                ancestry.map(|(parent, child)| parent.push_to(&floor.grid, self.flow, child)).collect();
            pushes.into_iter().rev().collect()
        };
        let leads = Leads { order: &self.order, frontier: &frontier };
        let pushes = hunt.step(&mut Ground { floor, shared, penalties, deadlocks }, leads)?;
        shared.ceiling = shared.ceiling.min(pushes.len() as u32);
        Some(pushes)
    }

    /// Brings the matchings to a node, and returns the price of its matching bound.
    fn match_up(&self, floor: &Floor<W>, shared: &mut Shared, node: &PushNode<W>) -> Option<u32> {
        if shared.objective == Objective::Moves {
            shared.match_up(&floor.grid, self.flow.reversed(), node)?;
        }
        Some(shared.match_up(&floor.grid, self.flow, node)? * shared.prices.push)
    }

    /// Expands the next node. If it joins one of `other` below the ceiling, returns that solution.
    pub fn expand(&mut self, floor: &Floor<W>, shared: &mut Shared, other: &Self) -> Option<Vec<Push>> {
        let (rank, index) = self.queue.first()?;
        let (tie, node) = (self.queue.pop()?, self.store[index]);
        floor.grid.charge(12);
        if !node.is_open {
            return None;
        }
        let (mut base, mut tangle) = (0, Tangle::NONE);
        if let Some(penalties) = self.penalties.as_deref_mut() {
            base = penalties.model.slope.base(&shared.lone, &node.boxes, node.player);
            let least = (node.cost + shared.owed(self.flow, node.paid)).saturating_add_signed(base);
            let (PushNode { boxes, player, .. }, budget) = (node, rank.saturating_sub(least));
            let moved = (node.parent != NO_PARENT).then(|| (boxes - self.store[node.parent].boxes).first());
            let question = Question { boxes, player, budget, focus: moved.flatten().unwrap_or(player) };
            // Most nodes are never expanded, so only now is the penalty looked up.
            tangle = penalties.assess((floor, &mut self.deadlocks), question, false);
            let raised = shared.round_up(
                (node.cost + shared.owed(self.flow, node.paid) + tangle.penalty).saturating_add_signed(base),
            );
            if raised > rank {
                if raised < shared.ceiling {
                    self.queue.push(raised, tie, index);
                }
                return None;
            }
        }
        self.store[index].is_open = false;
        let before = floor.grid.work();
        let position = floor.position(node.boxes, node.player);
        if shared.objective == Objective::Moves {
            // The player may end anywhere, so the first pull takes no walk.
            let is_end = self.flow == Flow::Pull && node.parent == NO_PARENT;
            let start = if is_end { position.reach } else { Bits::single(node.player) };
            let wanted = floor.beside(&node.boxes).with(floor.grid.player) & position.reach;
            shared.walks.measure(floor, start, position.reach, wanted);
        }
        let solution = self.meet(floor, shared, other, (index, &position));
        if shared.objective == Objective::Pushes || !self.is_overtaken(shared, &node, &position) {
            self.generate(floor, shared, PushNode { parent: index, ..node }, &position, (rank, base, tangle));
        }
        self.penalties.iter_mut().for_each(|penalties| penalties.earn(floor.grid.work() - before));
        solution
    }

    /// Whether the player gets here as cheaply by walking on from another node with these boxes.
    fn is_overtaken(&self, shared: &Shared, node: &PushNode<W>, position: &Position<W>) -> bool {
        self.store.siblings(node).map(|index| &self.store[index]).any(|sibling| {
            sibling.cost < node.cost
                && sibling.parent != NO_PARENT
                && position.reach.contains(sibling.player)
                && sibling.cost + shared.walk_to(sibling.player) <= node.cost
        })
    }

    fn meet(
        &self,
        floor: &Floor<W>,
        shared: &mut Shared,
        other: &Self,
        (index, position): (u32, &Position<W>),
    ) -> Option<Vec<Push>> {
        let node = &self.store[index];
        let cost_with = |partner: u32| {
            let PushNode { cost, parent, player, .. } = other.store[partner];
            let is_end = self.flow == Flow::Push && parent == NO_PARENT;
            let walk = if is_end { 0 } else { shared.walk_to(player) };
            position.reach.contains(player).then_some((node.cost + walk + cost, partner))
        };
        let cheapest = other.store.siblings(node).filter_map(cost_with).min();
        let (cost, partner) = cheapest.filter(|&(cost, _)| cost < shared.ceiling)?;
        shared.ceiling = cost;
        // Each half is listed from the meeting to its root, which for the backward one is the order of play.
        let mut halves = [(self, index), (other, partner)].map(|(side, end)| {
            let ancestry = side.store.ancestry(end);
            ancestry.map(|(parent, child)| parent.push_to(&floor.grid, side.flow, child)).collect::<Vec<_>>()
        });
        halves.swap(0, self.flow as usize);
        halves[0].reverse();
        Some(halves.concat())
    }

    /// Queues the children of a node, which already names itself as the parent. `base` is what its
    /// boxes cost on the slope, and `tangle` what some of them cost beyond that.
    fn generate(
        &mut self,
        floor: &Floor<W>,
        shared: &mut Shared,
        node: PushNode<W>,
        position: &Position<W>,
        (rank, base, tangle): (u32, i32, Tangle<W>),
    ) -> Option<()> {
        let (grid, flow) = (&floor.grid, self.flow);
        // The player of a backward root may be anywhere, and no rebate is above that on a goal.
        let rebate = match flow {
            Flow::Push => shared.relief.height(node.player),
            Flow::Pull => shared.relief.height(grid.player),
        };
        let limit = shared.ceiling.saturating_add(rebate);
        self.match_up(floor, shared, &node).filter(|ahead| node.cost + ahead < limit)?;
        let live = self.deadlocks.examine(floor, position)?;
        // A PI-corral reorders pushes, which can cost moves.
        let is_forcing = flow == Flow::Push && shared.objective == Objective::Pushes;
        let forced = is_forcing.then(|| forced_boxes(floor, position)).flatten();
        shared.counters.expanded += 1;
        for direction in Direction::ALL {
            let movable = floor.movable_towards(flow, &node.boxes, &position.reach, direction);
            for from in (movable & forced.unwrap_or(movable)).iter() {
                let (to, (stand, player)) = (grid.next(from, direction), stands(grid, flow, from, direction));
                if live.contains(to) {
                    let (boxes, cost) = (
                        node.boxes.without(from).with(to),
                        node.cost + shared.walk_to(stand) + shared.prices.push,
                    );
                    let states = (shared.lone.state(from, stand), shared.lone.state(to, player));
                    shared.counters.generated += 1;
                    let (mut child, mut least) = (PushNode { boxes, cost, player, ..node }, rank);
                    if let Some(slope) = self.penalties.as_ref().map(|penalties| &penalties.model.slope) {
                        let excess = slope.excess(from, direction);
                        child.paid = paid_after(floor, &node, from, excess);
                        let beyond = cost + shared.owed(flow, child.paid) + tangle.after(from, excess);
                        let base = base - slope.height(states.0) + slope.height(states.1);
                        least = least.max(shared.round_up(beyond.saturating_add_signed(base)));
                    }
                    self.admit(floor, shared, child, (to, states), least);
                }
            }
        }
        Some(())
    }

    /// Queues a child, in which a box has moved to a square and between two states, if it is new and
    /// hopeful. For pushes, what bounds the parent bounds the child, and so does `least_rank`.
    #[inline]
    fn admit(
        &mut self,
        floor: &Floor<W>,
        shared: &mut Shared,
        mut child: PushNode<W>,
        (square, (from, to)): (Square, (BoxState, BoxState)),
        least_rank: u32,
    ) -> Option<()> {
        let (grid, flow) = (&floor.grid, self.flow);
        let price = shared.prices.push;
        (shared.objective == Objective::Moves || least_rank < shared.ceiling).then_some(())?;
        let limit = shared.ceiling.saturating_add_signed(shared.rebate(grid, flow, child.player));
        let most = limit.checked_sub(child.cost + 1)? / price;
        let ahead = price * shared.matchings[flow as usize].total_after(grid, from, to, most)?;
        if shared.objective == Objective::Pushes {
            child.player = floor.position(child.boxes, child.player).player();
        }
        grid.charge(10 + W);
        let twin = self.store.find(&child);
        if twin.is_some_and(|twin| self.store[twin].cost <= child.cost)
            || self.deadlocks.forbids(floor, &child.boxes, square, child.player)
        {
            return None;
        }
        let (mut rank, mut tie) = (child.cost + ahead, ahead);
        if shared.objective == Objective::Moves {
            let backward = &mut shared.matchings[flow.reversed() as usize];
            let behind = price * backward.total_after(grid, from, to, u32::MAX)?;
            let lifted =
                (rank + child.cost).checked_add_signed(shared.lift(grid, flow, child.player) - behind as i32);
            rank = lifted.expect("ranks never fall along a path");
        } else {
            rank = rank.max(least_rank);
            tie = self.lag(shared, &child.boxes, (from, to)) << 12 | ahead.min(0xfff);
        }
        grid.charge(10);
        self.queue.push(rank, tie, self.store.put(child, twin));
        Some(())
    }

    /// How far a child is from filling the targets in order: how many are left, and then how far
    /// the next one is from the nearest box that is not yet placed.
    fn lag(&self, shared: &Shared, boxes: &Bits<W>, (from, to): (BoxState, BoxState)) -> u32 {
        let filled = self.order.iter().take_while(|(target, _)| boxes.contains(*target)).count();
        let Some(&(_, column)) = self.order.get(filled) else { return 0 };
        let placed: Bits<W> = self.order[..filled].iter().map(|&(target, _)| target).collect();
        let states = shared.states.iter().map(|&state| if state == from { to } else { state });
        let waiting = states.filter(|&state| !placed.contains(shared.lone.square(state)));
        let nearest = waiting.map(|state| shared.matchings[self.flow as usize].row(state)[column]).min();
        ((self.order.len() - filled) as u32) << 8 | nearest.unwrap_or(0).min(0xff) as u32
    }

    pub fn bytes(&self) -> usize {
        let penalties = self.penalties.as_deref().map_or(0, Penalties::bytes);
        self.store.bytes() + self.queue.bytes() + self.deadlocks.bytes() + penalties
    }
}
