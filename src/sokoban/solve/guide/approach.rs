use super::crowd::Crowd;
use super::measure::Measure;
use super::{Guide, Weighing, pack};
use crate::sokoban::solve::children::{Child, Children, Shape};
use crate::sokoban::solve::choice::Choice;
use crate::sokoban::space::{Bits, FAR, Floor, Flow, Position, Square, Table};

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
    measure: Measure,
    /// How much more than usual it matters that each square gets or loses its box.
    stress: Table<u8>,
}

const DISTANCE_BITS: u32 = 17;
const CROWD_BITS: u32 = 8;
/// Marks the score of a position in which some box can have no target.
const HOPELESS: u64 = 1 << 43;

impl<const W: usize> Approach<W> {
    #[cold]
    pub fn new(
        floor: &Floor<W>,
        flow: Flow,
        targets: Bits<W>,
        style: Style,
        stress: Option<&Table<u8>>,
    ) -> Self {
        let squares: Vec<Square> = targets.iter().collect();
        let stress = stress.cloned().unwrap_or_else(|| Table::new(&floor.grid, 0));
        Self { style, targets, measure: Measure::assigned(&floor.grid, flow, &squares), stress }
    }

    /// What a box on this square adds to the count of what is missing.
    #[inline]
    fn cost(&self, square: Square) -> isize {
        let stress = isize::from(self.stress[square]);
        if self.targets.contains(square) { -1 - stress } else { stress }
    }
}

impl Style {
    /// The score but for the distance, which is added to it.
    #[inline]
    fn rate(self, shape: Shape, missing: isize, crowd: usize) -> u64 {
        let (regions, missing) = (usize::from(shape.regions), missing as usize);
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
        let distance = self.measure.of(grid, boxes.iter());
        let wrong = (self.targets - boxes) | (boxes - self.targets);
        let missing: isize = wrong.iter().map(|square| self.cost(square).abs()).sum();
        let targets = self.targets;
        let crowd = |boxes: &Bits<W>| (style != Style::Greedy).then(|| Crowd::new(floor, &targets, boxes));
        grid.charge(children.list.len());
        for moves in children.by_box() {
            let from = moves[0].haul.from;
            let (missing, crowd) = (missing - self.cost(from), crowd(&boxes.without(from)));
            for child in moves {
                let to = child.haul.to;
                let crowd = crowd.as_ref().map_or(0, |crowd| crowd.with(floor, to));
                child.score = style.rate(child.shape, missing + self.cost(to), crowd)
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
