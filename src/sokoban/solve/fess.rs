//! Feature-space search (Shoham and Schaeffer, 2020) over macro moves, in either flow.

use std::cmp::Reverse;

use super::children::{Child, Children};
use super::choice::Choice;
use super::frontier::Frontier;
use super::guide::Guide;
use super::route::Waypoint;
use super::tree::{Haul, NONE, Node};
use super::world::World;
use crate::search::{Arena, Random};
use crate::sokoban::deadlock::{forced_boxes, pi_corrals};
use crate::sokoban::space::{Bits, Floor, Flow, Position};

/// How one step of a search ended.
pub(super) enum Step {
    Running,
    /// The positions from the start to the goals, one haul apart.
    Solved(Vec<Waypoint>),
    /// No move is left. Every pruning is sound, so the level has no solution.
    Exhausted,
}

/// This search's own record of a node in the shared tree.
#[derive(Clone, Copy)]
struct Visit {
    node: u32,
    parent: u32,
    weight: u32,
    /// The best score on the path from the root. Its cell is the node's, so setbacks open no cells.
    best_score: u64,
    /// The children passed so far, in order of score.
    passed: u32,
    /// Queued moves plus visits below that still have some.
    open: u32,
}

pub(super) struct Fess<const W: usize> {
    flow: Flow,
    guide: Box<dyn Guide<W>>,
    frontier: Frontier,
    visits: Arena<Visit>,
    /// A bit for each node of the tree that has a visit.
    visited: Vec<u64>,
    /// The visits that scored better than all their ancestors.
    records: Vec<u32>,
    next_root: u32,
    seed: u64,
    children: Children,
    advised: Vec<usize>,
    scratch: Vec<Reverse<u64>>,
}

impl<const W: usize> Fess<W> {
    pub fn new(flow: Flow, guide: Box<dyn Guide<W>>, seed: u64) -> Self {
        Self {
            flow,
            guide,
            frontier: Frontier::default(),
            visits: Arena::new(),
            visited: Vec::new(),
            records: Vec::new(),
            next_root: 0,
            seed,
            children: Children::default(),
            advised: Vec::new(),
            scratch: Vec::new(),
        }
    }

    /// Tries one move.
    pub fn step(&mut self, world: &mut World<W>) -> Step {
        let side = self.flow as usize;
        if self.next_root < world.roots[side] {
            let node = self.next_root;
            self.next_root += 1;
            let position = world.trees[side].position(&world.floor, node);
            let Some(live) = world.deadlocks[side].examine(&world.floor, &position) else {
                return Step::Running;
            };
            let visit =
                self.visit(Visit { node, parent: NONE, weight: 0, best_score: u64::MAX, passed: 0, open: 1 });
            return self.expand(world, visit, &position, &live);
        }
        let Some(candidate) = self.frontier.pop() else { return Step::Exhausted };
        world.floor.grid.charge(20);
        let index = candidate.visit();
        let parent = self.visits[index];
        let (haul, boxes) = (candidate.haul(), world.trees[side].node(parent.node).boxes);
        if candidate.refills() {
            let position = world.trees[side].position(&world.floor, parent.node);
            if let Some(live) = world.deadlocks[side].examine(&world.floor, &position) {
                self.visits[index].open += 1;
                if let solved @ Step::Solved(_) = self.expand(world, index, &position, &live) {
                    return solved;
                }
            }
        }

        let World { floor, trees, deadlocks, .. } = world;
        let (boxes, player) = (boxes.without(haul.from).with(haul.to), floor.grid.next(haul.to, haul.side));
        let hash = floor.hash(&boxes);
        let known = trees[side].find(floor, hash, &boxes, player);
        if !known.is_some_and(|node| has_bit(&self.visited, node))
            && !deadlocks[side].forbids(floor, &boxes, haul.to, player)
        {
            let position = floor.position(boxes, player);
            if let Some(live) = deadlocks[side].examine(floor, &position) {
                let node = known
                    .unwrap_or_else(|| trees[side].insert(hash, Node { boxes, parent: parent.node, player }));
                let visit =
                    Visit { node, parent: index, weight: candidate.weight(), passed: 0, open: 1, ..parent };
                let visit = self.visit(visit);
                return self.expand(world, visit, &position, &live);
            }
        }
        self.close(index);
        Step::Running
    }

    fn visit(&mut self, visit: Visit) -> u32 {
        let word = visit.node as usize / 64;
        self.visited.resize(self.visited.len().max(word + 1), 0);
        self.visited[word] |= 1 << (visit.node % 64);
        self.visits.push(visit)
    }

    /// Notes that one thing below a visit has come to nothing.
    fn close(&mut self, mut index: u32) {
        while index != NONE {
            let visit = &mut self.visits[index];
            visit.open -= 1;
            index = if visit.open == 0 { visit.parent } else { NONE };
        }
    }

    /// Queues a visit's best moves, or its next best if it has been here before.
    ///
    /// Most moves are never tried, so listing them again when the queued ones run out costs far
    /// less than storing them all.
    fn expand(&mut self, world: &mut World<W>, index: u32, position: &Position<W>, live: &Bits<W>) -> Step {
        let (flow, side, mut visit) = (self.flow, self.flow as usize, self.visits[index]);
        let World { floor, mover, .. } = world;
        let forced = if flow == Flow::Push { forced_boxes(floor, position) } else { None };
        let movable = forced.unwrap_or_else(|| floor.movable(flow, &position.boxes, &position.reach));
        self.children.generate((floor, mover), flow, position, &movable, live);
        world.expanded += 1;
        world.generated += self.children.list.len() as u64;
        let hash = world.floor.hash(&position.boxes);
        let is_first = visit.passed == 0;
        if let Some(path) = is_first.then(|| self.meeting(world, visit.node, hash)).flatten() {
            return Step::Solved(path);
        }

        let World { floor, trees, deadlocks, .. } = world;
        let score = self.guide.score(floor, position, &mut self.children);
        floor.grid.charge(20 + self.children.list.len());
        if is_first && score < visit.best_score {
            visit.best_score = score;
            self.records.push(index);
        }
        let cell = self.frontier.cell(self.guide.cell(visit.best_score), visit.best_score);
        let mut is_usable = |child: &Child| {
            let Haul { from, to, side: player_side } = child.haul;
            let (boxes, player) = (position.boxes.without(from).with(to), floor.grid.next(to, player_side));
            let known =
                trees[side].find(floor, hash ^ floor.grid.key(from) ^ floor.grid.key(to), &boxes, player);
            !known.is_some_and(|node| has_bit(&self.visited, node))
                && !deadlocks[side].forbids(floor, &boxes, to, player)
                && (flow == Flow::Push
                    || child.shape.regions == 1
                    || is_pushed_first(floor, boxes, child.haul))
        };
        self.advised.clear();
        let mut choice = Choice {
            children: &mut self.children,
            is_usable: &mut is_usable,
            salt: Random::new(self.seed).next(),
            advised: &mut self.advised,
            scratch: &mut self.scratch,
        };
        if is_first {
            self.guide.advise(floor, position, score, &mut choice);
        }
        let (skipped, penalty) = (visit.passed as usize, self.guide.penalty());
        let count = if is_first { 3 } else { 6 + skipped };
        let passed = choice.finish(index, (visit.weight, penalty), (skipped, count), &mut |candidate| {
            visit.open += 1;
            self.frontier.push(cell, candidate);
        });
        self.visits[index] = Visit { passed: passed as u32, ..visit };
        self.close(index);
        Step::Running
    }

    /// The whole solution, if one of the listed moves reaches the other flow's tree.
    fn meeting(&self, world: &World<W>, node: u32, hash: u64) -> Option<Vec<Waypoint>> {
        let World { floor, trees, .. } = world;
        let (own, other) = (&trees[self.flow as usize], &trees[self.flow.reversed() as usize]);
        // Without backward roots there is nothing to meet, and the goals are looked for directly.
        let end = (world.roots[Flow::Pull as usize] == 0).then(|| floor.hash(floor.targets(Flow::Push)));
        floor.grid.charge(self.children.list.len() / 2);
        self.children.list.iter().find_map(|child| {
            let Haul { from, to, side } = child.haul;
            let hash = hash ^ floor.grid.key(from) ^ floor.grid.key(to);
            if other.candidates(hash).next().is_none() && end != Some(hash) {
                return None;
            }
            let (boxes, player) = (own.node(node).boxes.without(from).with(to), floor.grid.next(to, side));
            let last = Node { boxes, parent: NONE, player };
            let is_end = self.flow == Flow::Push && boxes == *floor.targets(Flow::Push);
            let rest = if is_end {
                vec![&last]
            } else {
                other.ancestry(other.find(floor, hash, &boxes, player)?).collect()
            };
            let mut path: Vec<&Node<W>> = own.ancestry(node).collect();
            path.reverse();
            path.extend(rest);
            if self.flow == Flow::Pull {
                path.reverse();
            }
            Some(
                path.windows(2)
                    .map(|pair| Waypoint::between(&pair[0].boxes, &pair[1].boxes, pair[1].player))
                    .collect(),
            )
        })
    }

    /// The best score from which the search can still go on, and its node.
    pub fn best(&self) -> Option<(u64, u32)> {
        let records = self.records.iter().map(|&index| &self.visits[index]);
        records.filter(|visit| visit.open > 0).map(|visit| (visit.best_score, visit.node)).min()
    }

    pub fn frontier(&self) -> usize {
        self.frontier.len()
    }

    pub fn bytes(&self) -> usize {
        let lists =
            self.visited.capacity() * 8 + self.records.capacity() * 4 + self.children.list.capacity() * 40;
        self.frontier.bytes() + self.visits.bytes() + self.guide.bytes() + lists
    }
}

fn has_bit(bits: &[u64], index: u32) -> bool {
    bits.get(index as usize / 64).is_some_and(|word| word >> (index % 64) & 1 != 0)
}

/// Whether a forward search would push the box back that a pull has just left. If it would deal
/// with a PI-corral first, the pulls can come in that order too.
pub(super) fn is_pushed_first<const W: usize>(floor: &Floor<W>, boxes: Bits<W>, pull: Haul) -> bool {
    let position = floor.position(boxes, floor.grid.next(pull.to, pull.side));
    let mut corrals = pi_corrals(floor, &position).peekable();
    corrals.peek().is_none() || corrals.any(|pushable| pushable.contains(pull.to))
}
