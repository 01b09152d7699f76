//! The corral sub-search: can a corral's boxes get free, even with all other boxes gone?
//!
//! Taking a box off the board never makes a position harder. So the search drops each box as soon
//! as it is out of the way, and only running out of moves counts as a proof.

use std::cmp::Reverse;
use std::collections::BinaryHeap;

use super::corral::forced_among_some;
use super::freeze::freezes;
use super::patterns::Patterns;
use super::verdicts::{Known, Verdicts};
use crate::sokoban::Direction;
use crate::sokoban::space::{Bits, Floor, Flow, Mover, Position, Square};

/// The nodes for a group's first search, and for its longest.
const FIRST_NODES: usize = 24;
const MOST_NODES: usize = 4096;

#[derive(Clone, Copy, PartialEq, Eq)]
enum Verdict {
    Free,
    Trapped,
    Undecided,
}

pub(super) struct Escapes<const W: usize> {
    flow: Flow,
    /// Whether the current search keeps each box until it can be taken all the way to a target.
    is_thorough: bool,
    mover: Mover,
    verdicts: Verdicts,
    /// Each position of the current search, with its parent.
    nodes: Vec<(Position<W>, u32)>,
    /// Open addressing over `nodes`, with zero for an empty slot.
    seen: Vec<u32>,
    queue: BinaryHeap<Reverse<u64>>,
}

impl<const W: usize> Escapes<W> {
    pub fn new(floor: &Floor<W>, flow: Flow, memory: usize) -> Self {
        Self {
            flow,
            is_thorough: false,
            mover: Mover::new(&floor.grid),
            verdicts: Verdicts::new(memory),
            nodes: Vec::new(),
            seen: Vec::new(),
            queue: BinaryHeap::new(),
        }
    }

    /// Whether the boxes around some corral, or around some group of touching corrals, are lost.
    pub fn is_trapped(
        &mut self,
        floor: &Floor<W>,
        position: &Position<W>,
        stuck: &Bits<W>,
        patterns: &mut Patterns<W>,
    ) -> bool {
        let Position { boxes, reach } = position;
        let unreached = floor.squares - *boxes - *reach;
        if unreached.is_empty() {
            return false;
        }
        let near_player = floor.beside(reach);
        let mut last = Bits::EMPTY;
        let mut is_trapped = |group: Bits<W>| {
            let group = group | *stuck;
            std::mem::replace(&mut last, group) != group
                && self.judge(floor, &widened(floor, group, reach), patterns)
        };
        let fence = |area: &Bits<W>| *boxes & floor.beside(area);
        let backed = |group: Bits<W>| group | fence(&group);
        for cluster in floor.regions(unreached | fence(&unreached)) {
            for corral in floor.regions(cluster & unreached) {
                let group = fence(&corral);
                if group.meets(&near_player) && is_trapped(group) {
                    return true;
                }
            }
            if is_trapped(backed(cluster & *boxes)) {
                return true;
            }
        }
        false
    }

    /// The thorough search, for a position on which much work has been spent in vain.
    pub fn is_hopeless(
        &mut self,
        floor: &Floor<W>,
        position: &Position<W>,
        budget: usize,
        patterns: &mut Patterns<W>,
    ) -> bool {
        self.is_thorough = true;
        let core = self.undeliverable(floor, *position);
        let is_lost = self.search(floor, &core, budget, patterns) == Verdict::Trapped;
        // With no nodes, it was a pattern that settled it.
        if is_lost && !self.nodes.is_empty() {
            let pattern = self.distil(floor, core, patterns);
            patterns.add(pattern);
        }
        self.is_thorough = false;
        is_lost
    }

    /// Looks a group up, or searches it. A group that keeps coming back earns longer searches.
    #[inline(never)]
    fn judge(&mut self, floor: &Floor<W>, group: &Position<W>, patterns: &mut Patterns<W>) -> bool {
        let hash = self.hash(group);
        floor.grid.charge(6);
        let asked = match self.verdicts.get(hash) {
            Some(Known::Free) => return false,
            Some(Known::Trapped(pattern)) if patterns.matches(pattern, &group.boxes, group.player()) => {
                return true;
            }
            Some(Known::Undecided(asked)) => asked.saturating_add(1),
            _ => 1,
        };
        let budget = if asked == 1 { FIRST_NODES } else { (asked as usize).saturating_mul(8) };
        let is_due = asked == 1 || asked >= 16 && asked.is_power_of_two() && budget <= MOST_NODES;
        let verdict = if is_due { self.search(floor, group, budget, patterns) } else { Verdict::Undecided };
        let known = match verdict {
            Verdict::Free => Some(Known::Free),
            Verdict::Undecided => Some(Known::Undecided(asked)),
            Verdict::Trapped => {
                let pattern = self.distil(floor, *group, patterns);
                patterns.add(pattern).map(Known::Trapped)
            }
        };
        known.into_iter().for_each(|known| self.verdicts.set(hash, known));
        verdict == Verdict::Trapped
    }

    /// Drops every box that the proof just made does not need.
    fn distil(
        &mut self,
        floor: &Floor<W>,
        mut pattern: Position<W>,
        patterns: &mut Patterns<W>,
    ) -> Position<W> {
        let budget = self.nodes.len().min(MOST_NODES) + 8;
        let boxes = pattern.boxes;
        for square in boxes.iter() {
            let smaller = widened(floor, pattern.boxes.without(square), &pattern.reach);
            if self.search(floor, &smaller, budget, patterns) == Verdict::Trapped {
                pattern = smaller;
            }
        }
        pattern
    }

    #[inline(never)]
    fn search(
        &mut self,
        floor: &Floor<W>,
        root: &Position<W>,
        budget: usize,
        patterns: &mut Patterns<W>,
    ) -> Verdict {
        self.nodes.clear();
        self.queue.clear();
        if self.is_thorough
            && root.boxes.iter().any(|square| patterns.matches_at(floor, &root.boxes, square, root.player()))
        {
            return Verdict::Trapped;
        }
        let root = self.reduced(floor, *root);
        if self.is_free(floor, &root) {
            return Verdict::Free;
        }
        self.seen.clear();
        self.seen.resize((8 * budget + 64).next_power_of_two(), 0);
        self.visit(floor, root, u32::MAX);
        for _ in 0..budget {
            let Some(Reverse(key)) = self.queue.pop() else {
                return Verdict::Trapped;
            };
            let mut node = !key as u32;
            if self.expand(floor, node, patterns) {
                while let Some(&(position, parent)) = self.nodes.get(node as usize) {
                    self.verdicts.set(self.hash(&position), Known::Free);
                    node = parent;
                }
                return Verdict::Free;
            }
            if self.nodes.len() > 4 * budget {
                break;
            }
        }
        if self.queue.is_empty() { Verdict::Trapped } else { Verdict::Undecided }
    }

    /// Queues a node's children, and says whether one of them is free.
    fn expand(&mut self, floor: &Floor<W>, node: u32, patterns: &mut Patterns<W>) -> bool {
        let (flow, position) = (self.flow, self.nodes[node as usize].0);
        if self.is_thorough {
            let rest = self.undeliverable(floor, position);
            if rest.boxes != position.boxes {
                self.visit(floor, rest, node);
                return self.is_free(floor, &rest);
            }
        }
        let Position { boxes, reach } = position;
        let forced =
            if flow == Flow::Push && self.is_thorough { forced_among_some(floor, &position) } else { None };
        for direction in Direction::ALL {
            for from in
                (floor.movable_towards(flow, &boxes, &reach, direction) & forced.unwrap_or(boxes)).iter()
            {
                floor.grid.charge(4 + W);
                let to = floor.grid.next(from, direction);
                let player = if flow == Flow::Push { from } else { floor.grid.next(to, direction) };
                let moved = boxes.without(from).with(to);
                if freezes(floor, flow, &moved, to) || patterns.matches_at(floor, &moved, to, player) {
                    continue;
                }
                let child = self.reduced(floor, floor.position(moved, player));
                if self.is_free(floor, &child) {
                    return true;
                }
                if child.boxes.is_subset(&boxes) && reach.is_subset(&child.reach) {
                    // Simply fewer boxes: no other move can do better.
                    self.visit(floor, child, node);
                    return false;
                }
                self.visit(floor, child, node);
            }
        }
        false
    }

    fn reduced(&self, floor: &Floor<W>, position: Position<W>) -> Position<W> {
        if self.is_thorough { position } else { self.tangled(floor, position) }
    }

    /// The position without the boxes that can be taken to a target and hinder nobody there.
    #[inline(never)]
    fn undeliverable(&mut self, floor: &Floor<W>, mut position: Position<W>) -> Position<W> {
        let (flow, targets) = (self.flow, floor.targets(self.flow));
        loop {
            self.mover.stand(&floor.grid, position.boxes.iter());
            let can_arrive = |&from: &Square| {
                let start = (from, floor.sides_in(from, &position.reach));
                self.mover.can_deliver(&floor.grid, flow, start, floor.live(flow).words(), targets.words())
            };
            let delivered: Bits<W> =
                floor.movable(flow, &position.boxes, &position.reach).iter().filter(can_arrive).collect();
            if delivered.is_empty() {
                return position;
            }
            position = widened(floor, position.boxes - delivered, &position.reach);
        }
    }

    /// The position without the boxes that can move and touch neither a corral nor a box that cannot.
    fn tangled(&self, floor: &Floor<W>, mut position: Position<W>) -> Position<W> {
        loop {
            let Position { boxes, reach } = position;
            let movable = floor.movable(self.flow, &boxes, &reach);
            let loose = movable - floor.beside(&(floor.squares - reach - movable));
            if loose.is_empty() {
                return position;
            }
            // No corral touches these boxes, so the player gains their squares and no others.
            position = Position { boxes: boxes - loose, reach: reach | loose };
        }
    }

    fn is_free(&self, floor: &Floor<W>, position: &Position<W>) -> bool {
        position.boxes.is_subset(floor.targets(self.flow))
            || matches!(self.verdicts.get(self.hash(position)), Some(Known::Free))
    }

    fn visit(&mut self, floor: &Floor<W>, position: Position<W>, parent: u32) {
        let mask = self.seen.len() - 1;
        let mut slot = self.hash(&position) as usize & mask;
        while let Some(index) = self.seen[slot].checked_sub(1) {
            let other = &self.nodes[index as usize].0;
            if other.boxes == position.boxes && other.reach == position.reach {
                return;
            }
            slot = (slot + 1) & mask;
        }
        // A full table only costs repeated nodes.
        if self.nodes.len() < mask {
            self.seen[slot] = self.nodes.len() as u32 + 1;
        }
        let shut = (floor.squares - position.reach).len();
        self.queue.push(Reverse(
            (position.boxes.len() as u64) << 48 | (shut as u64) << 32 | u64::from(!(self.nodes.len() as u32)),
        ));
        self.nodes.push((position, parent));
    }

    fn hash(&self, position: &Position<W>) -> u64 {
        position.boxes.digest(u64::from(position.player()) << 1 | u64::from(self.is_thorough))
    }

    pub fn bytes(&self) -> usize {
        self.verdicts.bytes() + self.nodes.capacity() * (size_of::<Position<W>>() + 24)
    }
}

/// The position with only `boxes` left, for a player who could walk to `reach` before.
fn widened<const W: usize>(floor: &Floor<W>, boxes: Bits<W>, reach: &Bits<W>) -> Position<W> {
    Position { boxes, reach: floor.flood(*reach, &(floor.squares - boxes)) }
}
