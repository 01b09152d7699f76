//! The default solver and its deadlock rules, against plain search and known solutions.

#[path = "../common/mod.rs"]
mod common;
mod resources;
mod sizes;

use std::path::Path;

use common::{
    Solved, boards_in, fewest_moves, level, published_games, pulled_games, seeded, small_levels, suite_file,
};
use kura::api::{Document, Objective, SolveOptions};
use kura::search::Progress;
use kura::sokoban::{
    Board, DeadlockKind, Direction, Game, Level, Solver, SolverOptions, Tile, find_deadlock,
};
use proptest::prelude::*;

fn solver(level: &Level) -> Solver {
    Solver::new(level, SolverOptions::default())
}

fn assert_solves(level: &Level) -> Vec<Direction> {
    let Progress::Solved(steps) = solver(level).run(300_000_000) else {
        panic!("not solved:\n{}", level.board())
    };
    assert!(Game::replay(level, &steps).unwrap().is_solved());
    steps
}

fn own_levels() -> Vec<Level> {
    let path = Path::new(env!("CARGO_MANIFEST_DIR")).join("levels/kura.xsb");
    boards_in(&path).iter().map(|board| Level::new(board).unwrap()).collect()
}

/// An open room of this size, with two boxes by the player and their goals at the far corner.
fn hall(width: usize, height: usize) -> Level {
    let mut rows = vec![format!("#{}#", " ".repeat(width - 2)); height];
    (rows[0], rows[height - 1]) = ("#".repeat(width), "#".repeat(width));
    rows[2].replace_range(1..4, "@$$");
    rows[height - 2].replace_range(width - 3..width - 1, "..");
    level(&rows.join("\n"))
}

proptest! {
    #![proptest_config(seeded(1500))]

    #[test]
    fn agrees_with_breadth_first_search(text in small_levels()) {
        let (level, is_solvable) = (level(&text), fewest_moves(&text).is_some());
        match solver(&level).run(u64::MAX) {
            Progress::Solved(steps) => prop_assert!(is_solvable && Game::replay(&level, &steps).unwrap().is_solved()),
            ending => prop_assert_eq!((ending, is_solvable), (Progress::Unsolvable, false)),
        }
        prop_assert!(!is_solvable || find_deadlock(&level).is_none());
    }
}

#[test]
fn solves_our_own_levels() {
    let levels = own_levels();
    assert!(levels.len() >= 12);
    levels.iter().for_each(|level| assert!(!assert_solves(level).is_empty()));
}

#[test]
fn solves_a_chain_of_boxes_on_goals_and_a_level_of_several_hard_rooms() {
    let boards = boards_in(suite_file("Sven_1623"));
    for number in [196, 1077] {
        assert_solves(&Level::new(&boards[number - 1]).unwrap());
    }
}

#[test]
fn solves_boards_of_every_bitset_width() {
    for (width, height) in
        [(8, 8), (16, 14), (22, 22), (47, 30), (65, 40), (66, 66), (129, 129), (255, 6), (255, 255)]
    {
        assert_solves(&hall(width, height));
    }
}

#[test]
fn a_lone_box_goes_by_the_way_with_the_least_walking() {
    for rows in [
        "########/#@     #/# $    #/#      #/#      #/#     .#/########",
        "#######/#.    #/#     #/#   $ #/#@    #/#######",
    ] {
        assert_eq!(Some(assert_solves(&level(rows)).len()), fewest_moves(&rows.replace('/', "\n")), "{rows}");
    }
}

#[test]
fn slicing_the_work_changes_nothing() {
    let level = own_levels().pop().unwrap();
    let (mut whole, mut sliced) = (solver(&level), solver(&level));
    let ending = std::iter::repeat_with(|| sliced.run(97)).find(|progress| *progress != Progress::Paused);
    assert_eq!(ending, Some(whole.run(u64::MAX)));
    assert_eq!(sliced.counters(), whole.counters());
}

#[test]
fn a_turned_board_takes_the_same_work() {
    let level = own_levels().pop().unwrap();
    let Board { width, tiles, .. } = level.board();
    let columns: Vec<Vec<_>> =
        (0..*width).map(|x| tiles.iter().skip(x).step_by(*width).rev().copied().collect()).collect();
    let work = |level: &Level| {
        let mut solver = solver(level);
        assert!(matches!(solver.run(u64::MAX), Progress::Solved(_)));
        solver.counters().work
    };
    assert_eq!(work(&level), work(&Level::new(&Board::from_rows(&columns)).unwrap()));
}

#[test]
fn names_the_rule_and_the_boxes_of_a_deadlock() {
    for (rows, kind, squares) in [
        ("#######/#@ #$.#/#######", DeadlockKind::Stranded, vec![11]),
        ("#####/#$  #/# @.#/#####", DeadlockKind::DeadSquare, vec![6]),
        ("########/# $$ ..#/#  @   #/########", DeadlockKind::Frozen, vec![10, 11]),
        ("########/# $ $ .#/#      #/#  @ . #/#      #/########", DeadlockKind::Matching, vec![10, 12]),
        (
            "########/#  #   #/#  $   #/##$# ..#/#     @#/#      #/########",
            DeadlockKind::Corral,
            vec![19, 26],
        ),
    ] {
        let deadlock = find_deadlock(&level(rows)).unwrap_or_else(|| panic!("{rows}"));
        assert_eq!((deadlock.kind, deadlock.squares), (kind, squares), "{rows}");
        assert_eq!(fewest_moves(&rows.replace('/', "\n")), None, "{rows}");
    }
}

/// Returns the number of positions checked.
fn check_never_called_dead(games: impl IntoIterator<Item = Solved>) -> usize {
    let mut checked = 0;
    for Solved { name, level, steps } in games {
        let mut game = Game::new(&level);
        for step in steps {
            if game.step(step).unwrap() {
                assert_eq!(
                    find_deadlock(&Level::new(game.board()).unwrap()),
                    None,
                    "{name}\n{}",
                    game.board()
                );
                checked += 1;
            }
        }
        assert!(game.is_solved(), "{name}");
    }
    checked
}

#[test]
fn no_position_of_a_known_solution_is_called_dead() {
    assert!(check_never_called_dead(pulled_games(4)) > 10_000);
}

#[test]
#[ignore = "needs ../shared"]
fn no_position_of_a_published_solution_is_called_dead() {
    assert!(check_never_called_dead(published_games()) > 100_000);
}

#[test]
fn progress_shows_a_position_of_the_level_and_a_bound_before_any_solution() {
    let document = Document::read(&std::fs::read_to_string(suite_file("XSokoban_90")).unwrap());
    let start = Level::new(&boards_in(suite_file("XSokoban_90"))[28]).unwrap();
    let mut options = SolveOptions::default();
    options.objective = Objective::Pushes;
    let (mut job, slices) = (document.solve(29, &options).unwrap(), std::cell::Cell::new(0.0));
    assert!(job.advance(&|| slices.replace(slices.get() + 0.001)).is_none());
    let progress = job.progress();
    // The best known solution has 164 pushes, and the boxes' shortest ways add up to 122.
    assert_eq!((progress.lower_bound, progress.solution), (Some(122), None));
    let shown = level(&progress.position.unwrap());
    let squares = |level: &Level, test| level.board().squares(test).collect::<Vec<_>>();
    let is_placed = |tile| tile == Tile::BoxOnGoal;
    assert_eq!(squares(&shown, Tile::has_goal), squares(&start, Tile::has_goal));
    assert!(squares(&shown, is_placed).len() > squares(&start, is_placed).len());
}
