use super::measure::Measure;
use super::storage::{hemmed_in, spaced_pairs, untouched};
use super::{Guide, Weighing, pack};
use crate::sokoban::solve::children::{Child, Children};
use crate::sokoban::space::{Bits, Floor, Flow, Position};

const DISTANCE_BITS: u32 = 16;
const ORDER_BITS: u32 = 12;
const UNTOUCHED_BITS: u32 = 8;

/// The parts of a [dive](crate::sokoban::solve::dive).
#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) enum Phase {
    /// Away from the goals, until the buried ones are free.
    Down,
    /// To the start squares, those nearest the buried goals first. The other boxes stay far off.
    UpInOrder,
    /// To the start squares in any order, by the shortest ways.
    UpByCount,
}

/// Guides pulls where the boxes need nearly all the room that there is, so that the player must
/// stay able to touch them all.
pub(crate) struct Unearth<const W: usize> {
    phase: Phase,
    /// The start squares, in layers by their distance from the buried goals.
    layers: Vec<Bits<W>>,
    measure: Measure,
}

impl<const W: usize> Unearth<W> {
    #[cold]
    pub fn new(floor: &Floor<W>, phase: Phase) -> Self {
        let (grid, starts) = (&floor.grid, *floor.targets(Flow::Pull));
        let buried = floor.buried();
        let measure = match phase {
            Phase::UpByCount => Measure::assigned(grid, Flow::Pull, &grid.boxes),
            _ => Measure::assigned(grid, Flow::Push, &grid.goals),
        };
        // A layer spreads along the start squares, and crosses other floor only where those end.
        let (mut layers, mut done, mut near) = (Vec::new(), buried, buried);
        while phase == Phase::UpInOrder && !starts.is_subset(&done) {
            let wider = floor.widened(&near);
            let layer = if wider == near { starts } else { wider & starts } - done;
            done |= layer;
            near = if layer.is_empty() { wider } else { done };
            layers.extend(Some(layer).filter(|layer| !layer.is_empty()));
        }
        Self { phase, layers, measure }
    }

    /// The score but for the untouched boxes and the distance.
    #[inline(never)]
    fn rate(&self, floor: &Floor<W>, boxes: &Bits<W>) -> u64 {
        let order = match self.phase {
            Phase::Down => clutter(floor, boxes),
            Phase::UpInOrder => self.layers.iter().skip_while(|layer| layer.is_subset(boxes)).count(),
            Phase::UpByCount => (*floor.targets(Flow::Pull) - *boxes).len(),
        };
        pack([
            ((*boxes & floor.buried()).len(), 8),
            (0, UNTOUCHED_BITS),
            (order, ORDER_BITS),
            (0, DISTANCE_BITS),
        ])
    }

    fn rate_distance(&self, distance: usize) -> u64 {
        let distance = pack([(distance, DISTANCE_BITS)]);
        if self.phase == Phase::UpByCount { distance } else { (1 << DISTANCE_BITS) - 1 - distance }
    }
}

fn rate_untouched<const W: usize>(floor: &Floor<W>, position: &Position<W>) -> u64 {
    pack([(untouched(floor, position), UNTOUCHED_BITS), (0, ORDER_BITS + DISTANCE_BITS)])
}

/// How badly the boxes are stored.
fn clutter<const W: usize>(floor: &Floor<W>, boxes: &Bits<W>) -> usize {
    pack([(hemmed_in(floor, boxes), 4), (255usize.saturating_sub(spaced_pairs(floor, boxes)), 8)]) as usize
}

impl<const W: usize> Guide<W> for Unearth<W> {
    fn score(&mut self, floor: &Floor<W>, position: &Position<W>, children: &mut Children) -> u64 {
        let (grid, boxes) = (&floor.grid, &position.boxes);
        let distance = self.measure.of(grid, boxes.iter());
        grid.charge(children.list.len() * (1 + W / 4));
        for child in &mut children.list {
            let best_case = match self.phase {
                Phase::UpByCount => self.measure.at_least(grid, child.haul),
                _ => self.measure.at_most(grid, child.haul),
            };
            child.score =
                self.rate(floor, &child.haul.applied(grid, boxes).0) | self.rate_distance(best_case);
            child.roughness = 2;
        }
        self.rate(floor, boxes) | rate_untouched(floor, position) | self.rate_distance(distance)
    }

    /// First the untouched boxes, and then the distance.
    fn refine(&mut self, floor: &Floor<W>, position: &Position<W>, child: &mut Child) {
        if child.roughness == 2 {
            child.score |= rate_untouched(floor, &child.position(floor, &position.boxes));
        } else {
            floor.grid.charge(2 + W / 4);
            let distance = self.measure.after(&floor.grid, child.haul);
            child.score = child.score >> DISTANCE_BITS << DISTANCE_BITS | self.rate_distance(distance);
        }
    }

    fn cell_mask(&self) -> u64 {
        u64::MAX << (DISTANCE_BITS + if self.phase == Phase::Down { ORDER_BITS + UNTOUCHED_BITS } else { 0 })
    }

    fn weighing(&self) -> Weighing {
        Weighing::None
    }

    fn bytes(&self) -> usize {
        self.measure.bytes() + self.layers.len() * size_of::<Bits<W>>()
    }
}
