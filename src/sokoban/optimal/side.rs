//! A* over single pushes from one end of the level.

use super::Objective;
use super::descent::{CostModel, Expander};
use super::hunt::Hunt;
use super::penalties::Penalties;
use super::slope::Slope;
use crate::search::Counters;
use crate::sokoban::Direction;
use crate::sokoban::deadlock::{Deadlocks, forced_boxes};
use crate::sokoban::pushes::MatchingBound;
use crate::sokoban::pushes::Queue;
use crate::sokoban::pushes::stands;
use crate::sokoban::pushes::{BoxState, LoneBox};
use crate::sokoban::pushes::{NO_PARENT, Push, PushNode, Store, Walks};
use crate::sokoban::space::{Bits, Floor, Flow, Position, Square};

/// What a step and a push each cost a search that counts every move.
#[derive(Clone, Copy)]
pub(super) struct Prices {
    pub step: u32,
    pub push: u32,
}

impl Prices {
    pub const EVEN: Self = Self { step: 1, push: 1 };

    /// A solution then costs `weight` times its count of the objective, plus its other count.
    pub fn favouring(objective: Objective, weight: u32) -> Self {
        Self { step: if objective == Objective::Moves { weight } else { 1 }, push: weight + 1 }
    }
}

/// What the two sides share.
pub(super) struct Shared {
    pub objective: Objective,
    /// Even, unless the objective is moves.
    pub prices: Prices,
    pub lone: LoneBox,
    /// By flow.
    pub matchings: [MatchingBound; 2],
    /// Only solutions that cost less are of interest.
    pub ceiling: u32,
    /// Whether every solution has an odd number of pushes, as each changes one box's colour on a
    /// chequered board.
    pub is_odd: bool,
    pub walks: Walks,
    pub states: Vec<BoxState>,
    pub counters: Counters,
}

impl Shared {
    /// The least number of pushes, from this one up, that a solution can have.
    #[inline]
    pub fn round_up(&self, pushes: u32) -> u32 {
        pushes + ((pushes % 2) ^ u32::from(self.is_odd))
    }

    /// What it costs to walk from the node being expanded to a square beside a box.
    #[inline]
    fn walk_to(&self, square: Square) -> u32 {
        if self.objective == Objective::Moves { self.walks.to(square) * self.prices.step } else { 0 }
    }
}

/// For pushes, a node's rank is a bound on the solutions through it. For moves it is its cost plus
/// the matching bound ahead, plus what that cost exceeds the matching bound behind; then the least
/// ranks of the two sides add up to a bound on twice the solution.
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
        self.queue.push(ahead, 0, self.store.put(root, None));
        self.roots.push(root.player);
        Some(ahead)
    }

    /// Starts to learn penalties, on the slope of the first root's matching.
    pub fn start_learning(&mut self, floor: &Floor<W>, shared: &mut Shared) {
        shared.matchings[self.flow as usize].reset();
        let root = self.store[0];
        self.match_up(floor, shared, &root);
        let slope = Slope::new(floor, &shared.lone, self.flow, &shared.matchings[self.flow as usize]);
        let planted =
            |&player| (floor.position(root.boxes, player), slope.base(&shared.lone, &root.boxes, player));
        let roots: Vec<_> = self.roots.iter().map(planted).collect();
        self.penalties = Some(Box::new(Penalties::new(floor, slope, &roots)));
    }

    /// Does a little learning if that is due, and says whether it was.
    pub fn learn(&mut self, floor: &Floor<W>, shared: &Shared) -> bool {
        let (Some(penalties), Some((_, next))) = (&mut self.penalties, self.queue.first()) else {
            return false;
        };
        penalties.learn((floor, &shared.lone, &mut self.deadlocks), Some((&self.store, next)))
    }

    pub fn descend(&mut self, floor: &Floor<W>, shared: &Shared) {
        if let Some(penalties) = &mut self.penalties {
            // One short of the ceiling rounds up to it.
            penalties.descend((floor, &shared.lone, &mut self.deadlocks), shared.ceiling - 1);
        }
    }

    pub fn hunt(&mut self, floor: &Floor<W>, shared: &mut Shared, hunt: &mut Hunt<W>) -> Option<Vec<Push>> {
        let (model, deadlocks) = (&mut self.penalties.as_mut()?.model, &mut self.deadlocks);
        let expander = &mut Expander { floor, lone: &shared.lone, model, deadlocks };
        let pushes =
            hunt.step(expander, &mut shared.matchings[self.flow as usize], &self.order, shared.ceiling)?;
        shared.ceiling = shared.ceiling.min(pushes.len() as u32);
        Some(pushes)
    }

    /// Brings the matchings to a node, and returns the price of its matching bound.
    fn match_up(&self, floor: &Floor<W>, shared: &mut Shared, node: &PushNode<W>) -> Option<u32> {
        let Shared { states, lone, matchings, .. } = shared;
        states.clear();
        states.extend(node.boxes.iter().map(|square| lone.state(square, node.player)));
        if shared.objective == Objective::Moves {
            matchings[self.flow.reversed() as usize].match_up(&floor.grid, states)?;
        }
        Some(matchings[self.flow as usize].match_up(&floor.grid, states)? * shared.prices.push)
    }

    /// Expands the next node. If it joins one of `other` below the ceiling, returns that solution.
    pub fn expand(&mut self, floor: &Floor<W>, shared: &mut Shared, other: &Self) -> Option<Vec<Push>> {
        let (rank, index) = self.queue.first()?;
        let (tie, node) = (self.queue.pop()?, self.store[index]);
        floor.grid.charge(12);
        if !node.is_open {
            return None;
        }
        let mut base = 0;
        if let Some(Penalties { model: CostModel { slope, patterns }, .. }) = self.penalties.as_deref_mut() {
            base = slope.base(&shared.lone, &node.boxes, node.player);
            let ahead = patterns.assess(&floor.grid, &node.boxes, node.player).saturating_add_signed(base);
            // Patterns learned since it was queued may have raised its rank.
            let raised = shared.round_up(node.cost + ahead);
            if raised > rank {
                if raised < shared.ceiling {
                    self.queue.push(raised, tie, index);
                }
                return None;
            }
        }
        self.store[index].is_open = false;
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
            self.generate(floor, shared, PushNode { parent: index, ..node }, &position, (rank, base));
        }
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
    /// boxes cost on the slope.
    fn generate(
        &mut self,
        floor: &Floor<W>,
        shared: &mut Shared,
        node: PushNode<W>,
        position: &Position<W>,
        (rank, base): (u32, i32),
    ) -> Option<()> {
        let (grid, flow) = (&floor.grid, self.flow);
        self.match_up(floor, shared, &node).filter(|ahead| node.cost + ahead < shared.ceiling)?;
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
                    self.admit(
                        floor,
                        shared,
                        PushNode { boxes, cost, player, ..node },
                        ((from, to), states),
                        (rank, base),
                    );
                }
            }
        }
        Some(())
    }

    /// Queues a child, in which a box has moved between two squares and states, if it is new and hopeful.
    #[inline]
    fn admit(
        &mut self,
        floor: &Floor<W>,
        shared: &mut Shared,
        mut child: PushNode<W>,
        (squares, (from, to)): ((Square, Square), (BoxState, BoxState)),
        (least_rank, base): (u32, i32),
    ) -> Option<()> {
        let (grid, flow) = (&floor.grid, self.flow);
        let price = shared.prices.push;
        let most = shared.ceiling.checked_sub(child.cost + 1)? / price;
        let ahead = price * shared.matchings[flow as usize].total_after(grid, from, to, most)?;
        if shared.objective == Objective::Pushes {
            child.player = floor.position(child.boxes, child.player).player();
        }
        grid.charge(10 + W);
        let twin = self.store.find(&child);
        if twin.is_some_and(|twin| self.store[twin].cost <= child.cost)
            || self.deadlocks.forbids(floor, &child.boxes, squares.1, child.player)
        {
            return None;
        }
        let (mut rank, mut tie) = (child.cost + ahead, ahead);
        if shared.objective == Objective::Moves {
            let backward = &mut shared.matchings[flow.reversed() as usize];
            let behind = price * backward.total_after(grid, from, to, child.cost / price)?;
            debug_assert!(behind <= child.cost, "the matching bounds the way here");
            rank += child.cost - behind;
        } else {
            if let Some(Penalties { model: CostModel { slope, patterns }, .. }) =
                self.penalties.as_deref_mut()
            {
                let penalty = patterns.assess_child(grid, &child.boxes, squares, child.player);
                let ahead = penalty.saturating_add_signed(base - slope.height(from) + slope.height(to));
                rank = rank.max(shared.round_up(child.cost + ahead));
            }
            // What bounds the parent bounds the child.
            rank = Some(rank.max(least_rank)).filter(|&rank| rank < shared.ceiling)?;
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
