//! The bounds on pushes at every position of every published solution. No search is told of the solution.

use std::collections::HashMap;

use super::*;
use crate::sokoban::format;
use crate::sokoban::space::HUGE;

/// The work for the split, for each descent, and for the whole proof.
const WORK: u64 = 400_000;
/// Every position is looked up, and one in this many is probed too.
const PROBE_STRIDE: usize = 64;

fn read_shared(path: &str) -> String {
    let path = format!("{}/../shared/{path}", env!("CARGO_MANIFEST_DIR"));
    String::from_utf8_lossy(&std::fs::read(&path).unwrap_or_else(|_| panic!("{path} is absent"))).into()
}

fn work_on(grid: &Grid, mut step: impl FnMut() -> bool) {
    let end = grid.work() + WORK;
    while grid.work() < end && step() {}
}

fn check_split<const W: usize>(name: &str, floor: &Floor<W>, lone: &LoneBox, pushes: &[Push]) {
    let (slope, _) = slope(floor, lone, Flow::Push, &floor.start());
    let (mut split, mut deadlocks) =
        (Split::new(floor, lone, &slope), Flow::BOTH.map(|flow| Deadlocks::new(floor, flow, MEMORY)));
    work_on(&floor.grid, || {
        split.step(floor, lone, deadlocks.each_mut(), true);
        !split.is_done(true)
    });
    let off_goals = pushes.iter().filter(|push| floor.targets(Flow::Push).contains(push.from));
    let paid = off_goals.map(|push| slope.excess(push.from, push.direction)).sum();
    assert!(split.bound() <= pushes.len() as u32 && split.off_goals() <= paid, "{name}");
}

/// `positions` are in the order of the flow. Returns how many have a penalty.
fn check_flow<const W: usize>(
    name: &str,
    floor: &Floor<W>,
    lone: &LoneBox,
    flow: Flow,
    positions: &[Position<W>],
) -> usize {
    let (slope, matched) = slope(floor, lone, flow, &positions[0]);
    let mut penalties = Penalties::new(floor, slope, &[(positions[0], matched as i32)]);
    let (mut matching, mut deadlocks) = (matching(floor, lone, flow), Deadlocks::new(floor, flow, MEMORY));
    work_on(&floor.grid, || {
        penalties.descend((floor, &mut deadlocks));
        penalties.tighten();
        !penalties.is_exact()
    });
    let mut penalised = 0;
    for (left, position) in positions.iter().rev().enumerate() {
        let (boxes, player) = (position.boxes, position.player());
        let matched = matching.match_up(&floor.grid, &states(lone, position));
        assert!(matched.is_some_and(|matched| matched <= left as u32), "{name} {flow:?} {left}");
        let budget = left as i32 - penalties.model.slope.base(lone, &boxes, player);
        let question = Question { boxes, player, budget: budget.try_into().unwrap(), focus: player };
        let tangle = penalties.assess((floor, &mut deadlocks), question, left % PROBE_STRIDE == 9);
        assert!(tangle.penalty <= question.budget, "{name} {flow:?} {left}");
        penalised += usize::from(tangle.penalty > 0);
    }
    penalised
}

fn check_solution<const W: usize>(name: &str, floor: &Floor<W>, pushes: &[Push]) -> usize {
    let (grid, lone) = (&floor.grid, LoneBox::new(&floor.grid));
    let mut positions = vec![floor.start()];
    for (made, push) in pushes.iter().enumerate() {
        positions
            .push(floor.position(positions[made].boxes.without(push.from).with(push.to(grid)), push.from));
    }
    check_split(name, floor, &lone, pushes);
    let mut penalised = check_flow(name, floor, &lone, Flow::Push, &positions);
    positions.reverse();
    penalised += check_flow(name, floor, &lone, Flow::Pull, &positions);
    let mut proof = Proof::new(floor, lone, Objective::Pushes, MEMORY).with_all_lanes(None);
    work_on(grid, || {
        proof.step(floor);
        !proof.is_complete()
    });
    assert!(proof.bound() <= pushes.len() as u32, "{name}");
    penalised
}

#[test]
#[ignore = "needs ../shared, and takes minutes"]
fn no_bound_exceeds_what_is_left_at_any_push_of_a_published_solution() {
    let (table, mut sets) = (read_shared("answers/lurd.tsv"), HashMap::new());
    let (mut solutions, mut penalised) = (0, 0);
    // Murase's hand-made set may not be passed on, so it has answers but no file.
    for row in table
        .lines()
        .skip(1)
        .map(|line| line.split('\t').collect::<Vec<_>>())
        .filter(|row| row[0] != "murase")
    {
        let set = sets
            .entry(row[0])
            .or_insert_with(|| format::read(&read_shared(&format!("levels/{}.xsb", row[0]))));
        let grid = Grid::new(&Level::new(&set.boards[row[1].parse::<usize>().unwrap() - 1]).unwrap());
        let (name, pushes) =
            (row[..2].join(" "), Line::read(&grid, &format::read_moves(row[4]).unwrap()).pushes);
        // A huge board has none of these bounds but the matching.
        with_words!(grid, W => if const { W < HUGE } && !pushes.is_empty() {
            penalised += check_solution(&name, &Floor::<W>::new(grid), &pushes);
            solutions += 1;
        });
    }
    println!("{solutions} solutions, with a penalty at {penalised} positions");
    assert!(solutions > 3000 && penalised > solutions);
}
