//! `--puzzle` and `--goal`, and the folder that keeps the sliding tiles' tables between runs.

use std::path::PathBuf;
use std::{env, fs, io};

use clap::{ArgMatches, Command};
use kura::api::{self, Document, PuzzleKind, PuzzleOptions, PuzzleReport};
use kura::tiles::{self, Shape};

use crate::output::{counted, level_name, print_json, print_line};
use crate::{Failure, Outcome, input, validate};

#[derive(clap::Args)]
pub struct Choice {
    /// The puzzle that the text is for [default: sokoban]
    #[arg(long, value_enum)]
    puzzle: Option<PuzzleKind>,
    /// The goal of sliding tiles, such as "1 2 3/8 0 4/7 6 5" [default: 1 2 … 0]
    #[arg(long, value_name = "BOARD")]
    goal: Option<String>,
}

impl Choice {
    fn read(&self, text: &str) -> Result<Document, Failure> {
        let mut options = PuzzleOptions::default();
        (options.puzzle, options.goal) = (self.puzzle.unwrap_or_default(), self.goal.clone());
        Ok(Document::read_as(text, &options)?)
    }

    /// Reads a text to be solved, and loads the stored tables that it may need.
    pub fn document(&self, text: &str) -> Result<Document, Failure> {
        let document = self.read(text)?;
        let Some(set) = document.puzzles() else {
            let looks = api::detect(text);
            if self.puzzle.is_none() && looks != PuzzleKind::Sokoban {
                eprintln!("kura: this looks like another puzzle than Sokoban; try --puzzle {}", looks.name());
            }
            return Ok(document);
        };
        let mut shapes: Vec<Shape> =
            (1..=document.level_count()).filter_map(|level| set.tables(level)).collect();
        shapes.dedup();
        for shape in shapes.into_iter().filter(|shape| !shape.is_ready()) {
            if let Some(stored) = cache_folder().and_then(|folder| fs::read(folder.join(shape.name())).ok()) {
                shape.install(&stored);
            }
        }
        Ok(document)
    }
}

fn cache_folder() -> Option<PathBuf> {
    let path = |name| env::var_os(name).filter(|value| !value.is_empty()).map(PathBuf::from);
    let caches =
        || path("XDG_CACHE_HOME").or(path("LOCALAPPDATA")).or(path("HOME").map(|home| home.join(".cache")));
    path("KURA_CACHE").or_else(|| Some(caches()?.join("kura")))
}

/// Stores any tables that have just been built. Failing to costs only the time to build them again.
pub fn store_tables() {
    while let Some(((name, bytes), folder)) = tiles::take_built().zip(cache_folder()) {
        // Written aside and then renamed, so that no other run reads half a file.
        let draft = folder.join(format!("{name}.{}", std::process::id()));
        let stored = fs::create_dir_all(&folder)
            .and_then(|()| fs::write(&draft, bytes))
            .and_then(|()| fs::rename(&draft, folder.join(name)));
        if let Err(error) = stored {
            fs::remove_file(draft).ok();
            eprintln!(
                "kura: cannot keep the tables in {}: {error}; KURA_CACHE names another folder",
                folder.display()
            );
        }
    }
}

/// `kura validate` for any puzzle.
#[derive(clap::Args)]
pub struct Validation {
    // First, because the fields after it take their values away.
    #[command(flatten)]
    given: Given,
    #[command(flatten)]
    sokoban: validate::Arguments,
    #[command(flatten)]
    choice: Choice,
}

/// Adds no argument, but keeps those that Sokoban's `validate` declares for all puzzles.
struct Given(ArgMatches);

impl clap::FromArgMatches for Given {
    fn from_arg_matches(matches: &ArgMatches) -> Result<Self, clap::Error> {
        Ok(Self(matches.clone()))
    }

    fn update_from_arg_matches(&mut self, matches: &ArgMatches) -> Result<(), clap::Error> {
        self.0 = matches.clone();
        Ok(())
    }
}

impl clap::Args for Given {
    fn augment_args(command: Command) -> Command {
        command
    }

    fn augment_args_for_update(command: Command) -> Command {
        command
    }
}

pub fn validate(Validation { sokoban, choice, given: Given(given) }: &Validation) -> Outcome {
    // This also refuses a wrong goal before any input is awaited.
    if choice.read("")?.puzzles().is_none() {
        return validate::run(sokoban);
    }
    let text = input::read_text(given.get_one::<PathBuf>("file").map(PathBuf::as_path))?;
    let document = choice.read(&text)?;
    let set = document.puzzles().expect("the puzzle is not Sokoban");
    let solution = given.get_one::<String>("solution").map(String::as_str);
    let report = set.validate(given.get_one("level").copied(), solution)?;
    if given.get_flag("json") { print_json(&report) } else { print_report(&report) }?;
    Ok(report.valid)
}

fn print_report(report: &PuzzleReport) -> io::Result<()> {
    let mut lines: Vec<String> = report.errors.iter().map(ToString::to_string).collect();
    for level in &report.levels {
        let verdict = if level.errors.is_empty() {
            format!("valid, {} by {}", level.width, level.height)
        } else {
            "invalid".into()
        };
        lines.push(format!("{}: {verdict}", level_name(level.level, &level.title)));
        lines.extend(level.errors.iter().map(|fault| format!("  {fault}")));
    }
    lines.extend(report.solution.iter().map(|solution| match &solution.error {
        None => format!("The solution is right: {}", counted(solution.moves, "move", "moves")),
        Some(error) => format!("The solution is wrong: {error}"),
    }));
    print_line(&lines.join("\n"))
}
