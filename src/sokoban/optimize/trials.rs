//! Chooses the trials: which neighbourhood, of which window, and with how much effort.

use super::Line;
use super::script::{Script, choose_free};
use super::trial::{LONGEST, Metric, Neighbourhood, Task, Trial};
use super::vicinity::{Radii, Vicinity};
use crate::search::Random;
use crate::sokoban::deadlock::Deadlocks;
use crate::sokoban::pushes::{Objective, Push, PushNode, Walks};
use crate::sokoban::space::{Bits, Floor, Flow, HUGE, Mover, Square};

/// The positions that one trial may store, at first and at most. Small trials find the early gains
/// soonest; the largest still fit a few megabytes.
const EFFORTS: (usize, usize) = (2_000, 128_000);
/// The work without a gain after which the effort doubles, for each position of the effort. A stored
/// position costs tens of units, so every method has had many trials by then.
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

/// The pushes in a method's first window. Cutting loops or freeing one box searches little for each push.
const FIRST_SPANS: (usize, usize) = (24, 400);

/// A method in use, and what it has brought. The one with the least debt has the next trial.
struct RatedMethod {
    method: Method,
    metric: Metric,
    /// The pushes in a window. It follows what the effort allows.
    span: usize,
    /// The work spent on it, weighed down by its recent gains.
    debt: u64,
    /// Recent gain per work, from 0 to 256.
    merit: u64,
}

pub(super) struct Trials<const W: usize> {
    objective: Objective,
    methods: Vec<RatedMethod>,
    /// The trial under way, with its method and the work that it has taken.
    trial: Option<(Trial<W>, usize, u64)>,
    effort: usize,
    /// The work since the last gain or rise in effort.
    in_vain: u64,
    /// Whether the greatest effort has been spent in vain.
    pub is_spent: bool,
    /// The positions stored so far.
    pub stored: u64,
    memory: usize,
    random: Random,
    mover: Mover,
    walks: Walks,
    deadlocks: Deadlocks<W>,
}

impl<const W: usize> Trials<W> {
    pub fn new(floor: &Floor<W>, objective: Objective, memory: usize, seed: u64) -> Self {
        let rated = |metric, &method| {
            let span = if matches!(method, Method::Free(1) | Method::Near(Radii { first: 0, .. })) {
                FIRST_SPANS.1
            } else {
                FIRST_SPANS.0
            };
            RatedMethod { method, metric, span, debt: 0, merit: 64 }
        };
        let mut methods: Vec<RatedMethod> =
            METHODS.iter().map(|method| rated(Metric::Both(objective), method)).collect();
        if objective == Objective::Pushes {
            // The cheap methods keep the moves in check. The others count only pushes, which reaches further.
            methods.retain(|rated| {
                matches!(rated.method, Method::Free(..3) | Method::Near(Radii { first: ..5, .. }))
            });
            methods.extend(
                METHODS[2..].iter().chain(&[Method::Free(8)]).map(|method| rated(Metric::Pushes, method)),
            );
        }
        Self {
            objective,
            methods,
            trial: None,
            effort: EFFORTS.0,
            in_vain: 0,
            is_spent: false,
            stored: 0,
            memory,
            random: Random::new(seed),
            mover: Mover::new(&floor.grid),
            walks: Walks::new(&floor.grid),
            deadlocks: Deadlocks::new(floor, Flow::Push, 0),
        }
    }

    /// Hears that the line has changed, and whether it has less of the objective.
    pub fn restart(&mut self, has_gained: bool) {
        self.trial = None;
        if has_gained {
            (self.in_vain, self.is_spent) = (0, false);
            // A gain opens new neighbourhoods, in which small trials may pay again.
            self.effort = (self.effort * 7 / 8).max(EFFORTS.0);
        }
    }

    /// For when the objective is proven least: from now on it works on the other count.
    pub fn settle(&mut self) {
        self.methods.retain(|rated| rated.metric != Metric::Pushes);
        (self.trial, self.effort) = (None, EFFORTS.0);
    }

    /// Does a little work, and returns any other line that it has found.
    pub fn step(&mut self, floor: &Floor<W>, line: &Line) -> Option<Line> {
        let before = floor.grid.work();
        let Some((trial, _, work)) = &mut self.trial else {
            let rated = (0..self.methods.len()).min_by_key(|&rated| self.methods[rated].debt).unwrap_or(0);
            self.trial = Some((self.plan(floor, line, rated), rated, floor.grid.work() - before));
            return None;
        };
        let stored = trial.store.len();
        let has_more = trial.step(floor, &mut self.walks, &mut self.deadlocks);
        self.stored += (trial.store.len() - stored) as u64;
        *work += floor.grid.work() - before;
        if !has_more || trial.store.len() > self.effort || trial.bytes() > self.memory {
            return self.conclude(floor, line, has_more);
        }
        None
    }

    /// Picks a window around a random push, and a method's neighbourhood of it.
    fn plan(&mut self, floor: &Floor<W>, line: &Line, rated: usize) -> Trial<W> {
        let (grid, RatedMethod { method, metric, span, .. }) = (&floor.grid, &self.methods[rated]);
        let count = line.pushes.len();
        // Planning and splicing cannot pause, and each takes a walk for every push of the window.
        let span = (*span).min(count).min(if W == HUGE { 32 } else { 2000 });
        let pivot = self.random.next() as u32 as usize % count;
        let first = pivot.saturating_sub(span / 4 + self.random.next() as u32 as usize % span.div_ceil(2));
        let window = first.min(count - span)..(first + span).min(count);
        debug_assert!(window.contains(&pivot));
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
        let cost = metric.cost(span as u32, line.steps_in(&window).len().min(LONGEST as usize) as u32);
        // Another way at the same cost is welcome, as it has other neighbourhoods.
        let limit = if *metric == Metric::Pushes { cost - 1 } else { cost };
        let exit = line.pushes.get(window.end).map(|push| push.stand(grid));
        Trial::new(
            Task { window, metric: *metric, end, exit, limit },
            neighbourhood,
            PushNode::root(start, player),
        )
    }

    fn conclude(&mut self, floor: &Floor<W>, line: &Line, was_cut_short: bool) -> Option<Line> {
        let (trial, rated, work) = self.trial.take()?;
        let before = line.length(self.objective);
        self.in_vain += work;
        let is_new =
            |pushes: &Vec<Push>| trial.has_gained || *pushes != line.pushes[trial.task.window.clone()];
        let pushes = trial.pushes(floor).filter(is_new);
        let found = pushes.map(|pushes| line.spliced(&floor.grid, trial.task.window, &pushes));
        let (after, rated) =
            (found.as_ref().map_or(before, |found| found.length(self.objective)), &mut self.methods[rated]);
        // A window shrinks fast and grows slowly, so that most trials end within their effort.
        if was_cut_short {
            rated.span = (rated.span * 3 / 4).max(4);
        } else if trial.store.len() < self.effort / 2 {
            rated.span = (rated.span + rated.span / 16 + 1).min(line.pushes.len().max(4));
        }
        // Merit fades with the work spent, by an eighth for a trial of the full effort.
        let fading = (work * 256 / (self.effort as u64 * 400)).clamp(1, 128);
        let gain = if after.0 < before.0 { 64 } else { 4 * u64::from(after < before) };
        rated.merit = (rated.merit * (256 - fading) / 256 + gain).min(256);
        // A method that covers the whole line in vain has little left to find.
        let is_idle = gain == 0 && rated.span >= line.pushes.len();
        rated.debt += work * if is_idle { 256 } else { 64 } / (16 + rated.merit);
        if self.in_vain > PATIENCE * self.effort as u64 {
            self.is_spent = self.effort >= EFFORTS.1;
            (self.in_vain, self.effort) = (0, (2 * self.effort).min(EFFORTS.1));
        }
        found
    }

    pub fn bytes(&self) -> usize {
        self.trial.as_ref().map_or(0, |(trial, ..)| trial.bytes())
    }
}
