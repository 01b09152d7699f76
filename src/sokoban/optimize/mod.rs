//! Shortens a solution. `docs/optimal.md` explains how.
//!
//! A `sweep` runs along the whole `line` and keeps only promising positions. The `trials` search every
//! position in a `script` or `vicinity` of one window.

mod line;
mod script;
mod sweep;
mod trial;
mod trials;
mod vicinity;

pub(crate) use line::Line;

use self::sweep::Sweeper;
use self::trials::Trials;
use super::pushes::Objective;
use super::space::{Floor, HUGE};

/// The trials work alone for this long, about a millisecond, in which easy levels end.
const OPENING_WORK: i64 = 100_000;
/// The sweeps get this many times the work of the trials, which mostly straighten walks beside them.
const SWEEPS_SHARE: i64 = 8;
/// How far either may get ahead of its share, so that its tables stay in the processor's cache for a while.
const TURN: i64 = 100_000;

pub(crate) struct Optimizer<const W: usize> {
    objective: Objective,
    line: Line,
    trials: Trials<W>,
    /// None if the level is too large for it.
    sweeper: Option<Box<Sweeper<W>>>,
    /// The work that the sweeps are owed.
    credit: i64,
    is_sweeping: bool,
}

impl<const W: usize> Optimizer<W> {
    pub fn new(floor: &Floor<W>, objective: Objective, line: Line, memory: usize, seed: u64) -> Self {
        let sweeper = if const { W < HUGE } {
            Sweeper::new(&floor.grid, objective, memory / 4 * 3, seed)
        } else {
            None
        };
        let trials = Trials::new(floor, objective, if sweeper.is_some() { memory / 4 } else { memory }, seed);
        let credit = TURN - SWEEPS_SHARE * OPENING_WORK;
        Self { objective, line, trials, sweeper: sweeper.map(Box::new), credit, is_sweeping: false }
    }

    pub fn line(&self) -> &Line {
        &self.line
    }

    /// The line's length: the objective, then the other count.
    pub fn length(&self) -> (usize, usize) {
        self.line.length(self.objective)
    }

    /// Whether its largest searches have found nothing for a while.
    pub fn is_spent(&self) -> bool {
        self.sweeper.as_ref().map_or(self.trials.is_spent, |sweeper| sweeper.is_spent())
    }

    /// Takes a solution in place of its own, unless that is longer.
    pub fn offer(&mut self, line: Line) {
        let (old, new) = (self.length(), line.length(self.objective));
        // An equal one is taken too: it has other neighbourhoods.
        if new <= old {
            self.line = line;
            self.trials.restart(new.0 < old.0);
        }
    }

    /// For when the objective is proven least: from now on it works on the other count.
    pub fn settle(&mut self) {
        self.trials.settle();
        self.sweeper.iter_mut().for_each(|sweeper| sweeper.settle());
    }

    /// Does a little work, and returns the positions that it added. The line must have a push.
    pub fn step(&mut self, floor: &Floor<W>) -> u64 {
        let (work, stored) = (floor.grid.work(), self.stored());
        let spent = || (1 + floor.grid.work() - work) as i64;
        let found = match &mut self.sweeper {
            Some(sweeper) if const { W < HUGE } && self.is_sweeping => {
                let found = sweeper.step(floor, &self.line);
                self.credit -= spent();
                found
            }
            _ => {
                let found = self.trials.step(floor, &self.line);
                self.credit += SWEEPS_SHARE * spent();
                found
            }
        };
        if self.credit.abs() > TURN {
            self.is_sweeping = self.credit > 0;
        }
        found.into_iter().for_each(|line| self.offer(line));
        self.stored() - stored
    }

    fn stored(&self) -> u64 {
        self.trials.stored + self.sweeper.as_ref().map_or(0, |sweeper| sweeper.stored)
    }

    pub fn bytes(&self) -> usize {
        self.trials.bytes() + self.sweeper.as_deref().map_or(0, Sweeper::bytes)
    }
}
