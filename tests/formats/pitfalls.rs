//! Levels that other solvers have got wrong.

use kura::api::Document;
use serde_json::{Value, json};

use crate::common::{kura, level};
use crate::faults;

fn solve(rows: &str) -> Value {
    kura(&["solve", "--json", "--time", "60"], rows.replace('/', "\n")).json().remove(0)
}

#[test]
fn the_player_may_start_on_a_goal() {
    assert_eq!(solve("#####/#+$ #/#   #/#   #/#####")["pushes"], 1);
}

#[test]
fn a_level_with_nothing_to_do_has_the_empty_solution() {
    for rows in ["#####/#@ *#/#####", "#####/#@  #/#####", "###/#@#/###", " # /#@#/ #", "#####/#@#*#/#####"] {
        let result = solve(rows);
        assert_eq!(json!([result["status"], result["solution"]]), json!(["solved", ""]), "{rows}");
    }
}

#[test]
fn a_box_on_a_goal_may_be_in_a_corner_or_walled_off() {
    assert_eq!(solve("######/#*   #/#@$ .#/######")["solution"], "RR");
    assert_eq!(solve("#########/#@$.# * #/#########")["solution"], "R");
}

#[test]
fn a_box_that_is_walled_off_and_on_no_goal_is_the_reason() {
    let result = solve("Title//  ########/  #@ .#$ #/  ########");
    assert_eq!(result["status"], "unsolvable");
    assert!(result["reason"].as_str().unwrap().ends_with("is walled off from the player"), "{result}");
    let reason = &solve("  #########/  #@ #$. ##/  #########")["reason"];
    assert_eq!(reason, "the box at line 2, column 7 is walled off from the player");
}

#[test]
fn the_player_never_wraps_around_an_edge() {
    for rows in ["@$.", "####/.#@$/####", "$@ /  ./###", "#.#/###/#@#/#$#"] {
        let text = rows.replace('/', "\n");
        assert_eq!(faults(&text).iter().map(|fault| fault.0).collect::<Vec<_>>(), ["open-wall"], "{rows}");
        assert!(!Document::read(&text).step(1, "r").unwrap().legal);
    }
}

/// A freeze test that recursed without remembering would never end here.
#[test]
fn a_block_of_a_hundred_boxes_is_judged() {
    let block = |boxes: &str, goals: &str| {
        let (wall, row) = ("#".repeat(25), format!("# {} {} #/", boxes.repeat(10), goals.repeat(10)));
        format!("{wall}/#@$.{0:20}#/{1}#{0:23}#/{wall}", "", row.repeat(10))
    };
    assert!(kura::sokoban::find_deadlock(&level(&block("$", "."))).is_some());
    assert_eq!(solve(&block("$", "."))["status"], "unsolvable");
    assert_eq!(solve(&block("*", " "))["solution"], "R");
}

#[test]
fn one_bad_level_does_not_stop_the_others() {
    let good = "#####\n#@$.#\n#####\n\n";
    for (bad, code) in [
        ("#####\n# $.#\n#####", "no-player"),
        ("#####\n#@$!#\n#####", "unknown-symbol"),
        ("300#|#@$.#|5#", "board-too-large"),
    ] {
        let run = kura(&["solve", "--json"], format!("{good}{bad}\n\n{good}"));
        let lines = run.json();
        let statuses: Vec<_> = lines.iter().map(|line| line["status"].as_str().unwrap()).collect();
        assert_eq!((run.status, statuses), (1, vec!["solved", "invalid", "solved"]));
        let line = if code == "unknown-symbol" { 6 } else { 5 };
        assert_eq!(
            json!([lines[1]["errors"][0]["code"], lines[1]["errors"][0]["line"]]),
            json!([code, line])
        );
    }
}
