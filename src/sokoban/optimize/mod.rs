//! Shortens a solution by searching its neighbourhoods, a window at a time. `docs/optimal.md`
//! explains them.

mod line;
mod script;
mod store;
mod trial;
mod vicinity;
mod walks;

pub(crate) use line::{Line, Push};
pub(crate) use store::{NO_PARENT, Node, Store};
pub(crate) use walks::Walks;

use self::script::{Script, choose_free};
use self::trial::{LONGEST, Neighbourhood, Tariff, Task, Trial};
use self::vicinity::{Radii, Vicinity};
use super::deadlock::Deadlocks;
use super::optimal::Objective;
use super::space::{Bits, Floor, Flow, HUGE, Mover, Square};
use crate::search::Random;

/// The positions that one trial may store, at first and at most.
const EFFORTS: (usize, usize) = (2_000, 128_000);
/// The work without a gain after which the effort doubles, for each position of the effort.
const PATIENCE: u64 = 8_000;

#[derive(Clone, Copy, Debug)]
enum Method {
    /// This many boxes are freed from a script.
    Free(usize),
    Near(Radii),
}

const fn near(first: usize, second: usize, crowd: usize) -> Method {
    Method::Near(Radii { first, second, crowd })
}

/// The methods that count both pushes and moves. The first only cuts loops and detours.
const METHODS: [Method; 9] = [
    near(0, 0, 0),
    Method::Free(1),
    Method::Free(2),
    Method::Free(3),
    Method::Free(5),
    near(4, 0, 32),
    near(60, 0, 16),
    near(4, 2, 8),
    near(16, 6, 6),
];

/// A method in use, and what it has brought.
struct Arm {
    method: Method,
    tariff: Tariff,
    /// The pushes in a window. It follows what the effort allows.
    span: usize,
    /// The work spent on it, weighed down by its recent gains.
    debt: u64,
    /// Recent gain per work, from 0 to 256.
    merit: u64,
}

pub(crate) struct Optimizer<const W: usize> {
    objective: Objective,
    line: Line,
    arms: Vec<Arm>,
    /// The trial under way, with its arm and the work that it has taken.
    trial: Option<(Trial<W>, usize, u64)>,
    effort: usize,
    /// The work since the last gain or rise in effort.
    barren: u64,
    /// Whether the greatest effort has been spent in vain.
    pub is_spent: bool,
    memory: usize,
    random: Random,
    mover: Mover,
    walks: Walks,
    deadlocks: Deadlocks<W>,
}

impl<const W: usize> Optimizer<W> {
    pub fn new(floor: &Floor<W>, objective: Objective, line: Line, memory: usize, seed: u64) -> Self {
        let arm = |tariff, &method| {
            let span = if matches!(method, Method::Free(1) | Method::Near(Radii { first: 0, .. })) {
                400
            } else {
                24
            };
            Arm { method, tariff, span, debt: 0, merit: 64 }
        };
        let mut arms: Vec<Arm> = METHODS.iter().map(|method| arm(Tariff::Both(objective), method)).collect();
        if objective == Objective::Pushes {
            arms.retain(|arm| {
                matches!(arm.method, Method::Free(..3) | Method::Near(Radii { first: ..5, .. }))
            });
            arms.extend(
                METHODS[2..].iter().chain(&[Method::Free(8)]).map(|method| arm(Tariff::Pushes, method)),
            );
        }
        Self {
            objective,
            line,
            arms,
            trial: None,
            effort: EFFORTS.0,
            barren: 0,
            is_spent: false,
            memory,
            random: Random::new(seed),
            mover: Mover::new(&floor.grid),
            walks: Walks::new(&floor.grid),
            deadlocks: Deadlocks::new(floor, Flow::Push, 0),
        }
    }

    pub fn line(&self) -> &Line {
        &self.line
    }

    /// The line's length: the objective, then the other count.
    pub fn length(&self) -> (usize, usize) {
        self.objective.order(self.line.pushes.len(), self.line.moves())
    }

    /// Takes a solution in place of its own, unless that is longer.
    pub fn offer(&mut self, line: Line) {
        let (old, new) = (self.length(), self.objective.order(line.pushes.len(), line.moves()));
        if new.0 < old.0 {
            (self.barren, self.is_spent) = (0, false);
            self.effort = (self.effort * 7 / 8).max(EFFORTS.0);
        }
        if new <= old {
            (self.line, self.trial) = (line, None);
        }
    }

    /// For when the objective is proven least: from now on it works on the other count.
    pub fn settle(&mut self) {
        self.arms.retain(|arm| arm.tariff != Tariff::Pushes);
        (self.trial, self.effort) = (None, EFFORTS.0);
    }

    /// Does a little work, and returns the positions that it added. The line must have a push.
    pub fn step(&mut self, floor: &Floor<W>) -> usize {
        let before = floor.grid.work();
        let Some((trial, _, work)) = &mut self.trial else {
            let arm = (0..self.arms.len()).min_by_key(|&arm| self.arms[arm].debt).unwrap_or(0);
            self.trial = Some((self.plan(floor, arm), arm, floor.grid.work() - before));
            return 0;
        };
        let stored = trial.store.len();
        let has_more = trial.step(floor, &mut self.walks, &mut self.deadlocks);
        let added = trial.store.len() - stored;
        *work += floor.grid.work() - before;
        if !has_more || trial.store.len() > self.effort || trial.bytes() > self.memory {
            self.conclude(floor, has_more);
        }
        added
    }

    /// Picks a window around a random push, and an arm's neighbourhood of it.
    fn plan(&mut self, floor: &Floor<W>, arm: usize) -> Trial<W> {
        let (grid, line, Arm { method, tariff, span, .. }) = (&floor.grid, &self.line, &self.arms[arm]);
        let count = line.pushes.len();
        // Planning and splicing cannot pause, and each takes a walk for every push of the window.
        let span = (*span).min(count).min(if W == HUGE { 32 } else { 2000 });
        let pivot = self.random.next() as u32 as usize % count;
        let first = pivot.saturating_sub(span / 4 + self.random.next() as u32 as usize % span.div_ceil(2));
        let window = first.min(count - span)..(first + span).min(count);
        let pushes = &line.pushes[window.clone()];

        let (marks, player) = line.position(grid, window.start);
        let boxes: Vec<Square> = grid.floor().filter(|&square| marks[usize::from(square)]).collect();
        let start: Bits<W> = boxes.iter().copied().collect();
        let mut end = start;
        for push in pushes {
            end.remove(push.from);
            end.insert(push.to(grid));
        }
        grid.charge(100 + grid.size() / 4);
        let neighbourhood = match *method {
            Method::Free(count) => {
                let free = choose_free(grid, &mut self.random, (&boxes, pushes), pivot - window.start, count);
                let tools = (&mut self.mover, &mut self.walks);
                Neighbourhood::Script(Script::new(floor, tools, (&start, pushes), free.into_iter().collect()))
            }
            Method::Near(radii) => {
                Neighbourhood::Vicinity(Vicinity::new(grid, radii, boxes, pushes, self.memory / 2))
            }
        };
        let cost = tariff.cost(span as u32, line.steps_in(&window).len().min(LONGEST as usize) as u32);
        // Another way at the same cost is welcome, as it has other neighbourhoods.
        let limit = if *tariff == Tariff::Pushes { cost - 1 } else { cost };
        let exit = line.pushes.get(window.end).map(|push| push.stand(grid));
        Trial::new(
            Task { window, tariff: *tariff, end, exit, limit },
            neighbourhood,
            Node::root(start, player),
        )
    }

    fn conclude(&mut self, floor: &Floor<W>, was_cut_short: bool) {
        let Some((trial, arm, work)) = self.trial.take() else { return };
        let before = self.length();
        self.barren += work;
        let is_new =
            |pushes: &Vec<Push>| trial.has_gained || *pushes != self.line.pushes[trial.task.window.clone()];
        if let Some(pushes) = trial.pushes(floor).filter(is_new) {
            self.offer(self.line.spliced(&floor.grid, trial.task.window, &pushes));
        }
        let (after, arm) = (self.length(), &mut self.arms[arm]);
        if was_cut_short {
            arm.span = (arm.span * 3 / 4).max(4);
        } else if trial.store.len() < self.effort / 2 {
            arm.span = (arm.span + arm.span / 16 + 1).min(self.line.pushes.len().max(4));
        }
        // Merit fades with the work spent, by an eighth for a trial of the full effort.
        let fading = (work * 256 / (self.effort as u64 * 400)).clamp(1, 128);
        let gain = if after.0 < before.0 { 64 } else { 4 * u64::from(after < before) };
        arm.merit = (arm.merit * (256 - fading) / 256 + gain).min(256);
        // An arm that covers the whole line in vain has little left to find.
        let is_idle = gain == 0 && arm.span >= self.line.pushes.len();
        arm.debt += work * if is_idle { 256 } else { 64 } / (16 + arm.merit);
        if self.barren > PATIENCE * self.effort as u64 {
            self.is_spent = self.effort >= EFFORTS.1;
            (self.barren, self.effort) = (0, (2 * self.effort).min(EFFORTS.1));
        }
    }

    pub fn bytes(&self) -> usize {
        self.trial.as_ref().map_or(0, |(trial, ..)| trial.bytes())
    }
}
