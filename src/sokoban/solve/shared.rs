use super::batons::Batons;
use super::children::Children;
use super::tree::{NONE, Reached, Renumber, Tree};
use super::tunnels::Tunnels;
use crate::sokoban::deadlock::Deadlocks;
use crate::sokoban::space::{Bits, Floor, Flow, Mover, Position};

/// What the tables that have an entry for each square hold together.
pub(super) const BYTES_PER_SQUARE: usize = 200;

/// The first position of a tree with the most boxes on their targets.
#[derive(Clone, Copy, Default)]
pub(super) struct Lead {
    pub node: u32,
    pub placed: usize,
}

/// What all the searches of one level share.
pub(super) struct Shared<const W: usize> {
    pub floor: Floor<W>,
    pub mover: Mover,
    /// By flow. A position in both trees is a solution.
    pub trees: [Tree<W>; 2],
    pub deadlocks: [Deadlocks<W>; 2],
    pub tunnels: [Tunnels; 2],
    /// The number of roots of each tree, which are its first nodes.
    pub roots: [u32; 2],
    pub leads: [Lead; 2],
    pub batons: Batons,
    pub expanded: u64,
    pub generated: u64,
}

impl<const W: usize> Shared<W> {
    /// The deadlock caches keep within `cache_memory` bytes.
    #[cold]
    pub fn new(floor: Floor<W>, cache_memory: usize) -> Self {
        Self {
            mover: Mover::new(&floor.grid),
            trees: [Tree::new(), Tree::new()],
            deadlocks: Flow::BOTH.map(|flow| Deadlocks::new(&floor, flow, cache_memory / 2)),
            tunnels: Flow::BOTH.map(|flow| Tunnels::new(&floor.grid, flow)),
            roots: [0; 2],
            leads: [Lead::default(); 2],
            batons: Batons::NONE,
            expanded: 0,
            generated: 0,
            floor,
        }
    }

    /// Empties the trees down to their roots: the start, and the end with the player in each
    /// region. If the end has more than `most_ends` regions, the backward tree gets none.
    #[cold]
    pub fn plant(&mut self, most_ends: usize) {
        let floor = &self.floor;
        let (start, end) = (*floor.targets(Flow::Pull), *floor.targets(Flow::Push));
        (self.trees, self.leads) = ([Tree::new(), Tree::new()], [Lead::default(); 2]);
        self.trees[0]
            .insert(floor.hash(&start), Reached { boxes: start, parent: NONE, player: floor.grid.player });
        let players: Vec<_> =
            floor.endings().take(most_ends + 1).filter_map(|region| region.first()).collect();
        self.roots = [1, 0];
        for &player in players.iter().filter(|_| players.len() <= most_ends || !floor.grid.exits.is_empty()) {
            self.roots[1] =
                1 + self.trees[1].insert(floor.hash(&end), Reached { boxes: end, parent: NONE, player });
        }
    }

    /// Lists the hauls of the boxes on `chosen` squares to `live` squares.
    #[inline(never)]
    pub fn list_moves(
        &mut self,
        children: &mut Children,
        flow: Flow,
        position: &Position<W>,
        chosen: &Bits<W>,
        live: &Bits<W>,
    ) {
        let movable = self.floor.movable(flow, &position.boxes, &position.reach) & *chosen;
        children.generate((&self.floor, &mut self.mover), flow, position, &movable, live);
        self.expanded += 1;
        self.generated += children.list.len() as u64;
    }

    /// The work that is about enough to move each box a few times.
    pub fn pass_work(&self) -> u64 {
        (self.floor.grid.boxes.len() as u64).pow(2) * self.floor.squares.len() as u64 * 8
    }

    /// Makes this node the lead of its flow, if it has more boxes in place.
    #[inline(never)]
    pub fn note_lead(&mut self, flow: Flow, node: u32) {
        let placed = (self.trees[flow as usize].node(node).boxes & *self.floor.targets(flow)).len();
        if placed > self.leads[flow as usize].placed {
            self.leads[flow as usize] = Lead { node, placed };
        }
    }

    /// Whether this node of the backward tree has no box left on a [buried](Floor::buried) goal.
    #[inline(never)]
    pub fn is_unearthed(&self, node: u32) -> bool {
        !self.trees[Flow::Pull as usize].node(node).boxes.meets(&self.floor.buried())
    }

    /// Drops the positions that nobody needs. `holders` must pass every node that is held elsewhere
    /// through the function that it is given.
    #[cold]
    pub fn sweep(&mut self, holders: &mut dyn FnMut(Renumber)) {
        self.batons = Batons::NONE;
        let mut numbers = [0, 1].map(|side| vec![NONE; self.trees[side].len() as usize]);
        holders(&mut |flow, node| {
            numbers[flow as usize][node as usize] = node;
            node
        });
        for (side, numbers) in numbers.iter_mut().enumerate().filter(|(_, numbers)| !numbers.is_empty()) {
            let lead = &mut self.leads[side].node;
            numbers[..self.roots[side] as usize].fill(0);
            numbers[*lead as usize] = 0;
            self.trees[side].retain(&self.floor, numbers);
            *lead = numbers[*lead as usize];
        }
        holders(&mut |flow, node| numbers[flow as usize][node as usize]);
    }

    pub fn bytes(&self) -> usize {
        let tables = self.floor.grid.size() * BYTES_PER_SQUARE;
        tables + (0..2).map(|flow| self.trees[flow].bytes() + self.deadlocks[flow].bytes()).sum::<usize>()
    }
}
