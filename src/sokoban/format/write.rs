//! Collections as text that reads back the same.

use std::fmt::Write;
use std::str::FromStr;

use super::{Collection, moves, read};
use crate::sokoban::{Board, Level};

/// The moves on one line of a SOK file.
const LINE_OF_MOVES: usize = 70;
/// Stands below a title or above a note, to try how that reads back.
const PROBE: &str = "###\n#@#\n###\n";

/// A form in which to write levels.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Format {
    /// Plain boards with their titles, authors and comments.
    Xsb,
    /// The same, with solutions and saved games.
    Sok,
    /// XML, with titles and authors.
    Slc,
    /// Like [`Format::Sok`], with each board on one line and moves in run-length code.
    Rle,
}

impl FromStr for Format {
    type Err = &'static str;

    fn from_str(name: &str) -> Result<Self, Self::Err> {
        Ok(match name {
            "xsb" => Self::Xsb,
            "sok" => Self::Sok,
            "slc" => Self::Slc,
            "rle" => Self::Rle,
            _ => return Err("must be one of: xsb, sok, slc, rle"),
        })
    }
}

/// Writes a collection. Boards whose text could not be read ([`Board::faults`]) are left out.
pub fn write(collection: &Collection, format: Format) -> String {
    let boards = collection.boards.iter().filter(|board| board.faults.is_empty());
    if format == Format::Slc {
        return slc(collection, &boards.collect::<Vec<_>>());
    }
    let header = key("Collection", &collection.title) + &comment(&collection.comment);
    let parts = [header].into_iter().filter(|header| !header.is_empty());
    parts.chain(boards.map(|board| level(board, format))).collect::<Vec<_>>().join("\n")
}

fn level(board: &Board, format: Format) -> String {
    let title = &board.title;
    let heading = if format == Format::Xsb { format!("; {title}\n") } else { format!("{title}\n\n") };
    let reads_back = || {
        let boards = read(&format!("{PROBE}\n{heading}{PROBE}")).boards;
        matches!(&boards[..], [_, board] if board.title == *title)
    };
    let mut text = String::new();
    let has_heading = is_plain(title) && !moves::looks_like_moves(title) && reads_back();
    if has_heading {
        text += &heading;
    }
    if format == Format::Rle {
        let rows: Vec<String> =
            board.to_string().lines().map(|row| run_lengths(&row.replace(' ', "-"))).collect();
        text += &rows.join("|");
    } else {
        text += &board.to_string();
    }
    text.push('\n');
    if !has_heading {
        text += &key("Title", title);
    }
    text += &key("Author", &board.author);
    text += &comment(&board.comment);
    if format != Format::Xsb && !board.snapshots.is_empty() {
        let level = Level::new(board).ok();
        board.snapshots.iter().for_each(|moves| text += &snapshot(level.as_ref(), moves, format));
    }
    text
}

fn snapshot(level: Option<&Level>, moves: &str, format: Format) -> String {
    let Some(lurd) = level.and_then(|level| moves::solution(level, moves)) else {
        return format!("\nSnapshot: {moves}\n");
    };
    let pushes = lurd.bytes().filter(u8::is_ascii_uppercase).count();
    let mut text = format!("\nSolution {}/{pushes}\n", lurd.len());
    if format == Format::Rle {
        return text + &run_lengths(&lurd) + "\n";
    }
    for line in lurd.as_bytes().chunks(LINE_OF_MOVES) {
        text.extend(line.iter().map(|&letter| char::from(letter)).chain(['\n']));
    }
    text
}

fn run_lengths(symbols: &str) -> String {
    let mut code = String::new();
    for run in symbols.as_bytes().chunk_by(u8::eq) {
        if run.len() > 1 {
            code += &run.len().to_string();
        }
        code.push(run[0].into());
    }
    code
}

fn is_unprintable(character: char) -> bool {
    character.is_control()
        || matches!(character, '\u{2028}' | '\u{2029}' | '\u{feff}' | '\u{fffe}' | '\u{ffff}')
}

/// Whether a text can stand on a line as it is. Two tags would make the whole file pass for SLC.
fn is_plain(text: &str) -> bool {
    let has_tag = text.contains("<L>") || text.contains("<SokobanLevels");
    !text.is_empty() && !has_tag && !text.contains(is_unprintable)
}

/// A `Key: value` line, or nothing for no value.
fn key(name: &str, value: &str) -> String {
    if value.is_empty() {
        return String::new();
    }
    if is_plain(value) && read(&format!("{PROBE}Title: {value}")).boards[0].title == value {
        return format!("{name}: {value}\n");
    }
    // The reader takes quotes off only where they hold an escape, so the last character always is one.
    let mut line = format!("{name}: \"");
    for (at, character) in value.char_indices() {
        if is_unprintable(character)
            || matches!(character, '\\' | '<')
            || at + character.len_utf8() == value.len()
        {
            let _ = write!(line, "\\u{{{:x}}}", u32::from(character));
        } else {
            line.push(character);
        }
    }
    line + "\"\n"
}

fn comment(text: &str) -> String {
    let block = format!("Comment:\n{text}\nComment-End:\n");
    let is_block = text.contains('\n')
        && text.split('\n').all(|line| line.is_empty() || is_plain(line))
        && matches!(&read(&format!("{PROBE}{block}")).boards[..], [board] if board.comment == text);
    if is_block { block } else { key("Comment", text) }
}

fn slc(collection: &Collection, boards: &[&Board]) -> String {
    let most = |size: fn(&Board) -> usize| boards.iter().map(|board| size(board)).max().unwrap_or(0);
    let copyright = |author: &str| match author {
        "" => String::new(),
        _ => format!(" Copyright=\"{}\"", escape(author)),
    };
    // The reader cuts a long author of a whole collection short.
    let first = boards.first().map_or("", |board| &board.author);
    let is_shared = first.len() <= 200 && boards.iter().all(|board| board.author == first);
    let mut text = format!(
        "<?xml version=\"1.0\" encoding=\"UTF-8\"?>\n<SokobanLevels>\n  <Title>{}</Title>\n  \
         <Description>{}</Description>\n  <LevelCollection{} MaxWidth=\"{}\" MaxHeight=\"{}\">\n",
        escape(&collection.title),
        escape(&collection.comment).replace("&#10;", "\n"),
        copyright(if is_shared { first } else { "" }),
        most(|board| board.width),
        most(|board| board.height),
    );
    for board in boards {
        let Board { title, author, width, height, .. } = board;
        let (title, author) = (escape(title), copyright(if is_shared { "" } else { author }));
        let _ = writeln!(text, "    <Level Id=\"{title}\"{author} Width=\"{width}\" Height=\"{height}\">");
        for row in board.to_string().lines() {
            let _ = writeln!(text, "      <L>{}</L>", row.replace('-', " "));
        }
        text += "    </Level>\n";
    }
    text + "  </LevelCollection>\n</SokobanLevels>\n"
}

fn escape(text: &str) -> String {
    let mut escaped = String::new();
    for character in text.chars() {
        match character {
            '&' => escaped += "&amp;",
            '<' => escaped += "&lt;",
            '>' => escaped += "&gt;",
            '"' => escaped += "&quot;",
            _ if is_unprintable(character) => escaped += &format!("&#{};", u32::from(character)),
            _ => escaped.push(character),
        }
    }
    escaped
}
