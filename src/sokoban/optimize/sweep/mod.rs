//! Sweeps along a solution, again and again, for a cheaper one that looks much like it.
//!
//! A sweep is a `beam` search along a `course`, ranked by the `guide`, with `fares` and a `style` of its own.
//! Sweeps come in rounds. A round starts with a kick, which makes the best solution worse but different,
//! and its sweeps widen until they gain nothing.

mod beam;
mod course;
mod fares;
mod guide;
mod reach;
mod style;
#[cfg(test)]
mod tests;

use std::ops::Range;

use self::beam::Beam;
use self::course::course;
use self::fares::{Descents, fares};
use self::style::{Purpose, Style};
use super::Line;
use crate::search::Random;
use crate::sokoban::deadlock::Deadlocks;
use crate::sokoban::pushes::{LoneBox, MatchingBound, Objective, PushNode, Relief, Walks};
use crate::sokoban::space::{Floor, Flow, Grid};

/// With more boxes than this, one matching would outlast a slice of work.
const MOST_BOXES: usize = 200;
/// A window's pushes times the squares, at most. A guide has an entry for each, and cannot pause while it fills them.
const MOST_ENTRIES: usize = 300_000;
/// A shorter window gains nothing over a trial.
const SHORTEST_WINDOW: usize = 64;
/// The width of a round's first sweeps. Narrow ones find the plain gains for far less work.
const FIRST_WIDTH: usize = 8;
/// The sweeps in vain after which the width doubles.
const PATIENCE: usize = 2;
/// The widths in a usual round. Each further one comes half as often.
const WIDTHS: usize = 4;
/// The sweeps in a kick. The second keeps the next sweep from simply undoing the first.
const KICKS: usize = 2;
/// The rounds without a gain, for each window, after which there is little hope of one.
const MOST_ROUNDS_IN_VAIN: usize = 16;

/// What all the sweeps on a level use.
struct Tools<const W: usize> {
    /// By flow.
    descents: [Descents<W>; 2],
    deadlocks: [Deadlocks<W>; 2],
    walks: Walks,
}

/// Sweeps over one window, from a kick until they gain no more.
struct Round {
    line: Line,
    /// The pushes before the window and after it.
    margins: (usize, usize),
    kicks: usize,
    in_vain: usize,
    widths: usize,
}

impl Round {
    fn window(&self) -> Range<usize> {
        self.margins.0..self.line.pushes.len().saturating_sub(self.margins.1)
    }
}

pub(super) struct Sweeper<const W: usize> {
    objective: Objective,
    is_settled: bool,
    /// What the tools are being made from.
    survey: Option<(LoneBox, [MatchingBound; 2])>,
    tools: Option<Tools<W>>,
    /// The newest of the best solutions. Unlike the optimiser's, it drifts with no regard for the other count.
    record: Option<Line>,
    round: Option<Round>,
    beam: Option<Beam<W>>,
    rounds: usize,
    rounds_in_vain: usize,
    longest_window: usize,
    /// The positions stored so far.
    pub stored: u64,
    memory: usize,
    random: Random,
}

impl<const W: usize> Sweeper<W> {
    /// None if the level is too large, or the memory too small.
    pub fn new(grid: &Grid, objective: Objective, memory: usize, seed: u64) -> Option<Self> {
        // A guide takes four bytes for each entry, and may have a quarter of the memory.
        let longest_window = MOST_ENTRIES.min(memory / 16) / grid.size();
        // The matchings take as much for each flow, box and state, and a square has few states.
        let fits =
            longest_window >= SHORTEST_WINDOW && grid.size() * (grid.size() + 16 * grid.boxes.len()) < memory;
        (fits && grid.boxes.len() <= MOST_BOXES).then(|| Self {
            objective,
            is_settled: false,
            survey: None,
            tools: None,
            record: None,
            round: None,
            beam: None,
            rounds: 0,
            rounds_in_vain: 0,
            longest_window,
            stored: 0,
            memory,
            random: Random::new(seed),
        })
    }

    pub fn is_spent(&self) -> bool {
        self.record
            .as_ref()
            .is_some_and(|record| self.rounds_in_vain > MOST_ROUNDS_IN_VAIN * self.windows(record))
    }

    /// For when the objective is proven least: from now on the other count matters too.
    pub fn settle(&mut self) {
        (self.is_settled, self.round, self.beam, self.rounds, self.rounds_in_vain) = (true, None, None, 0, 0);
    }

    /// What a line is judged by.
    fn measure(&self, line: &Line) -> (usize, usize) {
        let (count, other) = line.length(self.objective);
        (count, if self.is_settled { other } else { 0 })
    }

    /// The windows that cover a line, each overlapping the next by half.
    fn windows(&self, line: &Line) -> usize {
        1 + line.pushes.len().saturating_sub(self.longest_window).div_ceil(self.longest_window / 2)
    }

    /// Does a little work, and returns any line that it has found. `best` is the best one known.
    pub fn step(&mut self, floor: &Floor<W>, best: &Line) -> Option<Line> {
        let Some(tools) = &mut self.tools else {
            self.prepare(floor, best);
            return None;
        };
        let Some(beam) = &mut self.beam else {
            self.begin_sweep(floor, best);
            return None;
        };
        let stored = beam.store.len();
        let has_more = beam.step(floor, tools);
        self.stored += (beam.store.len() - stored) as u64;
        if has_more && beam.bytes() < self.memory { None } else { self.end_sweep(floor) }
    }

    /// Measures one more target, or makes the tools once all are measured.
    fn prepare(&mut self, floor: &Floor<W>, line: &Line) {
        let grid = &floor.grid;
        let (lone, matchings) = self.survey.get_or_insert_with(|| {
            let lone = LoneBox::new(grid);
            let matchings = Flow::BOTH.map(|flow| MatchingBound::new(grid, &lone, flow));
            (lone, matchings)
        });
        if matchings.iter_mut().any(|matching| matching.prepare(grid, lone, &Relief::FLAT)) {
            return;
        }
        let players = [grid.player, line.pushes.last().map_or(grid.player, |push| push.from)];
        let descents = Flow::BOTH.map(|flow| {
            let (matching, player) = (&mut matchings[flow as usize], players[flow as usize]);
            let states: Vec<_> =
                floor.targets(flow.reversed()).iter().map(|square| lone.state(square, player)).collect();
            matching.match_up(grid, &states);
            Descents::new(floor, lone, flow, &matching.heights().0)
        });
        let deadlocks = Flow::BOTH.map(|flow| Deadlocks::new(floor, flow, 0));
        (self.survey, self.tools) = (None, Some(Tools { descents, deadlocks, walks: Walks::new(grid) }));
    }

    fn next_round(&mut self, line: Line) -> Round {
        let (windows, spare) = (self.windows(&line), line.pushes.len().saturating_sub(self.longest_window));
        let (pass, before) =
            (self.rounds / windows, spare.min(self.rounds % windows * (self.longest_window / 2)));
        (self.rounds, self.rounds_in_vain) = (self.rounds + 1, self.rounds_in_vain + 1);
        // A long line is first gone over with narrow sweeps, so that no part of it waits for long.
        let early = if windows > 1 { WIDTHS - 1 } else { 0 };
        let widths =
            if pass < early { pass + 1 } else { WIDTHS + (pass - early + 1).trailing_zeros() as usize };
        Round {
            line,
            margins: (before, spare - before),
            kicks: if pass > early { KICKS } else { 0 },
            in_vain: 0,
            widths,
        }
    }

    fn begin_sweep(&mut self, floor: &Floor<W>, best: &Line) -> Option<()> {
        if self.record.as_ref().is_none_or(|record| self.measure(best) < self.measure(record)) {
            // Another search has done better, and the round goes on from there if its window still fits.
            let round = self.round.take().filter(|round| round.margins == (0, 0));
            self.round = round.map(|round| Round { line: best.clone(), kicks: 0, ..round });
            (self.record, self.rounds_in_vain) = (Some(best.clone()), 0);
        }
        let round = self
            .round
            .take()
            .filter(|round| round.in_vain < PATIENCE * round.widths && !round.window().is_empty());
        let round = match round {
            Some(round) => round,
            None => self.next_round(self.record.clone()?),
        };
        let (tools, window, is_kick) = (self.tools.as_ref()?, round.window(), round.kicks > 0);
        let purpose = match self.objective {
            Objective::Moves => Purpose::Moves,
            Objective::Pushes if self.is_settled => Purpose::Walks,
            Objective::Pushes => Purpose::Pushes,
        };
        // A kick must be wide enough to find a way round its tolls.
        let width = FIRST_WIDTH << if is_kick { 2 } else { round.in_vain / PATIENCE };
        let room = self.memory / (window.len() * (size_of::<PushNode<W>>() + 32));
        let style = Style::draw(purpose, (width, room), is_kick, &mut self.random);
        let fares = fares(
            &floor.grid,
            &tools.descents[0],
            &round.line.pushes[window.clone()],
            &style,
            &mut self.random,
        );
        let course =
            course(floor, (&round.line, &window), &tools.descents[style.flow as usize], &style, &fares);
        (self.beam, self.round) =
            (Some(Beam::new(floor, course, fares, style, &mut self.random)), Some(round));
        Some(())
    }

    fn end_sweep(&mut self, floor: &Floor<W>) -> Option<Line> {
        let (beam, mut round) = (self.beam.take()?, self.round.take()?);
        let found = beam.pushes(floor).map(|pushes| round.line.spliced(&floor.grid, round.window(), &pushes));
        let (before, is_kick) = (self.measure(&round.line), round.kicks > 0);
        let found = found.filter(|line| is_kick || self.measure(line) <= before);
        if is_kick {
            round.kicks -= 1;
        } else if found.as_ref().is_none_or(|line| self.measure(line) == before) {
            round.in_vain += 1;
        }
        if let Some(line) = &found {
            let (new, record) = (self.measure(line), self.measure(self.record.as_ref()?));
            if new < record {
                self.rounds_in_vain = 0;
            }
            if new <= record {
                self.record = Some(line.clone());
            }
            round.line = line.clone();
        }
        self.round = Some(round);
        found
    }

    pub fn bytes(&self) -> usize {
        let survey =
            self.survey.as_ref().map_or(0, |(lone, matchings)| lone.bytes() + 2 * matchings[0].bytes());
        survey + self.beam.as_ref().map_or(0, Beam::bytes)
    }
}
