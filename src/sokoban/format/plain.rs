//! XSB, SOK and any other text with boards in it.

use std::mem::take;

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
    for (index, &gap) in gaps.iter().enumerate().filter(|(_, gap)| !gap.is_empty()) {
        let solves = |moves: &str| {
            Level::new(&boards[index - 1]).is_ok_and(|level| moves::solution(&level, moves).is_some())
        };
        let solves = (index > 0).then_some(&solves as &dyn Fn(&str) -> bool);
        let heading = if index < boards.len() { notes::heading(gap, solves) } else { None };
        let notes = Notes::read(heading.as_ref().map_or(gap, |heading| heading.before));
        if let Some(heading) = heading {
            named[index].0 = true;
            boards[index].title = heading.title;
            apply(Notes::read(heading.after), &mut boards[index]);
        }
        if index == 0 {
            header = notes;
        } else {
            named[index - 1].1 = notes.title.is_some();
            apply(notes, &mut boards[index - 1]);
        }
    }

    if let Some((&last, others)) = named.split_last() {
        let captions = || gaps[1..].iter().map(|gap| notes::caption(gap));
        if header.title.is_some()
            && last == (false, false)
            && others.iter().all(|&named| named == (false, true))
        {
            // Every board but the last has a `Title:` below it, so each is the next one's.
            let (mut title, mut author) = (header.title.take().unwrap_or_default(), header.author.clone());
            for board in &mut boards {
                std::mem::swap(&mut title, &mut board.title);
                let below = Some(take(&mut board.author)).filter(|author| !author.is_empty());
                board.author = std::mem::replace(&mut author, below).unwrap_or_default();
            }
        } else if named.iter().any(|named| !named.0)
            && named.iter().all(|named| !named.1)
            && captions().all(|caption| caption.is_some())
        {
            for (board, caption) in boards.iter_mut().zip(captions().flatten()) {
                board.title = caption.into();
                if board.comment == caption {
                    board.comment.clear();
                }
            }
        }
    }
    if let Some(author) = &header.author {
        credit(&mut boards, author);
    }
    let title = header.collection.or(header.title).unwrap_or_default();
    Collection { title, comment: header.comment, boards, faults: Vec::new() }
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
