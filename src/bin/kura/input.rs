//! Files and level numbers, as the commands take them.

use std::io::{self, IsTerminal, Read};
use std::ops::RangeInclusive;
use std::path::Path;

use crate::Failure;

/// The text of a file, or of standard input for `-` or no file.
pub fn read_text(file: Option<&Path>) -> Result<String, Failure> {
    if file.is_none() && io::stdin().is_terminal() {
        return Err(Failure::Usage("name a level file, or - to read standard input".into()));
    }
    let bytes = match file.filter(|path| *path != Path::new("-")) {
        Some(path) => std::fs::read(path).map_err(|error| format!("cannot open {}: {error}", path.display())),
        None => {
            let mut bytes = Vec::new();
            let read = io::stdin().read_to_end(&mut bytes);
            read.map(|_| bytes).map_err(|error| format!("cannot read standard input: {error}"))
        }
    };
    Ok(String::from_utf8_lossy(&bytes.map_err(Failure::Usage)?).into_owned())
}

/// Parses `N` or `A-B`.
pub fn level_range(text: &str) -> Result<RangeInclusive<usize>, String> {
    let (first, last) = text.split_once('-').unwrap_or((text, text));
    match (first.parse(), last.parse()) {
        (Ok(first), Ok(last)) if 1 <= first && first <= last => Ok(first..=last),
        _ => Err("expected a level such as 3 or a range such as 1-10, counted from 1".into()),
    }
}
