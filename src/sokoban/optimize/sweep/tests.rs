//! Sweeps and their parts, against exhaustive search and plain floods.

use super::reach::{Rings, reach_after};
use super::*;
use crate::sokoban::Game;
use crate::sokoban::exhaustive::{Explored, children, tangled_levels};
use crate::sokoban::pushes::Push;
use crate::sokoban::space::Position;

/// A solution that first makes up to `detour` random pushes, of those that keep the level solvable.
fn rambling(explored: &Explored, detour: usize, random: &mut Random) -> Line {
    let (floor, alive) = (&explored.floor, explored.alive(Flow::Push));
    let (mut position, mut pushes) = (floor.start(), Vec::new());
    while let Some(left) = alive.distance(&position).filter(|&left| left > 0) {
        let most = if pushes.len() < detour { u32::MAX } else { left };
        let is_allowed =
            |(.., child): &(_, _, Position<2>)| alive.distance(child).is_some_and(|left| left < most);
        let allowed: Vec<_> = children(floor, Flow::Push, &position).into_iter().filter(is_allowed).collect();
        let (from, to, child) = allowed[random.below(allowed.len())];
        pushes.push(Push::between(&floor.grid, from, to));
        position = child;
    }
    Line::default().spliced(&floor.grid, 0..0, &pushes)
}

#[test]
fn sweeps_give_only_solutions_and_reach_the_fewest_pushes() {
    let (mut random, mut shortened) = (Random::new(5), 0);
    for (number, explored) in tangled_levels(23).take(24).map(Explored::new).enumerate() {
        let (floor, grid) = (&explored.floor, &explored.floor.grid);
        let fewest = explored.alive(Flow::Push).distance(&floor.start()).unwrap() as usize;
        let mut best = rambling(&explored, 60, &mut random);
        shortened += usize::from(best.pushes.len() > fewest);
        let mut sweeper = Sweeper::new(grid, Objective::Pushes, 1 << 24, 0).unwrap();
        // Every other level is swept in several windows, as a long solution is.
        sweeper.longest_window = [24, 1000][number % 2];
        for is_settled in [false, true] {
            let rounds = sweeper.rounds + 2;
            while best.pushes.len() > fewest && !sweeper.is_spent() || is_settled && sweeper.rounds < rounds {
                let Some(line) = sweeper.step(floor, &best) else { continue };
                assert!(Game::replay(&explored.level, &line.write(grid)).unwrap().is_solved());
                best = std::cmp::min_by_key(line, best, |line| line.length(Objective::Pushes));
            }
            assert_eq!(best.pushes.len(), fewest, "\n{}", explored.level.board());
            sweeper.settle();
        }
    }
    assert!(shortened > 16, "{shortened}");
}

#[test]
fn the_quick_reach_and_walks_agree_with_plain_searches() {
    for explored in tangled_levels(24).take(12).map(Explored::new) {
        let (floor, grid) = (&explored.floor, &explored.floor.grid);
        for flow in Flow::BOTH {
            for position in explored.met(flow).sample(100) {
                let rings = Rings::new(floor, &position.boxes, position.player());
                let walks = grid.walks(&[position.player()], &|square| !position.boxes.contains(square));
                assert_eq!(rings.reach, position.reach);
                assert!(
                    position
                        .reach
                        .iter()
                        .all(|square| rings.to(square) == u32::from(walks[usize::from(square)]))
                );
                for (from, to, child) in children(floor, flow, position) {
                    let player = if flow == Flow::Push { from } else { 2 * to - from };
                    assert_eq!(reach_after(floor, &position.reach, &child.boxes, (to, player)), child.reach);
                }
            }
        }
    }
}
