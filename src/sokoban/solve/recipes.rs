//! Which strategies the portfolio runs, and with what shares of the work.

use super::dive::Dive;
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
    Dive,
}

impl Recipe {
    #[cold]
    pub fn start<const W: usize>(self, shared: &mut Shared<W>, seed: u64) -> Box<dyn Strategy<W>> {
        match self {
            Self::Scouted(scouting) => Box::new(Scouted::new(shared, scouting, seed)),
            Self::Dive => Box::new(Dive::new(&shared.floor, seed)),
            Self::Relay => Box::new(Relay::new(seed)),
        }
    }
}

const fn rendezvous(scout: Flow, assigned: bool, style: Style) -> Recipe {
    Recipe::Scouted(Scouting::Rendezvous { scout, assigned, style })
}

/// Each recipe's share on a level with short routes, and on one with long routes. Long routes mostly end
/// in a goal room, which needs a plan. The shares follow which recipe ends the suite's hard levels.
///
/// The first two are the quick search. They also try every move, and so can prove a level unsolvable.
const RECIPES: [(Recipe, [u64; 2]); 9] = [
    (Recipe::Scouted(Scouting::Direct(Push, Style::Greedy)), [1, 1]),
    (Recipe::Scouted(Scouting::Direct(Pull, Style::Greedy)), [1, 1]),
    (Recipe::Relay, [16, 5]),
    (Recipe::Scouted(Scouting::Planned { is_restless: false }), [1, 3]),
    (Recipe::Scouted(Scouting::Planned { is_restless: true }), [2, 7]),
    (rendezvous(Pull, true, Style::Blended), [3, 1]),
    (rendezvous(Pull, false, Style::Cells), [1, 1]),
    (rendezvous(Push, true, Style::Cells), [1, 1]),
    (rendezvous(Pull, true, Style::Advised), [1, 1]),
];
/// The pushes per box up to which routes are short, and from which they are long.
const ROUTE_LENGTHS: [u64; 2] = [8, 12];
/// The least [depth](super::dive::depth) of a level that gets a dive, and that at which the dive has half the work.
const DIVE_DEPTHS: [u64; 2] = [8, 20];

/// What the shares of a level's recipes depend on.
#[derive(Clone, Copy)]
pub(super) struct Traits {
    /// The fewest pushes for each box, if boxes could pass through each other.
    pub route_length: usize,
    pub depth: usize,
}

pub(super) const QUICK_RECIPES: usize = 2;
/// Every member of a team runs the quick search, and the relay, which goes another way with each seed.
const COMMON_RECIPES: usize = 3;

/// The recipes of one solver with their shares. A team deals out
/// all but the common ones, and each keeps its part of the team's work.
pub(super) fn mix(options: SolverOptions, traits: Traits) -> Vec<(Recipe, u64)> {
    let hands = options.team.clamp(1, (RECIPES.len() - COMMON_RECIPES) as u64);
    let [short, long] = ROUTE_LENGTHS;
    let length = (traits.route_length as u64).clamp(short, long);
    let dealt = RECIPES.into_iter().enumerate().filter_map(|(index, (recipe, shares))| {
        let share = shares[0] * (long - length) + shares[1] * (length - short);
        match index {
            ..COMMON_RECIPES => Some((recipe, share)),
            _ => (index as u64 % hands == options.seed % hands).then_some((recipe, share * hands)),
        }
    });
    let (mut lanes, depth): (Vec<_>, _) = (dealt.collect(), traits.depth as u64);
    if depth >= DIVE_DEPTHS[0] {
        let others: u64 = lanes.iter().map(|(_, share)| share).sum();
        lanes.push((Recipe::Dive, others * depth.min(3 * DIVE_DEPTHS[1]) / DIVE_DEPTHS[1]));
    }
    lanes
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_team_runs_every_recipe_once_and_each_member_the_common_ones() {
        let names = |seed, team| -> Vec<String> {
            let options = SolverOptions { seed, team, ..SolverOptions::default() };
            mix(options, Traits { route_length: 5, depth: 0 })
                .into_iter()
                .map(|(recipe, _)| format!("{recipe:?}"))
                .collect()
        };
        let mut all = names(0, 1);
        let mut rest = all.split_off(COMMON_RECIPES);
        rest.sort();
        for team in 2..=6 {
            assert!((0..team).all(|seed| names(seed, team).starts_with(&all)));
            let mut dealt: Vec<_> =
                (0..team).flat_map(|seed| names(seed, team).split_off(COMMON_RECIPES)).collect();
            dealt.sort();
            assert_eq!(dealt, rest);
        }
    }
}
