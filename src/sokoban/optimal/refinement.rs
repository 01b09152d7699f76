//! The optimiser lowers the best solution and the proof raises the bound, in turns, until they meet.

use super::proof::Proof;
use super::shared::Prices;
use super::{Aim, Ending, Objective, Refine, ShortestOptions};
use crate::search::Counters;
use crate::sokoban::Direction;
use crate::sokoban::optimize::{Line, Optimizer};
use crate::sokoban::pushes::{LoneBox, Relief};
use crate::sokoban::space::{Floor, Flow, Grid, HUGE};

/// With more boxes than this, one matching would outlast a slice of work.
const MOST_BOXES: usize = 400;

/// A turn is a sixteenth of the work so far, within these limits: short while an easy level may end at
/// any moment, and long once each switch throws large tables out of the processor's cache.
const TURNS: (u64, u64) = (2_000, 2_000_000);
/// Up to this work the proof comes first whatever the aim, since it settles most small levels outright.
const OPENING_WORK: u64 = 2_000_000;
/// Once the pushes are proven, an eighth more work goes to the moves, within these limits: enough to
/// straighten the walks, and too little for the wait to show.
const POLISHING: (u64, u64) = (10_000, 30_000_000);
/// The optimiser's bytes beside a proof, at most. Its widest sweeps need no more, and the proof needs all.
const MOST_TRIAL_BYTES: usize = 128 << 20;

/// The steps of the proof between two looks at its memory.
const STEPS_PER_WEIGHING: u64 = 8;

/// The highest price of a solution that a proof can count. Its ranks reach a few times that.
const MOST_PRICE: u64 = 1 << 28;

/// The search for the other count, once the objective's is proven. Solutions and the bound are then
/// measured by their price.
#[derive(Clone, Copy)]
struct TieBreak {
    /// The objective's proven count.
    least: u32,
    /// What one of the objective costs: more than the other count of a known solution, so that no
    /// saving there can make up for it.
    weight: u32,
}

/// A level's best solution and lower bound, and the two searches that bring them together.
pub(super) struct Refinement<const W: usize> {
    floor: Floor<W>,
    options: ShortestOptions,
    /// None until there is a solution.
    optimizer: Option<Optimizer<W>>,
    /// None if it was not wanted, or has ended.
    proof: Option<Proof<W>>,
    /// The proof's steps so far.
    steps: u64,
    can_prove: bool,
    bound: u32,
    tie_break: Option<TieBreak>,
    /// The work done on shortening and on proving, each weighed by its share.
    debts: [u64; 2],
    is_proving: bool,
    turn_end: u64,
    /// The work done when the best solution last got shorter, and its length.
    last_gain: (u64, u32),
    /// The work done when the bound last rose.
    last_rise: u64,
    /// When the work on the other count of a proven solution ends.
    polish_end: Option<u64>,
    counters: Counters,
}

impl<const W: usize> Refinement<W> {
    pub fn new(grid: Grid, options: ShortestOptions, solution: Option<&[Direction]>) -> Self {
        let floor = Floor::new(grid);
        let (grid, lone) = (&floor.grid, LoneBox::new(&floor.grid));
        let goals = grid.goals.iter().flat_map(|&goal| lone.arrivals(grid, Flow::Push, goal)).collect();
        let distances = lone.distances(grid, Flow::Push, goals, &Relief::FLAT);
        let nearest = |&square| u32::from(distances[usize::from(lone.state(square, grid.player))]);
        // Until the proof has a matching, each box goes to its nearest goal.
        let bound = grid.boxes.iter().map(nearest).sum();
        // Each flow has four bytes for each state and target.
        let tables = lone.bytes() + 8 * lone.states() * grid.boxes.len();
        let can_prove =
            options.aim != Aim::Assist && grid.boxes.len() <= MOST_BOXES && tables < options.memory / 2;
        let memory = options.memory.saturating_sub(lone.bytes() + 200 * grid.size());
        let mut refinement = Self {
            proof: can_prove.then(|| Proof::new(&floor, lone, options.objective, memory)),
            options: ShortestOptions { memory: memory.max(options.memory / 2), ..options },
            optimizer: None,
            steps: 0,
            can_prove,
            bound,
            tie_break: None,
            debts: [0; 2],
            is_proving: true,
            turn_end: 0,
            last_gain: (0, u32::MAX),
            last_rise: 0,
            polish_end: None,
            counters: Counters::default(),
            floor,
        };
        solution.into_iter().for_each(|steps| refinement.offer(steps));
        refinement
    }

    /// The part of the memory that is the optimiser's.
    fn trial_memory(&self) -> usize {
        if self.options.aim == Aim::Prove {
            (self.options.memory / 8).min(MOST_TRIAL_BYTES)
        } else {
            self.options.memory / 2
        }
    }

    fn take(&mut self, line: Line) {
        let (ShortestOptions { objective, seed, .. }, memory) = (self.options, self.trial_memory());
        match &mut self.optimizer {
            Some(optimizer) => optimizer.offer(line),
            None => self.optimizer = Some(Optimizer::new(&self.floor, objective, line, memory, seed)),
        }
    }

    fn best(&self) -> u32 {
        let Some((count, other)) = self.length() else { return u32::MAX };
        self.tie_break.map_or(count as u32, |tie_break| tie_break.weight * count as u32 + other as u32)
    }

    /// Starts on the other count. A solution too long to be priced is only shortened.
    fn break_ties(&mut self) {
        let Some(optimizer) = &mut self.optimizer else { return };
        optimizer.settle();
        let (least, other) = optimizer.length();
        // A single step can take a walk over the whole floor.
        let fits = (least + self.floor.grid.size()) as u64 * (other as u64 + 2) < MOST_PRICE;
        let weight = if fits { other as u32 + 1 } else { 0 };
        let prices = Prices::favouring(self.options.objective, weight);
        self.proof =
            (self.can_prove && fits).then(|| Proof::priced(&self.floor, prices, self.options.memory));
        self.tie_break = Some(TieBreak { least: least as u32, weight });
        (self.bound, self.last_gain.1, self.debts) = (0, u32::MAX, [0; 2]);
    }

    /// Gives the next turn to whichever is behind its share, or says why there is none.
    fn next_turn(&mut self) -> Option<Ending> {
        let (work, best) = (self.floor.grid.work(), self.best());
        let turn = (work / 16).clamp(TURNS.0, TURNS.1);
        self.turn_end = work + turn;
        if best < self.last_gain.1 {
            self.last_gain = (work, best);
            if let (Some(proof), Some(optimizer)) = (&mut self.proof, &self.optimizer) {
                proof.beat(&self.floor, best, &optimizer.line().pushes);
            }
        }
        if self.bound >= best {
            self.drop_proof();
            let has_other_count = self.optimizer.is_some() && best > 0 && self.tie_break.is_none();
            if has_other_count && self.options.breaks_ties {
                self.break_ties();
                return self.next_turn();
            }
            let polishes = has_other_count && self.options.objective == Objective::Pushes;
            let Some(optimizer) = self.optimizer.as_mut().filter(|_| polishes) else {
                return Some(Ending::Proven);
            };
            // The proof pays no heed to walking, so its solutions wander.
            let end = *self.polish_end.get_or_insert_with(|| {
                optimizer.settle();
                work + (work / 8).clamp(POLISHING.0, POLISHING.1)
            });
            self.is_proving = false;
            return (work >= end).then_some(Ending::Proven);
        }
        let is_spent = self.optimizer.as_ref().is_none_or(Optimizer::is_spent);
        if is_spent && (self.proof.is_none() || self.options.aim == Aim::Shorten) {
            return Some(Ending::Spent);
        }
        self.proof.iter_mut().for_each(|proof| proof.is_settled = is_spent && best < u32::MAX);
        // A bound on pushes is often right long before a solution meets it, so that search never rests.
        let seeks_pushes = self.options.objective == Objective::Pushes && self.tie_break.is_none();
        let can_shorten = self.optimizer.is_some() && (seeks_pushes || !is_spent);
        self.is_proving = self.proof.is_some() && (!can_shorten || self.debts[1] <= self.debts[0]);
        // A turn of weight 4 puts its taker four turns in debt, which leaves it a fifth of the work.
        let (is_gaining, is_rising) = (work < 2 * self.last_gain.0, work < 2 * self.last_rise);
        let weight = match (self.is_proving, self.options.aim) {
            (false, Aim::Prove) if work < OPENING_WORK => 4,
            (false, Aim::Prove) if !is_gaining && !seeks_pushes => 4,
            (false, Aim::Prove) if !is_gaining && is_rising => 3,
            // A proof of pushes often ends the search early, and one of moves seldom.
            (true, Aim::Shorten) if work > OPENING_WORK => {
                if seeks_pushes {
                    6
                } else {
                    16
                }
            }
            _ => 1,
        };
        self.debts[usize::from(self.is_proving)] += turn * weight;
        None
    }

    fn prove(&mut self) {
        let room = self.options.memory - self.trial_memory();
        let Some(proof) = &mut self.proof else { return };
        let solution = proof.step(&self.floor);
        if proof.bound() > self.bound {
            (self.bound, self.last_rise) = (proof.bound(), self.floor.grid.work());
        }
        debug_assert!(self.bound <= self.last_gain.1, "a bound above a known solution");
        // Adding up the tables takes as long as a step, and they grow little in so few, unless the board is huge.
        self.steps += 1;
        let bytes =
            if W == HUGE || self.steps.is_multiple_of(STEPS_PER_WEIGHING) { proof.bytes() } else { 0 };
        self.counters.memory = self.counters.memory.max(bytes as u64);
        if bytes > room || proof.is_complete() {
            self.drop_proof();
            self.turn_end = 0;
        }
        if let Some(pushes) = solution {
            self.take(Line::default().spliced(&self.floor.grid, 0..0, &pushes));
        }
    }

    fn drop_proof(&mut self) {
        self.counters = self.counters();
        self.proof = None;
    }

    fn shorten(&mut self) {
        let Some(optimizer) = &mut self.optimizer else { return };
        self.counters.generated += optimizer.step(&self.floor);
        self.counters.expanded += 1;
    }
}

impl<const W: usize> Refine for Refinement<W> {
    fn run(&mut self, budget: u64) -> Option<Ending> {
        let end = self.floor.grid.work().saturating_add(budget);
        while self.floor.grid.work() < end {
            if (self.floor.grid.work() >= self.turn_end || self.best() == 0)
                && let Some(ending) = self.next_turn()
            {
                self.turn_end = 0;
                return Some(ending);
            }
            self.floor.grid.charge(1);
            if self.is_proving { self.prove() } else { self.shorten() }
        }
        let bytes =
            self.proof.as_ref().map_or(0, Proof::bytes) + self.optimizer.as_ref().map_or(0, Optimizer::bytes);
        self.counters.memory = self.counters.memory.max(bytes as u64);
        None
    }

    fn offer(&mut self, steps: &[Direction]) {
        self.take(Line::read(&self.floor.grid, steps));
    }

    fn solution(&self) -> Option<Vec<Direction>> {
        Some(self.optimizer.as_ref()?.line().write(&self.floor.grid))
    }

    fn length(&self) -> Option<(usize, usize)> {
        self.optimizer.as_ref().map(Optimizer::length)
    }

    fn lower_bound(&self) -> usize {
        self.tie_break.map_or(self.bound, |tie_break| tie_break.least) as usize
    }

    fn is_proven(&self) -> bool {
        let is_last_stage = !self.options.breaks_ties || self.tie_break.is_some() || self.best() == 0;
        self.optimizer.is_some() && self.bound >= self.best() && is_last_stage
    }

    fn counters(&self) -> Counters {
        let own = Counters { work: self.floor.grid.work(), ..self.counters };
        self.proof.as_ref().map_or(own, |proof| Counters {
            expanded: own.expanded + proof.counters().expanded,
            generated: own.generated + proof.counters().generated,
            frontier: proof.counters().frontier,
            ..own
        })
    }
}
