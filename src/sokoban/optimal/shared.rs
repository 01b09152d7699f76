//! What all the searches of a proof count by.

use crate::search::Counters;
use crate::sokoban::pushes::{BoxState, LoneBox, MatchingBound, Objective, Push, PushNode, Relief, Walks};
use crate::sokoban::space::{Flow, Grid, Square};

/// What a step and a push each cost a search that counts every move.
#[derive(Clone, Copy)]
pub(super) struct Prices {
    pub step: u32,
    pub push: u32,
}

impl Prices {
    pub const EVEN: Self = Self { step: 1, push: 1 };

    /// A solution then costs `weight` times its count of the objective, plus its other count.
    pub fn favouring(objective: Objective, weight: u32) -> Self {
        Self { step: if objective == Objective::Moves { weight } else { 1 }, push: weight + 1 }
    }
}

/// What the searches of a proof share.
pub(super) struct Shared {
    pub objective: Objective,
    /// Even, unless the objective is moves.
    pub prices: Prices,
    /// What the matchings count by. Flat, unless the objective is moves and the prices are even.
    pub relief: Relief,
    pub lone: LoneBox,
    /// By flow.
    pub matchings: [MatchingBound; 2],
    /// Only solutions that cost less are of interest.
    pub ceiling: u32,
    /// The pushes of the best solution.
    pub best: Vec<Push>,
    /// The excess that every solution has in pushes off goals, on the forward slope.
    pub off_goals: u32,
    /// Whether every solution has an odd number of pushes, as each changes one box's colour on a
    /// chequered board.
    pub is_odd: bool,
    pub walks: Walks,
    pub states: Vec<BoxState>,
    pub counters: Counters,
}

impl Shared {
    pub fn new(grid: &Grid, lone: LoneBox, objective: Objective) -> Self {
        let colour = |&square: &Square| usize::from(square) / grid.stride + usize::from(square) % grid.stride;
        Self {
            objective,
            prices: Prices::EVEN,
            relief: if objective == Objective::Moves { Relief::around_goals(grid) } else { Relief::FLAT },
            matchings: Flow::BOTH.map(|flow| MatchingBound::new(grid, &lone, flow)),
            lone,
            ceiling: u32::MAX,
            best: Vec::new(),
            off_goals: 0,
            is_odd: grid.boxes.iter().chain(&grid.goals).map(colour).sum::<usize>() % 2 == 1,
            walks: Walks::new(grid),
            states: Vec::new(),
            counters: Counters::default(),
        }
    }

    /// The least number of pushes, from this one up, that a solution can have.
    #[inline]
    pub fn round_up(&self, pushes: u32) -> u32 {
        pushes + ((pushes % 2) ^ u32::from(self.is_odd))
    }

    /// The excess that a search in this flow has yet to pay beside what its patterns show.
    #[inline]
    pub fn owed(&self, flow: Flow, paid: u16) -> u32 {
        if flow == Flow::Push { self.off_goals.min(u16::MAX.into()).saturating_sub(paid.into()) } else { 0 }
    }

    /// Brings a flow's matching to a node, and returns its total.
    pub fn match_up<const W: usize>(&mut self, grid: &Grid, flow: Flow, node: &PushNode<W>) -> Option<u32> {
        self.states.clear();
        self.states.extend(node.boxes.iter().map(|square| self.lone.state(square, node.player)));
        self.matchings[flow as usize].match_up(grid, &self.states)
    }

    /// By how much a flow's matching can exceed the moves that are left, with the player on this square.
    #[inline]
    pub fn rebate(&self, grid: &Grid, flow: Flow, player: Square) -> i32 {
        let [own, start] = [player, grid.player].map(|square| self.relief.height(square) as i32);
        if flow == Flow::Push { own } else { start - own }
    }

    /// What the player's square adds to a rank for moves: the rebates of both matchings, and the height at the
    /// start, which keeps ranks from falling below zero.
    #[inline]
    pub fn lift(&self, grid: &Grid, flow: Flow, player: Square) -> i32 {
        self.relief.height(grid.player) as i32 - self.rebate(grid, flow, player)
            + self.rebate(grid, flow.reversed(), player)
    }

    /// What it costs to walk from the node being expanded to a square beside a box.
    #[inline]
    pub fn walk_to(&self, square: Square) -> u32 {
        if self.objective == Objective::Moves { self.walks.to(square) * self.prices.step } else { 0 }
    }
}
