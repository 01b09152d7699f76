//! A search for solutions near the bound. It proves nothing, so it may cut corners: a box that can
//! roll to a goal without spoiling the way to the others goes there at once, and stays.

use std::collections::BTreeMap;

use super::descent::Expander;
use super::slope::Slope;
use crate::search::Random;
use crate::sokoban::deadlock::forced_boxes;
use crate::sokoban::pushes::MatchingBound;
use crate::sokoban::pushes::Queue;
use crate::sokoban::pushes::{BoxState, LoneBox};
use crate::sokoban::pushes::{Push, PushNode, Store};
use crate::sokoban::space::{Bits, Floor, Flow, Position, Square};

/// The positions that the first attempts may expand, beside four for each box. An attempt that guesses
/// right hardly backtracks, so many short ones beat one long one.
const FIRST_BUDGET: usize = 150;
/// What a placed box takes off a node's rank, by attempt. With more, a solution comes sooner.
const BONUSES: [u32; 5] = [0, 2, 0, 1, 6];

/// The verdicts kept. They only save work, so forgetting them all keeps the memory small at little cost.
const MOST_VERDICTS: usize = 20_000;

/// One try, with its own guesses.
struct Attempt<const W: usize> {
    /// A node's cost is the bound on the slope, and its stage the number of boxes placed.
    store: Store<W>,
    /// Each node's placed boxes.
    placed: Vec<Bits<W>>,
    queue: Queue,
    /// The goals, those to fill first at the front.
    goals: Vec<Square>,
    /// Whether they are filled strictly in that order.
    is_ordered: bool,
    /// The most deliveries to try from one position.
    choices: usize,
    bonus: u32,
    budget: usize,
}

pub(super) struct Hunt<const W: usize> {
    /// The slope's free pushes, as pulls.
    uphill: Slope<W>,
    /// By the digest of the placed boxes: the goals known to be safe to fill next, and unsafe.
    verdicts: BTreeMap<u64, [Bits<W>; 2]>,
    attempt: Option<Attempt<W>>,
    attempts: usize,
    random: Random,
    states: Vec<BoxState>,
}

impl<const W: usize> Hunt<W> {
    pub fn new(floor: &Floor<W>, lone: &LoneBox, slope: &Slope<W>) -> Self {
        let (uphill, random) = (slope.confined(floor, lone, Flow::Pull, floor.squares), Random::new(2));
        Self { uphill, verdicts: BTreeMap::new(), attempt: None, attempts: 0, random, states: Vec::new() }
    }

    /// Does a little work, and returns any solution below `ceiling` that it completes. `order` is
    /// the order in which the best solution so far fills the goals.
    pub fn step(
        &mut self,
        expander: &mut Expander<W>,
        matching: &mut MatchingBound,
        order: &[(Square, usize)],
        ceiling: u32,
    ) -> Option<Vec<Push>> {
        let mut attempt = self.attempt.take().unwrap_or_else(|| self.begin(expander, order));
        let (rank, index) = attempt.queue.first()?;
        attempt.budget = attempt.budget.checked_sub(1)?;
        attempt.queue.pop();
        if attempt.store[index].boxes == *expander.floor.targets(Flow::Push) {
            return Some(attempt.pushes(expander, index));
        }
        self.expand(&mut attempt, expander, matching, (rank, index), ceiling);
        self.attempt = Some(attempt);
        None
    }

    fn begin(&mut self, expander: &mut Expander<W>, order: &[(Square, usize)]) -> Attempt<W> {
        let (floor, slope) = (expander.floor, &expander.model.slope);
        self.attempts += 1;
        let mut draw = |count: usize| self.random.next() as u32 as usize % count;
        // No one setting suits every level, so each attempt draws its own.
        let (is_ordered, choices, noise) =
            (!order.is_empty() && draw(4) == 0, [1, 1, 2, 3][draw(4)], 1 << draw(4));
        let mut goals: Vec<(i32, Square)> = if is_ordered || !order.is_empty() && draw(3) == 0 {
            order.iter().zip(0..).map(|(&(goal, _), place)| (place, goal)).collect()
        } else {
            // The lowest goals lie deepest in their room, and others would shut them off.
            let depth = |goal| slope.height(expander.lone.state(goal, floor.grid.player));
            floor.grid.goals.iter().map(|&goal| (2 * depth(goal) + draw(2 * noise) as i32, goal)).collect()
        };
        goals.sort_unstable();
        // Most attempts are short, and each doubling of the budget comes half as often.
        let round = self.attempts / BONUSES.len() + 1;
        let mut attempt = Attempt {
            store: Store::new(),
            placed: Vec::new(),
            queue: Queue::default(),
            goals: goals.into_iter().map(|(_, goal)| goal).collect(),
            is_ordered,
            choices,
            bonus: BONUSES[self.attempts % BONUSES.len()],
            budget: (FIRST_BUDGET + 4 * floor.grid.boxes.len()) << round.trailing_zeros().min(10),
        };
        let start = floor.start();
        let cost = slope.base(expander.lone, &start.boxes, start.player()) as u32;
        attempt.add(PushNode { cost, ..PushNode::root(start.boxes, start.player()) }, Bits::EMPTY, 0);
        floor.grid.charge(200);
        attempt
    }

    fn expand(
        &mut self,
        attempt: &mut Attempt<W>,
        expander: &mut Expander<W>,
        matching: &mut MatchingBound,
        (rank, index): (u32, u32),
        ceiling: u32,
    ) -> Option<()> {
        let (floor, lone, grid) = (expander.floor, expander.lone, &expander.floor.grid);
        let (node, placed) =
            (PushNode { parent: index, ..attempt.store[index] }, attempt.placed[index as usize]);
        grid.charge(12);
        node.is_open.then_some(())?;
        debug_assert!(placed.is_subset(&node.boxes) && placed.len() == usize::from(node.stage));
        self.states.clear();
        self.states.extend(node.boxes.iter().map(|square| lone.state(square, node.player)));
        let matched = matching.match_up(grid, &self.states)?;
        // The matching may see more excess than the patterns do. Both count the same pushes, so they do not add.
        let slack = matched.saturating_add_signed(-expander.model.slope.base(lone, &node.boxes, node.player));
        let penalty = expander.model.patterns.assess(grid, &node.boxes, node.player).max(slack);
        (node.cost + penalty < ceiling).then_some(())?;
        if attempt.rank(&node, penalty) > rank {
            attempt.queue_up(&node, penalty, index);
            return None;
        }
        attempt.store[index].is_open = false;
        let position = floor.position(node.boxes, node.player);
        expander.deadlocks.examine(floor, &position)?;

        let mut deliveries = 0;
        let mut wanted = self.candidates(attempt, floor, &placed);
        // One look at all the goals together spares most positions a look at each.
        let slope = &mut expander.model.slope;
        if !wanted.meets(&node.boxes) && slope.delivery(floor, &position, &placed, &wanted).is_none() {
            wanted = Bits::EMPTY;
        }
        for place in 0..attempt.goals.len() {
            let goal = attempt.goals[place];
            if deliveries == attempt.choices || !wanted.contains(goal) {
                continue;
            }
            let mut child = PushNode { stage: node.stage + 1, ..node };
            if !node.boxes.contains(goal) {
                let Some((from, player)) = slope.delivery(floor, &position, &placed, &Bits::single(goal))
                else {
                    continue;
                };
                let after = floor.position(node.boxes.without(from).with(goal), player);
                let (from_state, to_state) = (lone.state(from, node.player), lone.state(goal, player));
                let most = matched.saturating_add_signed(slope.height(to_state) - slope.height(from_state));
                // A delivery must leave the player on the side that the box came from, and cost the matching nothing.
                let is_last = after.boxes == *floor.targets(Flow::Push);
                if !is_last && !after.reach.contains(from)
                    || matching.total_after(grid, from_state, to_state, most).is_none()
                {
                    continue;
                }
                (child.boxes, child.player) = (after.boxes, after.player());
            }
            if attempt.is_ordered || self.is_safe(floor, &placed, goal) {
                attempt.add(child, placed.with(goal), penalty);
                deliveries += 1;
            }
        }
        // Single pushes are tried only to free a delivery.
        if deliveries == 0 {
            let movable = forced_boxes(floor, &position).unwrap_or(node.boxes) - placed;
            expander.list_children(&node, &position, &movable, ceiling, |child, penalty| {
                attempt.add(child, placed, penalty)
            });
        }
        Some(())
    }

    /// The goals that may be worth filling next.
    fn candidates(&self, attempt: &Attempt<W>, floor: &Floor<W>, placed: &Bits<W>) -> Bits<W> {
        if attempt.is_ordered {
            return Bits::single(attempt.goals[placed.len()]);
        }
        let known_unsafe = self.verdicts.get(&placed.digest(0)).map_or(Bits::EMPTY, |verdicts| verdicts[1]);
        *floor.targets(Flow::Push) - *placed - known_unsafe
    }

    /// Whether the other goals could still be filled without excess: that is, whether their boxes
    /// could be pulled off one by one, uphill all the way.
    fn is_safe(&mut self, floor: &Floor<W>, placed: &Bits<W>, goal: Square) -> bool {
        if self.verdicts.len() > MOST_VERDICTS {
            self.verdicts.clear();
        }
        let verdicts = self.verdicts.entry(placed.digest(0)).or_insert([Bits::EMPTY; 2]);
        if verdicts[0].contains(goal) {
            return true;
        }
        let (boxes, pinned) = (*floor.targets(Flow::Push), placed.with(goal));
        let is_safe = floor
            .regions(floor.squares - boxes)
            .any(|reach| self.uphill.core(floor, Position { boxes, reach }, &pinned).boxes == pinned);
        verdicts[usize::from(!is_safe)].insert(goal);
        is_safe
    }

    pub fn bytes(&self) -> usize {
        let attempt = |attempt: &Attempt<W>| {
            attempt.store.bytes() + attempt.queue.bytes() + attempt.placed.capacity() * size_of::<Bits<W>>()
        };
        self.verdicts.len() * 4 * size_of::<Bits<W>>() + self.attempt.as_ref().map_or(0, attempt)
    }
}

impl<const W: usize> Attempt<W> {
    fn rank(&self, node: &PushNode<W>, penalty: u32) -> u32 {
        node.cost + penalty + self.bonus * (self.goals.len() as u32 - u32::from(node.stage))
    }

    fn queue_up(&mut self, node: &PushNode<W>, penalty: u32, index: u32) {
        self.queue.push(self.rank(node, penalty), u32::from(!node.stage) << 16 | penalty.min(0xffff), index);
    }

    fn add(&mut self, node: PushNode<W>, placed: Bits<W>, penalty: u32) {
        let Some(index) = self.store.relax(node) else { return };
        self.placed.resize(self.store.len(), placed);
        self.placed[index as usize] = placed;
        self.queue_up(&node, penalty, index);
    }

    /// The pushes that lead to a node.
    fn pushes(&self, expander: &mut Expander<W>, index: u32) -> Vec<Push> {
        let (floor, slope, mut pushes) = (expander.floor, &mut expander.model.slope, Vec::new());
        for (parent, child) in
            self.store.ancestry(index).filter(|(parent, child)| parent.boxes != child.boxes)
        {
            if parent.stage == child.stage {
                pushes.push(parent.push_to(&floor.grid, Flow::Push, child));
            } else {
                let (position, staying) =
                    (floor.position(parent.boxes, parent.player), parent.boxes & child.boxes);
                slope.delivery(floor, &position, &staying, &(child.boxes - staying));
                pushes.extend(slope.trail_back(&floor.grid));
            }
        }
        pushes.reverse();
        pushes
    }
}
