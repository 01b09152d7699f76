//! The settings of one sweep. No one setting suits every level, so each sweep draws its own.

use crate::search::Random;
use crate::sokoban::space::Flow;

/// What a sweep is for.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Purpose {
    Pushes,
    Moves,
    /// Fewer moves with as many pushes.
    Walks,
}

/// Prices are in units fine enough for noise to be a small part of a step.
#[derive(Clone, Copy, Debug)]
pub(super) struct Style {
    pub flow: Flow,
    /// The prices of a push, and of a step without one. With free steps only the player's region matters.
    pub push: i32,
    pub step: i32,
    /// The most that chance adds to a push, so that of equal solutions another is found each time.
    pub noise: i32,
    /// What some of the solution's own pushes cost on top: every second one that is not downhill, and one
    /// in `toll_odds` of the others.
    pub toll: i32,
    pub toll_odds: u64,
    /// What a box is expected to cost for each step of its height.
    pub descent: i32,
    /// What each step between the player and the solution's player is expected to cost.
    pub straying: i32,
    /// The spread of a random liking for each square. It keeps a box that has moved to no gain yet in the beam.
    pub whim: i32,
    /// The most boxes out of place.
    pub strays: usize,
    /// The positions in a layer, for each number of strays.
    pub width: usize,
    /// How many of those may differ from the solution on the same square.
    pub alike: usize,
    /// Whether that square is one that lacks its box, or else one that has a stray.
    pub counts_gaps: bool,
}

impl Style {
    /// A layer has `room` for so many positions. A kick has tolls so high that a longer solution is cheaper.
    /// Each list holds the values that gained most for their work on XSokoban, the best of them twice.
    pub fn draw(purpose: Purpose, (width, room): (usize, usize), is_kick: bool, random: &mut Random) -> Self {
        let mut pick = |options: &[i32]| options[random.below(options.len())];
        let (push, step, descent) = match purpose {
            Purpose::Pushes => (256, 0, 256 + pick(&[0, 16, 32])),
            Purpose::Moves => (64 + pick(&[0, 1, 16]), 64, pick(&[128, 160, 192, 256])),
            Purpose::Walks => (512, 32, 512 + pick(&[32, 64])),
        };
        let strays = pick(&[2, 2, 3, 3, 4, 6, 9]) as usize;
        let width = width.min(room / (strays + 1)).max(1);
        Self {
            // Pulls meet fewer dead ends, so more of their beam is spent on positions that lead nowhere.
            flow: if pick(&[0, 0, 1]) == 0 { Flow::Push } else { Flow::Pull },
            push,
            step,
            descent,
            noise: pick(&[0, 4, 16]) + if step == 0 { 4 } else { 0 },
            toll: if is_kick { pick(&[1536, 4096]) } else { pick(&[0, 0, push / 4, push / 2]) },
            toll_odds: if is_kick { pick(&[3, 6, 12]) as u64 } else { 64 },
            straying: if step == 0 { pick(&[4, 16]) } else { pick(&[step / 2, step]) },
            whim: pick(&[0, 256, 512, 1024, 2048]),
            strays,
            width,
            alike: (width * pick(&[3, 4, 8, 16]) as usize / 16).max(2),
            counts_gaps: pick(&[0, 1, 1]) == 1,
        }
    }
}
