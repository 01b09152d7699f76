//! Which strategies the portfolio runs, and with what shares of the work.

use super::dig::Dig;
use super::dive::Dive;
use super::explorer::Explorer;
use super::guide::Style;
use super::relay::Relay;
use super::scouted::{Scouted, Scouting};
use super::shared::Shared;
use super::strategy::Strategy;
use super::traits::{MOST_EXPLORED_WORDS, Traits};
use crate::sokoban::space::Flow::{self, Pull, Push};

/// A share of the work early in a search, and one for when it has gone on for long.
pub(super) type Shares = [u64; 2];

#[derive(Clone, Copy, Debug)]
pub(super) enum Recipe {
    Scouted(Scouting),
    Relay,
    Dive,
    Dig,
    /// With the flow that it favours.
    Explorer(Option<Flow>),
}

impl Recipe {
    #[cold]
    pub fn start<const W: usize>(self, shared: &mut Shared<W>, seed: u64) -> Box<dyn Strategy<W>> {
        match self {
            Self::Scouted(scouting) => Box::new(Scouted::new(shared, scouting, seed)),
            Self::Dive => Box::new(Dive::new(&shared.floor, seed)),
            // Other boards never get these two, and so need no copy of their code.
            Self::Dig if const { is_diggable(W) } => Box::new(Dig::new(&shared.floor, seed)),
            Self::Explorer(favoured) if const { W <= MOST_EXPLORED_WORDS } => {
                Box::new(Explorer::new(shared.roots, favoured, seed))
            }
            Self::Dig | Self::Explorer(_) => unreachable!(),
            Self::Relay => Box::new(Relay::new(seed)),
        }
    }
}

const fn is_diggable(words: usize) -> bool {
    DUG_WORDS[0] <= words && words <= DUG_WORDS[1]
}

const fn rendezvous(scout: Flow, assigned: bool, style: Style) -> Recipe {
    Recipe::Scouted(Scouting::Rendezvous { scout, assigned, style })
}

/// Each recipe's shares on a level with short routes and on one with long routes: first early in a search, and
/// then once it has gone on for long. Long routes mostly end in a goal room, which needs a plan. Where they are
/// short, the relay ends nearly every search that has gone on for long.
///
/// The first two are the quick search. They also try every move, and so can prove a level unsolvable.
const RECIPES: [(Recipe, [[u64; 2]; 2]); 9] = [
    (Recipe::Scouted(Scouting::Direct(Push, Style::Greedy)), [[1, 1], [1, 1]]),
    (Recipe::Scouted(Scouting::Direct(Pull, Style::Greedy)), [[1, 1], [1, 1]]),
    (Recipe::Relay, [[16, 5], [32, 8]]),
    (Recipe::Scouted(Scouting::Planned { is_restless: false }), [[1, 3], [1, 3]]),
    (Recipe::Scouted(Scouting::Planned { is_restless: true }), [[2, 7], [3, 8]]),
    (rendezvous(Pull, true, Style::Blended), [[3, 1], [2, 2]]),
    (rendezvous(Pull, false, Style::Cells), [[1, 1], [1, 7]]),
    (rendezvous(Push, true, Style::Cells), [[1, 1], [1, 2]]),
    (rendezvous(Pull, true, Style::Advised), [[1, 1], [1, 2]]),
];
/// The pushes per box up to which routes are short, and from which they are long: early, and late.
const ROUTE_LENGTHS: [[u64; 2]; 2] = [[8, 12], [7, 11]];
/// The [depths](Traits::depth) between which a dig does best. There it has up to twice the work of the recipes above.
const DIG_DEPTHS: [u64; 2] = [6, 30];
/// The least depth at which a dive runs beside a dig, and that at which it has as much work as the recipes above.
const DIVE_DEPTHS: [u64; 2] = [16, 20];
/// The words of the boards that get a dig. On fewer the explorer does as well. A dig peels the board for each
/// move that it ranks, which on more would outlast a slice of work.
const DUG_WORDS: [usize; 2] = [4, 24];

/// Up to this [size](Traits::size) the explorer has four times the work of all the others. Its share halves with
/// each further `BITS_PER_HALVING`, sooner where routes are long, and it is left out after `MOST_HALVINGS`.
const SMALL_SIZE: u64 = 26;
const BITS_PER_HALVING: u64 = 5;
const MOST_HALVINGS: u64 = 6;

pub(super) const QUICK_RECIPES: usize = 2;

/// The recipes of one solver, each with its shares.
pub(super) fn mix(traits: Traits) -> Vec<(Recipe, Shares)> {
    let lengths = ROUTE_LENGTHS.map(|[short, long]| traits.route_length.clamp(short, long));
    let weighed = RECIPES.into_iter().map(|(recipe, shares)| {
        let shares = [0, 1].map(|time| {
            let ([if_short, if_long], [short, long]) = (shares[time], ROUTE_LENGTHS[time]);
            if_short * (long - lengths[time]) + if_long * (lengths[time] - short)
        });
        (recipe, shares)
    });
    let mut lanes: Vec<_> = weighed.collect();
    let others = [0, 1].map(|time| lanes.iter().map(|(_, shares)| shares[time]).sum::<u64>());
    let halvings = traits
        .size
        .map(|size| size.saturating_sub(SMALL_SIZE) * lengths[0] / ROUTE_LENGTHS[0][0] / BITS_PER_HALVING);
    if let Some(halvings @ ..=MOST_HALVINGS) = halvings {
        lanes.push((Recipe::Explorer(None), others.map(|others| (4 * others) >> halvings)));
    }
    if is_diggable(traits.words) && traits.depth >= DIG_DEPTHS[0] {
        let quarters = if traits.depth > DIG_DEPTHS[1] { 2 } else { (traits.depth - 4).min(8) };
        lanes.push((Recipe::Dig, others.map(|others| others * quarters / 4)));
    }
    if traits.depth >= if is_diggable(traits.words) { DIVE_DEPTHS[0] } else { DIG_DEPTHS[0] } {
        let depth = traits.depth.min(3 * DIVE_DEPTHS[1]);
        lanes.push((Recipe::Dive, others.map(|others| others * depth / DIVE_DEPTHS[1])));
    }
    lanes
}
