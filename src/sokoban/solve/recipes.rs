//! Which strategies the portfolio runs, and with what shares of the work.

use super::guide::Style;
use super::options::SolverOptions;
use super::relay::Relay;
use super::scouted::{Scouted, Scouting};
use super::shared::Shared;
use super::strategy::Strategy;
use crate::sokoban::space::Flow::{self, Pull, Push};

#[derive(Clone, Copy, Debug)]
pub(super) enum Recipe {
    Scouted(Scouting),
    Relay,
}

impl Recipe {
    #[cold]
    pub fn start<const W: usize>(self, shared: &mut Shared<W>, seed: u64) -> Box<dyn Strategy<W>> {
        match self {
            Self::Scouted(scouting) => Box::new(Scouted::new(shared, scouting, seed)),
            Self::Relay => Box::new(Relay::new(&shared.floor.grid, seed)),
        }
    }
}

const fn rendezvous(scout: Flow, assigned: bool, style: Style) -> Recipe {
    Recipe::Scouted(Scouting::Rendezvous { scout, assigned, style })
}

/// The first two are the quick search. They also try every move, and so can prove a level unsolvable.
const RECIPES: [(Recipe, u64); 9] = [
    (Recipe::Scouted(Scouting::Direct(Push, Style::Greedy)), 1),
    (Recipe::Scouted(Scouting::Direct(Pull, Style::Greedy)), 1),
    (Recipe::Scouted(Scouting::Planned { is_restless: false }), 2),
    (Recipe::Scouted(Scouting::Planned { is_restless: true }), 3),
    (rendezvous(Pull, true, Style::Blended), 3),
    (rendezvous(Pull, false, Style::Cells), 2),
    (rendezvous(Push, true, Style::Cells), 2),
    (rendezvous(Pull, true, Style::Advised), 2),
    (Recipe::Relay, 5),
];

pub(super) const QUICK_RECIPES: usize = 2;

/// The recipes of one solver, with their shares. A team deals out all but the quick
/// search. Each member beyond those favours a third of the recipes.
pub(super) fn mix(SolverOptions { seed, team, .. }: SolverOptions) -> impl Iterator<Item = (Recipe, u64)> {
    let hands = team.clamp(1, (RECIPES.len() - QUICK_RECIPES) as u64);
    let number = seed / hands;
    let is_dealt = move |index: u64| index < QUICK_RECIPES as u64 || index % hands == seed % hands;
    let is_favoured = move |index: u64| number > 0 && index % 3 == number % 3;
    RECIPES
        .into_iter()
        .zip(0..)
        .filter(move |&(_, index)| is_dealt(index))
        .map(move |((recipe, share), index)| (recipe, if is_favoured(index) { 8 } else { share }))
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_team_runs_every_recipe_once_and_each_member_the_quick_search() {
        let names = |seed, team| -> Vec<String> {
            let options = SolverOptions { seed, team, ..SolverOptions::default() };
            mix(options).map(|lane| format!("{lane:?}")).collect()
        };
        let mut all = names(0, 1);
        let mut rest = all.split_off(QUICK_RECIPES);
        rest.sort();
        for team in 2..=7 {
            assert!((0..team).all(|seed| names(seed, team).starts_with(&all)));
            let mut dealt: Vec<_> =
                (0..team).flat_map(|seed| names(seed, team).split_off(QUICK_RECIPES)).collect();
            dealt.sort();
            assert_eq!(dealt, rest);
        }
    }
}
