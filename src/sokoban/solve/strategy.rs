//! The strategies of the portfolio. Each is one search, or a scout and a search that follows it.

use super::fess::{Fess, Step};
use super::guide::{Approach, Hotspots, Packing, Spread, Style};
use super::planner::Planner;
use super::world::World;
use crate::sokoban::space::{Flow, HUGE};

#[derive(Clone, Copy, Debug)]
pub(super) enum Recipe {
    /// Straight for the other end of the level.
    Direct(Flow, Style),
    /// Pulls find a packing plan, and pushes follow it.
    Planned { least_pulls: u16 },
    /// The `scout` flow opens its end of the level, and the other flow heads for the result.
    Rendezvous { scout: Flow, assigned: bool, style: Style },
}

enum Scout<const W: usize> {
    None,
    Planner(Box<Planner<W>>, Box<Hotspots<W>>),
    Spreader(Box<Fess<W>>),
}

/// A recipe under way. Scout and follower take turns of growing length, and the follower starts
/// afresh whenever the scout has found something better.
pub(super) struct Strategy<const W: usize> {
    recipe: Recipe,
    seed: u64,
    scout: Scout<W>,
    scout_is_done: bool,
    follower: Option<Fess<W>>,
    /// The scout's score when the follower started.
    followed: Option<u64>,
    /// The work that this strategy has had, and the amount at which the turn ends.
    pub work: u64,
    turn_end: u64,
    is_scouting: bool,
}

impl<const W: usize> Strategy<W> {
    pub fn new(world: &mut World<W>, recipe: Recipe, seed: u64) -> Self {
        let floor = &world.floor;
        let (scout, follower) = match recipe {
            Recipe::Direct(flow, style) => {
                let guide = Approach::new(floor, flow, *floor.targets(flow), style);
                (Scout::None, Some(Fess::new(flow, Box::new(guide), seed)))
            }
            _ if W == HUGE => unreachable!("huge boards get only direct searches"),
            Recipe::Planned { least_pulls } => {
                let planner = Planner::new(floor, least_pulls, seed);
                (Scout::Planner(Box::new(planner), Box::new(Hotspots::new(floor, &mut world.mover))), None)
            }
            Recipe::Rendezvous { scout, assigned, .. } => {
                let guide = Spread::new(floor, scout, assigned);
                (Scout::Spreader(Box::new(Fess::new(scout, Box::new(guide), seed))), None)
            }
        };
        let is_scouting = follower.is_none();
        // About enough to move each box a few times.
        let turn_end = (floor.grid.boxes.len().pow(2) * floor.squares.len() * 8) as u64;
        Self {
            recipe,
            seed,
            scout,
            scout_is_done: !is_scouting,
            follower,
            followed: None,
            work: 0,
            turn_end,
            is_scouting,
        }
    }

    pub fn step(&mut self, world: &mut World<W>) -> Step {
        if W < HUGE {
            if let Scout::Planner(_, hotspots) = &mut self.scout
                && hotspots.prepare(&world.floor, &mut world.mover)
            {
                return Step::Running;
            }
            if self.is_scouting && (self.scout_is_done || self.work >= self.turn_end) {
                self.follow(world);
                self.is_scouting = self.follower.is_none() && !self.scout_is_done;
                self.turn_end = self.work * 2;
            } else if !self.scout_is_done && self.work >= self.turn_end {
                (self.is_scouting, self.turn_end) = (true, self.work * 7 / 5);
            }
            match &mut self.scout {
                Scout::Planner(planner, _) if self.is_scouting => {
                    self.scout_is_done = !planner.step(world);
                    return Step::Running;
                }
                Scout::Spreader(search) if self.is_scouting => return search.step(world),
                _ => {}
            }
        }
        if let Some(follower) = &mut self.follower {
            return follower.step(world);
        }
        // The planner found nothing to follow.
        *self = Self {
            work: self.work,
            ..Self::new(world, Recipe::Direct(Flow::Push, Style::Weighted), self.seed)
        };
        Step::Running
    }

    fn follow(&mut self, world: &World<W>) {
        let floor = &world.floor;
        match (&self.scout, self.recipe) {
            (Scout::Planner(planner, hotspots), _) if planner.best_score() != self.followed => {
                self.followed = planner.best_score();
                let guide = planner.plan().map(|plan| Packing::new(floor, &plan, Hotspots::clone(hotspots)));
                self.follower = guide.map(|guide| Fess::new(Flow::Push, Box::new(guide), self.seed));
            }
            (Scout::Spreader(search), Recipe::Rendezvous { scout, style, .. }) => {
                if let Some((score, node)) = search.best().filter(|&(score, _)| Some(score) != self.followed)
                {
                    self.followed = Some(score);
                    let targets = world.trees[scout as usize].node(node).boxes;
                    let guide = Approach::new(floor, scout.reversed(), targets, style);
                    self.follower = Some(Fess::new(scout.reversed(), Box::new(guide), self.seed));
                }
            }
            _ => {}
        }
    }

    /// The moves waiting in this strategy's searches, and the bytes that they hold.
    pub fn size(&self) -> (usize, usize) {
        let of = |search: &Fess<W>| (search.frontier(), search.bytes());
        let follower = self.follower.as_ref().map_or((0, 0), of);
        let scout = match &self.scout {
            Scout::None => (0, 0),
            Scout::Planner(planner, _) => (planner.frontier(), planner.bytes()),
            Scout::Spreader(search) => of(search),
        };
        (scout.0 + follower.0, scout.1 + follower.1)
    }
}
