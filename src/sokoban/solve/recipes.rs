//! Which strategies the portfolio runs, and with what shares of the work.

use super::guide::Style;
use super::strategy::Recipe;
use crate::sokoban::space::Flow::{self, Pull, Push};

const fn rendezvous(scout: Flow, assigned: bool, style: Style, wants_novelty: bool) -> Recipe {
    Recipe::Rendezvous { scout, assigned, style, wants_novelty }
}

/// The first two are the quick search. They also try every move, and so can prove a level unsolvable.
const RECIPES: [(Recipe, u64); 9] = [
    (Recipe::Direct(Push, Style::Greedy(0)), 1),
    (Recipe::Direct(Pull, Style::Greedy(0)), 1),
    (Recipe::Planned { is_restless: false }, 3),
    (Recipe::Planned { is_restless: true }, 3),
    (rendezvous(Pull, true, Style::Cells, true), 2),
    (rendezvous(Pull, false, Style::Cells, true), 2),
    (rendezvous(Push, true, Style::Cells, true), 2),
    (rendezvous(Pull, true, Style::Greedy(4), false), 1),
    (rendezvous(Push, false, Style::Cells, false), 1),
];

pub(super) const QUICK_RECIPES: usize = 2;

/// The recipes with their shares. Each mix after the first favours a third of them.
pub(super) fn mix(number: u64) -> impl Iterator<Item = (Recipe, u64)> {
    let is_favoured = move |index: u64| number > 0 && index % 3 == number % 3;
    RECIPES
        .into_iter()
        .zip(0..)
        .map(move |((recipe, share), index)| (recipe, if is_favoured(index) { 8 } else { share }))
}
