//! XSB, SOK and any other text with boards in it.

use std::mem::{swap, take};

use super::drawing::Drawing;
use super::lines::Lines;
use super::notes::{self, Notes};
use super::{Collection, Tally, moves, rows};
use crate::sokoban::{Board, Fault, Level};

pub(super) fn read(text: &str) -> Result<Collection, Fault> {
    let mut boards = Vec::new();
    // The text above each board, and then the text below the last.
    let mut gaps = Vec::new();
    let (mut lines, mut gap) = (Lines::new(text), Lines::new(text));
    let (mut tally, mut sketch) = (Tally::default(), None);
    while !lines.rest.is_empty() {
        let start = lines.clone();
        let Some(drawing) = Drawing::take(&mut lines) else {
            if !notes::skip_comment_block(&mut lines) {
                lines.next();
            }
            continue;
        };
        if drawing.has_pieces() {
            boards.append(&mut rows::boards(&drawing, &mut tally)?);
            gaps.push(gap.until(&start));
            gaps.resize(boards.len(), "");
            gap = lines.clone();
        } else if drawing.is_sketch() {
            sketch.get_or_insert(drawing);
        }
    }
    gaps.push(gap.rest);
    match sketch {
        // With nothing better in the text, say what is wrong with this.
        Some(sketch) if boards.is_empty() => {
            Ok(Collection { boards: rows::boards(&sketch, &mut tally)?, ..Collection::default() })
        }
        _ => Ok(annotate(boards, &gaps)),
    }
}

/// Gives each board what the text around it says.
fn annotate(mut boards: Vec<Board>, gaps: &[&str]) -> Collection {
    let mut header = Notes::default();
    // Whether each board has a title line above it, and whether it has a `Title:` below it.
    let mut named = vec![(false, false); boards.len()];
    // A `Title:` right above the first board, and its author.
    let mut leading = None;
    for (index, &gap) in gaps.iter().enumerate().filter(|(_, gap)| !gap.is_empty()) {
        let solves = |moves: &str| {
            Level::new(&boards[index - 1]).is_ok_and(|level| moves::solution(&level, moves).is_some())
        };
        let solves = (index > 0).then_some(&solves as &dyn Fn(&str) -> bool);
        let heading = if index < boards.len() { notes::heading(gap, solves) } else { None };
        let notes = Notes::read(heading.as_ref().map_or(gap, |heading| heading.before));
        if let Some(heading) = heading {
            let below_title = Notes::read(heading.after);
            if index == 0 && heading.is_keyed {
                leading = Some((heading.title.clone(), below_title.author.clone()));
            } else {
                named[index].0 = true;
            }
            boards[index].title = heading.title;
            apply(below_title, &mut boards[index]);
        }
        if index == 0 {
            header = notes;
        } else {
            named[index - 1].1 = notes.title.is_some();
            apply(notes, &mut boards[index - 1]);
        }
    }

    let captions = || gaps[1..].iter().map(|gap| notes::caption(gap));
    if let [others @ .., (false, false)] = &named[..]
        && others.iter().all(|&named| named == (false, true))
        && let Some((title, author)) = leading.or_else(|| Some((header.title.take()?, header.author.clone())))
    {
        // There is a `Title:` above every board and none below the last.
        move_names_down(&mut boards, title, author.unwrap_or_default());
    } else if boards.iter().any(|board| board.title.is_empty())
        && named.iter().all(|named| !named.1)
        && captions().all(|caption| caption.is_some())
    {
        // There is a comment below every board, and not a title above every one.
        for (board, caption) in boards.iter_mut().zip(captions().flatten()) {
            board.title = caption.into();
            if board.comment == caption {
                board.comment.clear();
            }
        }
    }
    if let Some(author) = &header.author {
        credit(&mut boards, author);
    }
    let title = header.collection.or(header.title).unwrap_or_default();
    Collection { title, comment: header.comment, boards, faults: Vec::new() }
}

/// Gives each board the title and author that were taken for those of the board above.
fn move_names_down(boards: &mut [Board], mut title: String, mut author: String) {
    for board in boards {
        swap(&mut title, &mut board.title);
        swap(&mut author, &mut board.author);
    }
}

/// Gives a collection's author to the boards that name none.
pub(super) fn credit(boards: &mut [Board], author: &str) {
    // A copy goes to every board, so a page of text under this key must not multiply.
    let author: String = author.chars().take(200).collect();
    boards
        .iter_mut()
        .filter(|board| board.author.is_empty())
        .for_each(|board| board.author.clone_from(&author));
}

fn apply(mut notes: Notes, board: &mut Board) {
    board.title = notes.title.unwrap_or(take(&mut board.title));
    board.author = notes.author.unwrap_or(take(&mut board.author));
    if !board.comment.is_empty() && !notes.comment.is_empty() {
        board.comment.push('\n');
    }
    board.comment.push_str(&notes.comment);
    board.snapshots.append(&mut notes.snapshots);
}
