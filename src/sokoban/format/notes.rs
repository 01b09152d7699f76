//! The text between boards: titles, `Key: value` lines, comments and stored moves.

use super::lines::Lines;
use super::moves::looks_like_moves;

/// Keys that are never a title, though they may stand alone above a board.
const OTHER_KEYS: &str = "comment-end,comment_end,copyright,date,date created,date of last change,\
    description,difficulty,e-mail,email,homepage,id,url,web site,website";
/// The longest line of move letters that might be a word, such as "Dull".
const LONGEST_WORD: usize = 24;

/// What one line says, or one `Comment:` block.
#[derive(Clone, Copy, PartialEq, Eq)]
enum Kind {
    /// Also a rule, or a comment mark with nothing after it.
    Blank,
    Text,
    /// Text after `;` or `//`.
    Remark,
    Title,
    /// The line that starts a level in the `Maze:` files.
    Maze,
    Collection,
    Author,
    Comment,
    CommentBlock,
    OtherKey,
    /// A line such as `Solution 95/11`.
    MovesHeading,
    /// Moves on the same line as their heading.
    FirstMoves,
    Moves,
}

/// Takes the next line or `Comment:` block that says anything, or is blank.
fn take<'a>(lines: &mut Lines<'a>) -> Option<(Kind, &'a str)> {
    loop {
        let start = lines.clone();
        if skip_comment_block(lines) {
            return Some((Kind::CommentBlock, start.until(lines)));
        }
        let line = lines.next()?;
        let text = line.text.trim_start();
        if !line.is_fence && !text.starts_with("::") && !text.starts_with("~~~") {
            return Some(classify(text));
        }
    }
}

/// A line's text without its comment mark, and whether it had one.
fn unmarked(text: &str) -> (&str, bool) {
    let inner = text.strip_prefix("//").unwrap_or(text.trim_start_matches(';'));
    (inner.trim_start(), inner.len() < text.len())
}

fn is_key(key: &str, names: &str) -> bool {
    names.split(',').any(|name| key.trim_end().eq_ignore_ascii_case(name))
}

fn classify(line: &str) -> (Kind, &str) {
    let (text, is_remark) = unmarked(line);
    if text.bytes().all(|byte| byte.is_ascii_punctuation() || byte == b' ') {
        return (Kind::Blank, "");
    }
    let (key, value) = text.split_once(':').map_or(("", ""), |(key, value)| (key, value.trim_start()));
    let names_moves = |text: &str| {
        let mut words = text.split(|letter: char| !letter.is_ascii_alphabetic()).take(4);
        words.any(|word| is_key(word, "solution,snapshot,savegame,moves,lurd"))
    };
    match () {
        () if is_key(key, "title") => (Kind::Title, value),
        () if is_key(key, "author") => (Kind::Author, value),
        () if is_key(key, "comment") => (Kind::Comment, value),
        () if is_key(key, "collection,set") => (Kind::Collection, value),
        () if is_key(key, "maze") => (Kind::Maze, text),
        () if names_moves(key) && looks_like_moves(value) => (Kind::FirstMoves, value),
        () if names_moves(key) => (Kind::MovesHeading, text),
        () if is_key(key, OTHER_KEYS) => (Kind::OtherKey, text),
        () if is_remark => (Kind::Remark, text),
        () if looks_like_moves(text) => (Kind::Moves, text),
        () => (Kind::Text, text),
    }
}

/// Moves past a `Comment:` that a `Comment-End:` closes. A board drawn inside one is no level.
pub(super) fn skip_comment_block(lines: &mut Lines) -> bool {
    let key = |text| unmarked(str::trim_start(text)).0.split_once(':').map_or("", |(key, _)| key);
    let mut ahead = lines.clone();
    if !ahead.next().is_some_and(|line| is_key(key(line.text), "comment")) {
        return false;
    }
    let ending = ahead.find(|line| is_key(key(line.text), "comment,comment-end,comment_end"));
    let is_closed = ending.is_some_and(|line| !is_key(key(line.text), "comment"));
    if is_closed {
        *lines = ahead;
    }
    is_closed
}

/// What a stretch of text says about a level, or about the collection.
#[derive(Default)]
pub(super) struct Notes {
    /// From a `Title:` line.
    pub title: Option<String>,
    pub collection: Option<String>,
    pub author: Option<String>,
    pub comment: String,
    pub snapshots: Vec<String>,
}

impl Notes {
    pub fn read(text: &str) -> Self {
        let (mut notes, mut lines) = (Self::default(), Lines::new(text));
        // The kind of the line above, and the length of the comment without that line.
        let mut above = (Kind::Blank, 0);
        // Where the last `Comment:` value ends. Line breaks in one are meant.
        let mut given = 0;
        while let Some((mut kind, text)) = take(&mut lines) {
            let length = notes.comment.len();
            match kind {
                Kind::Title if notes.title.is_none() => notes.title = Some(value(text)),
                Kind::Author if notes.author.is_none() => notes.author = Some(value(text)),
                Kind::Collection if notes.collection.is_none() => notes.collection = Some(value(text)),
                Kind::Moves | Kind::FirstMoves => {
                    if kind == Kind::FirstMoves || above.0 != Kind::Moves {
                        if matches!(above.0, Kind::Text | Kind::Remark | Kind::MovesHeading) {
                            notes.comment.truncate(above.1);
                        }
                        notes.snapshots.push(String::new());
                    }
                    let moves = text.chars().filter(|letter| !letter.is_whitespace());
                    notes.snapshots.last_mut().expect("a snapshot was started").extend(moves);
                    kind = Kind::Moves;
                }
                // What follows moves is about them, and not about the level.
                _ if !notes.snapshots.is_empty() => {}
                Kind::Blank if above.0 == Kind::Blank => {}
                Kind::Comment => {
                    notes.add(&value(text));
                    given = notes.comment.len().saturating_sub(1);
                }
                Kind::CommentBlock => {
                    let mut block = Lines::new(text);
                    let first = block.next().and_then(|line| line.text.split_once(':')).unwrap_or_default();
                    notes.add(first.1.trim_start());
                    while let Some(line) = block.next().filter(|_| !block.rest.is_empty()) {
                        notes.add(line.text);
                    }
                }
                _ => notes.add(text),
            }
            above = (kind, length);
        }
        // Lines in different alphabets, such as `A1` and `R`, are no game together.
        notes.snapshots.retain(|moves| looks_like_moves(moves));
        // `add` ends every line, and blank lines at the end say nothing.
        notes.comment.truncate(notes.comment.trim_end_matches('\n').len().max(given));
        notes
    }

    fn add(&mut self, line: &str) {
        if !line.is_empty() || !self.comment.is_empty() {
            self.comment.push_str(line);
            self.comment.push('\n');
        }
    }
}

/// The value of a key. In double quotes, `\u{a}` stands for a character that a line cannot hold.
pub(super) fn value(text: &str) -> String {
    let unescape = || {
        let mut parts = text.strip_prefix('"')?.strip_suffix('"')?.split("\\u{");
        let mut value = String::from(parts.next()?);
        for part in parts {
            let (number, rest) = part.split_once('}')?;
            value.push(char::from_u32(u32::from_str_radix(number, 16).ok()?)?);
            value.push_str(rest);
        }
        Some(value)
    };
    text.contains("\\u{").then(unescape).flatten().unwrap_or_else(|| text.into())
}

/// A title line without the marks of a heading, or the quotes that some collections use.
fn bare(title: &str) -> &str {
    let mut title = title;
    if title.starts_with("# ") || title.starts_with("##") {
        title = title.trim_matches('#').trim();
    }
    let inner = |mark| title.strip_prefix(mark)?.strip_suffix(mark).filter(|inner| !inner.contains(mark));
    inner("'").or(inner("**")).unwrap_or(title)
}

/// The comment that starts the text after a board, which in some files is that board's title.
pub(super) fn caption(text: &str) -> Option<&str> {
    let mut lines = Lines::new(text);
    let first = std::iter::from_fn(|| take(&mut lines)).find(|(kind, _)| *kind != Kind::Blank);
    first.filter(|(kind, _)| *kind == Kind::Remark).map(|(_, text)| bare(text))
}

/// The end of the text above a board that belongs to that board.
pub(super) struct Heading<'a> {
    pub title: String,
    /// Whether that came from a `Title:` line.
    pub is_keyed: bool,
    /// The text above the title line.
    pub before: &'a str,
    /// The text from below the title line to the board.
    pub after: &'a str,
}

/// A line that may be a title.
#[derive(Clone, Copy)]
struct Candidate<'a> {
    kind: Kind,
    text: &'a str,
    before: &'a str,
    after: &'a str,
}

/// Lines with no blank line among them.
#[derive(Default)]
struct Paragraph<'a> {
    first: Option<Candidate<'a>>,
    last: Option<Candidate<'a>>,
    lines: usize,
    candidates: usize,
    /// Whether a blank line or moves part it from the board above.
    is_apart: bool,
}

/// Finds the title of the board below `gap`. `solves` tests moves on the board above, if there is one.
pub(super) fn heading<'a>(gap: &'a str, solves: Option<&dyn Fn(&str) -> bool>) -> Option<Heading<'a>> {
    let (paragraph, touches) = last_paragraph(gap, solves.is_none());
    let (first, last) = (paragraph.first?, paragraph.last?);
    let (is_alone, is_apart) = (paragraph.lines == 1, paragraph.is_apart);
    let (chosen, is_title) = match (first.kind, last.kind) {
        (Kind::Maze, _) => (first, true),
        (Kind::Title, _) => (first, is_apart && touches),
        // A header of comments may run straight into the first title.
        (Kind::Remark, Kind::Remark) if is_apart && solves.is_some() => (first, true),
        (Kind::Remark, Kind::Text) if is_apart && paragraph.lines == 2 => (first, true),
        (_, Kind::Remark) => (last, is_apart || touches),
        (_, Kind::Moves) => (
            last,
            is_alone && last.text.len() <= LONGEST_WORD && !solves.is_some_and(|solves| solves(last.text)),
        ),
        _ => {
            let heads_keys = is_apart && touches && paragraph.candidates == 1;
            (last, (is_alone || heads_keys) && !last.text.ends_with(':'))
        }
    };
    let title = match chosen.kind {
        Kind::Title => value(chosen.text),
        Kind::Maze => chosen.text.replacen(':', "", 1),
        _ => bare(chosen.text).into(),
    };
    is_title.then_some(Heading {
        title,
        is_keyed: chosen.kind == Kind::Title,
        before: chosen.before,
        after: chosen.after,
    })
}

/// The last paragraph of `gap`, and whether it touches the board below.
fn last_paragraph(gap: &str, is_first: bool) -> (Paragraph<'_>, bool) {
    let mut lines = Lines::new(gap);
    let mut paragraph = Paragraph { is_apart: is_first, ..Paragraph::default() };
    let mut above = None;
    loop {
        let before = &gap[..gap.len() - lines.rest.len()];
        let Some((kind, text)) = take(&mut lines) else { return (paragraph, above != Some(Kind::Blank)) };
        let follows_moves = matches!(above, Some(Kind::Moves | Kind::FirstMoves)) && kind != Kind::Moves;
        if kind != Kind::Blank && (above == Some(Kind::Blank) || follows_moves) {
            paragraph = Paragraph { is_apart: true, ..Paragraph::default() };
        }
        above = Some(kind);
        paragraph.lines += usize::from(kind != Kind::Blank);
        if matches!(kind, Kind::Text | Kind::Remark | Kind::Title | Kind::Maze | Kind::Moves) {
            let candidate = Candidate { kind, text, before, after: lines.rest };
            paragraph.first.get_or_insert(candidate);
            paragraph.last = Some(candidate);
            paragraph.candidates += 1;
        }
    }
}
