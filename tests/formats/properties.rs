use kura::sokoban::Board;
use kura::sokoban::format::{self, Collection};
use proptest::prelude::*;
use proptest::sample::select;

use crate::common::{seeded, small_levels};
use crate::{boards, laws};

/// Text that means something to one of the readers.
const TOKENS: [&str; 44] = [
    "\n",
    "\n",
    "\n\n",
    "\r",
    " ",
    "\t",
    "\u{a0}",
    "\u{2028}",
    "\u{feff}",
    "\0",
    "#",
    "#####",
    "@",
    "$",
    ".",
    "*",
    "-",
    "|",
    "3",
    "(",
    ")",
    "X",
    "rR",
    "Dull",
    ";",
    "::",
    "//",
    "> ",
    "```",
    "'",
    "\"",
    "\\u{41}",
    "&",
    "<L>",
    "<Level ",
    "é",
    "一",
    "Title: ",
    "Author:",
    "Comment:",
    "Comment-End:",
    "Solution: ",
    "Maze: ",
    "word",
];

fn awkward_text() -> impl Strategy<Value = String> {
    let tokens = prop::collection::vec(select(&TOKENS[..]), 0..6).prop_map(|tokens| tokens.concat());
    prop_oneof![4 => tokens, 1 => any::<[char; 3]>().prop_map(String::from_iter)]
}

/// A valid level, with whatever may be drawn around it.
fn decorated_levels() -> impl Strategy<Value = String> {
    let row = || prop::collection::vec(select(&["#", "###", "****", "$", ".", "-", "--"][..]), 0..5);
    (row(), small_levels(), row(), row()).prop_map(|(above, level, beside, below)| {
        let level = level.replacen('\n', &format!("-{}\n", beside.concat()), 1);
        format!("{}\n-\n{level}-\n{}", above.concat(), below.concat())
    })
}

proptest! {
    #![proptest_config(seeded(1000))]

    #[test]
    fn any_title_author_and_comment_reads_back(
        levels in prop::collection::vec((small_levels(), [awkward_text(), awkward_text(), awkward_text()]), 1..4),
        [title, comment] in [awkward_text(), awkward_text()],
    ) {
        let board = |(text, [title, author, comment]): (String, [String; 3])| {
            Board { title, author, comment, ..format::read(&text).boards.remove(0) }
        };
        let boards = levels.into_iter().map(board).collect();
        laws::check_round_trips(&Collection { title, comment, boards, faults: Vec::new() });
    }

    #[test]
    fn any_text_around_levels_keeps_the_laws(
        parts in prop::collection::vec((awkward_text(), decorated_levels(), awkward_text()), 1..3),
    ) {
        laws::check_text(&parts.into_iter().map(|(above, level, below)| format!("{above}\n{level}\n{below}")).collect::<String>());
    }

    #[test]
    fn stacked_boards_come_apart(levels in prop::collection::vec(small_levels(), 2..6)) {
        // A second row of wall could belong to either board.
        prop_assume!(levels.iter().all(|level| level.lines().filter(|row| row.trim_matches('#').is_empty()).count() == 2));
        let read = boards(&levels.concat());
        prop_assert_eq!(read, levels.iter().map(|level| level.trim_end()).collect::<Vec<_>>());
    }

    #[test]
    fn any_moves_keep_the_laws(letters in prop::collection::vec(select(&b"lurdLURDrRabi2()* "[..]), 0..12)) {
        laws::check_moves(std::str::from_utf8(&letters).unwrap());
    }
}
