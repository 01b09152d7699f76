//! The corral sub-search: can a corral's boxes get free, even with all other boxes gone?
//!
//! Taking a box off the board never makes a position harder. So the search drops each box as soon
//! as it is out of the way, and only running out of moves counts as a proof.

use std::cmp::Reverse;
use std::collections::BinaryHeap;

use super::freeze::freezes;
use super::patterns::Patterns;
use crate::sokoban::Direction;
use crate::sokoban::space::{Bits, Floor, Flow, Position};

const MOST_NODES: usize = 4096;

#[derive(Clone, Copy, PartialEq, Eq)]
enum Verdict {
    Free,
    Trapped,
    Undecided,
}

#[derive(Clone, Copy, Default)]
enum Known {
    #[default]
    Free,
    /// The pattern to check, so that two groups with one hash can never make a false proof.
    Trapped(u32),
    /// How often the group has been asked about.
    Undecided(u32),
}

pub(super) struct Escapes<const W: usize> {
    flow: Flow,
    /// Earlier verdicts by hash; a newer one replaces an older in its slot.
    cache: Vec<(u64, Known)>,
    stored: usize,
    most_slots: usize,
    nodes: Vec<(Position<W>, u32)>,
    /// Open addressing over `nodes`, with zero for an empty slot.
    seen: Vec<u32>,
    queue: BinaryHeap<Reverse<u64>>,
}

impl<const W: usize> Escapes<W> {
    pub fn new(flow: Flow, memory: usize) -> Self {
        Self {
            flow,
            cache: vec![Default::default(); 256],
            stored: 0,
            most_slots: memory / 24,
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

    /// Looks a group up, or searches it. A group that keeps coming back earns longer searches.
    fn judge(&mut self, floor: &Floor<W>, group: &Position<W>, patterns: &mut Patterns<W>) -> bool {
        let hash = hash_of(group);
        floor.grid.charge(6);
        let asked = match self.known(hash) {
            Some(Known::Free) => return false,
            Some(Known::Trapped(pattern)) if patterns.matches(pattern, &group.boxes, group.player()) => {
                return true;
            }
            Some(Known::Undecided(asked)) => asked.saturating_add(1),
            _ => 1,
        };
        let budget = if asked == 1 { 24 } else { (asked as usize).saturating_mul(8) };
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
        known.into_iter().for_each(|known| self.remember(hash, known));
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

    fn search(
        &mut self,
        floor: &Floor<W>,
        root: &Position<W>,
        budget: usize,
        patterns: &mut Patterns<W>,
    ) -> Verdict {
        self.nodes.clear();
        self.queue.clear();
        let root = self.tangled(floor, *root);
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
                    self.remember(hash_of(&position), Known::Free);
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
        let (flow, Position { boxes, reach }) = (self.flow, self.nodes[node as usize].0);
        for direction in Direction::ALL {
            for from in floor.movable_towards(flow, &boxes, &reach, direction).iter() {
                floor.grid.charge(4 + W);
                let to = floor.grid.next(from, direction);
                let player = if flow == Flow::Push { from } else { floor.grid.next(to, direction) };
                let moved = boxes.without(from).with(to);
                if freezes(floor, flow, &moved, to) || patterns.matches_at(floor, &moved, to, player) {
                    continue;
                }
                let child = self.tangled(floor, floor.position(moved, player));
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
            || matches!(self.known(hash_of(position)), Some(Known::Free))
    }

    fn visit(&mut self, floor: &Floor<W>, position: Position<W>, parent: u32) {
        let mask = self.seen.len() - 1;
        let mut slot = hash_of(&position) as usize & mask;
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

    fn known(&self, hash: u64) -> Option<Known> {
        let (stored, known) = self.cache[hash as usize & (self.cache.len() - 1)];
        (stored == hash).then_some(known)
    }

    fn remember(&mut self, hash: u64, known: Known) {
        if self.stored > self.cache.len() / 2 && self.cache.len() * 2 <= self.most_slots {
            // Each entry belongs in one of its two copies, and the other is never asked for.
            self.cache.extend_from_within(..);
        }
        let slot = hash as usize & (self.cache.len() - 1);
        self.stored = self.stored.saturating_add(usize::from(self.cache[slot].0 != hash));
        self.cache[slot] = (hash, known);
    }

    pub fn bytes(&self) -> usize {
        self.cache.len() * 16 + self.nodes.capacity() * (size_of::<Position<W>>() + 24)
    }
}

/// The position with only `boxes` left, for a player who could walk to `reach` before.
fn widened<const W: usize>(floor: &Floor<W>, boxes: Bits<W>, reach: &Bits<W>) -> Position<W> {
    Position { boxes, reach: floor.flood(*reach, &(floor.squares - boxes)) }
}

fn hash_of<const W: usize>(position: &Position<W>) -> u64 {
    position.boxes.digest(position.player().into())
}
