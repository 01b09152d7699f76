//! Levels and solutions as text.

use super::{Board, Direction, Fault, Tile};

/// The boards of a text, and the faults that belong to none of them.
#[derive(Clone, Debug, Default)]
pub struct Collection {
    /// The boards in order, valid or not.
    pub boards: Vec<Board>,
    /// Faults of the text as a whole.
    pub faults: Vec<Fault>,
}

/// Finds the XSB boards in a text. The last line of text above a board is its title.
pub fn read(text: &str) -> Collection {
    let mut collection = Collection::default();
    let mut rows = Vec::new();
    let mut title = "";
    for (index, line) in text.trim_start_matches('\u{feff}').lines().chain([""]).enumerate() {
        let row: Option<Vec<Tile>> = line.trim_end().chars().map(Tile::from_symbol).collect();
        if let Some(row) = row.filter(|row| row.contains(&Tile::Wall) || line.trim() == "-") {
            rows.push(row);
            continue;
        }
        if !rows.is_empty() {
            let row_places = (index - rows.len()..index).map(|line| (line + 1, 1)).collect();
            collection.boards.push(Board { title: title.into(), row_places, ..Board::from_rows(&rows) });
            rows.clear();
            title = "";
        }
        if !line.trim().is_empty() {
            title = line.trim_start_matches(';').trim();
        }
    }
    if collection.boards.is_empty() {
        let message = "no board found: a board is rows of # (wall), @ (player), $ (box) and . (goal)";
        collection.faults.push(Fault::new("no-board", (1, 1), message));
    }
    collection
}

/// Reads LURD moves, in either letter case.
///
/// # Errors
/// The first character that is neither a move nor white space.
pub fn read_moves(text: &str) -> Result<Vec<Direction>, String> {
    let letters = text.chars().filter(|letter| !letter.is_whitespace()).enumerate();
    letters
        .map(|(index, letter)| {
            Direction::from_letter(letter)
                .ok_or_else(|| format!("move {} is '{letter}', not one of l, u, r and d", index + 1))
        })
        .collect()
}
