//! Run-length code, which boards and moves share: `2(3a b)` is `aaa baaa b`.

/// The most groups inside one another.
const MAX_DEPTH: usize = 64;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Problem {
    Symbol(char),
    TooLong,
    TooDeep,
    Malformed(&'static str),
}

impl Problem {
    /// The cause in words, where boards and moves have the same.
    pub fn describe(self) -> &'static str {
        match self {
            Self::Malformed(cause) => cause,
            _ => "groups are nested more than 64 deep",
        }
    }
}

/// Writes `code` out into `out`, which never grows past `limit`. `symbol` gives each other
/// character's byte.
///
/// # Errors
/// The problem, and the index of the character at which it shows.
pub(super) fn expand(
    code: &mut dyn Iterator<Item = char>,
    symbol: &dyn Fn(char) -> Option<u8>,
    limit: usize,
    out: &mut Vec<u8>,
) -> Result<(), (Problem, usize)> {
    const DANGLING: Problem = Problem::Malformed("a count has nothing after it to repeat");
    // Each open group's start in `out`, its count, and the index at which it is written.
    let mut groups: Vec<(usize, usize, usize)> = Vec::new();
    let mut count: Option<(usize, usize)> = None;
    for (index, letter) in code.enumerate() {
        if let Some(digit) = letter.to_digit(10) {
            let (value, at) = count.unwrap_or((0, index));
            count = Some((value.saturating_mul(10).saturating_add(digit as usize), at));
            continue;
        }
        let (start, times, at) = match (letter, count.take()) {
            (_, Some((0, at))) => return Err((Problem::Malformed("a count is 0"), at)),
            (')', Some((_, at))) => return Err((DANGLING, at)),
            (')', None) => groups.pop().ok_or((Problem::Malformed("a ) closes no group"), index))?,
            ('(', _) if groups.len() == MAX_DEPTH => return Err((Problem::TooDeep, index)),
            (_, count) => {
                let (times, at) = count.unwrap_or((1, index));
                if letter == '(' {
                    groups.push((out.len(), times, at));
                    continue;
                }
                out.push(symbol(letter).ok_or((Problem::Symbol(letter), index))?);
                (out.len() - 1, times, at)
            }
        };
        let end = (out.len() - start).saturating_mul(times).saturating_add(start);
        if end > limit {
            return Err((Problem::TooLong, at));
        }
        while out.len() < end {
            out.extend_from_within(start..out.len().min(start + end - out.len()));
        }
    }
    match (count, groups.last()) {
        (Some((_, at)), _) => Err((DANGLING, at)),
        (_, Some(&(_, _, at))) => Err((Problem::Malformed("a ( is never closed"), at)),
        _ => Ok(()),
    }
}
