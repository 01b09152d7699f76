use serde::Deserialize;

/// An option with a value that it cannot have.
#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
#[error("{option} {problem}")]
pub struct OptionError {
    /// The option's name.
    pub option: &'static str,
    /// What is wrong, worded to follow the name.
    pub problem: String,
}

impl OptionError {
    pub(crate) fn new(option: &'static str, problem: impl Into<String>) -> Self {
        Self { option, problem: problem.into() }
    }
}

/// How to solve a level.
#[derive(Clone, Debug, Default, Deserialize)]
#[serde(default, rename_all = "camelCase")]
#[non_exhaustive]
pub struct SolveOptions {
    /// Seconds for the level. With none, the search runs until it ends.
    pub time: Option<f64>,
    /// Megabytes for the search, with the program around it.
    pub memory: Option<f64>,
    /// Which of several searches side by side on one level this is, from 0.
    pub worker: u32,
    /// How many searches on this level share `memory` and the strategies. Zero counts as one.
    pub workers: u32,
    /// What to make as small as possible, with a proof.
    #[cfg(feature = "full")]
    pub objective: super::Objective,
    /// One of the lab's algorithms. With none, or `auto`, the puzzle's own solver runs.
    #[cfg(feature = "full")]
    pub algorithm: Option<String>,
    /// The heuristic of that algorithm.
    #[cfg(feature = "full")]
    pub heuristic: Option<String>,
    /// The lab's other [settings](super::lab::Catalogue::settings), by name.
    #[cfg(feature = "full")]
    pub settings: std::collections::BTreeMap<String, String>,
    /// The seed of the lab's random choices; 1 unless given. If none was chosen, it shuffles the moves.
    #[cfg(feature = "full")]
    #[serde(deserialize_with = "super::lab::read_seed")]
    pub seed: Option<u32>,
}

impl SolveOptions {
    /// The memory cap in megabytes when none is given.
    pub const DEFAULT_MEMORY: f64 = 256.0;

    /// Checks the values.
    ///
    /// # Errors
    /// The first option that is out of its range.
    pub fn check(&self) -> Result<(), OptionError> {
        if self.time.is_some_and(|seconds| seconds.is_nan() || seconds <= 0.0) {
            return Err(OptionError::new("time", "must be a number of seconds above 0"));
        }
        if self.memory.is_some_and(|megabytes| !megabytes.is_finite() || megabytes < 1.0) {
            return Err(OptionError::new("memory", "must be a number of megabytes, at least 1"));
        }
        Ok(())
    }

    /// The bytes that one search's tables may hold. The rest of the cap is for the program itself
    /// and for the gaps that the allocator leaves.
    pub(crate) fn table_bytes(&self) -> usize {
        let cap = self.memory.unwrap_or(Self::DEFAULT_MEMORY);
        let tables = (cap * 0.85 - 6.0).max(cap / 2.0) / f64::from(self.workers.max(1));
        // A WebAssembly module can address 4 GB in all.
        ((tables * 1_048_576.0) as usize).min(usize::MAX / 2)
    }
}
