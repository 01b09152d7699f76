//! A search for solutions near the bound. It proves nothing, so it may cut corners.
//!
//! Each `attempt` follows a `plan` for the goals. A box that can roll to the plan's next squares goes there at
//! once, if the `packing` shows that this leaves a way to the others.

mod attempt;
mod packing;
mod plan;

use self::attempt::{Attempt, Guesses};
use self::packing::Packing;
use self::plan::Planner;
use super::penalties::Penalties;
use super::shared::Shared;
use super::slope::Slope;
use crate::search::Random;
use crate::sokoban::deadlock::Deadlocks;
use crate::sokoban::pushes::{LoneBox, Push};
use crate::sokoban::space::{Bits, Floor, Flow, Square};

/// The positions that the first attempts may look at, beside eight for each box. An attempt that guesses
/// right hardly backtracks, so many short ones beat one long one.
const FIRST_BUDGET: usize = 150;
/// What a step of the plan takes off a node's rank, by attempt. With more, a solution comes sooner.
const BONUSES: [u32; 5] = [0, 2, 0, 1, 6];
/// The positions that the first planners may store.
const FIRST_PLAN_SIZE: usize = 4_000;

/// What the hunt borrows from the forward search.
pub(super) struct Ground<'a, const W: usize> {
    pub floor: &'a Floor<W>,
    pub shared: &'a mut Shared,
    pub penalties: &'a mut Penalties<W>,
    pub deadlocks: &'a mut Deadlocks<W>,
}

/// What the other searches have found that may guide the hunt.
#[derive(Clone, Copy)]
pub(super) struct Leads<'a> {
    /// The order in which the best solution fills the goals.
    pub order: &'a [(Square, usize)],
    /// The pushes to the position that the forward search has next.
    pub frontier: &'a dyn Fn() -> Vec<Push>,
}

enum Task<const W: usize> {
    /// With the positions that it may store.
    Planning(Planner<W>, usize),
    Trying(Attempt<W>),
}

pub(super) struct Hunt<const W: usize> {
    packing: Packing<W>,
    task: Option<Task<W>>,
    plans: usize,
    attempts: usize,
    /// The work of planning, less that of attempts. A new plan is due when they have caught up.
    lead: i64,
    random: Random,
}

impl<const W: usize> Hunt<W> {
    pub fn new(floor: &Floor<W>, lone: &LoneBox, slope: &Slope<W>) -> Self {
        let packing =
            Packing::new(plan::direct(floor), slope.confined(floor, lone, Flow::Pull, floor.squares));
        Self { packing, task: None, plans: 0, attempts: 0, lead: 1, random: Random::new(2) }
    }

    /// Does a little work, and returns any solution below the ceiling that it completes.
    pub fn step(&mut self, ground: &mut Ground<W>, leads: Leads) -> Option<Vec<Push>> {
        let (floor, before) = (ground.floor, ground.floor.grid.work());
        let spent = || (floor.grid.work() - before) as i64;
        match &mut self.task {
            Some(Task::Planning(planner, most)) => {
                let plan = planner.step(floor, &mut self.packing.uphill);
                self.lead += 2 * spent();
                if plan.is_some() || planner.is_spent() || planner.len() > *most {
                    self.packing.follow(plan.unwrap_or_else(|| plan::direct(floor)));
                    self.task = Some(self.begin_attempt(ground, leads));
                }
            }
            Some(Task::Trying(attempt)) if !attempt.is_spent() => {
                let pushes = attempt.step(ground, &mut self.packing);
                self.lead -= spent();
                return pushes;
            }
            _ if self.lead > 0 => self.task = Some(self.begin_attempt(ground, leads)),
            _ => self.task = Some(self.begin_plan(floor)),
        }
        None
    }

    fn begin_plan(&mut self, floor: &Floor<W>) -> Task<W> {
        (self.plans, self.lead) = (self.plans + 1, 0);
        // A box that begins near the goals would let the plan take every box off there.
        let (grid, starts) = (&floor.grid, floor.targets(Flow::Pull));
        let walks = grid.walks(&grid.goals, &|_| true);
        let mut exits: Vec<Square> = starts.iter().collect();
        exits.sort_by_key(|&square| walks[usize::from(square)]);
        let skipped = if self.random.below(2) == 0 { 0 } else { self.random.below(exits.len().div_ceil(2)) };
        self.packing.uphill.exits = exits[skipped..].iter().copied().collect();
        let haste = [0, 4, 16, 48][self.random.below(4)];
        // Most planners are small, and each doubling comes half as often.
        Task::Planning(
            Planner::new(floor, haste, &mut self.random),
            FIRST_PLAN_SIZE << self.plans.trailing_zeros().min(5),
        )
    }

    fn begin_attempt(&mut self, ground: &Ground<W>, Leads { order, frontier }: Leads) -> Task<W> {
        let (grid, slope, plan) = (&ground.floor.grid, &ground.penalties.model.slope, &self.packing.plan);
        self.attempts += 1;
        let mut draw = |count: usize| self.random.below(count);
        // No one setting suits every level, so each attempt draws its own.
        let can_copy = !order.is_empty() && plan.len() == order.len();
        let (is_ordered, choices, noise) = (can_copy && draw(4) == 0, [1, 1, 2, 3][draw(4)], 1 << draw(4));
        let mut squares: Vec<(i32, Square)> = if is_ordered || can_copy && draw(3) == 0 {
            order.iter().zip(0..).map(|(&(goal, _), place)| (place, goal)).collect()
        } else {
            // The lowest squares lie deepest in their room, and others would shut them off.
            let depth = |square| slope.height(ground.shared.lone.state(square, grid.player));
            let squares = plan.iter().fold(Bits::EMPTY, |squares, step| squares | step.layout);
            squares.iter().map(|square| (2 * depth(square) + draw(2 * noise) as i32, square)).collect()
        };
        squares.sort_unstable();
        let squares = squares.into_iter().map(|(_, square)| square).collect();
        // The other searches know of costs that descents miss, so half of the attempts begin as they do.
        let mut opening = match draw(4) {
            1 => frontier(),
            2 => ground.shared.best.clone(),
            _ => Vec::new(),
        };
        opening.truncate(draw(opening.len() + 1));
        let bonus = BONUSES[self.attempts % BONUSES.len()];
        // Most attempts are short, and each doubling of the budget comes half as often.
        let round = self.attempts / BONUSES.len() + 1;
        let budget = (FIRST_BUDGET + 8 * grid.boxes.len()) << round.trailing_zeros().min(10);
        let salt = self.random.next() | 1;
        grid.charge(200);
        Task::Trying(Attempt::new(
            ground,
            &self.packing,
            Guesses { opening, squares, is_ordered, choices, bonus, salt },
            budget,
        ))
    }

    pub fn bytes(&self) -> usize {
        self.packing.bytes()
            + match &self.task {
                Some(Task::Planning(planner, _)) => planner.bytes(),
                Some(Task::Trying(attempt)) => attempt.bytes(),
                None => 0,
            }
    }
}
