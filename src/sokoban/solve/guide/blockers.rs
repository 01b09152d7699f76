//! Which boxes must make way before the others can be pulled, if a pulled box simply vanished.

use crate::sokoban::Direction;
use crate::sokoban::space::{Bits, Floor, Flow, Grid, Square, Squares, Table, has};

/// Stands for the layer of a wall, and of a box that was not peeled off.
const SOLID: u16 = u16::MAX;

/// Peels the boxes off in layers, and then follows back from the innermost what each one waited for.
pub(super) struct Blockers {
    /// For each square, the layer in which its box comes off. It is zero for free floor.
    layers: Table<u16>,
    /// The boxes, the outermost first.
    peeled: Vec<Square>,
}

impl Blockers {
    #[cold]
    pub fn new(grid: &Grid) -> Self {
        let mut layers = Table::new(grid, SOLID);
        grid.floor().for_each(|square| layers[square] = 0);
        Self { layers, peeled: Vec::new() }
    }

    /// The `wanted` boxes, with a small set of others that must go first. All the boxes, if no set will do.
    #[inline(never)]
    pub fn of<const W: usize>(&mut self, floor: &Floor<W>, boxes: &Bits<W>, mut wanted: Bits<W>) -> Bits<W> {
        let (mut held, mut layer) = (*boxes, 0);
        while held.meets(&wanted) {
            let outermost = floor.outermost(Flow::Pull, &held);
            if outermost.is_empty() {
                wanted = *boxes;
                break;
            }
            layer += 1;
            self.note(outermost.words(), layer);
            held -= outermost;
        }
        floor.grid.charge(2 * self.peeled.len() + usize::from(layer) * (1 + W / 4));
        self.follow_back(&floor.grid, [held.words(), floor.live(Flow::Pull).words()], wanted.words_mut());
        wanted
    }

    #[inline(never)]
    fn note(&mut self, boxes: &[u64], layer: u16) {
        for square in Squares::of(boxes) {
            self.layers[square] = layer;
            self.peeled.push(square);
        }
    }

    /// Adds to the wanted boxes what each waits for, in the direction that adds least. The sets are
    /// given as words, so that one copy of this serves every width.
    #[inline(never)]
    fn follow_back(&mut self, grid: &Grid, [held, live]: [&[u64]; 2], wanted: &mut [u64]) {
        let layers = &self.layers;
        for &square in self.peeled.iter().rev().take_while(|&&square| layers[square] > 1) {
            if !has(wanted, square) {
                continue;
            }
            let cost = |&other: &Square| match layers[other] {
                layer if layer >= layers[square] || has(held, other) => u32::from(SOLID),
                _ if has(wanted, other) => 0,
                layer => layer.into(),
            };
            let ways = Direction::ALL.into_iter().filter_map(|direction| {
                let next = grid.next(square, direction);
                has(live, next).then(|| [next, grid.next(next, direction)])
            });
            let way = ways.min_by_key(|way| way.iter().map(cost).sum::<u32>());
            for other in way.into_iter().flatten().filter(|&other| layers[other] > 0) {
                wanted[usize::from(other) / 64] |= 1 << (other % 64);
            }
        }
        self.peeled.drain(..).for_each(|square| self.layers[square] = 0);
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::search::Random;
    use crate::sokoban::{Level, format};

    fn floor(text: &str) -> Floor<2> {
        Floor::new(Grid::new(&Level::new(&format::read(text).boards[0]).unwrap()))
    }

    #[test]
    fn a_goal_in_a_chain_waits_for_the_shorter_end() {
        let floor = floor("##############\n#            #\n#  **.**** $ #\n#@           #\n##############");
        let goals = *floor.targets(Flow::Push);
        let buried = goals - *floor.targets(Flow::Pull);
        assert_eq!(Blockers::new(&floor.grid).of(&floor, &goals, buried).len(), 3);
    }

    #[test]
    fn the_wanted_boxes_come_off_with_no_other_box_moved() {
        let floor =
            floor("#########\n#       #\n# #  #  #\n#  @$.  #\n#    ## #\n#       #\n#   #   #\n#########");
        let (mut blockers, mut random, mut grown) = (Blockers::new(&floor.grid), Random::new(1), 0);
        let is_freed = |boxes: Bits<2>, movable: Bits<2>, wanted: Bits<2>| {
            let peel = |held: &Bits<2>| {
                let outermost = floor.outermost(Flow::Pull, held) & movable;
                (!outermost.is_empty()).then(|| *held - outermost)
            };
            std::iter::successors(Some(boxes), peel).any(|held| !held.meets(&wanted))
        };
        for _ in 0..500 {
            let boxes: Bits<2> = floor.live(Flow::Pull).iter().filter(|_| random.below(3) == 0).collect();
            let wanted: Bits<2> = boxes.iter().filter(|_| random.below(4) == 0).collect();
            let found = blockers.of(&floor, &boxes, wanted);
            assert!(wanted.is_subset(&found) && found.is_subset(&boxes));
            assert_eq!(is_freed(boxes, found, wanted), is_freed(boxes, boxes, wanted));
            grown += usize::from(found != wanted && found != boxes);
        }
        assert!(grown > 50, "{grown}");
    }
}
