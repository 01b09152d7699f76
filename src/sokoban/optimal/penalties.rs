//! What the boxes cost by getting in each other's way, for one flow.

use super::allowance::Allowance;
use super::descent::{Descent, Question, Verdict};
use super::learner::Learner;
use super::model::{CostModel, Terrain};
use super::slope::Slope;
use super::tangle::{LOST, Tangle};
use crate::sokoban::deadlock::Deadlocks;
use crate::sokoban::space::{Floor, Position};

/// The shares of learning, in sixteenths of the descents' work. Small patterns add up, and without them a
/// descent takes tens of times as long, so it stays high.
const LEARNING: (u64, u64) = (16, 8);
/// The shares of probes, in sixteenths of a search's work. They cut off most of some levels' positions, and
/// none of others'.
const PROBING: (u64, u64) = (128, 2);
/// The work of a probe. It cannot pause, so this is well within a slice.
const PROBE_WORK: u64 = 30_000;

/// The level, and the deadlock rules for one flow.
pub(super) type Rules<'a, const W: usize> = (&'a Floor<W>, &'a mut Deadlocks<W>);

/// A position that solutions may begin from, what it costs without any excess, and the excess shown so far.
struct Root<const W: usize> {
    position: Position<W>,
    base: i32,
    excess: u32,
}

impl<const W: usize> Root<W> {
    fn bound(&self) -> u32 {
        if self.excess < LOST { self.excess.saturating_add_signed(self.base) } else { LOST }
    }
}

/// Descents of the whole level with rising budgets, which give a bound, and the patterns that speed them up.
pub(super) struct Penalties<const W: usize> {
    pub model: CostModel<W>,
    /// The least bound comes first.
    roots: Vec<Root<W>>,
    /// None once the bound can rise no more.
    descent: Option<Descent<W>>,
    /// For the questions of other searches.
    prober: Descent<W>,
    learner: Learner<W>,
    /// The last question that a probe had to search for and did not clear.
    lesson: Option<Question<W>>,
    learning: Allowance,
    probing: Allowance,
}

impl<const W: usize> Penalties<W> {
    /// Each of the `roots` comes with what it costs without any excess.
    pub fn new(floor: &Floor<W>, slope: Slope<W>, roots: &[(Position<W>, i32)]) -> Self {
        let mut roots: Vec<_> =
            roots.iter().map(|&(position, base)| Root { position, base, excess: 0 }).collect();
        roots.sort_by_key(Root::bound);
        Self {
            model: CostModel::new(floor, slope),
            roots,
            descent: Some(Descent::new()),
            prober: Descent::new(),
            learner: Learner::new(),
            lesson: None,
            learning: Allowance::new(LEARNING),
            probing: Allowance::new(PROBING),
        }
    }

    /// No solution costs less.
    pub fn bound(&self) -> u32 {
        self.roots.first().map_or(LOST, Root::bound)
    }

    /// Whether the bound can rise no more.
    pub fn is_exact(&self) -> bool {
        self.descent.is_none()
    }

    /// For when it is exact: goes on in a game in which fewer boxes vanish, if there is one.
    pub fn tighten(&mut self) {
        if self.is_exact() && !self.roots.is_empty() && self.model.tighten() {
            self.descent = Some(Descent::new());
        }
    }

    /// Does a little learning if that is due, and says whether it was. It studies a position on the
    /// path of the descent, or failing that the last lesson of a probe.
    pub fn learn(&mut self, (floor, deadlocks): Rules<W>) -> bool {
        if !self.learning.is_due() {
            return false;
        }
        let (before, mut has_learned) = (floor.grid.work(), false);
        let terrain = &mut Terrain { floor, model: &mut self.model, deadlocks };
        if self.learner.is_idle() {
            let random = &mut self.learner.random;
            let own = self
                .descent
                .as_ref()
                .map(Descent::path)
                .and_then(|mut path| path.nth(random.below(path.len().max(1))));
            let Some(question) = own.or(self.lesson) else { return false };
            self.learner.take_up(terrain, question);
        } else if self.learner.step(terrain) {
            has_learned = true;
            self.descent.iter_mut().for_each(|descent| descent.review(terrain));
        }
        self.learning.spend(1 + floor.grid.work() - before, has_learned);
        true
    }

    /// Takes the descent one step on, or the learning that is due first.
    pub fn descend(&mut self, (floor, deadlocks): Rules<W>) {
        if self.learn((floor, deadlocks)) {
            return;
        }
        let (Some(descent), Some(root)) = (&mut self.descent, self.roots.first_mut()) else {
            self.descent = None;
            return;
        };
        if descent.is_idle() {
            let player = root.position.player();
            descent.ask(Question { boxes: root.position.boxes, player, budget: root.excess, focus: player });
        }
        let before = floor.grid.work();
        match descent.step(&mut Terrain { floor, model: &mut self.model, deadlocks }) {
            Some(Verdict::Refuted(tangle)) => {
                root.excess = tangle.penalty;
                self.roots.retain(|root| root.excess < LOST);
                self.roots.sort_by_key(Root::bound);
            }
            Some(Verdict::Cleared) => self.descent = None,
            None => {}
        }
        self.learning.earn(floor.grid.work() - before);
    }

    /// Lets probes take a share of a search's work, once the descent has shown all that it can.
    pub fn earn(&mut self, work: u64) {
        if self.is_exact() {
            self.probing.earn(work);
        }
    }

    /// The highest penalty that the patterns give a position. If that is within the budget, a short
    /// descent tries for more whenever one is due or the caller `insists`.
    pub fn assess(
        &mut self,
        (floor, deadlocks): Rules<W>,
        question: Question<W>,
        insists: bool,
    ) -> Tangle<W> {
        let known = self.model.patterns.assess(&floor.grid, &question.boxes, question.player);
        if known.penalty > question.budget || !insists && !self.probing.is_due() {
            return known;
        }
        let (terrain, before) =
            (&mut Terrain { floor, model: &mut self.model, deadlocks }, floor.grid.work());
        let verdict = self.prober.probe(terrain, question, PROBE_WORK);
        let work = floor.grid.work() - before;
        if !insists {
            self.probing.spend(work, matches!(verdict, Some(Verdict::Refuted(_))));
        }
        if !matches!(verdict, Some(Verdict::Cleared)) {
            self.lesson = Some(question);
            self.learning.earn(work);
        }
        if let Some(Verdict::Refuted(tangle)) = verdict { tangle } else { known }
    }

    pub fn bytes(&self) -> usize {
        let descents = self.descent.iter().chain([&self.prober]).map(Descent::bytes).sum::<usize>();
        self.model.bytes() + self.learner.bytes() + descents
    }
}
