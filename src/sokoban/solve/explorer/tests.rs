//! The explorer alone, against exhaustive search.

use super::*;
use crate::search::Random;
use crate::sokoban::Level;
use crate::sokoban::exhaustive::{levels, tangled_levels};
use crate::sokoban::solve::rig::{is_solution, judged, planted};
use crate::sokoban::solve::wander::wander;

/// Whether the explorer solves a level. Its solution is replayed. `meddle` comes before each step.
fn solves(
    level: &Level,
    favoured: Option<Flow>,
    mut meddle: impl FnMut(&mut Explorer, &mut Shared<2>),
) -> bool {
    let mut shared = planted(level);
    let mut explorer = Explorer::new(shared.roots, favoured, 1);
    let path = loop {
        meddle(&mut explorer, &mut shared);
        match explorer.step(&mut shared) {
            Step::Running => {}
            Step::Exhausted => return false,
            Step::Solved(path) => break path,
        }
    };
    assert!(is_solution(&mut shared, path), "{}", level.board());
    true
}

#[test]
fn it_solves_exactly_the_levels_that_have_a_solution() {
    let (mut verdicts, mut random) = ([0; 2], Random::new(1));
    for (level, is_solvable) in judged(levels(7).take(120).chain(tangled_levels(8).take(8))) {
        verdicts[usize::from(is_solvable)] += 1;
        for favoured in [None, Some(Flow::Pull)] {
            assert_eq!(solves(&level, favoured, |_, _| {}), is_solvable, "{}", level.board());
        }
        // Another strategy adds positions without looking for a meeting, and memory runs out twice.
        let mut steps = 0;
        let meddle = |explorer: &mut Explorer, shared: &mut Shared<2>| {
            steps += 1;
            if steps % 16 == 1 {
                wander(shared, &mut random);
            }
            if steps == 6 || steps == 40 {
                explorer.forget();
                shared.sweep(&mut |renumber| Strategy::<2>::renumber(explorer, renumber));
            }
        };
        assert_eq!(solves(&level, None, meddle), is_solvable, "{}", level.board());
    }
    assert!(verdicts.iter().all(|&count| count >= 10), "{verdicts:?}");
}
