//! Each bound by itself, and the proof with all its lanes from the start, against exhaustive search.

mod published;

use std::collections::{BTreeMap, HashSet, VecDeque};
use std::sync::LazyLock;

use super::descent::Question;
use super::hunt::{Ground, Hunt, Leads};
use super::penalties::{Penalties, Rules};
use super::proof::Proof;
use super::shared::Shared;
use super::slope::Slope;
use super::split::Split;
use super::tangle::LOST;
use super::*;
use crate::search::Random;
use crate::sokoban::deadlock::Deadlocks;
use crate::sokoban::exhaustive::{Explored, children, levels, roots, tangled_levels};
use crate::sokoban::optimize::Line;
use crate::sokoban::pushes::MatchingBound;
use crate::sokoban::pushes::Push;
use crate::sokoban::pushes::{BoxState, LoneBox, Relief};
use crate::sokoban::space::{Floor, Flow, Position};

const MEMORY: usize = 1 << 24;

static SOLVABLE: LazyLock<Vec<Level>> = LazyLock::new(|| {
    // Pulls hinder each other too seldom for a quick search to find such levels.
    let conflicts =
        crate::sokoban::format::read(include_str!("../../../../tests/fixtures/pull-conflicts.xsb"));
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

fn states<const W: usize>(lone: &LoneBox, position: &Position<W>) -> Vec<BoxState> {
    position.boxes.iter().map(|square| lone.state(square, position.player())).collect()
}

fn matching<const W: usize>(floor: &Floor<W>, lone: &LoneBox, flow: Flow) -> MatchingBound {
    let mut matching = MatchingBound::new(&floor.grid, lone, flow);
    while matching.prepare(&floor.grid, lone, &Relief::FLAT) {}
    matching
}

/// The slope of a position's matching, and that matching's total.
fn slope<const W: usize>(
    floor: &Floor<W>,
    lone: &LoneBox,
    flow: Flow,
    position: &Position<W>,
) -> (Slope<W>, u32) {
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
        for flow in Flow::BOTH {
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

/// A position's penalty, raised by probes and learning until it stays or has passed `most`.
fn penalty(
    penalties: &mut Penalties<2>,
    (floor, deadlocks): Rules<2>,
    position: &Position<2>,
    most: u32,
) -> u32 {
    let player = position.player();
    let mut question = Question { boxes: position.boxes, player, budget: 0, focus: player };
    loop {
        let penalty = penalties.assess((floor, deadlocks), question, true).penalty;
        while penalties.learn((floor, deadlocks)) {}
        if penalty <= question.budget || penalty > most {
            return penalty;
        }
        question.budget = penalty;
    }
}

/// Whether these boxes alone can all get to targets with less than this excess, by the rules of the game.
fn costs_less(floor: &Floor<2>, slope: &Slope<2>, start: &Position<2>, excess: u32) -> bool {
    let (mut queue, mut seen) = (BTreeMap::from([(0, vec![*start])]), HashSet::new());
    while let Some((cost, positions)) = queue.pop_first().filter(|(cost, _)| *cost < excess) {
        for position in positions {
            if position.boxes.is_subset(floor.targets(slope.flow)) {
                return true;
            }
            if seen.insert((position.boxes.words().to_vec(), position.player())) {
                for (from, to, child) in children(floor, slope.flow, &position) {
                    let excess = slope.excess(from, Push::between(&floor.grid, from, to).direction);
                    queue.entry(cost + excess).or_default().push(child);
                }
            }
        }
    }
    false
}

/// Checks about `most` of the patterns that probes learn, on the whole slope and on one that counts random
/// squares, with any number of exits.
fn check_patterns(explored: &Explored, most: usize, random: &mut Random) -> usize {
    let (floor, lone, mut checked) = (&explored.floor, LoneBox::new(&explored.floor.grid), 0);
    let (slope, _) = slope(floor, &lone, Flow::Push, &floor.start());
    let some = floor.squares.iter().filter(|_| random.below(4) > 0).collect();
    for (flow, counted) in Flow::BOTH.into_iter().flat_map(|flow| [(flow, floor.squares), (flow, some)]) {
        let mut penalties = Penalties::new(floor, slope.confined(floor, &lone, flow, counted), &[]);
        let mut deadlocks = Deadlocks::new(floor, flow, MEMORY);
        (0..random.below(4)).for_each(|_| _ = penalties.model.tighten());
        for position in explored.met(flow).sample(4) {
            penalty(&mut penalties, (floor, &mut deadlocks), position, 4);
        }
        let stride = 1 + 4 * penalties.model.patterns.all().count() / most;
        for (position, penalty) in penalties.model.patterns.all().step_by(stride) {
            let is_false = costs_less(floor, &penalties.model.slope, position, penalty);
            assert!(!is_false, "{flow:?}\n{}", explored.level.board());
            checked += 1;
        }
    }
    checked
}

#[test]
fn every_pattern_needs_its_penalty() {
    let random = &mut Random::new(23);
    let checked: usize = solvable().map(|(explored, _)| check_patterns(&explored, 40, random)).sum();
    assert!(checked > 1000, "{checked}");
}

#[test]
fn descents_and_patterns_raise_the_bound_and_never_too_high() {
    let (mut raised, mut penalised) = ([0; 2], [0; 2]);
    for (explored, fewest) in solvable() {
        let (floor, lone) = (&explored.floor, LoneBox::new(&explored.floor.grid));
        for flow in Flow::BOTH {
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
            while !penalties.is_exact() {
                penalties.descend((floor, &mut deadlocks));
                assert!(penalties.bound() <= fewest, "{flow:?}\n{}", explored.level.board());
            }
            raised[flow as usize] += usize::from(penalties.bound() > matched);
            for position in alive.sample(100) {
                let left = alive.distance(position).unwrap() as i32 - base(&penalties.model.slope, position);
                let penalty = penalty(&mut penalties, (floor, &mut deadlocks), position, left as u32);
                assert!(penalty as i32 <= left, "{flow:?}\n{}", explored.level.board());
                penalised[flow as usize] += usize::from(penalty > 0);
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
            (Split::new(floor, &lone, &slope), Flow::BOTH.map(|flow| Deadlocks::new(floor, flow, MEMORY)));
        let end = floor.grid.work() + 1_000_000;
        while !split.is_done(true) && floor.grid.work() < end {
            split.step(floor, &lone, deadlocks.each_mut(), true);
        }
        assert!(split.bound() <= fewest, "\n{}", explored.level.board());
        raised += usize::from(split.bound() > matched);
    }
    assert!(raised >= 5, "{raised}");
}

#[test]
fn the_hunt_finds_only_solutions_below_its_ceiling() {
    let mut found = 0;
    for (explored, fewest) in solvable() {
        let (floor, lone) = (&explored.floor, LoneBox::new(&explored.floor.grid));
        let (slope, _) = slope(floor, &lone, Flow::Push, &floor.start());
        let (mut hunt, matchings) =
            (Hunt::new(floor, &lone, &slope), Flow::BOTH.map(|flow| matching(floor, &lone, flow)));
        let shared = &mut Shared {
            matchings,
            ceiling: fewest + 1,
            ..Shared::new(&floor.grid, lone, Objective::Pushes)
        };
        let (penalties, deadlocks) =
            (&mut Penalties::new(floor, slope, &[]), &mut Deadlocks::new(floor, Flow::Push, MEMORY));
        let ground = &mut Ground { floor, shared, penalties, deadlocks };
        if let Some(pushes) =
            (0..2000).find_map(|_| hunt.step(ground, Leads { order: &[], frontier: &Vec::new }))
        {
            assert_eq!(replay(&explored, &pushes, Objective::Pushes), fewest, "\n{}", explored.level.board());
            found += 1;
        }
    }
    assert!(found > 20, "{found}");
}

/// Runs the proof with every lane from the start, and checks each bound on the way to the `fewest`.
fn check_proof(explored: &Explored, objective: Objective, fewest: Option<u32>) {
    // Lanes that start late must also account for the nodes that are there already.
    let starts: &[_] = if objective == Objective::Pushes { &[None, Some(0)] } else { &[None] };
    starts.iter().for_each(|&easy_work| check_proof_from(explored, objective, fewest, easy_work));
}

fn check_proof_from(explored: &Explored, objective: Objective, fewest: Option<u32>, easy_work: Option<u64>) {
    let floor = &explored.floor;
    let mut proof = Proof::new(floor, LoneBox::new(&floor.grid), objective, MEMORY).with_all_lanes(easy_work);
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
    let random = &mut Random::new(24);
    for explored in tangled_levels(25).take(2000).map(Explored::new) {
        check_patterns(&explored, 200, random);
        check_proof(&explored, Objective::Pushes, fewest_pushes(&explored));
    }
}
