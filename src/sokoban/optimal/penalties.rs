//! What the boxes cost by getting in each other's way, for one flow.

use super::descent::{CostModel, Descent, Expander};
use super::learner::Learner;
use super::patterns::{LOST, Patterns};
use super::slope::Slope;
use crate::sokoban::deadlock::Deadlocks;
use crate::sokoban::pushes::LoneBox;
use crate::sokoban::pushes::{NO_PARENT, Store};
use crate::sokoban::space::{Floor, Position};

/// Learning starts with as much work as the search. That halves once it has spent this much in vain.
const PATIENCE: u64 = 400_000;
/// Its share stays above one in this many, as new patterns turn up when the search moves on.
const LEAST_SHARE: u64 = 16;

/// A descent of the whole level, which gives a bound, and the patterns that speed it up.
pub(super) struct Penalties<const W: usize> {
    pub model: CostModel<W>,
    /// None once its bound can rise no more.
    pub descent: Option<Descent<W>>,
    /// No solution costs less than both this and the ceiling.
    pub bound: u32,
    learner: Learner<W>,
    /// The work that learning may still take, and the work that it has taken since the last pattern.
    credit: i64,
    in_vain: u64,
}

impl<const W: usize> Penalties<W> {
    /// Each of the `roots` comes with what it costs without any excess.
    pub fn new(floor: &Floor<W>, slope: Slope<W>, roots: &[(Position<W>, i32)]) -> Self {
        let mut descent = Descent::new();
        roots.iter().for_each(|(root, base)| descent.plant(root, (*base).max(0) as u32));
        // A base below zero would be raised by planting, which no bound may be.
        let is_sound = roots.iter().all(|&(_, base)| base >= 0);
        Self {
            model: CostModel { slope, patterns: Patterns::new(&floor.grid) },
            descent: is_sound.then_some(descent),
            bound: 0,
            learner: Learner::new(),
            credit: 0,
            in_vain: 0,
        }
    }

    /// Lets learning take a share of this much work, which falls while it finds nothing.
    pub fn earn(&mut self, work: u64) {
        self.credit += (work * PATIENCE / (PATIENCE + self.in_vain).min(PATIENCE * LEAST_SHARE)) as i64;
    }

    /// Does a little learning if that is due, and says whether it was. It studies the node that the
    /// descent has next, or failing that the `other` one.
    pub fn learn(
        &mut self,
        (floor, lone, deadlocks): (&Floor<W>, &LoneBox, &mut Deadlocks<W>),
        other: Option<(&Store<W>, u32)>,
    ) -> bool {
        if self.credit <= 0 {
            return false;
        }
        let before = floor.grid.work();
        let expander = &mut Expander { floor, lone, model: &mut self.model, deadlocks };
        if self.learner.is_idle() {
            let own =
                self.descent.as_ref().and_then(|descent| Some((&descent.store, descent.queue.first()?.1)));
            let Some((store, next)) = own.or(other) else { return false };
            let node = &store[next];
            let moved = (node.parent != NO_PARENT).then(|| (node.boxes - store[node.parent].boxes).first());
            self.learner.take_up(expander, &node.boxes, node.player, moved.flatten());
        } else if self.learner.step(expander) {
            self.in_vain /= 2;
        }
        let work = floor.grid.work() - before + 1;
        self.credit -= work as i64;
        self.in_vain += work;
        true
    }

    /// Takes the descent one step on.
    pub fn descend(
        &mut self,
        (floor, lone, deadlocks): (&Floor<W>, &LoneBox, &mut Deadlocks<W>),
        ceiling: u32,
    ) {
        let Some(descent) = &mut self.descent else { return };
        descent.step(&mut Expander { floor, lone, model: &mut self.model, deadlocks }, ceiling.min(LOST));
        self.bound = self.bound.max(descent.bound());
        if descent.is_exact || descent.queue.first().is_none() {
            self.descent = None;
        }
    }

    pub fn bytes(&self) -> usize {
        self.model.patterns.bytes() + self.learner.bytes() + self.descent.as_ref().map_or(0, Descent::bytes)
    }
}
