//! How the [relays](super::relay) of two members of a team work on one attempt: each goes on from the other's gains.

use crate::sokoban::space::Flow;

/// A relay's two ends: a node of each flow's tree, and how far apart they are.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) struct Baton {
    pub nodes: [u32; 2],
    pub gap: usize,
}

impl Baton {
    pub const NONE: Self = Self { nodes: [0; 2], gap: usize::MAX };
}

/// What is on its way between the two relays.
pub(super) struct Batons {
    pub to_pass: Baton,
    pub received: Baton,
}

impl Batons {
    pub const NONE: Self = Self { to_pass: Baton::NONE, received: Baton::NONE };

    /// Keeps one of the partner's ends, if their `gap` is the narrowest so far. That of the pushes comes first.
    #[cold]
    pub fn receive(&mut self, flow: Flow, node: u32, gap: usize) {
        if gap < self.received.gap {
            self.received.nodes[flow as usize] = node;
            if flow == Flow::Pull {
                self.received.gap = gap;
            }
        }
    }

    /// The partner's ends, if they are better than a round's `own`. Only ends that beat the attempt's `least_gap`
    /// change hands, so a relay is never sent back to where it has been stuck.
    #[inline(never)]
    pub fn trade(&mut self, own: Baton, least_gap: usize) -> Option<Baton> {
        let received = std::mem::replace(&mut self.received, Baton::NONE);
        if received.gap < own.gap.min(least_gap) {
            return Some(received);
        }
        if own.gap < least_gap {
            self.to_pass = own;
        }
        None
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn only_a_new_best_is_taken_and_only_an_own_one_is_passed_on() {
        let baton = |gap| Baton { nodes: [1; 2], gap };
        let traded = |own, partners| {
            let mut batons = Batons { received: baton(partners), ..Batons::NONE };
            let taken = batons.trade(baton(own), 10);
            assert_eq!(batons.received, Baton::NONE);
            (taken, batons.to_pass)
        };
        assert_eq!(traded(8, 6), (Some(baton(6)), Baton::NONE));
        assert_eq!(traded(6, 8), (None, baton(6)));
        assert_eq!(traded(14, 12), (None, Baton::NONE));
    }
}
