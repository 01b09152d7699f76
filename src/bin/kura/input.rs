//! Files and level numbers, as the commands take them.

use std::fs::File;
use std::io::{self, IsTerminal, Read};
use std::ops::RangeInclusive;
use std::path::Path;

use kura::sokoban::format::MAX_BYTES;

use crate::Failure;
use crate::decode::decode;

/// The text of a file, or of standard input for `-` or no file.
pub fn read_text(file: Option<&Path>) -> Result<String, Failure> {
    if file.is_none() && io::stdin().is_terminal() {
        return Err(Failure::Usage("name a level file, or - to read standard input".into()));
    }
    let path = file.filter(|path| *path != Path::new("-"));
    let name = path.map_or("standard input".into(), |path| path.display().to_string());
    let mut bytes = Vec::new();
    // One byte more than the limit shows that it is passed, however long the input goes on.
    let mut read = |source: &mut dyn Read| source.take(MAX_BYTES as u64 + 1).read_to_end(&mut bytes);
    match path {
        Some(path) => File::open(path).and_then(|mut file| read(&mut file)),
        None => read(&mut io::stdin()),
    }
    .map_err(|error| Failure::Usage(format!("cannot open {name}: {error}")))?;
    if bytes.len() > MAX_BYTES {
        return Err(Failure::Usage(format!("{name} is over the limit of 64 MB (file-too-large)")));
    }
    Ok(decode(bytes))
}

/// Parses `N` or `A-B`.
pub fn level_range(text: &str) -> Result<RangeInclusive<usize>, String> {
    let (first, last) = text.split_once('-').unwrap_or((text, text));
    match (first.parse(), last.parse()) {
        (Ok(first), Ok(last)) if 1 <= first && first <= last => Ok(first..=last),
        _ => Err("expected a level such as 3 or a range such as 1-10, counted from 1".into()),
    }
}
