use super::crowd::Crowd;
use super::measure::Measure;
use super::{Guide, Weighing, pack};
use crate::sokoban::solve::children::{Child, Children, Shape};
use crate::sokoban::solve::choice::Choice;
use crate::sokoban::space::{Bits, FAR, Floor, Flow, Position, Square};

/// How an [`Approach`] weighs distance against the rest.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Style {
    /// One cell, least distance first.
    Greedy,
    /// Cells by regions and boxes in place. In a cell, the least crowded position goes first.
    Cells,
    /// The same, but crowding only adds to the distance.
    Blended,
    /// As `Cells`, but a move that gains nothing has a weight, so the search is broad where it is stuck.
    Advised,
    /// As `Cells`, but the best cell may have more regions, if it has more boxes in place.
    Bold,
}

/// Brings the boxes to a set of target squares.
pub(crate) struct Approach<const W: usize> {
    style: Style,
    targets: Bits<W>,
    /// Only the boxes and targets on these squares count towards the distance.
    focus: Bits<W>,
    measure: Measure,
}

const DISTANCE_BITS: u32 = 17;
const CROWD_BITS: u32 = 8;
/// Marks the score of a position in which some box can have no target.
const HOPELESS: u64 = 1 << 43;

impl<const W: usize> Approach<W> {
    pub fn new(floor: &Floor<W>, flow: Flow, targets: Bits<W>, style: Style) -> Self {
        Self::within(floor, flow, targets, style, floor.squares)
    }

    /// For a search that keeps to a `focus`, which holds as many boxes as targets.
    #[cold]
    pub fn within(floor: &Floor<W>, flow: Flow, targets: Bits<W>, style: Style, focus: Bits<W>) -> Self {
        let squares: Vec<Square> = (targets & focus).iter().collect();
        Self { style, targets, focus, measure: Measure::assigned(&floor.grid, flow, &squares) }
    }
}

impl Style {
    /// The score but for the distance, which is added to it.
    #[inline]
    fn rate(self, shape: Shape, missing: usize, crowd: usize) -> u64 {
        let regions = usize::from(shape.regions);
        let cell = |region_cost: usize| pack([(missing + regions * region_cost, 12), (regions, 6)]);
        match self {
            Self::Greedy => pack([(missing, 18)]),
            Self::Cells | Self::Advised => {
                (cell(32) << CROWD_BITS | pack([(crowd, CROWD_BITS)])) << DISTANCE_BITS
            }
            Self::Bold => (cell(2) << CROWD_BITS | pack([(crowd, CROWD_BITS)])) << DISTANCE_BITS,
            Self::Blended => cell(32) << (CROWD_BITS + DISTANCE_BITS) | pack([(2 * crowd, DISTANCE_BITS)]),
        }
    }

    /// What a distance adds to a score.
    #[inline]
    fn rate_distance(self, distance: usize) -> u64 {
        match self {
            Self::Greedy => pack([(distance, 26), (0, 18)]),
            _ => pack([(distance, DISTANCE_BITS)]) + if distance >= usize::from(FAR) { HOPELESS } else { 0 },
        }
    }
}

impl<const W: usize> Guide<W> for Approach<W> {
    fn score(&mut self, floor: &Floor<W>, position: &Position<W>, children: &mut Children) -> u64 {
        let (grid, style, boxes) = (&floor.grid, self.style, position.boxes);
        let distance = self.measure.of(grid, (boxes & self.focus).iter());
        let (targets, missing) = (self.targets, (self.targets - boxes).len());
        let fills = |square: Square| usize::from(targets.contains(square));
        let crowd = |boxes: &Bits<W>| (style != Style::Greedy).then(|| Crowd::new(floor, &targets, boxes));
        grid.charge(children.list.len());
        for moves in children.by_box() {
            let from = moves[0].haul.from;
            let (missing, crowd) = (missing + fills(from), crowd(&boxes.without(from)));
            for child in moves {
                let to = child.haul.to;
                let crowd = crowd.as_ref().map_or(0, |crowd| crowd.with(floor, to));
                child.score = style.rate(child.shape, missing - fills(to), crowd)
                    + style.rate_distance(self.measure.at_least(grid, child.haul));
                child.roughness = 1;
            }
        }
        style.rate(children.shape, missing, crowd(&boxes).map_or(0, |crowd| crowd.count))
            + style.rate_distance(distance)
    }

    fn refine(&mut self, floor: &Floor<W>, _: &Position<W>, child: &mut Child) {
        floor.grid.charge(2);
        child.score -= self.style.rate_distance(self.measure.at_least(&floor.grid, child.haul));
        child.score += self.style.rate_distance(self.measure.after(&floor.grid, child.haul));
    }

    fn landmarks(&self) -> Bits<W> {
        self.targets
    }

    fn cell_mask(&self) -> u64 {
        if self.style == Style::Greedy { 0 } else { u64::MAX << (DISTANCE_BITS + CROWD_BITS) }
    }

    fn advise(&mut self, floor: &Floor<W>, position: &Position<W>, score: u64, choice: &mut Choice) {
        if self.style == Style::Advised {
            choice.advise_gain(score, &mut |child| self.refine(floor, position, child));
        }
    }

    fn weighing(&self) -> Weighing {
        if self.style == Style::Advised { Weighing::Advice } else { Weighing::None }
    }

    fn bytes(&self) -> usize {
        self.measure.bytes()
    }
}
