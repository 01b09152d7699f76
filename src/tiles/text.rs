//! Boards and moves from text.

use super::Board;
use crate::notation::{self, Block, Fault, quoted};

/// A number as it was written, and where.
struct Word<'a> {
    text: &'a str,
    place: (usize, usize),
}

/// Whether a line is a board of its own, as in the published lists of instances.
pub(crate) fn is_whole_board(line: &str) -> bool {
    let words = || line.split(|symbol| is_gap(symbol) || symbol == '/').filter(|word| !word.is_empty());
    let count = words().count();
    count >= 4
        && (line.contains('/') || count.isqrt().pow(2) == count)
        && words().any(|word| number(word) == Some(0))
}

fn is_gap(symbol: char) -> bool {
    symbol.is_whitespace() || symbol == ','
}

fn number(word: &str) -> Option<usize> {
    if word.bytes().all(|byte| byte == b'_') { Some(0) } else { word.parse().ok() }
}

fn rows<'a>(block: &Block<'a>) -> Vec<Vec<Word<'a>>> {
    let mut rows = Vec::new();
    for line in &block.lines {
        let mut index = 0;
        for part in line.text.split('/') {
            let mut row = Vec::new();
            for text in part.split(is_gap) {
                if !text.is_empty() {
                    row.push(Word { text, place: line.place(index) });
                }
                index += text.chars().count() + 1;
            }
            rows.extend((!row.is_empty()).then_some(row));
        }
    }
    rows
}

/// The width and height that the rows make.
fn measure(block: &Block, rows: &[Vec<Word>]) -> Result<(usize, usize), Fault> {
    let width = rows.first().map_or(0, Vec::len);
    if let Some(row) = rows.iter().find(|row| row.len() != width) {
        let message = format!("the first row has {width} cells, but this one has {}", row.len());
        return Err(Fault::new("ragged-rows", row[0].place, message));
    }
    let (width, height) = match width.isqrt() {
        side if rows.len() == 1 && side * side == width => (side, side),
        _ if rows.len() == 1 => {
            let message = format!("{width} numbers make no square; end each row with a line break or /");
            return Err(block.fault("not-square", message));
        }
        _ => (width, rows.len()),
    };
    if !Board::SIDES.contains(&width) || !Board::SIDES.contains(&height) {
        return Err(block
            .fault("bad-size", format!("the board is {width} by {height}, but a side has 2 to 10 cells")));
    }
    Ok((width, height))
}

pub(crate) fn read(block: &Block) -> Result<Board, Vec<Fault>> {
    let rows = rows(block);
    if let Some(word) = rows.iter().flatten().find(|word| number(word.text).is_none()) {
        let message = format!("{} is no tile; tiles are numbers, and the blank is 0 or _", quoted(word.text));
        return Err(vec![Fault::new("unknown-symbol", word.place, message)]);
    }
    let (width, height) = measure(block, &rows).map_err(|fault| vec![fault])?;
    let name = |tile| if tile == 0 { "the blank".into() } else { format!("tile {tile}") };
    let (mut tiles, mut faults, count) = (Vec::new(), Vec::new(), width * height);
    for word in rows.iter().flatten() {
        let tile = number(word.text).unwrap_or(count);
        if tile >= count {
            let message =
                format!("tile {tile} is too high: a {width} by {height} board ends at {}", count - 1);
            faults.push(Fault::new("tile-out-of-range", word.place, message));
        } else if tiles.contains(&(tile as u8)) {
            faults.push(Fault::new("repeated-tile", word.place, format!("{} is repeated", name(tile))));
        } else {
            tiles.push(tile as u8);
        }
    }
    let missing = (0..count).filter(|&tile| !tiles.contains(&(tile as u8)));
    faults.extend(missing.map(|tile| block.fault("missing-tile", format!("{} is missing", name(tile)))));
    if faults.is_empty() { Ok(Board { width, tiles }) } else { Err(faults) }
}

impl std::str::FromStr for Board {
    type Err = String;

    /// Reads a text that is one board.
    fn from_str(text: &str) -> Result<Self, String> {
        match notation::blocks(text, is_whole_board).as_slice() {
            [block] => read(block).map_err(|faults| {
                faults.into_iter().take(4).map(|fault| fault.message).collect::<Vec<_>>().join("; ")
            }),
            blocks => Err(format!("it must be one board, not {}", blocks.len())),
        }
    }
}

/// Reads the tiles moved, such as `12 8 7`.
pub(crate) fn read_moves(text: &str) -> Result<Vec<u8>, String> {
    let read = |(word, number): (&str, usize)| {
        word.parse().map_err(|_| format!("move {number}, {}, is not the number of a tile", quoted(word)))
    };
    notation::words(text).zip(1..).map(read).collect()
}
