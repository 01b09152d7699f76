//! Each bound by itself, and the proof with all its lanes from the start, against exhaustive search.

use std::collections::{HashSet, VecDeque};
use std::sync::LazyLock;

use super::descent::Expander;
use super::hunt::Hunt;
use super::patterns::LOST;
use super::penalties::Penalties;
use super::proof::Proof;
use super::slope::Slope;
use super::split::Split;
use super::*;
use crate::sokoban::deadlock::Deadlocks;
use crate::sokoban::exhaustive::{Explored, children, levels, roots, tangled_levels};
use crate::sokoban::optimize::Line;
use crate::sokoban::pushes::MatchingBound;
use crate::sokoban::pushes::Push;
use crate::sokoban::pushes::{BoxState, LoneBox};
use crate::sokoban::space::{Floor, Flow, Position};

const FLOWS: [Flow; 2] = [Flow::Push, Flow::Pull];
const MEMORY: usize = 1 << 24;

static SOLVABLE: LazyLock<Vec<Level>> = LazyLock::new(|| {
    // Pulls hinder each other too seldom for a quick search to find such levels.
    let conflicts = crate::sokoban::format::read(include_str!("../../../tests/fixtures/pull-conflicts.xsb"));
    let conflicts = conflicts.boards.iter().map(|board| Level::new(board).unwrap());
    tangled_levels(21).take(60).chain(conflicts).collect()
});

/// Each level, with its fewest pushes.
fn solvable() -> impl Iterator<Item = (Explored, u32)> {
    SOLVABLE.iter().cloned().map(Explored::new).map(|explored| {
        let fewest = fewest_pushes(&explored).unwrap();
        (explored, fewest)
    })
}

fn states(lone: &LoneBox, position: &Position<2>) -> Vec<BoxState> {
    position.boxes.iter().map(|square| lone.state(square, position.player())).collect()
}

fn matching(floor: &Floor<2>, lone: &LoneBox, flow: Flow) -> MatchingBound {
    let mut matching = MatchingBound::new(&floor.grid, lone, flow);
    while matching.prepare(&floor.grid, lone) {}
    matching
}

/// The slope of a position's matching, and that matching's total.
fn slope(floor: &Floor<2>, lone: &LoneBox, flow: Flow, position: &Position<2>) -> (Slope<2>, u32) {
    let mut matching = matching(floor, lone, flow);
    let total = matching.match_up(&floor.grid, &states(lone, position)).unwrap();
    (Slope::new(floor, lone, flow, &matching), total)
}

/// The least total over every way to give each of `rows` a column that is not `taken`.
fn cheapest(rows: &[&[i32]], taken: u32) -> i32 {
    let [first, rest @ ..] = rows else { return 0 };
    let free = (0..first.len()).filter(|column| taken >> column & 1 == 0);
    free.map(|column| first[column] + cheapest(rest, taken | 1 << column)).min().unwrap()
}

/// Plays pushes by the rules of the game, and returns the objective's count.
fn replay(explored: &Explored, pushes: &[Push], objective: Objective) -> u32 {
    let grid = &explored.floor.grid;
    let game =
        Game::replay(&explored.level, &Line::default().spliced(grid, 0..0, pushes).write(grid)).unwrap();
    assert!(game.is_solved());
    objective.order(game.pushes(), game.moves()).0 as u32
}

fn fewest_moves(floor: &Floor<2>) -> Option<u32> {
    let (grid, mut seen) = (&floor.grid, HashSet::new());
    let mut queue = VecDeque::from([(floor.start().boxes, grid.player, 0)]);
    while let Some((boxes, player, moves)) = queue.pop_front() {
        if boxes == *floor.targets(Flow::Push) {
            return Some(moves);
        }
        for direction in Direction::ALL {
            let next = grid.next(player, direction);
            let boxes = match floor.squares.contains(next).then(|| grid.next(next, direction)) {
                Some(_) if !boxes.contains(next) => boxes,
                Some(beyond) if (floor.squares - boxes).contains(beyond) => boxes.without(next).with(beyond),
                _ => continue,
            };
            queue.extend(seen.insert((boxes.words()[0], boxes.words()[1], next)).then_some((
                boxes,
                next,
                moves + 1,
            )));
        }
    }
    None
}

#[test]
fn the_matching_is_the_cheapest_and_never_too_high() {
    for (explored, _) in solvable() {
        let (floor, lone) = (&explored.floor, LoneBox::new(&explored.floor.grid));
        for flow in FLOWS {
            let (mut matching, alive) = (matching(floor, &lone, flow), explored.alive(flow));
            let by_trial = |matching: &MatchingBound, states: &[BoxState]| {
                let rows: Vec<&[i32]> = states.iter().map(|&state| matching.row(state)).collect();
                Some(cheapest(&rows, 0) as u32).filter(|&total| total < LOST)
            };
            for position in alive.sample(200) {
                let total = matching.match_up(&floor.grid, &states(&lone, position));
                assert_eq!(total, by_trial(&matching, &states(&lone, position)));
                assert!(total.unwrap() <= alive.distance(position).unwrap(), "\n{}", explored.level.board());
                for (from, to, child) in children(floor, flow, position) {
                    let (from, to) = (lone.state(from, position.player()), lone.state(to, child.player()));
                    let expected = by_trial(&matching, &states(&lone, &child));
                    assert_eq!(matching.total_after(&floor.grid, from, to, u32::MAX), expected);
                }
            }
        }
    }
}

#[test]
fn descents_and_patterns_raise_the_bound_and_never_too_high() {
    let (mut raised, mut penalised) = ([0; 2], [0; 2]);
    for (explored, fewest) in solvable() {
        let (floor, lone) = (&explored.floor, LoneBox::new(&explored.floor.grid));
        for flow in FLOWS {
            let (alive, mut deadlocks) = (explored.alive(flow), Deadlocks::new(floor, flow, MEMORY));
            let mut roots = roots(floor, flow);
            roots.retain(|root| alive.distance(root).is_some());
            let (slope, matched) = slope(floor, &lone, flow, &roots[0]);
            let base = |slope: &Slope<2>, position: &Position<2>| {
                slope.base(&lone, &position.boxes, position.player())
            };
            assert_eq!(base(&slope, &roots[0]), matched as i32);
            let roots: Vec<_> = roots.iter().map(|root| (*root, base(&slope, root))).collect();
            let mut penalties = Penalties::new(floor, slope, &roots);
            while penalties.descent.is_some() {
                // Far more learning than a proof would allow.
                penalties.earn(2_000);
                while penalties.learn((floor, &lone, &mut deadlocks), None) {}
                penalties.descend((floor, &lone, &mut deadlocks), LOST);
                assert!(penalties.bound <= fewest, "{flow:?}\n{}", explored.level.board());
            }
            raised[flow as usize] += usize::from(penalties.bound > matched);
            let model = &mut penalties.model;
            for position in alive.sample(1000) {
                let mut check = |position: &Position<2>, penalty: u32| {
                    let bound = penalty as i32 + base(&model.slope, position);
                    let is_sound = alive.distance(position).is_none_or(|left| bound <= left as i32);
                    assert!(is_sound, "{flow:?}\n{}", explored.level.board());
                    penalised[flow as usize] += usize::from(penalty > 0);
                };
                check(position, model.patterns.assess(&floor.grid, &position.boxes, position.player()));
                for (from, to, child) in children(floor, flow, position) {
                    check(
                        &child,
                        model.patterns.assess_child(&floor.grid, &child.boxes, (from, to), child.player()),
                    );
                }
            }
        }
    }
    assert!(
        raised.iter().all(|&levels| levels >= 5) && penalised.iter().all(|&count| count > 100),
        "{raised:?} {penalised:?}"
    );
}

#[test]
fn the_split_raises_the_bound_and_never_too_high() {
    let mut raised = 0;
    for (explored, fewest) in solvable() {
        let (floor, lone) = (&explored.floor, LoneBox::new(&explored.floor.grid));
        let (slope, matched) = slope(floor, &lone, Flow::Push, &floor.start());
        let (mut split, mut deadlocks) =
            (Split::new(floor, &lone, &slope), FLOWS.map(|flow| Deadlocks::new(floor, flow, MEMORY)));
        while !split.is_done() {
            split.step(floor, &lone, deadlocks.each_mut(), LOST);
        }
        assert!(split.bound <= fewest, "\n{}", explored.level.board());
        raised += usize::from(split.bound > matched);
    }
    assert!(raised >= 5, "{raised}");
}

#[test]
fn the_hunt_finds_only_solutions_below_its_ceiling() {
    let mut found = 0;
    for (explored, fewest) in solvable() {
        let (floor, lone) = (&explored.floor, &LoneBox::new(&explored.floor.grid));
        let (slope, _) = slope(floor, lone, Flow::Push, &floor.start());
        let (mut hunt, mut matching) = (Hunt::new(floor, lone, &slope), matching(floor, lone, Flow::Push));
        let (model, deadlocks) =
            (&mut Penalties::new(floor, slope, &[]).model, &mut Deadlocks::new(floor, Flow::Push, MEMORY));
        let expander = &mut Expander { floor, lone, model, deadlocks };
        if let Some(pushes) = (0..2000).find_map(|_| hunt.step(expander, &mut matching, &[], fewest + 1)) {
            assert_eq!(replay(&explored, &pushes, Objective::Pushes), fewest, "\n{}", explored.level.board());
            found += 1;
        }
    }
    assert!(found > 20, "{found}");
}

/// Runs the proof with every lane from the start, and checks each bound on the way to the `fewest`.
fn check_proof(explored: &Explored, objective: Objective, fewest: Option<u32>) {
    let floor = &explored.floor;
    let mut proof = Proof::new(floor, LoneBox::new(&floor.grid), objective, MEMORY).with_all_lanes();
    let mut best = None;
    while !proof.is_complete() {
        if let Some(pushes) = proof.step(floor) {
            let cost = replay(explored, &pushes, objective);
            proof.beat(floor, cost, &pushes);
            best = Some(cost);
        }
        assert!(proof.bound() <= fewest.unwrap_or(u32::MAX), "{objective:?}\n{}", explored.level.board());
    }
    assert_eq!(best, fewest, "{objective:?}\n{}", explored.level.board());
}

fn fewest_pushes(explored: &Explored) -> Option<u32> {
    explored.alive(Flow::Push).distance(&explored.floor.start())
}

#[test]
fn the_proof_with_every_lane_ends_at_the_optimum() {
    for explored in SOLVABLE.iter().cloned().chain(levels(22).take(30)).map(Explored::new) {
        check_proof(&explored, Objective::Pushes, fewest_pushes(&explored));
        check_proof(&explored, Objective::Moves, fewest_moves(&explored.floor));
    }
}

#[test]
#[ignore = "takes minutes"]
fn the_proof_with_every_lane_is_right_on_thousands_of_levels() {
    for explored in tangled_levels(25).take(2000).map(Explored::new) {
        check_proof(&explored, Objective::Pushes, fewest_pushes(&explored));
    }
}
