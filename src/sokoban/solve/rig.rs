//! For tests: what it takes to run one strategy alone, and to judge it by exhaustive search.

use super::route::{Waypoint, resolve};
use super::shared::Shared;
use crate::sokoban::Level;
use crate::sokoban::exhaustive::Explored;
use crate::sokoban::space::{Floor, Flow, Grid};

/// The tables of a level, with the roots in the trees.
pub(super) fn planted(level: &Level) -> Shared<2> {
    let mut shared = Shared::new(Floor::new(Grid::new(level)), 1 << 20);
    shared.plant(64);
    shared
}

/// The levels that do not start solved, each with whether it has a solution.
pub(super) fn judged(levels: impl Iterator<Item = Level>) -> impl Iterator<Item = (Level, bool)> {
    levels.filter_map(|level| {
        let explored = Explored::new(level.clone());
        let is_solvable = || explored.met(Flow::Pull).distance(&explored.floor.start()).is_some();
        (!explored.floor.buried().is_empty()).then(|| (level, is_solvable()))
    })
}

/// Whether these hauls, made from the start, put every box on a goal.
pub(super) fn is_solution(Shared { floor, mover, .. }: &mut Shared<2>, path: Vec<Waypoint>) -> bool {
    let follow = |at, haul| resolve(floor, mover, &at, haul).after(floor, &at.boxes);
    path.into_iter().fold(floor.start(), follow).boxes == *floor.targets(Flow::Push)
}

/// Whether every position in each tree is one that its flow reaches.
pub(super) fn holds_only_reached(shared: &Shared<2>, level: &Level) -> bool {
    let explored = Explored::new(level.clone());
    Flow::BOTH.into_iter().zip(&shared.trees).all(|(flow, tree)| {
        let reached = explored.met(flow);
        (0..tree.len()).all(|node| reached.distance(&tree.position(&shared.floor, node)).is_some())
    })
}
