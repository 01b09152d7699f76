//! How a team divides the strategies of one solver.
//!
//! Two runs of a strategy repeat each other, or at best each get half as far. So the shares are laid end to end and
//! cut into a piece for each member, and only a strategy that lies across a cut runs twice.

use super::options::SolverOptions;
use super::recipes::{QUICK_RECIPES, Recipe, Shares};
use crate::sokoban::space::Flow;

/// In a larger team the pieces repeat, with other tie-breaks.
const MOST_PIECES: u64 = 256;

/// Keeps one member's part of a solver's `lanes`. The quick search stays with all, for it alone runs on any board.
#[cold]
pub(super) fn deal(lanes: &mut Vec<(Recipe, Shares)>, SolverOptions { seed, team, .. }: SolverOptions) {
    let team = team.clamp(1, MOST_PIECES);
    let piece: u64 = lanes[QUICK_RECIPES..].iter().map(|(_, [_, late])| late).sum();
    let first = seed % team * piece;
    let (mut index, mut end) = (0, 0);
    lanes.retain_mut(|(recipe, shares)| {
        index += 1;
        if index <= QUICK_RECIPES {
            return true;
        }
        let (start, [_, late]) = (end, *shares);
        let length = late * team;
        end = start + length;
        let part = end.min(first + piece).saturating_sub(start.max(first));
        *shares = shares.map(|share| (share * part).div_ceil(late));
        if let Recipe::Explorer(favoured) = recipe
            && part <= length / 3 * 2
        {
            *favoured = Some(Flow::BOTH[seed as usize % 2]);
        }
        part > 0
    });
}

/// A member's share for a lane that gains little from running twice, beside one of `usual` size. If it is
/// the smaller, every second member does that work for two.
pub(super) fn paired_share(share: u64, usual: u64, SolverOptions { seed, team, .. }: SolverOptions) -> u64 {
    match seed % 2 {
        _ if team < 2 || share >= usual => share,
        // More than twice, since a larger share also enlarges the total of which it is a part.
        0 => 5 * share / 2,
        _ => 0,
    }
}

#[cfg(test)]
mod tests {
    use std::collections::BTreeMap;

    use super::super::recipes::mix;
    use super::super::traits::Traits;
    use super::*;
    use crate::search::Random;

    fn hand(traits: Traits, seed: u64, team: u64) -> Vec<(String, Shares)> {
        let mut lanes = mix(traits);
        deal(&mut lanes, SolverOptions { seed, team, ..SolverOptions::default() });
        lanes.into_iter().map(|(recipe, shares)| (format!("{recipe:?}"), shares)).collect()
    }

    #[test]
    fn a_team_keeps_the_shares_of_one_solver_and_runs_few_strategies_twice() {
        let mut random = Random::new(1);
        for _ in 0..200 {
            let [route_length, depth, size] = [16, 70, 70].map(|most| random.below(most) as u64);
            let (traits, team) =
                (Traits { route_length, depth, size: Some(size), words: 4 }, 1 + random.below(20) as u64);
            let alone = hand(traits, 7, 1);
            let (mut dealt, mut runs) = (BTreeMap::new(), 0);
            for seed in 0..team {
                let lanes = hand(traits, seed, team);
                assert_eq!(lanes[..QUICK_RECIPES], alone[..QUICK_RECIPES]);
                runs += lanes.len() - QUICK_RECIPES;
                for (name, [early, late]) in lanes {
                    assert!(early > 0 && late > 0);
                    let name = if name.starts_with("Explorer") { "Explorer(None)".to_string() } else { name };
                    *dealt.entry(name).or_insert(0) += late;
                }
            }
            assert!(runs < alone.len() - QUICK_RECIPES + team as usize);
            assert_eq!(dealt, alone.into_iter().map(|(name, [_, late])| (name, late * team)).collect());
        }
    }

    #[test]
    fn only_a_small_share_goes_to_every_second_member() {
        let shares = |share, team| {
            [0, 1]
                .map(|seed| paired_share(share, 8, SolverOptions { seed, team, ..SolverOptions::default() }))
        };
        assert_eq!([shares(2, 1), shares(2, 2), shares(8, 2)], [[2, 2], [5, 0], [8, 8]]);
    }

    #[test]
    fn an_explorer_that_two_members_share_takes_a_flow_in_each() {
        let traits = Traits { route_length: 5, depth: 0, size: Some(20), words: 2 };
        let last = |seed, team| hand(traits, seed, team).pop().unwrap().0;
        assert_eq!(
            [last(0, 1), last(0, 2), last(1, 2)],
            ["Explorer(None)", "Explorer(Some(Push))", "Explorer(Some(Pull))"]
        );
    }
}
