//! Searches from both ends. They find solutions below a ceiling until one shows that there are no more.

use super::Objective;
use super::hunt::Hunt;
use super::shared::{Prices, Shared};
use super::side::Side;
use super::split::Split;
use super::tangle::LOST;
use crate::search::Counters;
use crate::sokoban::pushes::{LoneBox, Push, Relief};
use crate::sokoban::space::{Bits, Floor, Flow, HUGE};

/// The work after which a level counts as hard, and penalties are learned. It is about a millisecond,
/// in which easy levels end without paying for slopes and their tables.
const EASY_WORK: u64 = 100_000;
/// With more boxes than this, one step of the hunt would outlast a slice of work.
const MOST_HUNTED: usize = 64;
/// A descent whose bound has not risen in this much work, nor in the last three quarters of all, is stale.
const FRESH_WORK: u64 = 10_000_000;
/// The hunt gets one turn in this many once the best solution is probably the shortest.
const SETTLED_HUNT: u64 = 4;
/// The work in one turn: long enough for a search's tables to stay in the processor's cache.
const TURN: u64 = 5_000;

/// One of the searches that take turns.
#[derive(Clone, Copy)]
enum Lane {
    Search(Flow),
    Descent(Flow),
    Split,
    Hunt,
}

const LANES: [Lane; 6] = [
    Lane::Search(Flow::Push),
    Lane::Search(Flow::Pull),
    Lane::Descent(Flow::Push),
    Lane::Descent(Flow::Pull),
    Lane::Split,
    Lane::Hunt,
];

pub(super) struct Proof<const W: usize> {
    shared: Shared,
    /// By flow.
    sides: [Side<W>; 2],
    hunt: Option<Box<Hunt<W>>>,
    split: Option<Box<Split<W>>>,
    /// The part of the solved board that has no backward root yet. None before the first root.
    unrooted: Option<Bits<W>>,
    /// No solution costs less than both this and the ceiling.
    bound: u32,
    /// The work of each lane, weighed by its share.
    debts: [u64; LANES.len()],
    /// The bound of each lane, and the work done when it last rose.
    rises: [(Option<u32>, u64); LANES.len()],
    lane: Lane,
    /// Whether the optimiser has found nothing for long.
    pub is_settled: bool,
    work: u64,
    /// The work after which all the lanes run, unless they do from the start.
    easy_work: Option<u64>,
    turn_end: u64,
}

impl<const W: usize> Proof<W> {
    pub fn new(floor: &Floor<W>, lone: LoneBox, objective: Objective, memory: usize) -> Self {
        let shared = Shared::new(&floor.grid, lone, objective);
        // The caches of the deadlock rules get a twelfth of the memory, and the positions the rest.
        let sides = Flow::BOTH.map(|flow| Side::new(floor, flow, memory / 24));
        Self {
            shared,
            sides,
            unrooted: None,
            bound: 0,
            hunt: None,
            split: None,
            debts: [0; LANES.len()],
            rises: [(None, 0); LANES.len()],
            lane: LANES[0],
            is_settled: false,
            work: 0,
            easy_work: Some(EASY_WORK),
            turn_end: 0,
        }
    }

    /// A proof of the least price, with every move counted.
    pub fn priced(floor: &Floor<W>, prices: Prices, memory: usize) -> Self {
        let mut proof = Self::new(floor, LoneBox::new(&floor.grid), Objective::Moves, memory);
        (proof.shared.prices, proof.shared.relief) = (prices, Relief::FLAT);
        proof
    }

    /// Starts every lane after this work or with the first turn. Small levels otherwise end too soon for them.
    #[cfg(test)]
    pub fn with_all_lanes(self, easy_work: Option<u64>) -> Self {
        Self { easy_work, ..self }
    }

    /// No solution costs less.
    pub fn bound(&self) -> u32 {
        self.bound.min(self.shared.ceiling)
    }

    /// Whether there is no solution below the ceiling.
    pub fn is_complete(&self) -> bool {
        self.bound >= self.shared.ceiling
    }

    /// Hears of a solution with this cost. It is the new ceiling, and a hint at how to fill the targets.
    pub fn beat(&mut self, floor: &Floor<W>, cost: u32, pushes: &[Push]) {
        self.shared.ceiling = self.shared.ceiling.min(cost);
        self.shared.best = pushes.to_vec();
        let grid = &floor.grid;
        let mut times = [vec![0; grid.size()], vec![0; grid.size()]];
        for (time, (push, undone)) in (1..).zip(pushes.iter().zip(pushes.iter().rev())) {
            times[Flow::Push as usize][usize::from(push.to(grid))] = time;
            times[Flow::Pull as usize][usize::from(undone.from)] = time;
        }
        for ((side, targets), times) in self.sides.iter_mut().zip([&grid.goals, &grid.boxes]).zip(times) {
            side.order = targets.iter().copied().zip(0..).collect();
            side.order.sort_unstable_by_key(|&(target, column)| (times[usize::from(target)], column));
        }
    }

    /// Does a little work. Returns the pushes of a solution below the ceiling, if it meets one.
    pub fn step(&mut self, floor: &Floor<W>) -> Option<Vec<Push>> {
        if self.prepare(floor) {
            return None;
        }
        // A side with nothing left has seen every solution below the ceiling.
        let [Some(forward), Some(backward)] = [0, 1].map(|side| self.sides[side].queue.first()) else {
            self.bound = u32::MAX;
            return None;
        };
        self.bound = self.bound.max(match self.shared.objective {
            Objective::Pushes => forward.0.max(backward.0),
            Objective::Moves => (forward.0 + backward.0)
                .div_ceil(2)
                .saturating_sub(self.shared.relief.height(floor.grid.player)),
        });
        if self.is_complete() {
            return None;
        }
        if self.work >= self.turn_end {
            self.next_turn(floor);
        }
        let flow = match self.lane {
            Lane::Search(flow) | Lane::Descent(flow) => flow,
            Lane::Split | Lane::Hunt => Flow::Push,
        };
        let before = floor.grid.work();
        let [forward, backward] = &mut self.sides;
        let (side, other) = if flow == Flow::Push { (forward, backward) } else { (backward, forward) };
        let mut solution = None;
        let mut learned = 0;
        if const { W == HUGE } {
            solution = side.expand(floor, &mut self.shared, other);
        } else if let (Lane::Split, Some(split)) = (self.lane, &mut self.split) {
            let is_descended = side.is_descended();
            let deadlocks = [&mut side.deadlocks, &mut other.deadlocks];
            split.step(floor, &self.shared.lone, deadlocks, is_descended);
            (learned, self.shared.off_goals) = (split.bound(), split.off_goals());
        } else if !side.learn(floor) {
            match self.lane {
                Lane::Search(_) => solution = side.expand(floor, &mut self.shared, other),
                Lane::Descent(_) => side.descend(floor),
                Lane::Split => {}
                Lane::Hunt => solution = side.hunt(floor, &mut self.shared, self.hunt.as_mut()?),
            }
        }
        learned = learned.max(self.sides[flow as usize].descended(&self.shared));
        self.bound = self.bound.max(if learned < LOST { self.shared.round_up(learned) } else { u32::MAX });
        self.work += 1 + floor.grid.work() - before;
        solution
    }

    fn next_turn(&mut self, floor: &Floor<W>) {
        let turn = (self.work / 32).clamp(100, TURN);
        self.turn_end = self.work + turn;
        let [forward, backward] = [0, 1].map(|side| self.sides[side].queue.len());
        self.shared.counters.frontier = self.shared.counters.frontier.max((forward + backward) as u64);
        if self.shared.objective == Objective::Moves {
            // The bound is the sum of both sides, and the narrower one rises for less work.
            self.lane = LANES[usize::from(backward < forward)];
            return;
        }
        if const { W < HUGE }
            && self.easy_work.is_none_or(|easy| self.work > easy)
            && self.sides[0].penalties.is_none()
        {
            self.sides.iter_mut().for_each(|side| side.start_learning(floor, &mut self.shared));
            let penalties =
                self.sides[0].penalties.as_ref().filter(|_| floor.grid.boxes.len() <= MOST_HUNTED);
            self.hunt = penalties
                .map(|penalties| Box::new(Hunt::new(floor, &self.shared.lone, &penalties.model.slope)));
            let slope = self.sides[0].penalties.as_ref().map(|penalties| &penalties.model.slope);
            self.split = slope.map(|slope| Box::new(Split::new(floor, &self.shared.lone, slope)));
            self.debts = [0; LANES.len()];
        }
        let bounds = LANES.map(|lane| match lane {
            Lane::Search(flow) => self.sides[flow as usize].queue.first().map(|(rank, _)| rank),
            Lane::Split => {
                let split =
                    self.split.as_ref().filter(|split| !split.is_done(self.sides[0].is_descended()))?;
                // What it shows off goals raises the forward descent's bound.
                Some(self.shared.round_up(split.bound().max(self.sides[0].descended(&self.shared))))
            }
            Lane::Hunt => self.hunt.as_ref().map(|_| self.bound),
            Lane::Descent(flow) => {
                let side = &self.sides[flow as usize];
                (!side.penalties.as_ref()?.is_exact())
                    .then(|| self.shared.round_up(side.descended(&self.shared)))
            }
        });
        let open = (0..LANES.len()).filter(|&lane| bounds[lane].is_some());
        let next = open.min_by_key(|&lane| self.debts[lane]).unwrap_or(0);
        if bounds[next] > self.rises[next].0 {
            self.rises[next] = (bounds[next], self.work);
        }
        // Descents in which few boxes vanish seldom end, and seldom gain late.
        let is_stale = |lane: usize| {
            matches!(LANES[lane], Lane::Split | Lane::Descent(Flow::Pull))
                && self.work > FRESH_WORK.max(4 * self.rises[lane].1)
        };
        // Any lane can finish the proof alone, so those with the highest bound get most of the work. One that
        // has stopped rising holds back no other.
        let rivals = (0..LANES.len()).filter(|&lane| !matches!(LANES[lane], Lane::Hunt) && !is_stale(lane));
        let best = rivals.filter_map(|lane| bounds[lane]).max().unwrap_or(0);
        let lead = bounds[next].map_or(0, |own| best.saturating_sub(own));
        let weight = match LANES[next] {
            Lane::Hunt if self.is_settled => SETTLED_HUNT,
            _ => u64::from(1 + 2 * lead.min(6)) * if is_stale(next) { 4 } else { 1 },
        };
        self.debts[next] += turn * weight;
        self.lane = LANES[next];
    }

    /// Measures one more target or plants one more root. Returns false once all is ready.
    fn prepare(&mut self, floor: &Floor<W>) -> bool {
        let (shared, goals) = (&mut self.shared, *floor.targets(Flow::Push));
        match &mut self.unrooted {
            Some(unrooted) => {
                let Some(player) = unrooted.first() else { return false };
                let position = floor.position(goals, player);
                *unrooted -= position.reach;
                self.sides[Flow::Pull as usize].plant(floor, shared, &position);
            }
            None if shared
                .matchings
                .iter_mut()
                .any(|matching| matching.prepare(&floor.grid, &shared.lone, &shared.relief)) => {}
            None => {
                self.unrooted = Some(floor.squares - goals);
                let matched =
                    self.sides[Flow::Push as usize].plant(floor, shared, &floor.start()).unwrap_or(0);
                self.bound = matched.saturating_sub(shared.relief.height(floor.grid.player));
            }
        }
        true
    }

    pub fn counters(&self) -> Counters {
        self.shared.counters
    }

    pub fn bytes(&self) -> usize {
        self.sides.iter().map(Side::bytes).sum::<usize>()
            + 2 * self.shared.matchings[0].bytes()
            + self.split.as_deref().map_or(0, Split::bytes)
            + self.hunt.as_deref().map_or(0, Hunt::bytes)
    }
}
