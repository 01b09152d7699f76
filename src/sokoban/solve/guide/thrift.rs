use super::measure::Measure;
use super::{Guide, Weighing, pack};
use crate::sokoban::solve::children::Children;
use crate::sokoban::space::{Floor, Flow, Position, Square};

const WASTE_BITS: u32 = 10;
const DISTANCE_BITS: u32 = 18;

/// Heads for the other end of the level, and among equal progress prefers the fewest wasted pushes:
/// those that do not shorten the cheapest assignment.
pub(crate) struct Thrift {
    flow: Flow,
    measure: Measure,
}

impl Thrift {
    #[cold]
    pub fn new<const W: usize>(floor: &Floor<W>, flow: Flow) -> Self {
        let targets: Vec<Square> = floor.targets(flow).iter().collect();
        Self { flow, measure: Measure::assigned(&floor.grid, flow, &targets) }
    }
}

fn rate(missing: usize, regions: u16, waste: usize, distance: usize) -> u64 {
    pack([(regions.into(), 7), (missing, 9), (waste, WASTE_BITS), (distance, DISTANCE_BITS)])
}

impl<const W: usize> Guide<W> for Thrift {
    fn score(&mut self, floor: &Floor<W>, position: &Position<W>, children: &mut Children) -> u64 {
        let (distance, targets) =
            (self.measure.of(&floor.grid, position.boxes.iter()), floor.targets(self.flow));
        let missing = (*targets - position.boxes).len();
        for moves in children.by_box() {
            let from = moves[0].haul.from;
            let missing = missing + usize::from(targets.contains(from));
            for child in moves {
                let (to, left) = (child.haul.to, self.measure.after(&floor.grid, child.haul));
                let waste = (usize::from(child.length) + left).saturating_sub(distance);
                child.score =
                    rate(missing - usize::from(targets.contains(to)), child.shape.regions, waste, left);
            }
        }
        rate(missing, children.shape.regions, 0, distance)
    }

    fn cell_mask(&self) -> u64 {
        u64::MAX << (WASTE_BITS + DISTANCE_BITS)
    }

    fn weighing(&self) -> Weighing {
        Weighing::Summed(|score| (score >> DISTANCE_BITS) as u32 % (1 << WASTE_BITS))
    }

    fn bytes(&self) -> usize {
        self.measure.bytes()
    }
}
