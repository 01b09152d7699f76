use crate::sokoban::Direction;
use crate::sokoban::space::{Bits, Floor, Square};

/// How crowded a position is: its boxes out of place that touch a wall or a box, and its empty targets
/// with no way in. It also tells what one more box would change, without looking at the whole board.
pub(super) struct Crowd<const W: usize> {
    pub count: usize,
    /// The squares on which a box would be crowded itself, and the targets with no way in.
    tight: Bits<W>,
    closed: Bits<W>,
    /// The boxes out of place that touch nothing.
    in_the_open: Bits<W>,
    /// For each direction, the targets that can be entered only in that direction.
    one_way: [Bits<W>; 4],
}

impl<const W: usize> Crowd<W> {
    #[inline(never)]
    pub fn new(floor: &Floor<W>, targets: &Bits<W>, boxes: &Bits<W>) -> Self {
        let (free, empty) = (floor.squares - *boxes, *targets - *boxes);
        let (mut open, mut once, mut twice) = (floor.squares, Bits::EMPTY, Bits::EMPTY);
        let mut one_way = [Bits::EMPTY; 4];
        for (direction, way) in Direction::ALL.into_iter().zip(&mut one_way) {
            let free_behind = floor.shift(&free, direction);
            *way = floor.shift(&(free_behind & floor.squares), direction) & empty;
            open &= free_behind;
            twice |= once & *way;
            once |= *way;
        }
        one_way.iter_mut().for_each(|way| *way -= twice);
        let (loose, closed) = (*boxes - *targets, empty - once);
        floor.grid.charge(4 + W);
        Self {
            count: ((loose - open) | closed).len(),
            tight: floor.squares - open - *targets,
            closed,
            in_the_open: loose & open,
            one_way,
        }
    }

    /// The count with one more box, on this free square.
    #[inline]
    pub fn with(&self, floor: &Floor<W>, square: Square) -> usize {
        let own =
            self.count + usize::from(self.tight.contains(square)) - usize::from(self.closed.contains(square));
        Direction::ALL.into_iter().fold(own, |count, direction| {
            let next = floor.grid.next(square, direction);
            let closes = self.one_way[direction as usize].contains(floor.grid.next(next, direction));
            count + usize::from(self.in_the_open.contains(next)) + usize::from(closes)
        })
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::search::Random;
    use crate::sokoban::space::Grid;
    use crate::sokoban::{Level, format};

    #[test]
    fn one_more_box_changes_the_count_as_counting_again_would() {
        let text = "#########\n#       #\n# #  #  #\n#  @$.  #\n#    ## #\n#       #\n#   #   #\n#########";
        let floor = Floor::<2>::new(Grid::new(&Level::new(&format::read(text).boards[0]).unwrap()));
        let mut random = Random::new(1);
        for _ in 0..300 {
            let [boxes, targets]: [Bits<2>; 2] =
                [(); 2].map(|()| floor.squares.iter().filter(|_| random.below(4) == 0).collect());
            let crowd = Crowd::new(&floor, &targets, &boxes);
            for square in (floor.squares - boxes).iter() {
                assert_eq!(
                    crowd.with(&floor, square),
                    Crowd::new(&floor, &targets, &boxes.with(square)).count
                );
            }
        }
    }
}
