//! What the shares of a level's recipes depend on.

use crate::sokoban::space::Floor;
use crate::sokoban::space::Flow::{Pull, Push};

/// Single pushes get nowhere on a board of more words.
pub(super) const MOST_EXPLORED_WORDS: usize = 8;
/// Where more than one box in this many starts off the goals, a packing plan does better.
const BOXES_PER_LOOSE_BOX: usize = 6;

#[derive(Clone, Copy)]
pub(super) struct Traits {
    /// The fewest pushes for each box, if boxes could pass through each other.
    pub route_length: u64,
    /// See [`depth`].
    pub depth: u64,
    /// The bits that it takes to say where the boxes stand, unless the board is too wide to explore.
    pub size: Option<u64>,
    /// In a set of squares.
    pub words: usize,
}

impl Traits {
    #[cold]
    pub fn of<const W: usize>(floor: &Floor<W>, least_pushes: usize) -> Self {
        let (boxes, loose) = (floor.grid.boxes.len(), (*floor.targets(Pull) - *floor.targets(Push)).len());
        // Boxes that start on goals would hide the long routes of the others. But where most do, few routes tell little.
        let travellers = loose.max(boxes * 2 / 3).max(1);
        let usable = || (*floor.live(Push) & *floor.live(Pull)).len();
        Self {
            route_length: (least_pushes / travellers) as u64,
            depth: depth(floor) as u64,
            size: (W <= MOST_EXPLORED_WORDS).then(|| arrangement_bits(boxes, usable())),
            words: W,
        }
    }
}

/// How many layers of boxes must be pulled off the solved position to free the goals that start empty.
/// It is zero for a level that is of no kind for a dive or a dig.
#[cold]
fn depth<const W: usize>(floor: &Floor<W>) -> usize {
    let mut boxes = *floor.targets(Push);
    let (buried, mut layers) = (floor.buried(), 0);
    if buried.len() * BOXES_PER_LOOSE_BOX > boxes.len() {
        return 0;
    }
    while boxes.meets(&buried) {
        let outermost = floor.outermost(Pull, &boxes);
        if outermost.is_empty() {
            return 0;
        }
        (boxes, layers) = (boxes - outermost, layers + 1);
    }
    layers
}

/// The logarithm of the ways to put boxes on squares, rounded down.
fn arrangement_bits(boxes: usize, squares: usize) -> u64 {
    let factors = (1..=boxes).map(|count| (squares.saturating_sub(boxes) + count) as f64 / count as f64);
    // The product's exponent is the same on every machine, which `log2` is not.
    (factors.product::<f64>().to_bits() >> (f64::MANTISSA_DIGITS - 1)) + 1 - f64::MAX_EXP as u64
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn the_size_is_the_logarithm_of_the_arrangements() {
        // 1, 45 and 75,394,027,566 ways.
        assert_eq!(
            [(5, 5), (2, 10), (10, 60)].map(|(boxes, squares)| arrangement_bits(boxes, squares)),
            [0, 5, 36]
        );
    }
}
