//! The relay alone, against exhaustive search.

use super::*;
use crate::sokoban::exhaustive::{Explored, levels, tangled_levels};
use crate::sokoban::space::{Floor, Grid};

/// Rewinding puts positions in the trees that no search has listed. Each must still be one that its flow
/// reaches, and a relay proves nothing, so it must go on where there is no solution.
#[test]
fn every_position_is_one_that_its_flow_reaches() {
    let (mut solved, mut rounds) = (0, 0);
    for level in levels(5).take(40).chain(tangled_levels(6).take(8)) {
        let mut shared = Shared::<2>::new(Floor::new(Grid::new(&level)), 1 << 20);
        shared.plant(64);
        let explored = Explored::new(level.clone());
        let reached = FLOWS.map(|flow| explored.met(flow));
        let mut relay = Relay::new(1);
        for _ in 0..1_000 {
            match relay.step(&mut shared) {
                Step::Running => rounds += usize::from(relay.window.is_some()),
                Step::Exhausted => panic!("a relay has called this unsolvable:\n{}", level.board()),
                Step::Solved(_) => {
                    assert!(reached[1].distance(&shared.floor.start()).is_some(), "{}", level.board());
                    solved += 1;
                    break;
                }
            }
        }
        for (tree, reached) in shared.trees.iter().zip(&reached) {
            let is_reached = |node| reached.distance(&tree.position(&shared.floor, node)).is_some();
            assert!((0..tree.len()).all(is_reached), "{}", level.board());
        }
    }
    assert!(solved >= 6 && rounds >= 50, "{solved} solved, {rounds} steps in rounds");
}
