//! `kura solve` and `kura validate`, as a script would call them.

mod common;

use common::kura;
use serde_json::json;

const FIRST_PUSH: &str = "; First push\n######\n#@ $.#\n######\n";
const HARD: &str = include_str!("fixtures/hard.xsb");

#[test]
fn prints_a_solution_for_people_and_for_programs() {
    let run = kura(&["solve"], FIRST_PUSH);
    assert!(
        run.stdout.starts_with("Level 1 (First push): solved in")
            && run.stdout.ends_with("2 moves, 1 push\nrR\n")
    );
    assert_eq!((run.status, run.stderr.as_str()), (0, ""));
    let mut line = kura(&["solve", "-", "--json"], FIRST_PUSH).json().remove(0);
    let stats = line.as_object_mut().unwrap().remove("stats").unwrap();
    assert!(["expanded", "generated", "frontier", "seconds"].iter().all(|name| stats[name].is_number()));
    let expected = json!({"level": 1, "title": "First push", "status": "solved", "solution": "rR", "moves": 2, "pushes": 1, "optimal": false});
    assert_eq!(line, expected);
}

#[test]
fn names_the_cause_and_place_of_a_bad_board() {
    for (rows, code, line, column) in [
        ("/#####/# $.#/#####", "no-player", 2, 1),
        ("######/#@$.@#/######", "many-players", 2, 5),
        ("######/#@$$.#/######", "box-goal-mismatch", 1, 1),
        ("#####/#@$.#/# ###", "open-wall", 3, 2),
        ("just words", "no-board", 1, 1),
    ] {
        let run = kura(&["solve", "--json"], rows.replace('/', "\n"));
        let (result, status) = (&run.json()[0], run.status);
        assert_eq!((status, &result["status"]), (1, &json!("invalid")), "{rows}");
        let error = &result["errors"][0];
        assert_eq!(json!([error["code"], error["line"], error["column"]]), json!([code, line, column]));
    }
}

#[test]
fn a_wrong_call_exits_with_2_and_names_the_cause() {
    for (arguments, cause) in [
        (&["solve", "absent.xsb"][..], "absent.xsb"),
        (&["solve", "--level", "2"], "--level"),
        (&["solve", "--level", "3-1"], "--level"),
        (&["solve", "--time", "-1"], "--time"),
        (&["solve", "--memory", "0"], "--memory"),
        (&["validate", "--level", "0"], "--level"),
    ] {
        let run = kura(arguments, FIRST_PUSH);
        assert!(
            run.status == 2 && run.stdout.is_empty() && run.stderr.contains(cause),
            "{arguments:?}: {}",
            run.stderr
        );
    }
}

#[test]
fn limits_end_a_search_without_a_verdict() {
    assert_eq!(
        kura(&["solve", "--json", "--time", "0.05", "--threads", "2"], HARD).json()[0]["status"],
        "timeout"
    );
    assert_eq!(kura(&["solve", "--json", "--memory", "1"], HARD).json()[0]["status"], "memory");
}

#[test]
fn an_unsolvable_level_gets_a_reason() {
    let result = kura(&["solve", "--json"], "#####\n#$  #\n# @.#\n#####").json().remove(0);
    assert_eq!(result["status"], "unsolvable");
    assert_eq!(result["reason"], "the box at line 2, column 2 cannot be pushed to any goal");
}

#[test]
fn threads_on_different_levels_each_run_every_strategy() {
    let work = |threads| -> Vec<_> {
        let run = kura(&["solve", "levels/bench.xsb", "--json", "--level", "1-2", "--threads", threads], "");
        run.json().iter().map(|result| result["stats"]["work"].as_u64().unwrap()).collect()
    };
    assert_eq!(work("2"), work("1"));
}

#[test]
fn threads_keep_the_levels_in_order() {
    for (range, threads, expected) in
        [("2-9", "3", (2..=9).collect::<Vec<_>>()), ("11-12", "4", vec![11, 12])]
    {
        let run = kura(&["solve", "levels/kura.xsb", "--json", "--level", range, "--threads", threads], "");
        let numbers: Vec<_> = run.json().iter().map(|line| line["level"].as_u64().unwrap()).collect();
        assert_eq!((run.status, numbers), (0, expected));
    }
}

#[test]
fn validate_replays_a_solution() {
    let verdict = |moves| {
        let run = kura(&["validate", "--json", "--solution", moves], FIRST_PUSH);
        (run.status, run.json()[0]["solution"].clone())
    };
    assert_eq!(verdict("rR"), (0, json!({"solves": true, "moves": 2, "pushes": 1})));
    assert_eq!(
        verdict("ru"),
        (1, json!({"solves": false, "moves": 1, "pushes": 0, "error": "move 2 walks into a wall"}))
    );
    assert_eq!(verdict("r").1["solves"], false);
}
