//! Tables of results, for the terminal and the report.

use std::collections::{BTreeMap, BTreeSet};

use super::run::{Results, Run};
use crate::output::counted;

/// A column of figures: its heading, its decimals, and its value in a run.
type Measure = (&'static str, usize, fn(&Run) -> Option<f64>);

const MEASURES: [Measure; 8] = [
    ("expanded", 0, |run| Some(run.expanded as f64)),
    ("generated", 0, |run| Some(run.generated as f64)),
    ("frontier", 0, |run| Some(run.frontier as f64)),
    ("depth", 1, |run| run.depth.map(|depth| depth as f64)),
    ("length", 1, |run| run.length.map(|length| length as f64)),
    ("branching", 2, |run| run.branching),
    ("ms", 1, |run| Some(run.seconds * 1e3)),
    ("MB", 1, |run| Some(run.memory as f64 / 1_048_576.0)),
];

pub struct Table {
    /// The first is the heading.
    pub rows: Vec<Vec<String>>,
    /// How many columns hold words. Figures follow them.
    pub words: usize,
    pub note: String,
}

/// A configuration's runs, by level.
pub fn runs_of<'a>(results: &'a Results, configuration: &str) -> BTreeMap<usize, Vec<&'a Run>> {
    let mut levels = BTreeMap::<_, Vec<_>>::new();
    for run in results.runs.values().filter(|run| run.configuration == configuration) {
        levels.entry(run.level).or_default().push(run);
    }
    levels
}

/// The mean of the levels' means, and the standard deviation between the runs of a level, pooled.
fn figure(levels: &[Vec<&Run>], (_, decimals, value): Measure) -> String {
    let (mut means, mut squares, mut freedom) = (Vec::new(), 0.0, 0);
    for runs in levels {
        let values: Vec<f64> = runs.iter().filter_map(|run| value(run)).collect();
        if !values.is_empty() {
            let mean = values.iter().sum::<f64>() / values.len() as f64;
            squares += values.iter().map(|value| (value - mean).powi(2)).sum::<f64>();
            freedom += values.len() - 1;
            means.push(mean);
        }
    }
    let mean = means.iter().sum::<f64>() / means.len() as f64;
    match (means.len(), freedom) {
        (0, _) => "-".into(),
        (_, 0) => format!("{mean:.decimals$}"),
        _ => format!("{mean:.decimals$} ± {:.decimals$}", (squares / freedom as f64).sqrt()),
    }
}

fn row(words: &[String], levels: &[Vec<&Run>]) -> Vec<String> {
    words.iter().cloned().chain(MEASURES.map(|measure| figure(levels, measure))).collect()
}

fn heading(words: &[&str]) -> Vec<String> {
    words.iter().copied().chain(MEASURES.map(|(name, ..)| name)).map(String::from).collect()
}

fn solved<'a>(runs: &[&'a Run]) -> Vec<&'a Run> {
    runs.iter().copied().filter(|run| run.is_solved()).collect()
}

fn deviation_note(results: &Results) -> &'static str {
    if results.runs.values().any(|run| run.seed.is_some()) {
        " ± is the standard deviation between seeds."
    } else {
        ""
    }
}

/// A row for each configuration.
pub fn by_configuration(results: &Results) -> Table {
    let groups: Vec<_> = results.configurations.iter().map(|name| (name, runs_of(results, name))).collect();
    // Means over each one's own levels would punish the configuration that solves the hard ones.
    let solved_levels = groups.iter().map(|(_, levels)| {
        levels
            .iter()
            .filter(|(_, runs)| !solved(runs).is_empty())
            .map(|(&level, _)| level)
            .collect::<BTreeSet<_>>()
    });
    let common =
        solved_levels.filter(|set| !set.is_empty()).reduce(|all, set| &all & &set).unwrap_or_default();
    let mut rows = vec![heading(&["configuration", "solved", "optimal"])];
    for (name, levels) in groups.iter().filter(|(_, levels)| !levels.is_empty()) {
        let count = |test: fn(&Run) -> bool| levels.values().flatten().filter(|run| test(run)).count();
        let share = format!("{}/{}", count(Run::is_solved), count(|_| true));
        let counted = levels.iter().filter(|(level, _)| common.is_empty() || common.contains(level));
        let measured: Vec<_> = counted.map(|(_, runs)| solved(runs)).collect();
        rows.push(row(&[name.to_string(), share, count(|run| run.optimal).to_string()], &measured));
    }
    let scope = match common.len() {
        0 => "each configuration's solved levels".into(),
        count => {
            format!("the {} solved by every configuration that solved any", counted(count, "level", "levels"))
        }
    };
    Table { rows, words: 1, note: format!("Means over {scope}.{}", deviation_note(results)) }
}

/// A row for each level and configuration.
pub fn by_level(results: &Results) -> Table {
    let mut rows = Vec::new();
    for name in &results.configurations {
        for (level, runs) in runs_of(results, name) {
            let solved = solved(&runs);
            let status = match solved.len() {
                0 => runs[0].status.clone(),
                _ if runs.len() == 1 => if runs[0].optimal { "optimal" } else { "solved" }.into(),
                count => format!("{count}/{} solved", runs.len()),
            };
            let title = if runs[0].title == level.to_string() { "" } else { &runs[0].title };
            let words = [format!("{level} {title}").trim_end().into(), name.clone(), status];
            rows.push((level, row(&words, &[if solved.is_empty() { runs } else { solved }])));
        }
    }
    rows.sort_by_key(|(level, _)| *level);
    let rows = [heading(&["level", "configuration", "status"])]
        .into_iter()
        .chain(rows.into_iter().map(|(_, row)| row));
    let note = format!("Means over the seeds that solved the level, if any did.{}", deviation_note(results));
    Table { rows: rows.collect(), words: 3, note }
}

impl std::fmt::Display for Table {
    fn fmt(&self, out: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
        let width =
            |column: usize| self.rows.iter().map(|row| row[column].chars().count()).max().unwrap_or(0);
        let widths: Vec<usize> = (0..self.rows[0].len()).map(width).collect();
        for row in &self.rows {
            for (column, (cell, &width)) in row.iter().zip(&widths).enumerate() {
                let (gap, cell) =
                    (if column == 0 { "" } else { "  " }, cell.replace(char::is_control, "\u{fffd}"));
                if column < self.words {
                    write!(out, "{gap}{cell:<width$}")?
                } else {
                    write!(out, "{gap}{cell:>width$}")?
                }
            }
            writeln!(out)?;
        }
        write!(out, "\n{}", self.note)
    }
}
