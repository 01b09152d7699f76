//! The hauls that an episode tries, made one at a time, the promising ones first.

use super::ends::{Ends, Trip};
use super::judge::Judge;
use crate::search::{Random, ascending};
use crate::sokoban::space::{Flow, Grid, Square, Stop, Table};

/// The boxes that an episode moves around one square, before failures make it broader.
const BREADTH: usize = 4;
/// The plain deliveries tried before an episode turns to the trouble: few while they are ahead of
/// their half of the work, and otherwise many.
const FILLS: [usize; 2] = [4, 32];
/// The failed episodes after which both ends try plain deliveries. Mixing them sooner leaves targets in the way.
const FAILURES_BEFORE_BOTH_FILL: u32 = 2;
/// A target's rest and the pushes that may be wasted on it double with each failure, this many times.
const MOST_DOUBLINGS: u8 = 5;
/// From this tolerance on, a box from anywhere may fill a target.
const LAST_TOLERANCE: i32 = 16;

#[derive(Clone, Copy)]
pub(super) enum Idea {
    /// Find boxes for an empty target.
    Fill(Flow, Square),
    /// Take a box to a target.
    Send(Flow, Square, Square),
    /// Find the boxes that can move near a square, and so many of them.
    Stir(Flow, Square, usize),
    /// Find a few places for a box.
    Move(Flow, Square),
    Try(Trip),
}

pub(super) struct Ideas {
    /// The next is the last.
    stack: Vec<Idea>,
    /// By flow, how late each target was peeled at the episode's start. The deepest is filled first.
    depths: [Table<u16>; 2],
    /// By flow, the episode until which a target is left alone, and how often it has failed.
    rests: [Table<(u32, u8)>; 2],
    episode: u32,
    /// The square around which this episode moves boxes.
    focus: (Flow, Square),
    breadth: usize,
    /// The episode's targets that have yet to be tried, the next last. They come before all else.
    fills: Vec<(Flow, Square)>,
    is_filling: bool,
    /// The flow that makes the plain deliveries.
    filled_by: Flow,
    /// The work spent on filling less the work spent on the rest, up to the work count in the second place.
    credit: (i64, u64),
}

impl Ideas {
    pub fn new(grid: &Grid) -> Self {
        Self {
            stack: Vec::new(),
            depths: [0, 1].map(|_| Table::new(grid, 0)),
            rests: [0, 1].map(|_| Table::new(grid, (0, 0))),
            episode: 0,
            focus: (Flow::Push, grid.player),
            breadth: 0,
            fills: Vec::new(),
            is_filling: false,
            filled_by: Flow::Push,
            credit: (0, 0),
        }
    }

    /// Begins with the position that the judge has just scored, after so many failed episodes.
    pub fn begin(&mut self, grid: &Grid, ends: &Ends, judge: &Judge, failures: u32, random: &mut Random) {
        self.episode += 1;
        self.breadth = BREADTH + failures as usize;
        let all = |flow: Flow| {
            judge.orders[flow as usize].iter().map(move |&(square, round)| (flow, square, round))
        };
        let all = all(Flow::Push).chain(all(Flow::Pull));
        // The outermost trouble can be dealt with now, and the rest only after it.
        let least = all.clone().map(|(.., round)| round).filter(|&round| round > 0).min().unwrap_or(0);
        let troubled: Vec<_> = all.filter(|&(.., round)| round == least).collect();
        self.focus = match troubled.get(random.below(troubled.len().max(1))) {
            Some(&(flow, square, _)) => (flow, square),
            None => (Flow::Push, ends.of(Flow::Pull).0.player),
        };
        self.stack.clear();
        self.fills.clear();
        let mut due = Vec::new();
        for flow in Flow::BOTH {
            let (targets, rests) = (&judge.orders[flow.reversed() as usize], &self.rests[flow as usize]);
            for (&(square, _), depth) in targets.iter().zip(1..) {
                self.depths[flow as usize][square] = depth;
                if flow == self.filled_by || failures >= FAILURES_BEFORE_BOTH_FILL {
                    let height = targets.len() - usize::from(depth);
                    due.push((rests[square].0.saturating_sub(self.episode), height, flow as usize, square));
                }
            }
            grid.charge(targets.len());
        }
        // Trouble is dealt with early, but may take only its share of the work.
        self.account(grid);
        let count = FILLS[usize::from(self.credit.0 < 0 || least == 0)];
        let first = ascending(due).take(count);
        self.fills.extend(first.map(|(_, _, flow, square)| (Flow::BOTH[flow], square)));
        self.fills.reverse();
        self.is_filling = true;
    }

    pub fn change_ends(&mut self) {
        self.filled_by = self.filled_by.reversed();
        self.rests.iter_mut().for_each(|rests| rests.fill((0, 0)));
    }

    fn account(&mut self, grid: &Grid) {
        let spent = (grid.work() - self.credit.1) as i64;
        self.credit = (self.credit.0 + if self.is_filling { spent } else { -spent }, grid.work());
    }

    /// Whether the current idea is a plain delivery, which is of no use unless it helps at once.
    pub fn is_filling(&self) -> bool {
        self.is_filling
    }

    /// Goes on from a trip that has not helped by itself.
    pub fn follow_up(&mut self, ends: &Ends, Trip { flow, from, to, .. }: Trip) {
        self.stack.extend([Idea::Stir(flow, to, 2), Idea::Stir(flow, from, self.breadth)]);
        if ends.of(flow).1.has_box(from) {
            self.stack.push(Idea::Fill(flow, from));
        }
    }

    /// Works out one idea. Only [`Idea::Try`] is left to the caller.
    pub fn next(&mut self, grid: &Grid, ends: &mut Ends, judge: &Judge, random: &mut Random) -> Option<Idea> {
        if self.stack.is_empty() && self.is_filling {
            if let Some((flow, target)) = self.fills.pop() {
                self.stack.push(Idea::Fill(flow, target));
            } else {
                self.account(grid);
                let (flow, focus) = self.focus;
                self.is_filling = false;
                self.stack.extend([
                    Idea::Stir(flow.reversed(), focus, self.breadth),
                    Idea::Stir(flow, focus, 2 * self.breadth),
                ]);
            }
        }
        let idea = self.stack.pop()?;
        match idea {
            Idea::Fill(flow, target) => self.fill(grid, ends, (flow, target), random),
            Idea::Send(flow, from, target) => {
                let is_there = |stop: &&Stop| stop.square == target;
                let stops = ends
                    .stops(grid, (flow, from), &|_| true, &|stops| stops.last().filter(is_there).is_some());
                let stop = stops.last().filter(is_there).copied();
                self.stack.extend(stop.map(|stop| Idea::Try(ends.trip(flow, from, &stop))));
            }
            Idea::Stir(flow, centre, count) => self.stir(grid, ends, judge, (flow, centre), count, random),
            Idea::Move(flow, from) => self.place(grid, ends, judge, (flow, from), random),
            Idea::Try(_) => {}
        }
        Some(idea)
    }

    fn fill(&mut self, grid: &Grid, ends: &mut Ends, (flow, target): (Flow, Square), random: &mut Random) {
        // If this fills it, the rest does no harm.
        let (until, failures) = &mut self.rests[flow as usize][target];
        (*until, *failures) = (self.episode + (2 << *failures), (*failures + 1).min(MOST_DOUBLINGS));
        let tolerance = 1 << *failures;
        let mut suppliers: Vec<_> = ascending(ends.suppliers(grid, flow, target)).collect();
        suppliers.dedup_by_key(|supplier| supplier.0);
        let waste = |from, length| match flow {
            Flow::Push => ends.traffic.waste(from, target, length),
            Flow::Pull => ends.traffic.waste(target, from, length),
        };
        let rank = |(from, length)| (ends.of(flow).1.has_box(from), waste(from, length), length, from);
        let mut suppliers: Vec<Square> = ascending(suppliers.into_iter().map(rank).collect())
            .filter(|&(_, waste, ..)| waste <= tolerance || tolerance >= LAST_TOLERANCE)
            .map(|(.., from)| from)
            .collect();
        // If the best fails, the next best is likely to fail for the same reason.
        if let others @ 2.. = suppliers.iter().filter(|&&from| !ends.of(flow).1.has_box(from)).count() {
            suppliers.swap(1, 1 + random.below(others - 1));
        }
        suppliers.truncate(2);
        self.stack.extend(suppliers.into_iter().rev().map(|from| Idea::Send(flow, from, target)));
    }

    fn stir(
        &mut self,
        grid: &Grid,
        ends: &mut Ends,
        judge: &Judge,
        (flow, centre): (Flow, Square),
        count: usize,
        random: &mut Random,
    ) {
        let near: Vec<(u16, Square)> = ends
            .of(flow)
            .0
            .boxes
            .iter()
            .map(|&at| (2 * grid.separation(at, centre) + (random.next() % 4) as u16, at))
            .collect();
        grid.charge(2 * near.len());
        let can_move = |&from: &Square| {
            ends.stops(grid, (flow, from), &|at| judge.peeler.is_live(flow, at), &|stops| stops.len() > 1)
                .len()
                > 1
        };
        let boxes: Vec<Square> =
            ascending(near).map(|(_, square)| square).filter(can_move).take(count).collect();
        self.stack.extend(boxes.into_iter().rev().map(|from| Idea::Move(flow, from)));
    }

    /// Tries a box on its deepest and its nearest target, one step each way, and somewhere out of the way.
    fn place(
        &mut self,
        grid: &Grid,
        ends: &mut Ends,
        judge: &Judge,
        (flow, from): (Flow, Square),
        random: &mut Random,
    ) {
        let stops =
            ends.stops(grid, (flow, from), &|at| judge.peeler.is_live(flow, at), &|_| false)[1..].to_vec();
        let (own, other) = ends.of(flow);
        let targets = || stops.iter().filter(|stop| other.has_box(stop.square) && stop.square != from);
        let deepest = targets().max_by_key(|stop| self.depths[flow as usize][stop.square]);
        let crowd = |stop: &Stop| {
            let ring = grid.ring(stop.square).iter();
            ring.filter(|&&at| at != from && (own.has_box(at) || other.has_box(at) || !grid.is_floor(at)))
                .count()
        };
        let aside = stops.iter().take(200).filter(|stop| stop.distance > 1).min_by_key(|stop| {
            usize::from(stop.parts + stop.cuts) * 8
                + 2 * crowd(stop)
                + usize::from(stop.distance) / 2
                + random.below(4)
        });
        let short = stops.iter().take_while(|stop| stop.distance <= 1);
        let any = stops.get(random.below(stops.len().clamp(1, 24)));
        let chosen: Vec<&Stop> =
            deepest.into_iter().chain(targets().next()).chain(aside).chain(short).chain(any).collect();
        grid.charge(stops.len() / 2 + stops.len().min(200));
        self.stack.extend(chosen.into_iter().rev().map(|stop| Idea::Try(ends.trip(flow, from, stop))));
    }
}
