use super::measure::Measure;
use super::{Guide, Weighing, pack};
use crate::sokoban::solve::children::{Child, Children, Shape};
use crate::sokoban::solve::choice::Choice;
use crate::sokoban::space::{Bits, Floor, Flow, Position, Square};

const DISTANCE_BITS: u32 = 22;
const COUNT_BITS: u32 = 8;

/// Takes the boxes away from where they stand, to a position in which the player moves freely.
/// The other flow finds such a position much easier to reach than a packed one.
pub(crate) struct Spread {
    flow: Flow,
    measure: Measure,
}

impl Spread {
    /// With `assigned`, the distance travelled is the least for boxes that each came from a square
    /// of their own. Otherwise it is summed over all those squares, which drives boxes farther off.
    #[cold]
    pub fn new<const W: usize>(floor: &Floor<W>, flow: Flow, assigned: bool) -> Self {
        let origins: Vec<Square> = floor.targets(flow.reversed()).iter().collect();
        let measure = if assigned { Measure::assigned } else { Measure::summed };
        Self { flow, measure: measure(&floor.grid, flow.reversed(), &origins) }
    }

    /// The boxes that cannot move and are off their targets. They count only where there is one region.
    fn stuck<const W: usize>(&self, floor: &Floor<W>, boxes: Bits<W>, shape: Shape) -> usize {
        if shape.regions > 1 {
            return 0;
        }
        (boxes - floor.outermost(self.flow, &boxes) - *floor.targets(self.flow)).len()
    }
}

#[inline]
fn rate(shape: Shape, stuck: usize, distance: usize) -> u64 {
    pack([
        (shape.regions.into(), 7),
        (shape.cuts.into(), 7),
        (stuck, COUNT_BITS),
        ((1usize << DISTANCE_BITS).saturating_sub(distance + 1), DISTANCE_BITS),
    ])
}

impl<const W: usize> Guide<W> for Spread {
    fn score(&mut self, floor: &Floor<W>, position: &Position<W>, children: &mut Children) -> u64 {
        let distance = self.measure.of(&floor.grid, position.boxes.iter());
        for child in &mut children.list {
            child.score = rate(child.shape, 0, self.measure.at_most(&floor.grid, child.haul));
            child.roughness = 1 + u8::from(child.shape.regions == 1);
        }
        rate(children.shape, self.stuck(floor, position.boxes, children.shape), distance)
    }

    /// First the boxes that are stuck, and then the distance.
    fn refine(&mut self, floor: &Floor<W>, position: &Position<W>, child: &mut Child) {
        floor.grid.charge(2);
        if child.roughness == 2 {
            let boxes = child.haul.applied(&floor.grid, &position.boxes).0;
            child.score |= pack([(self.stuck(floor, boxes, child.shape), COUNT_BITS), (0, DISTANCE_BITS)]);
        } else {
            let nearness = rate(Shape::default(), 0, self.measure.after(&floor.grid, child.haul));
            child.score = child.score >> DISTANCE_BITS << DISTANCE_BITS | nearness;
        }
    }

    fn cell_mask(&self) -> u64 {
        u64::MAX << (DISTANCE_BITS + COUNT_BITS)
    }

    fn advise(&mut self, floor: &Floor<W>, position: &Position<W>, score: u64, choice: &mut Choice) {
        choice.advise_gain(score, &mut |child| self.refine(floor, position, child));
    }

    fn weighing(&self) -> Weighing {
        Weighing::Advice
    }

    fn bytes(&self) -> usize {
        self.measure.bytes()
    }
}
