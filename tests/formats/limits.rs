//! Each limit, from both sides. `bench/formats.js` measures the time and memory of the refusals.

use kura::api::Document;
use kura::sokoban::format::{self, MAX_BYTES, MAX_MOVES};

use crate::common::kura;
use crate::{CLEAN, boards, faults};

fn hall(width: usize, height: usize) -> String {
    format!("{width}#|#@$.{}-#|{}(#{}-#|){width}#", width - 5, height - 3, width - 2)
}

fn codes(text: &str) -> Vec<&'static str> {
    faults(text).into_iter().map(|fault| fault.0).collect()
}

#[test]
fn a_board_may_be_255_by_255() {
    let largest = boards(&hall(255, 255)).remove(0);
    assert_eq!(largest.len(), 255 * 256 - 1);
    assert_eq!(boards(&format!("    {}", largest.replace('\n', "\n    "))), [largest.as_str()]);
    assert_eq!(boards(&[largest.as_str(); 4].join("\n")), [largest.as_str(); 4]);
    let tall = format!("###\n#@#\n{}###", "# #\n".repeat(5000));
    let wide = format!("{0}\n#@$.#\n{0}", "#".repeat(5000));
    for text in [hall(256, 9), hall(9, 256), tall, wide, "999999999#".into(), "99(99(99(99(99(#|)))))".into()]
    {
        assert_eq!(codes(&text), ["board-too-large"], "{text:.40}");
    }
}

#[test]
fn groups_nest_64_deep() {
    let nested = |depth| format!("{}5#{}|#@$.#|5#", "(".repeat(depth), ")".repeat(depth));
    assert_eq!(boards(&nested(64)), ["#####\n#@$.#\n#####"]);
    assert_eq!(faults(&nested(1_000_000)), [("bad-run-length", 1, 65)]);
}

#[test]
fn a_text_may_have_64_mb() {
    let mut text = format!("{CLEAN}\n::");
    text += &"x".repeat(MAX_BYTES - text.len());
    assert_eq!(format::read(&text).boards.len(), 1);
    text.push('x');
    assert_eq!(codes(&text), ["file-too-large"]);
    let run = kura(&["validate"], text);
    assert!(run.status == 2 && run.stderr.contains("64 MB"), "{}", run.stderr);
}

#[test]
fn run_lengths_cannot_make_a_small_text_huge() {
    assert_eq!(codes(&format!("{}\n\n", hall(255, 255)).repeat(2000)), ["file-too-large"]);
}

#[test]
fn a_solution_may_have_ten_million_moves() {
    let document = Document::read("######\n#@ $.#\n######");
    let report = |moves: &str| document.validate(None, Some(moves)).unwrap().solution.unwrap();
    let longest = report("4999999(rl)rR");
    assert_eq!((longest.solves, longest.moves), (true, MAX_MOVES));
    for moves in ["5000000(rl)r", "99999999999999999999999r", "999(999(999(999(rl))))"] {
        assert_eq!(report(moves).error.unwrap(), "the moves are over the limit of 10 million");
    }
}

#[test]
fn xml_entities_are_refused() {
    let level = "<SokobanLevels><Level Id='&b;'><L>#</L></Level></SokobanLevels>";
    assert_eq!(
        codes(&format!("<!DOCTYPE x [<!ENTITY a 'aaaa'><!ENTITY b '&a;&a;'>]>{level}")),
        ["xml-entity"]
    );
    assert_eq!(codes(level), ["xml-entity"]);
}
