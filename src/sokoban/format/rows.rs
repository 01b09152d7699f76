//! From the lines of a drawing to rows of tiles, and on to boards.

use super::drawing::{CODE, DASH, Drawing, Marks, Notation, TAB};
use super::lines::Line;
use super::run_length::{self, Problem};
use super::{Tally, shape};
use crate::sokoban::board::RowPlace;
use crate::sokoban::level::MAX_SIDE;
use crate::sokoban::{Board, Fault, Level, Tile};

/// The widest row that is kept for measuring. Indentation does not count against [`MAX_SIDE`].
const MAX_ROW: usize = 4 * MAX_SIDE;
/// The most symbols that one line of run-length code may stand for.
const MAX_LINE: usize = 2 * MAX_SIDE * MAX_SIDE;
/// The rows held at once: room for two boards, so that the seam between them can be found.
const WINDOW: usize = 2 * MAX_SIDE + 32;

/// One row, without the floor at either end.
#[derive(Clone)]
pub(super) struct Row {
    pub indent: usize,
    pub tiles: Vec<Tile>,
    pub place: RowPlace,
}

impl Row {
    fn new(symbols: &[u8], place: RowPlace) -> Self {
        let end = symbols.iter().rposition(|&symbol| symbol != b' ').map_or(0, |last| last + 1);
        let indent = symbols[..end].iter().take_while(|&&symbol| symbol == b' ').count();
        let tile = |&symbol: &u8| Tile::from_symbol(symbol.into()).unwrap_or(Tile::Floor);
        let tiles = symbols[indent..end].iter().map(tile).collect();
        Self { indent, tiles, place }
    }

    pub fn end(&self) -> usize {
        self.indent + self.tiles.len()
    }

    pub fn tile(&self, column: usize) -> Tile {
        column.checked_sub(self.indent).and_then(|at| self.tiles.get(at).copied()).unwrap_or(Tile::Floor)
    }
}

/// What a tab may have stood for.
#[derive(Clone, Copy)]
enum Tabs {
    Stops(usize),
    Spaces(usize),
    /// It parts the cells of a table, one square in each.
    Cells,
}

/// The boards of a drawing. Each that cannot be read is there too, with its fault.
///
/// # Errors
/// The text as a whole has too many squares.
pub(super) fn boards(drawing: &Drawing, tally: &mut Tally) -> Result<Vec<Board>, Fault> {
    let before = *tally;
    let usual = boards_with(drawing, Tabs::Stops(8), tally)?;
    if !drawing.marks.has(TAB) {
        return Ok(usual);
    }
    let are_same = |these: &[Board], those: &[Board]| {
        these.len() == those.len()
            && these.iter().zip(those).all(|(a, b)| (a.width, &a.tiles) == (b.width, &b.tiles))
    };
    let mut readings = vec![usual];
    let others =
        [Tabs::Stops(4), Tabs::Stops(2), Tabs::Spaces(1), Tabs::Spaces(4), Tabs::Spaces(8), Tabs::Cells];
    let is_table =
        drawing.lines().all(|line| line.text.split('\t').all(|cell| cell.trim().chars().count() < 2));
    for &tabs in &others[..others.len() - usize::from(!is_table)] {
        let reading = boards_with(drawing, tabs, &mut before.clone())?;
        if !readings.iter().any(|known| are_same(known, &reading)) {
            readings.push(reading);
        }
    }
    if readings.len() > 1 {
        readings.retain(|boards| boards.iter().all(|board| Level::new(board).is_ok()));
    }
    let cause = match readings.len() {
        1 => return Ok(readings.remove(0)),
        0 => "no width for it gives a valid board",
        _ => "more than one width for it gives a valid board",
    };
    let place =
        drawing.lines().find_map(|line| Some(place_of(line, line.text.find('\t')?))).unwrap_or((1, 1));
    let message = format!("a tab in the board, and {cause}; use spaces");
    Ok(vec![Board::unreadable(Fault::new("tab-in-board", place, message))])
}

fn boards_with(drawing: &Drawing, tabs: Tabs, tally: &mut Tally) -> Result<Vec<Board>, Fault> {
    let notation = drawing.notation();
    let is_coded = notation == Notation::Xsb && drawing.marks.has(CODE);
    // Only blanks get lost in a paste.
    let may_repair = !is_coded && !drawing.marks.has(DASH);
    let (mut boards, mut rows, mut typos) = (Vec::new(), Vec::new(), Vec::new());
    let mut lines = drawing.lines().peekable();
    while let Some(line) = lines.next() {
        let read = if is_coded && Marks::of(line.text).is_some_and(|marks| marks.has(CODE)) {
            read_code(line, &mut rows)
        } else {
            read_row(line, notation, tabs, &mut typos).map(|row| rows.push(row))
        };
        let is_last = lines.peek().is_none();
        let mut taken = read;
        while taken.is_ok() && (rows.len() >= WINDOW || is_last && !rows.is_empty()) {
            let mut ends = shape::seams(&rows);
            if is_last && rows.len() < WINDOW {
                ends.push(rows.len());
            } else {
                // The last board in the window may be cut short, so only the seams well above it are sure.
                ends.retain(|&end| end <= WINDOW - MAX_SIDE);
            }
            if ends.is_empty() {
                taken = Err(too_large(rows[0].place.start()));
            }
            let mut start = 0;
            for end in ends {
                let mut board = Board {
                    is_spanish: notation == Notation::Spanish,
                    ..shape::board(&rows[start..end], may_repair)
                };
                let last_line = rows[end - 1].place.start().0;
                let own = typos.iter().take_while(|typo: &&Fault| typo.line <= last_line).count();
                if own > 0 {
                    board.faults = typos.drain(..own).collect();
                }
                tally.add(squares(&board), line.place.0)?;
                boards.push(board);
                start = end;
            }
            rows.drain(..start);
        }
        if let Err(fault) = taken {
            boards.push(Board::unreadable(fault));
            tally.add(MAX_SIDE * MAX_SIDE, line.place.0)?;
            break;
        }
    }
    Ok(boards)
}

/// What a board counts for against the limit of a text. Refusing one can take as long as reading the largest.
pub(super) fn squares(board: &Board) -> usize {
    if board.tiles.is_empty() { MAX_SIDE * MAX_SIDE } else { board.tiles.len() }
}

pub(super) fn too_large(place: (usize, usize)) -> Fault {
    Fault::new("board-too-large", place, "the board is over the limit of 255 by 255 squares")
}

/// A character for a message. One that may be invisible, or mean something to a terminal, is named by number.
pub(super) fn quoted(symbol: char) -> String {
    if symbol.is_ascii_graphic() { format!("'{symbol}'") } else { format!("U+{:04X}", u32::from(symbol)) }
}

fn unknown_symbol(symbol: char, place: (usize, usize)) -> Fault {
    let message = format!("{} is not a board symbol; the symbols are # @ + $ * . and space", quoted(symbol));
    Fault::new("unknown-symbol", place, message)
}

fn place_of(line: Line, byte: usize) -> (usize, usize) {
    (line.place.0, line.place.1 + line.text[..byte].chars().count())
}

/// The usual XSB symbol for a character.
fn usual(symbol: char, notation: Notation) -> Option<u8> {
    Some(match (notation, symbol) {
        (Notation::Maze, 'X') => b'#',
        (Notation::Maze, '*') | (Notation::Spanish, '1') | (_, 'b') => b'$',
        (Notation::Maze, '&') | (Notation::Spanish, 'Y') | (_, 'B') => b'*',
        (Notation::Spanish, 'A') | (_, 'p') => b'@',
        (Notation::Spanish, 'X') => b'.',
        (_, 'P') => b'+',
        _ if symbol.is_whitespace() => b' ',
        _ => Tile::from_symbol(symbol)?.symbol() as u8,
    })
}

/// A row whose text is nothing but XSB symbols. Its first unknown one is added to `typos`.
pub(super) fn read_plain(line: Line, typos: &mut Vec<Fault>) -> Result<Row, Fault> {
    read_row(line, Notation::Xsb, Tabs::Spaces(1), typos)
}

fn read_row(line: Line, notation: Notation, tabs: Tabs, typos: &mut Vec<Fault>) -> Result<Row, Fault> {
    let mut symbols = Vec::with_capacity(line.text.len().min(MAX_ROW));
    let (mut cell, mut typo) = (0, None);
    for (byte, symbol) in line.text.char_indices() {
        match (symbol, tabs) {
            ('\t', Tabs::Stops(width)) => symbols.resize((symbols.len() / width + 1) * width, b' '),
            ('\t', Tabs::Spaces(width)) => symbols.resize(symbols.len() + width, b' '),
            ('\t', Tabs::Cells) => {
                cell += 1;
                symbols.resize(cell, b' ');
            }
            (' ', Tabs::Cells) => {}
            _ => symbols.push(usual(symbol, notation).unwrap_or_else(|| {
                typo.get_or_insert((symbol, byte));
                b' '
            })),
        }
        if symbols.len() > MAX_ROW {
            return Err(too_large(line.place));
        }
    }
    typos.extend(typo.map(|(symbol, byte)| unknown_symbol(symbol, place_of(line, byte))));
    let drawn = line.text.trim_start_matches(|symbol| usual(symbol, notation) == Some(b' '));
    let (number, column) = place_of(line, line.text.len() - drawn.len());
    Ok(Row::new(&symbols, RowPlace::new(number, column, !drawn.contains('\t'))))
}

/// Adds the rows of one line of run-length code.
fn read_code(line: Line, rows: &mut Vec<Row>) -> Result<(), Fault> {
    // Blanks before rows that share a line are indentation, unless floor is written with blanks.
    let is_indented =
        line.text.contains('|') && (line.text.contains(['-', '_']) || !line.text.trim_start().contains(' '));
    let code = if is_indented { line.text.trim_start() } else { line.text };
    let (number, first_column) = place_of(line, line.text.len() - code.len());
    let symbol = |symbol| if symbol == '|' { Some(b'|') } else { usual(symbol, Notation::Xsb) };
    let mut symbols = Vec::new();
    run_length::expand(&mut code.chars(), &symbol, MAX_LINE, &mut symbols).map_err(|(problem, index)| {
        let place = (number, first_column + index);
        match problem {
            Problem::Symbol(symbol) => unknown_symbol(symbol, place),
            Problem::TooLong => too_large(place),
            _ => Fault::new("bad-run-length", place, problem.describe()),
        }
    })?;
    // Each row is placed at its own code, unless a count or a group repeats a `|`.
    let bars = code.chars().zip(first_column + 1..).filter(|&(symbol, _)| symbol == '|');
    let is_one_to_one = code.matches('|').count() == symbols.iter().filter(|&&symbol| symbol == b'|').count();
    let mut columns = bars.map(|(_, column)| column).filter(|_| is_one_to_one);
    let mut column = first_column;
    for (index, row) in
        symbols.strip_suffix(b"|").unwrap_or(&symbols).split(|&symbol| symbol == b'|').enumerate()
    {
        if row.len() > MAX_ROW || index >= WINDOW {
            return Err(too_large((number, column)));
        }
        rows.push(Row::new(row, RowPlace::new(number, column, false)));
        column = columns.next().unwrap_or(first_column);
    }
    Ok(())
}
