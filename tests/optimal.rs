//! Shortest solutions and the optimiser, against exhaustive search and known solutions.

mod common;

use std::collections::{HashSet, VecDeque};

use common::{
    Solved, boards_in, fewest_moves, kura, level, published_games, pulled_games, seeded, small_levels,
    suite_file,
};
use kura::api::{Document, Job, Objective, SolveOptions, SolveResult, Status};
use kura::sokoban::{Direction, Game, Level, format};
use proptest::prelude::*;

const CORRIDOR: &str = "#######\n#     #\n#@ $ .#\n#     #\n#######";

fn options(objective: Objective) -> SolveOptions {
    let mut options = SolveOptions::default();
    options.objective = objective;
    options
}

/// Runs a job until it ends or has done this much work, and checks each report on the way.
fn finish(mut job: Job, most_work: u64) -> SolveResult {
    let (ticks, mut bounds) = (std::cell::Cell::new(0.0), (0, usize::MAX));
    loop {
        if let Some(result) = job.advance(&|| ticks.replace(ticks.get() + 1.0)) {
            return result;
        }
        let progress = job.progress();
        let now = (progress.lower_bound.unwrap(), progress.best.unwrap_or(usize::MAX));
        assert!(bounds.0 <= now.0 && now.0 <= now.1 && now.1 <= bounds.1, "{bounds:?} became {now:?}");
        assert_eq!(progress.best.is_some(), progress.solution.is_some());
        bounds = now;
        if progress.stats.work > most_work {
            return job.stop();
        }
    }
}

fn shortest(text: &str, objective: Objective, most_work: u64) -> SolveResult {
    finish(Document::read(text).solve(1, &options(objective)).unwrap(), most_work)
}

fn count(objective: Objective, result: &SolveResult) -> Option<usize> {
    objective.length(result).map(|(count, _)| count)
}

/// The fewest pushes, by a breadth-first search of single steps in which walking is free.
fn fewest_pushes(level: &Level) -> Option<usize> {
    let (mut seen, mut queue) = (HashSet::new(), VecDeque::from([Game::new(level)]));
    while let Some(game) = queue.pop_front() {
        if game.is_solved() {
            return Some(game.pushes());
        }
        if !seen.insert(game.board().tiles.iter().map(|&tile| tile as u8).collect::<Vec<_>>()) {
            continue;
        }
        for direction in Direction::ALL {
            let mut next = game.clone();
            match next.step(direction) {
                Ok(true) => queue.push_back(next),
                Ok(false) => queue.push_front(next),
                Err(_) => {}
            }
        }
    }
    None
}

proptest! {
    #![proptest_config(seeded(300))]

    #[test]
    fn both_objectives_agree_with_exhaustive_search(text in small_levels()) {
        prop_assume!(Level::new(&format::read(&text).boards[0]).is_ok());
        let least = [(Objective::Pushes, fewest_pushes(&level(&text))), (Objective::Moves, fewest_moves(&text))];
        for (objective, least) in least {
            let result = shortest(&text, objective, u64::MAX);
            prop_assert_eq!(count(objective, &result), least);
            prop_assert_eq!((result.optimal, result.lower_bound), (least.is_some(), least));
            prop_assert_eq!(result.status == Status::Unsolvable, least.is_none());
        }
    }

    #[test]
    fn a_rambling_solution_is_cut_to_the_shortest(
        text in small_levels(),
        ramble in prop::collection::vec(0..4usize, 0..40),
    ) {
        prop_assume!(Level::new(&format::read(&text).boards[0]).is_ok());
        let level = level(&text);
        let mut game = Game::new(&level);
        let rest = |game: &Game| shortest(&game.board().to_string(), Objective::Pushes, u64::MAX).solution;
        for step in ramble {
            let mut next = game.clone();
            if next.step(Direction::ALL[step]).is_ok_and(|pushed| !pushed || rest(&next).is_some()) {
                game = next;
            }
        }
        let Some(solution) = rest(&game).map(|rest| format!("{}{rest}", game.lurd())) else { return Ok(()) };
        for objective in [Objective::Pushes, Objective::Moves] {
            let job = Document::read(&text).optimize(1, &solution, &options(objective)).unwrap();
            let result = finish(job, u64::MAX);
            prop_assert!(result.optimal);
            prop_assert_eq!(result.lower_bound, shortest(&text, objective, u64::MAX).lower_bound);
        }
    }
}

/// Checks the bounds and the optimiser at some point of each game.
fn check_bounds(games: impl Iterator<Item = Solved>) {
    let mut checked = 0;
    for Solved { name, level, steps } in games {
        let whole = Game::replay(&level, &steps).unwrap();
        let game = Game::replay(&level, &steps[..steps.len() * (checked % 5) / 6]).unwrap();
        let (document, rest) = (Document::read(&game.board().to_string()), &whole.lurd()[game.moves()..]);
        let left = [(Objective::Pushes, whole.pushes() - game.pushes()), (Objective::Moves, rest.len())];
        for (objective, left) in left {
            // The job must not be told of the known solution, which would cap its bound.
            let bound =
                finish(document.solve(1, &options(objective)).unwrap(), 2_000_000).lower_bound.unwrap();
            let shortened = finish(document.optimize(1, rest, &options(objective)).unwrap(), 200_000);
            assert!((bound..=left).contains(&count(objective, &shortened).unwrap()), "{name} {objective:?}");
        }
        checked += 1;
    }
    assert!(checked > 50);
}

#[test]
fn no_bound_exceeds_what_is_left_of_a_known_solution() {
    check_bounds(pulled_games(50));
}

#[test]
#[ignore = "needs ../shared"]
fn no_bound_exceeds_what_is_left_of_a_published_solution() {
    let games = published_games();
    let stride = games.len() / 100;
    check_bounds(games.into_iter().step_by(stride));
}

#[test]
fn penalties_prove_levels_that_the_matching_alone_cannot() {
    let boards = boards_in(suite_file("XSokoban_90"));
    for (number, pushes) in [(2, 131), (3, 134), (5, 143), (7, 88), (65, 211), (73, 441)] {
        let result = shortest(&boards[number - 1].to_string(), Objective::Pushes, 200_000_000);
        assert_eq!((result.pushes, result.optimal), (Some(pushes), true), "level {number}");
    }
}

/// Here the forward search has pushed boxes off goals before the split shows that every solution must.
#[test]
fn excess_paid_before_the_penalties_start_is_not_charged_again() {
    let board = &boards_in(suite_file("Microban_155"))[58];
    let result = shortest(&board.to_string(), Objective::Pushes, 20_000_000);
    assert_eq!((result.pushes, result.optimal), (Some(50), true));
}

#[test]
fn a_search_cut_short_gives_its_best_solution_and_its_bound() {
    let result = shortest(&boards_in(suite_file("XSokoban_90"))[0].to_string(), Objective::Moves, 3_000_000);
    assert_eq!((result.status, result.optimal), (Status::Solved, false));
    assert!((97..=230).contains(&result.lower_bound.unwrap()) && result.moves.unwrap() >= 230);
}

#[test]
fn a_huge_board_is_proven_within_its_memory() {
    let mut rows = vec![format!("#{}#", " ".repeat(98)); 98];
    rows[50].replace_range(40..50, "@ $  $ . .");
    let text = format!("{0}\n{1}\n{0}", "#".repeat(100), rows.join("\n"));
    let result =
        kura(&["solve", "-", "--objective", "pushes", "--memory", "64", "--json"], text).json().remove(0);
    assert_eq!((result["pushes"].as_u64(), result["optimal"].as_bool()), (Some(9), Some(true)));
    assert!(result["stats"]["memory"].as_u64().unwrap() < 64 << 20);
}

#[test]
fn threads_agree_on_a_proven_result() {
    for (objective, least) in [("pushes", 2), ("moves", 3)] {
        let run = kura(&["solve", "-", "--objective", objective, "--threads", "3", "--json"], CORRIDOR);
        let [result] = &run.json()[..] else { panic!("one line for one level: {}", run.stdout) };
        assert_eq!((result[objective].as_u64(), result["optimal"].as_bool()), (Some(least), Some(true)));
    }
}

#[test]
fn optimize_shortens_a_solution_and_says_that_it_is_proven() {
    let run = kura(&["optimize", "-", "--solution", "udurdRRuld"], CORRIDOR);
    assert_eq!(run.status, 0);
    assert!(run.stdout.ends_with("3 moves, 2 pushes (proven optimal)\nrRR\n"), "{}", run.stdout);
}

#[test]
fn optimize_refuses_moves_that_do_not_solve_the_level() {
    for (moves, code, message) in [
        ("rRRR", "illegal-move", "move 4 pushes a box into a wall"),
        ("rR", "unfinished-solution", "the moves end before every box is on a goal"),
    ] {
        let run = kura(&["optimize", "-", "--solution", moves, "--json"], CORRIDOR);
        let result = run.json().remove(0);
        assert_eq!((run.status, result["status"].as_str()), (1, Some("invalid")));
        let fault = &result["errors"][0];
        assert_eq!((fault["code"].as_str(), fault["message"].as_str()), (Some(code), Some(message)));
    }
}
