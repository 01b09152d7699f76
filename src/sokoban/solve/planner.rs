//! Finds a packing plan by taking the solved position apart.
//!
//! A box that can be pulled to where many boxes start is as good as gone, so it is taken off the
//! board. That leaves a search over a few boxes around the goals. Its positions are not real ones,
//! and so it has a tree of its own and proves nothing.

use super::children::{Child, Children, Shape};
use super::choice::{Choice, Scratch};
use super::frontier::Frontier;
use super::guide::pack;
use super::plan::{Placement, Plan};
use super::shared::Shared;
use super::tree::{Haul, NONE, Reached, Tree};
use crate::search::{Arena, Random};
use crate::sokoban::deadlock::Matching;
use crate::sokoban::space::{Bits, Distances, FAR, Floor, Flow, Mover, Position, SetTable, Square};

const DISTANCE_BITS: u32 = 14;
/// A box that has gone this far has left the goals' surroundings.
const LEAST_PULLS: u16 = 6;

/// What the planner knows about each node of its tree.
#[derive(Clone, Copy)]
struct Note<const W: usize> {
    /// The start squares that no removed box has claimed.
    starts: Bits<W>,
    /// The start squares at which a pulled box is taken off the board.
    sink: Bits<W>,
    weight: u32,
    passed: u32,
    best_score: u64,
}

pub(super) struct Planner<const W: usize> {
    tree: Tree<W>,
    notes: Arena<Note<W>>,
    frontier: Frontier,
    best: Option<(u64, u32)>,
    next_root: u32,
    /// With a seed here, boxes are taken off in a random order.
    shuffle: Option<u64>,
    /// The fewest pulls after which a box may be taken off the board.
    least_pulls: u16,
    /// For each start square, where a lone box can be pushed from it.
    ranges: SetTable<W>,
    to_goals: Distances,
    matching: Matching,
    children: Children,
    scratch: Scratch,
}

impl<const W: usize> Planner<W> {
    /// A hasty planner takes a box off the board as soon as it can, which gives plans with less parking.
    #[cold]
    pub fn new(floor: &Floor<W>, is_hasty: bool, shuffle: Option<u64>) -> Self {
        let grid = &floor.grid;
        let mut mover = Mover::new(grid);
        let mut ranges = SetTable::new(grid);
        for &start in &grid.boxes {
            ranges.entry(start, || floor.range(&mut mover, Flow::Push, &[start]));
        }
        Self {
            tree: Tree::new(),
            notes: Arena::new(),
            frontier: Frontier::default(),
            best: None,
            next_root: 0,
            shuffle,
            least_pulls: if is_hasty { 1 } else { LEAST_PULLS },
            ranges,
            to_goals: Distances::to_nearest(grid, Flow::Push, &grid.goals),
            matching: Matching::new(grid),
            children: Children::default(),
            scratch: Scratch::default(),
        }
    }

    /// Tries one move. Returns false once the board is clear or no move is left.
    pub fn step(&mut self, shared: &mut Shared<W>) -> bool {
        let floor = &shared.floor;
        let (node, note) = if self.next_root < shared.roots[Flow::Pull as usize] {
            let &Reached { boxes, player, .. } = shared.trees[Flow::Pull as usize].node(self.next_root);
            self.next_root += 1;
            let starts = *floor.targets(Flow::Pull);
            (
                Reached { boxes, parent: NONE, player },
                Note { starts, sink: Bits::EMPTY, weight: 0, passed: 0, best_score: u64::MAX },
            )
        } else {
            let Some(candidate) = self.frontier.pop() else { return false };
            let (parent, haul) = (candidate.visit(), candidate.haul());
            let mut note = Note { weight: candidate.weight(), passed: 0, ..self.notes[parent] };
            let mut boxes = self.tree.node(parent).boxes.without(haul.from);
            let player = floor.grid.next(haul.to, haul.side);
            if note.sink.is_empty() {
                boxes.insert(haul.to);
            } else {
                note.starts.remove(haul.to);
            }
            if candidate.refills() {
                let position = self.tree.position(floor, parent);
                self.expand(shared, parent, &position);
            }
            (Reached { boxes, parent, player }, note)
        };

        let floor = &shared.floor;
        let (hash, position) = (floor.hash(&node.boxes), floor.position(node.boxes, node.player));
        if self.tree.find(floor, hash, &node.boxes, node.player).is_some()
            || !shared.deadlocks[Flow::Pull as usize].examine_part(floor, &position)
            || !self.can_match(floor, &node.boxes, &note.starts)
        {
            return true;
        }
        let index = self.tree.insert(hash, node);
        self.notes.push(note);
        if position.boxes.is_subset(&note.starts)
            && (position.boxes.is_empty() || position.reach.contains(floor.grid.player))
        {
            self.best = Some((0, index));
            return false;
        }
        self.expand(shared, index, &position);
        true
    }

    /// Whether each start square can have one of the boxes, which are as many.
    fn can_match(&mut self, floor: &Floor<W>, boxes: &Bits<W>, starts: &Bits<W>) -> bool {
        let ranges: Vec<Bits<W>> = starts.iter().map(|start| *self.ranges.get(start)).collect();
        floor.grid.charge(4 + ranges.len() * (4 + W) / 4);
        self.matching.covers(&ranges, boxes)
    }

    fn expand(&mut self, shared: &mut Shared<W>, index: u32, position: &Position<W>) {
        let mut note = self.notes[index];
        let live = note.starts.iter().fold(Bits::EMPTY, |all, start| all | *self.ranges.get(start));
        shared.list_moves(&mut self.children, Flow::Pull, position, &position.boxes, &live);
        let Shared { floor, mover, deadlocks, .. } = shared;

        let sink = largest_group(floor, mover, note.starts - position.boxes);
        let removes =
            sink.is_subset(&position.reach) && self.keep_removals(floor, position, &note.starts, &sink);
        note.sink = if removes { sink } else { Bits::EMPTY };
        let score = self.score(floor, position, removes);
        if note.passed == 0 {
            note.best_score = note.best_score.min(score);
            if !self.children.list.is_empty() {
                self.best = Some(self.best.map_or((score, index), |best| best.min((score, index))));
            }
        }
        let cell = self.frontier.cell(note.best_score >> DISTANCE_BITS, note.best_score);

        let shape = self.children.shape;
        let mut is_usable = |child: &Child| {
            let (boxes, player) = child.haul.applied(&floor.grid, &position.boxes);
            removes
                || self.tree.find(floor, floor.hash(&boxes), &boxes, player).is_none()
                    && !deadlocks[Flow::Pull as usize].forbids(floor, &boxes, child.haul.to, player)
        };
        let mut choice =
            Choice::new(&mut self.children, &mut is_usable, self.shuffle.unwrap_or(0), &mut self.scratch);
        if note.passed == 0 {
            advise(floor, position, (shape, removes), self.shuffle, &self.to_goals, &mut choice);
        }
        let skipped = note.passed as usize;
        let queue = &mut |candidate| self.frontier.push(cell, candidate);
        note.passed =
            choice.finish(index, (note.weight, |_| 1), (skipped, 4 + skipped), &mut |_| {}, queue) as u32;
        self.notes[index] = note;
    }

    /// If some boxes can be taken off the board, keeps one such move for each and no other moves.
    fn keep_removals(
        &mut self,
        floor: &Floor<W>,
        position: &Position<W>,
        starts: &Bits<W>,
        sink: &Bits<W>,
    ) -> bool {
        let mut children = std::mem::take(&mut self.children);
        let (mut removals, least_pulls) = (Vec::new(), self.least_pulls);
        for moves in children.by_box() {
            let others = position.boxes.without(moves[0].haul.from);
            // The farthest start first, so that the near ones go to the first boxes packed.
            let far_enough = |child: &&Child| child.length >= least_pulls && sink.contains(child.haul.to);
            let mut options = moves.iter().rev().filter(far_enough).take(8);
            removals
                .extend(options.find(|child| self.can_match(floor, &others, &starts.without(child.haul.to))));
        }
        let removes = !removals.is_empty();
        if removes {
            children.list = removals;
        }
        self.children = children;
        removes
    }

    /// Fewest boxes, then regions, boxes on goals and cuts, then the farthest from the goals.
    fn score(&mut self, floor: &Floor<W>, position: &Position<W>, removes: bool) -> u64 {
        let goals = floor.targets(Flow::Push);
        let distance = |square: Square| usize::from(self.to_goals.row(square)[0] % FAR);
        let rate = |boxes: usize, shape: Shape, on_goals: usize, distance: usize| {
            let nearness = (1usize << DISTANCE_BITS).saturating_sub(distance + 1);
            pack([
                (boxes, 9),
                (shape.regions.into(), 6),
                (on_goals, 9),
                (shape.cuts.into(), 6),
                (nearness, DISTANCE_BITS),
            ])
        };
        let (count, on_goals) = (position.boxes.len(), (position.boxes & *goals).len());
        let total: usize = position.boxes.iter().map(distance).sum();
        for child in &mut self.children.list {
            let Haul { from, to, .. } = child.haul;
            let (on_goals, total) = (on_goals - usize::from(goals.contains(from)), total - distance(from));
            child.score = if removes {
                child.shape.regions =
                    floor.regions(floor.squares - position.boxes.without(from)).count() as u16;
                rate(count - 1, child.shape, on_goals, total)
            } else {
                rate(count, child.shape, on_goals + usize::from(goals.contains(to)), total + distance(to))
            };
        }
        floor.grid.charge(20 + 3 * self.children.list.len());
        rate(count, self.children.shape, on_goals, total)
    }

    /// The score of the best position so far, and the way to it reversed.
    #[cold]
    pub fn plan(&self) -> Option<(u64, Plan<W>)> {
        let (score, best) = self.best?;
        let path: Vec<&Reached<W>> = self.tree.ancestry(best).collect();
        let mut plan = Plan { initial: path[0].boxes, placements: Vec::new() };
        for pair in path.windows(2) {
            if let Some(to) = (pair[1].boxes - pair[0].boxes).first() {
                plan.push(Placement { from: (pair[0].boxes - pair[1].boxes).first(), to });
            }
        }
        // Moves among all the boxes are too particular to follow.
        let removed_none = path[0].boxes.len() == path[path.len() - 1].boxes.len();
        Some((score, if removed_none { plan.order_only() } else { plan }))
    }

    pub fn frontier(&self) -> usize {
        self.frontier.len()
    }

    pub fn bytes(&self) -> usize {
        self.tree.bytes() + self.notes.bytes() + self.frontier.bytes() + self.ranges.bytes()
    }
}

fn advise<const W: usize>(
    floor: &Floor<W>,
    position: &Position<W>,
    (shape, removes): (Shape, bool),
    shuffle: Option<u64>,
    to_goals: &Distances,
    choice: &mut Choice,
) {
    let goals = floor.targets(Flow::Push);
    // A goal at a dead end is filled first, so it is emptied last.
    let is_dead_end = |square| floor.sides_in(square, &floor.squares).count_ones() == 1;
    if removes {
        let rank = |child: &Child| {
            let from = child.haul.from;
            let regions = child.shape.regions.into();
            let usual = pack([(is_dead_end(from).into(), 1), (regions, 6), ((!child.length).into(), 16)]);
            let order = shuffle.map_or(usual, |seed| Random::new(seed ^ u64::from(from)).next() >> 32);
            Some(u64::from(goals.contains(from)) << 32 | order)
        };
        choice.advise_if(rank, &mut |_| true);
        return;
    }
    let unpacks = |child: &Child| {
        let Child { haul: Haul { from, to, .. }, shape: Shape { regions, cuts }, .. } = *child;
        let distance = to_goals.row(to)[0];
        let features =
            [(is_dead_end(from).into(), 1), (regions.into(), 8), (cuts.into(), 8), ((!distance).into(), 16)];
        (goals.contains(from) && distance > 0 && regions <= shape.regions && cuts <= shape.cuts)
            .then(|| pack(features))
    };
    choice.advise_if(unpacks, &mut |_| true);
    choice.advise_best(|child| child.shape.regions < shape.regions);
    choice.advise_best(|child| child.shape.cuts < shape.cuts);
    choice.advise_explorer(floor, Flow::Pull, position, &mut |_| true);
}

/// The largest groups of `starts` within which a box can go both ways among the standing boxes.
fn largest_group<const W: usize>(floor: &Floor<W>, mover: &mut Mover, mut starts: Bits<W>) -> Bits<W> {
    let (mut largest, mut size) = (Bits::EMPTY, 0);
    while let Some(start) = starts.first().filter(|_| starts.len() >= size) {
        let mut group = starts & floor.range(mover, Flow::Push, &[start]);
        if group.len() > 1 {
            group &= floor.range(mover, Flow::Pull, &[start]);
        }
        starts -= group;
        if group.len() > size {
            (largest, size) = (group, group.len());
        } else if group.len() == size {
            largest |= group;
        }
    }
    largest
}
