//! The lab: the classic searches on any puzzle, configured by name.
//!
//! [`Document::solve`] comes here when its options name an algorithm. A puzzle joins with a
//! [`Catalogue`] and a `Subject`, as in `sokoban.rs`, and one line in [`CATALOGUES`].

mod catalogue;
mod configuration;
mod experiment;
mod sokoban;
mod statistics;

pub use catalogue::{Catalogue, Choice, Preset, Setting};
pub use configuration::{Axes, Configuration};
pub use experiment::{Frame, Picture, Stepper};
pub use statistics::SearchStats;

use super::{Document, Job, Objective, OptionError, SolveOptions, SolveResult};
use crate::search::Puzzle;
use experiment::Experiment;

/// Every puzzle's catalogue. A text goes to the first that reads it, and Sokoban reads anything.
pub const CATALOGUES: &[&Catalogue] = &[
    // One line for each puzzle.
    &super::puzzles::lab::TILES,
    &super::puzzles::lab::RUSH,
    &super::puzzles::lab::WAPPO,
    &super::puzzles::lab::THESEUS,
    &sokoban::CATALOGUE,
];

/// One level as the lab searches and shows it.
pub(crate) trait Subject {
    /// The state space to search.
    fn puzzle(&mut self) -> &mut dyn Puzzle;

    /// The result for a solution, which this replays. The lab sets `optimal`, from the algorithm
    /// and [`Puzzle::is_admissible`], so that must be false if costs do not count the moves.
    fn solved(&self, moves: &[u32]) -> SolveResult;

    /// The result when the search has proven that there is no solution.
    fn unsolvable(&self) -> SolveResult;

    /// The position `state`, which `moves` lead to.
    fn picture(&mut self, state: &[u8], moves: &[u32]) -> Picture;

    /// The bytes of its own tables, which come off the search's memory.
    fn bytes(&self) -> usize {
        0
    }
}

/// What a puzzle is asked to set up. A seeded choice draws on `options.seed`.
pub(crate) struct Request<'a> {
    pub document: &'a Document,
    pub level: usize,
    pub configuration: &'a Configuration,
    pub options: &'a SolveOptions,
}

/// Sets up a level, or gives its result if it needs no search: when it is invalid, for one.
pub(crate) type Open = fn(&Request) -> Result<Box<dyn Subject>, Box<SolveResult>>;

/// JavaScript's seeds have up to 53 bits, of which the lab takes the lowest 32.
pub(super) fn read_seed<'de, D: serde::Deserializer<'de>>(from: D) -> Result<Option<u32>, D::Error> {
    Ok(<Option<f64> as serde::Deserialize>::deserialize(from)?.map(|seed| seed as u64 as u32))
}

impl SolveOptions {
    /// Whether any of the lab's options is given.
    pub fn is_for_lab(&self) -> bool {
        self.lab_algorithm().is_some()
            || self.heuristic.is_some()
            || !self.settings.is_empty()
            || self.seed.is_some()
    }

    fn lab_algorithm(&self) -> Option<&str> {
        self.algorithm.as_deref().filter(|&name| name != "auto")
    }
}

impl Document {
    /// What the lab offers for this text's puzzle.
    pub fn catalogue(&self) -> &'static Catalogue {
        CATALOGUES.iter().find(|catalogue| (catalogue.reads)(self)).expect("Sokoban reads anything")
    }

    /// Starts a search to be watched node by node.
    ///
    /// # Errors
    /// As for [`Document::solve`].
    pub fn stepper(&self, level: usize, options: &SolveOptions) -> Result<Stepper, OptionError> {
        options.check()?;
        self.check_level(level)?;
        Ok(Stepper(self.experiment(level, options)?))
    }

    pub(super) fn lab_job(&self, level: usize, options: &SolveOptions) -> Result<Job, OptionError> {
        Ok(Job::new(level, self.title(level), options.time, Box::new(self.experiment(level, options)?)))
    }

    fn experiment(&self, level: usize, options: &SolveOptions) -> Result<Experiment, OptionError> {
        let Some(algorithm) = options.lab_algorithm() else {
            return Err(match options.heuristic {
                Some(_) => OptionError::new("heuristic", "needs the algorithm greedy, astar or idastar"),
                None => {
                    OptionError::new("algorithm", "must be bfs, dfs, iddfs, greedy, astar or idastar here")
                }
            });
        };
        let mut axes = vec![("algorithm", vec![algorithm])];
        axes.extend(options.heuristic.as_deref().map(|name| ("heuristic", vec![name])));
        for (name, value) in &options.settings {
            if ["algorithm", "heuristic"].contains(&name.as_str()) {
                return Err(OptionError::new(
                    "settings",
                    format!("include {name}, which is an option of its own"),
                ));
            }
            axes.push((name, vec![value]));
        }
        let catalogue = self.catalogue();
        axes.extend(states_for(catalogue, options)?.map(|states| ("states", vec![states])));
        let configuration = &catalogue.grid(&axes, options.seed.is_some())?[0];
        Ok(Experiment::new(catalogue, &Request { document: self, level, configuration, options }))
    }
}

/// The states whose steps count what the objective asks for, so that `optimal` speaks of it.
fn states_for(catalogue: &Catalogue, options: &SolveOptions) -> Result<Option<&'static str>, OptionError> {
    let wanted = match options.objective {
        Objective::Any => return Ok(None),
        Objective::Pushes => "pushes",
        Objective::Moves => "moves",
    };
    let has_states = catalogue.options.iter().any(|setting| setting.name == "states");
    let counted =
        if has_states { options.settings.get("states").map_or(wanted, String::as_str) } else { "moves" };
    if counted != wanted {
        return Err(OptionError::new("objective", format!("is {wanted}, but this search counts {counted}")));
    }
    Ok(has_states.then_some(wanted))
}
