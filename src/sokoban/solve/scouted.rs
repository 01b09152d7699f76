//! The strategies that are one search, or a scout and a search that follows it.

use super::fess::Fess;
use super::guide::{Approach, Guide, Hotspots, Packing, Spread, Style, Thrift};
use super::planner::Planner;
use super::shared::Shared;
use super::strategy::{Size, Step, Strategy};
use super::tree::Renumber;
use super::wander::wander;
use crate::search::Random;
use crate::sokoban::space::Flow;

/// The visits without reaching a better cell after which a restless strategy first drops its plan.
const PATIENCE: u32 = 3000;

#[derive(Clone, Copy, Debug)]
pub(super) enum Scouting {
    /// Straight for the other end of the level.
    Direct(Flow, Style),
    /// The same with few pushes.
    Thrifty(Flow),
    /// Pulls find a packing plan, and pushes follow it. A restless one tries only novel moves,
    /// and whenever it stalls it takes a random plan and sometimes a random opening.
    Planned { is_restless: bool },
    /// The `scout` flow opens its end of the level, and the other flow heads for the result by novel moves.
    Rendezvous { scout: Flow, assigned: bool, style: Style },
}

enum Scout<const W: usize> {
    None,
    Planner(Box<Planner<W>>, Box<Hotspots<W>>),
    Spreader(Box<Fess<W>>),
}

/// Scout and follower take turns of growing length, and the follower starts
/// afresh whenever the scout has found something better.
pub(super) struct Scouted<const W: usize> {
    scouting: Scouting,
    random: Random,
    scout: Scout<W>,
    scout_is_done: bool,
    is_scouting: bool,
    follower: Option<Fess<W>>,
    /// The scout's score when the follower started.
    followed: Option<u64>,
    /// The plans that have been dropped.
    replans: u32,
    /// The work that this strategy has had, and the amount at which the turn ends.
    work: u64,
    turn_end: u64,
}

impl<const W: usize> Scouted<W> {
    #[cold]
    pub fn new(shared: &mut Shared<W>, scouting: Scouting, seed: u64) -> Self {
        let floor = &shared.floor;
        let (scout, follower) = match scouting {
            Scouting::Direct(flow, style) => {
                let guide = Approach::new(floor, flow, *floor.targets(flow), style);
                (Scout::None, Some(Fess::new(flow, Box::new(guide), seed, false)))
            }
            Scouting::Thrifty(flow) => {
                (Scout::None, Some(Fess::new(flow, Box::new(Thrift::new(floor, flow)), seed, true)))
            }
            Scouting::Planned { is_restless } => {
                let planner = Planner::new(floor, is_restless, None);
                (Scout::Planner(Box::new(planner), Box::new(Hotspots::new(floor, &mut shared.mover))), None)
            }
            Scouting::Rendezvous { scout, assigned, .. } => {
                let guide = Spread::new(floor, scout, assigned);
                (Scout::Spreader(Box::new(Fess::new(scout, Box::new(guide), seed, false))), None)
            }
        };
        let is_scouting = follower.is_none();
        Self {
            scouting,
            random: Random::new(seed),
            scout,
            scout_is_done: !is_scouting,
            is_scouting,
            follower,
            followed: None,
            replans: 0,
            work: 0,
            turn_end: shared.pass_work(),
        }
    }

    fn advance(&mut self, shared: &mut Shared<W>) -> Step {
        if let Some(step) = self.scout(shared) {
            return step;
        }
        if let Some(follower) = &mut self.follower {
            return follower.step(shared);
        }
        // The planner found nothing to follow.
        *self = Self {
            work: self.work,
            ..Self::new(shared, Scouting::Direct(Flow::Push, Style::Cells), self.random.next())
        };
        Step::Running
    }

    /// Takes one step of the scout, if it is the scout's turn.
    fn scout(&mut self, shared: &mut Shared<W>) -> Option<Step> {
        if let Scout::Planner(planner, hotspots) = &mut self.scout {
            if hotspots.prepare(&shared.floor, &mut shared.mover) {
                return Some(Step::Running);
            }
            let has_stalled =
                |follower: &Fess<W>| follower.trail.stalled() > PATIENCE + self.replans * (PATIENCE / 16);
            if matches!(self.scouting, Scouting::Planned { is_restless: true })
                && self.scout_is_done
                && self.follower.as_ref().is_some_and(has_stalled)
            {
                **planner = Planner::new(&shared.floor, true, Some(self.random.next()));
                (self.follower, self.followed, self.scout_is_done, self.is_scouting) =
                    (None, None, false, true);
                (self.replans, self.turn_end) = (self.replans + 1, self.work + self.work / 4);
            }
        }
        // What the strategy's work grows by in each one's turn, in fifths. A spread soon gains little more.
        let (scouting, following) = if matches!(self.scout, Scout::Spreader(_)) { (6, 15) } else { (7, 10) };
        if self.is_scouting && (self.scout_is_done || self.work >= self.turn_end) {
            self.follow(shared);
            (self.is_scouting, self.turn_end) =
                (self.follower.is_none() && !self.scout_is_done, self.work * following / 5);
        } else if !self.scout_is_done && self.work >= self.turn_end {
            (self.is_scouting, self.turn_end) = (true, self.work * scouting / 5);
        }
        match &mut self.scout {
            Scout::Planner(planner, _) if self.is_scouting => {
                self.scout_is_done = !planner.step(shared);
                Some(Step::Running)
            }
            Scout::Spreader(search) if self.is_scouting => Some(search.step(shared)),
            _ => None,
        }
    }

    /// Starts a follower on the scout's best, unless it is following that already.
    #[cold]
    fn follow(&mut self, shared: &mut Shared<W>) {
        let (floor, seed) = (&shared.floor, self.random.next());
        // After the first plan, the seed also picks how ties are broken and whether to wander.
        let (gathers, wanders) = (self.replans > 0 && seed & 1 != 0, self.replans > 0 && seed & 6 == 0);
        let (score, flow, guide, wants_novelty): (_, _, Box<dyn Guide<W>>, _) =
            match (&self.scout, self.scouting) {
                (Scout::Planner(planner, hotspots), Scouting::Planned { is_restless }) => {
                    let Some((score, plan)) =
                        planner.plan().filter(|(score, _)| Some(*score) != self.followed)
                    else {
                        return;
                    };
                    (
                        score,
                        Flow::Push,
                        Box::new(Packing::new(floor, &plan, Hotspots::clone(hotspots), gathers)),
                        is_restless,
                    )
                }
                (Scout::Spreader(search), Scouting::Rendezvous { scout, style, .. }) => {
                    let Some((score, node)) =
                        search.trail.best().filter(|(score, _)| Some(*score) != self.followed)
                    else {
                        return;
                    };
                    let (flow, targets) = (scout.reversed(), shared.trees[scout as usize].node(node).boxes);
                    (score, flow, Box::new(Approach::new(floor, flow, targets, style)), true)
                }
                _ => return,
            };
        let mut follower = Fess::new(flow, guide, seed, wants_novelty);
        follower.opening = wanders.then(|| wander(shared, &mut self.random));
        (self.follower, self.followed) = (Some(follower), Some(score));
    }
}

impl<const W: usize> Strategy<W> for Scouted<W> {
    fn step(&mut self, shared: &mut Shared<W>) -> Step {
        let before = shared.floor.grid.work();
        let step = self.advance(shared);
        self.work += 1 + shared.floor.grid.work() - before;
        step
    }

    fn size(&self) -> Size {
        let scout = match &self.scout {
            Scout::None => Size::default(),
            Scout::Planner(planner, hotspots) => {
                let waiting = planner.frontier();
                Size { waiting, bytes: planner.bytes() + hotspots.bytes(), stalled: waiting }
            }
            Scout::Spreader(search) => search.size(),
        };
        scout.and(self.follower.as_ref().map(Fess::size).unwrap_or_default())
    }

    #[cold]
    fn renumber(&mut self, renumber: Renumber) {
        if let Scout::Spreader(search) = &mut self.scout {
            search.renumber(renumber);
        }
        self.follower.iter_mut().for_each(|follower| follower.renumber(renumber));
    }
}
