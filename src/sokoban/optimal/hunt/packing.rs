//! A plan, and the orders in which its layouts can be filled.

use std::collections::BTreeMap;

use super::plan::Plan;
use crate::sokoban::optimal::slope::Slope;
use crate::sokoban::space::{Bits, Floor, Position, Square};

/// The verdicts kept. They only save work, so forgetting them all keeps the memory small at little cost.
const MOST_VERDICTS: usize = 20_000;

pub(super) struct Packing<const W: usize> {
    pub plan: Plan<W>,
    /// The slope's free pushes, as pulls.
    pub uphill: Slope<W>,
    /// By the digest of the placed boxes and the step: the squares known to be safe to fill next, and unsafe.
    verdicts: BTreeMap<u64, [Bits<W>; 2]>,
}

impl<const W: usize> Packing<W> {
    pub fn new(plan: Plan<W>, uphill: Slope<W>) -> Self {
        Self { plan, uphill, verdicts: BTreeMap::new() }
    }

    pub fn follow(&mut self, plan: Plan<W>) {
        self.plan = plan;
        self.verdicts.clear();
    }

    /// The excess of the plan from this step on.
    pub fn excess(&self, step: u16) -> u32 {
        self.plan.get(usize::from(step)).map_or(0, |step| step.excess)
    }

    /// The squares that may be worth filling at a step.
    pub fn candidates(&self, step: u16, placed: &Bits<W>) -> Bits<W> {
        let known_unsafe =
            self.verdicts.get(&placed.digest(step.into())).map_or(Bits::EMPTY, |verdicts| verdicts[1]);
        self.plan[usize::from(step)].layout - *placed - known_unsafe
    }

    /// Whether the rest of the layout could still be filled without excess: that is, whether its boxes
    /// could be pulled off one by one, uphill all the way.
    pub fn is_safe(&mut self, floor: &Floor<W>, step: u16, placed: &Bits<W>, square: Square) -> bool {
        if self.verdicts.len() > MOST_VERDICTS {
            self.verdicts.clear();
        }
        let verdicts = self.verdicts.entry(placed.digest(step.into())).or_insert([Bits::EMPTY; 2]);
        if verdicts[0].contains(square) {
            return true;
        }
        let (boxes, pinned) = (self.plan[usize::from(step)].layout, placed.with(square));
        let is_safe = floor
            .regions(floor.squares - boxes)
            .any(|reach| self.uphill.core(floor, Position { boxes, reach }, &pinned).boxes == pinned);
        verdicts[usize::from(!is_safe)].insert(square);
        is_safe
    }

    pub fn bytes(&self) -> usize {
        (self.verdicts.len() * 4 + self.plan.len() * 2) * size_of::<Bits<W>>()
    }
}
