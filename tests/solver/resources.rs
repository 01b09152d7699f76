//! Several solvers on one level, and one that fills its memory.

use kura::search::{News, Progress};
use kura::sokoban::{Direction, Game, Level, Solver, SolverOptions};
use proptest::prelude::*;

use crate::common::{boards_in, fewest_moves, level, seeded, small_levels, suite_file};

/// The first ending of a team whose members take turns of `slice` units, and hear each other between them.
fn run_team(level: &Level, team: usize, slice: u64) -> Progress<Vec<Direction>> {
    let member = |seed| {
        let mut options = SolverOptions::default();
        (options.seed, options.team) = (seed as u64, team as u64);
        Solver::new(level, options)
    };
    let mut members: Vec<Solver> = (0..team).map(member).collect();
    let mut latest = vec![News::default(); team];
    for turn in (0..team).cycle() {
        match members[turn].run(slice) {
            Progress::Paused => {}
            ending => return ending,
        }
        latest[turn] = News::default();
        latest[turn] = members[turn].exchange(&latest);
    }
    unreachable!()
}

fn xsokoban(number: usize) -> Level {
    Level::new(&boards_in(suite_file("XSokoban_90"))[number - 1]).unwrap()
}

fn solves(level: &Level, ending: &Progress<Vec<Direction>>) -> bool {
    matches!(ending, Progress::Solved(steps) if Game::replay(level, steps).unwrap().is_solved())
}

proptest! {
    #![proptest_config(seeded(600))]

    #[test]
    fn a_team_agrees_with_breadth_first_search(text in small_levels(), team in 2..5usize, slice in 20..400u64) {
        let level = level(&text);
        let ending = run_team(&level, team, slice);
        match fewest_moves(&text) {
            Some(_) => prop_assert!(solves(&level, &ending)),
            None => prop_assert_eq!(ending, Progress::Unsolvable),
        }
    }
}

#[test]
fn teams_of_every_size_solve_real_levels() {
    for (number, team) in (1..=12).zip((2..=9).cycle()) {
        let level = xsokoban(number);
        assert!(solves(&level, &run_team(&level, team, 5_000)), "level {number}, with {team}");
    }
}

#[test]
fn a_small_level_goes_on_for_long_in_little_memory() {
    let mut options = SolverOptions::default();
    options.memory = 16 << 20;
    let level = Level::new(&boards_in(suite_file("SokHard_163"))[63]).unwrap();
    let ending = Solver::new(&level, options).run(150_000_000);
    assert!(ending == Progress::Paused || solves(&level, &ending), "{ending:?}");
}

#[test]
fn a_search_that_fills_its_memory_makes_room_and_goes_on() {
    let mut options = SolverOptions::default();
    options.memory = 3 << 20;
    let mut filled = 0;
    for board in boards_in(suite_file("SokHard_163")).iter().take(30) {
        let level = Level::new(board).unwrap();
        let mut solver = Solver::new(&level, options);
        let ending = solver.run(15_000_000);
        assert_ne!(ending, Progress::Unsolvable);
        let memory = solver.counters().memory as usize;
        assert!(memory < options.memory * 3 / 2, "{memory} bytes");
        filled += usize::from(memory > options.memory && solves(&level, &ending));
    }
    assert!(filled >= 2, "only {filled} levels were solved after filling the memory");
}
