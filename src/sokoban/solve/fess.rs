//! Feature-space search (Shoham and Schaeffer, 2020) over hauls, in either flow.

use super::children::{Child, Children};
use super::choice::{Choice, Scratch};
use super::frontier::{Candidate, Frontier};
use super::guide::{Guide, Weighing};
use super::meeting::meeting;
use super::novelty::Novelty;
use super::shared::Shared;
use super::strategy::{Size, Step};
use super::trail::{Record, Trail};
use super::tree::{NONE, Reached, Renumber};
use crate::search::Random;
use crate::sokoban::deadlock::forced_boxes_among;
use crate::sokoban::space::{Bits, Flow, HUGE, Position};

/// The moves queued at a position's first expansion, besides the advised ones.
const FIRST_BATCH: usize = 3;
/// Beyond this many followers, each doubling adds one to the weight of a record's moves. So a record
/// that is lost, in a way that no rule sees, soon yields to the others in its cell.
const FREE_FOLLOWERS: u32 = 4;
/// The followers at which a record is first checked for a deadlock, and again at each doubling.
const FIRST_CHECK: u32 = 16;
/// The work that each visit adds to the allowance for such checks: about a fifth of its own.
const CHECK_CREDIT: i64 = 300;

pub(super) struct Fess<const W: usize> {
    pub flow: Flow,
    guide: Box<dyn Guide<W>>,
    salt: u64,
    frontier: Frontier,
    pub trail: Trail,
    next_root: u32,
    /// A node to search from before the roots.
    pub opening: Option<u32>,
    /// With it, only the boxes on these squares move, and they stay on them. Running out of moves
    /// then proves nothing, so the search must be stopped once it [is dry](Self::is_dry).
    pub focus: Option<Bits<W>>,
    /// With it, the search tries only novel moves.
    novelty: Option<Novelty<W>>,
    check_credit: i64,
    children: Children,
    scratch: Scratch,
}

impl<const W: usize> Fess<W> {
    #[cold]
    pub fn new(flow: Flow, guide: Box<dyn Guide<W>>, seed: u64, wants_novelty: bool) -> Self {
        Self {
            flow,
            guide,
            salt: Random::new(seed).next(),
            frontier: Frontier::default(),
            trail: Trail::new(),
            next_root: 0,
            opening: None,
            focus: None,
            novelty: wants_novelty.then(|| Novelty::new(0)),
            check_credit: 0,
            children: Children::default(),
            scratch: Scratch::default(),
        }
    }

    /// Forgets the search so far but keeps the guide, whose tables are costly.
    #[cold]
    pub fn restart(&mut self, opening: u32, focus: Bits<W>, seed: u64) {
        self.forget();
        (self.opening, self.focus, self.salt) = (Some(opening), Some(focus), Random::new(seed).next());
        self.novelty = self.novelty.as_ref().map(|_| Novelty::new(0));
    }

    #[cold]
    fn forget(&mut self) {
        (self.frontier, self.trail, self.next_root) = (Frontier::default(), Trail::new(), 0);
    }

    /// Tries one move.
    pub fn step(&mut self, shared: &mut Shared<W>) -> Step {
        if self.has_root_left(shared) {
            let root = self.trail.visit(self.opening.unwrap_or(self.next_root), NONE, 0);
            self.next_root += 1;
            return self.revisit(shared, root);
        }
        let Some(candidate) = self.frontier.pop() else { return self.start_again() };
        shared.floor.grid.charge(20);
        let parent = candidate.visit();
        if self.trail.visits[parent].open == 0 {
            return Step::Running;
        }
        if candidate.refills() {
            self.trail.visits[parent].open += 1;
            self.revisit(shared, parent);
        }
        self.try_move(shared, candidate).unwrap_or_else(|| {
            self.trail.close(parent);
            Step::Running
        })
    }

    fn has_root_left(&self, shared: &Shared<W>) -> bool {
        self.next_root < self.opening.map_or(shared.roots[self.flow as usize], |_| 1)
    }

    /// Whether no move is left, so that the next step would start again.
    pub fn is_dry(&self, shared: &Shared<W>) -> bool {
        self.frontier.len() == 0 && !self.has_root_left(shared)
    }

    /// With no move left, loosens whatever kept that from being a proof.
    #[cold]
    fn start_again(&mut self) -> Step {
        debug_assert!(self.focus.is_none());
        match &mut self.novelty {
            _ if self.opening.is_some() => self.opening = None,
            Some(novelty) => *novelty = novelty.loosened(),
            None => return Step::Exhausted,
        }
        self.forget();
        Step::Running
    }

    /// Expands a visit whose position is not at hand.
    fn revisit(&mut self, shared: &mut Shared<W>, visit: u32) -> Step {
        let side = self.flow as usize;
        let position = shared.trees[side].position(&shared.floor, self.trail.visits[visit].node);
        let Some(live) = shared.deadlocks[side].examine(&shared.floor, &position) else {
            self.trail.close(visit);
            return Step::Running;
        };
        self.expand(shared, visit, &position, &live)
    }

    /// Visits and expands a move's position, unless it is known or lost.
    fn try_move(&mut self, shared: &mut Shared<W>, candidate: Candidate) -> Option<Step> {
        let (floor, side, haul) = (&shared.floor, self.flow as usize, candidate.haul());
        let (tree, rules) = (&mut shared.trees[side], &mut shared.deadlocks[side]);
        let parent = self.trail.visits[candidate.visit()].node;
        let (boxes, player) = haul.applied(&floor.grid, &tree.node(parent).boxes);
        let (hash, cell) = (floor.hash(&boxes), candidate.score() & self.guide.cell_mask());
        if self.novelty.as_ref().is_some_and(|novelty| !novelty.is_novel((cell, haul, hash), &boxes)) {
            return None;
        }
        let known = tree.find(floor, hash, &boxes, player);
        if known.is_some_and(|node| self.trail.has_visited(node))
            || rules.forbids(floor, &boxes, haul.to, player)
        {
            return None;
        }
        let position = floor.position(boxes, player);
        let live = rules.examine(floor, &position)?;
        if let Some(novelty) = &mut self.novelty {
            novelty.note((cell, haul, hash), &boxes);
        }
        let node = known.unwrap_or_else(|| tree.insert(hash, Reached { boxes, parent, player }));
        let visit = self.trail.visit(node, candidate.visit(), candidate.weight());
        Some(self.expand(shared, visit, &position, &live))
    }

    /// Queues a visit's best moves, or its next best if it has been here before.
    ///
    /// Most moves are never tried, so listing them again when the queued ones run out costs far
    /// less than storing them all.
    #[inline(never)]
    fn expand(&mut self, shared: &mut Shared<W>, index: u32, position: &Position<W>, live: &Bits<W>) -> Step {
        let (flow, side, visit) = (self.flow, self.flow as usize, self.trail.visits[index]);
        let focus = self.focus.unwrap_or(shared.floor.squares);
        let forced =
            if flow == Flow::Push { forced_boxes_among(&shared.floor, position, &focus) } else { None };
        shared.list_moves(&mut self.children, flow, position, &forced.unwrap_or(focus), &(*live & focus));
        shared.note_lead(flow, visit.node);
        let (hash, is_first) = (shared.floor.hash(&position.boxes), visit.passed == 0);
        if is_first && let Some(path) = meeting(shared, flow, (visit.node, hash), &self.children.list) {
            return Step::Solved(path);
        }

        let Shared { floor, trees, deadlocks, tunnels, .. } = shared;
        // A corral forces a push now, and a tunnel would put it off: only one of them may prune.
        if forced.is_none() {
            tunnels[side].prune(&mut self.children, (self.guide.landmarks() | *floor.targets(flow)).words());
        }
        let (score, cell_mask) =
            (self.guide.score(floor, position, &mut self.children), self.guide.cell_mask());
        floor.grid.charge(20 + self.children.list.len());
        if is_first {
            self.trail.rate(index, score, cell_mask);
        }
        let record = self.trail.record_of(index);
        let cell = self.frontier.cell(record.score & cell_mask, record.score);
        let mut is_usable = |&Child { haul, score, .. }: &Child| {
            let ((boxes, player), hash) =
                (haul.applied(&floor.grid, &position.boxes), haul.rehash(&floor.grid, hash));
            floor.grid.charge(2 + W / 8);
            self.novelty
                .as_ref()
                .is_none_or(|novelty| novelty.is_novel((score & cell_mask, haul, hash), &boxes))
                && !trees[side]
                    .find(floor, hash, &boxes, player)
                    .is_some_and(|node| self.trail.has_visited(node))
                && !deadlocks[side].forbids(floor, &boxes, haul.to, player)
        };
        let mut choice = Choice::new(&mut self.children, &mut is_usable, self.salt, &mut self.scratch);
        if is_first {
            self.guide.advise(floor, position, score, &mut choice);
        }
        let (skipped, mut queued) = (visit.passed as usize, 0);
        let batch = (skipped, if is_first { FIRST_BATCH } else { 2 * FIRST_BATCH + skipped });
        let weights: (u32, fn(u64) -> u32) = match self.guide.weighing() {
            Weighing::None => (0, |_| 0),
            Weighing::Advice => ((record.followers / FREE_FOLLOWERS).max(1).ilog2(), |_| 1),
            Weighing::Summed(weight) => (visit.weight, weight),
        };
        let passed = choice.finish(
            index,
            weights,
            batch,
            &mut |child| self.guide.refine(floor, position, child),
            &mut |candidate| {
                queued += 1;
                self.frontier.push(cell, candidate);
            },
        );
        self.trail.visits[index].passed = passed as u32;
        self.trail.visits[index].open += queued;
        self.trail.close(index);
        if is_first && W < HUGE {
            self.check_record(shared, record);
        }
        Step::Running
    }

    /// A record with many followers may be lost in a way that the quick rules miss, and would then
    /// hold the search for ever. If so, its ancestors may be lost too.
    #[inline(never)]
    fn check_record(&mut self, shared: &mut Shared<W>, Record { visit, followers, .. }: Record) {
        self.check_credit += CHECK_CREDIT;
        if followers < FIRST_CHECK || !followers.is_power_of_two() || self.check_credit < 0 {
            return;
        }
        let (floor, side) = (&shared.floor, self.flow as usize);
        let (budget, before) = (followers.min(1024) as usize * 8, floor.grid.work());
        let (mut suspect, mut lost) = (visit, None);
        while suspect != NONE && self.trail.visits[suspect].open > 0 {
            let position = shared.trees[side].position(floor, self.trail.visits[suspect].node);
            if !shared.deadlocks[side].is_hopeless(floor, &position, budget) {
                break;
            }
            (lost, suspect) = (Some(suspect), self.trail.visits[suspect].parent);
        }
        floor.grid.charge(lost.map_or(0, |lost| self.trail.abandon(lost)) / 3);
        self.check_credit -= (floor.grid.work() - before) as i64;
    }

    pub fn size(&self) -> Size {
        let novelty = self.novelty.as_ref().map_or(0, Novelty::bytes);
        let bytes =
            self.frontier.bytes() + self.trail.bytes() + self.guide.bytes() + self.children.bytes() + novelty;
        Size { waiting: self.frontier.len(), bytes, stalled: self.trail.stalled() as usize }
    }

    #[cold]
    pub fn renumber(&mut self, renumber: Renumber) {
        self.opening = self.opening.map(|node| renumber(self.flow, node));
        self.trail.renumber(&mut |node| renumber(self.flow, node));
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::sokoban::exhaustive::{levels, tangled_levels};
    use crate::sokoban::solve::guide::{Approach, Style};
    use crate::sokoban::solve::rig::{judged, planted};

    /// In a portfolio one flow would hide that the other drops too many moves.
    #[test]
    fn each_flow_alone_runs_out_of_moves_only_where_there_is_no_solution() {
        let mut verdicts = [0; 2];
        for (level, is_solvable) in judged(levels(9).take(300).chain(tangled_levels(10).take(10))) {
            verdicts[usize::from(is_solvable)] += 1;
            for flow in Flow::BOTH {
                let mut shared = planted(&level);
                let guide = Approach::new(&shared.floor, flow, *shared.floor.targets(flow), Style::Greedy);
                let mut search = Fess::new(flow, Box::new(guide), 1, false);
                let ending = std::iter::repeat_with(|| search.step(&mut shared))
                    .find(|step| !matches!(step, Step::Running));
                assert_eq!(
                    matches!(ending, Some(Step::Solved(_))),
                    is_solvable,
                    "{flow:?}\n{}",
                    level.board()
                );
            }
        }
        assert!(verdicts.iter().all(|&count| count >= 30), "{verdicts:?}");
    }
}
