//! The dig, for a level on which a goal lies behind some of the many boxes that start on goals.
//!
//! A [dive](super::dive) stores every box that it can reach, which takes room that a net of boxes does not have.
//! A dig pulls out only those that are in the way, and a relay then joins that position to the start.

#[cfg(test)]
mod tests;

use super::climb::Climb;
use super::fess::Fess;
use super::guide::Uncover;
use super::relay::Relay;
use super::shared::Shared;
use super::strategy::{Size, Step, Strategy};
use super::tree::Renumber;
use crate::search::Random;
use crate::sokoban::space::Floor;
use crate::sokoban::space::Flow::Pull;

/// The rounds in a row without a gain after which the way down starts again.
const VAIN_ROUNDS: u32 = 80;
/// The attempts that a relay gets. Where there is a way up, it mostly finds it in the first.
const ATTEMPTS: u32 = 2;

enum Stage<const W: usize> {
    Down(Box<Climb<W>>),
    Up(Box<Relay<W>>),
}

impl<const W: usize> Stage<W> {
    #[cold]
    fn down(floor: &Floor<W>, seed: u64) -> Self {
        // Novelty helps on some levels, and hides the way on others.
        let search = Fess::new(Pull, Box::new(Uncover::new(floor)), seed, seed & 1 == 0);
        Self::Down(Box::new(Climb::new(search, seed)))
    }
}

pub(super) struct Dig<const W: usize> {
    random: Random,
    stage: Stage<W>,
}

impl<const W: usize> Dig<W> {
    #[cold]
    pub fn new(floor: &Floor<W>, seed: u64) -> Self {
        let mut random = Random::new(seed);
        Self { stage: Stage::down(floor, random.next()), random }
    }
}

impl<const W: usize> Strategy<W> for Dig<W> {
    fn step(&mut self, shared: &mut Shared<W>) -> Step {
        self.stage = match &mut self.stage {
            Stage::Down(climb) if climb.vain_rounds < VAIN_ROUNDS => {
                let Some(bottom) = climb.search.trail.newest().filter(|&node| shared.is_unearthed(node))
                else {
                    return climb.step(shared);
                };
                Stage::Up(Box::new(Relay::beyond(shared, bottom, self.random.next())))
            }
            Stage::Up(relay) if relay.attempts <= ATTEMPTS => return relay.step(shared),
            _ => Stage::down(&shared.floor, self.random.next()),
        };
        Step::Running
    }

    fn size(&self) -> Size {
        match &self.stage {
            Stage::Down(climb) => climb.search.size(),
            Stage::Up(relay) => relay.size(),
        }
    }

    #[cold]
    fn renumber(&mut self, renumber: Renumber) {
        match &mut self.stage {
            Stage::Down(climb) => climb.renumber(renumber),
            Stage::Up(relay) => relay.renumber(renumber),
        }
    }
}
