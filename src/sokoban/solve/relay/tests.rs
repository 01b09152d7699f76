//! The relay alone, against exhaustive search.

use super::*;
use crate::sokoban::exhaustive::{levels, tangled_levels};
use crate::sokoban::solve::rig::{holds_only_reached, is_solution, planted};

/// Rewinding puts positions in the trees that no search has listed. Each must still be one that its flow
/// reaches, and a relay proves nothing, so it must go on where there is no solution.
#[test]
fn every_position_is_one_that_its_flow_reaches() {
    let (mut solved, mut rounds) = (0, 0);
    for level in levels(5).take(40).chain(tangled_levels(6).take(8)) {
        let mut shared = planted(&level);
        let mut relay = Relay::new(1);
        for _ in 0..1_000 {
            match relay.step(&mut shared) {
                Step::Running => rounds += usize::from(relay.window.is_some()),
                Step::Exhausted => panic!("a relay has called this unsolvable:\n{}", level.board()),
                Step::Solved(path) => {
                    assert!(is_solution(&mut shared, path), "{}", level.board());
                    solved += 1;
                    break;
                }
            }
        }
        assert!(holds_only_reached(&shared, &level), "{}", level.board());
    }
    assert!(solved >= 6 && rounds >= 50, "{solved} solved, {rounds} steps in rounds");
}
