use super::hotspots::Hotspots;
use super::{Guide, Weighing, pack};
use crate::sokoban::solve::children::{Child, Children, Shape};
use crate::sokoban::solve::choice::Choice;
use crate::sokoban::solve::plan::{Plan, Stage};
use crate::sokoban::space::{Bits, Distances, Floor, Flow, Mover, Position, SetTable, Square};

/// Where each feature lies in a score, as its shift and its bits.
const UNPACKED: (u32, u32) = (35, 9);
const REGIONS: (u32, u32) = (29, 6);
const CUTS: (u32, u32) = (23, 6);
const OUT_OF_PLAN: (u32, u32) = (18, 5);
const HOTSPOTS: (u32, u32) = (13, 5);
const NEARNESS: (u32, u32) = (0, 13);

#[inline]
fn feature(score: u64, (shift, bits): (u32, u32)) -> u64 {
    (score >> shift) % (1 << bits)
}

/// Follows a packing plan, with an advisor for each kind of progress.
pub(crate) struct Packing<const W: usize> {
    stages: Vec<Stage<W>>,
    landmarks: Bits<W>,
    hotspots: Hotspots<W>,
    to_goals: Distances,
    /// For each square, the latest stage that a box there would complete.
    completes: Vec<u16>,
    /// Where a lone box can be pushed from each square, found when first needed.
    ranges: SetTable<W>,
    empty_floor: Mover,
    stage: usize,
    /// Whether ties go to boxes near the goals. Far ones leave more room to pack.
    gathers: bool,
}

impl<const W: usize> Packing<W> {
    #[cold]
    pub fn new(floor: &Floor<W>, plan: &Plan<W>, hotspots: Hotspots<W>, gathers: bool) -> Self {
        let grid = &floor.grid;
        Self {
            stages: plan.stages(floor, &mut Mover::new(grid)),
            landmarks: plan.initial | plan.placements.iter().map(|placement| placement.to).collect(),
            hotspots,
            to_goals: Distances::to_nearest(grid, Flow::Push, &grid.goals),
            completes: vec![0; grid.size()],
            ranges: SetTable::new(grid),
            empty_floor: Mover::new(grid),
            stage: 0,
            gathers,
        }
    }

    #[inline]
    fn rate(
        &self,
        boxes: &Bits<W>,
        stage: usize,
        shape: Shape,
        in_the_way: &Bits<W>,
        distance: usize,
    ) -> u64 {
        let Stage { filled, waiting, doomed, .. } = &self.stages[stage];
        let unsettled = (*filled - *boxes).len();
        let unready = if unsettled > 0 { waiting.len() } else { (*waiting - *boxes).len() };
        pack([
            (self.stages.len() - stage + unsettled + unready, UNPACKED.1),
            (shape.regions.into(), REGIONS.1),
            (shape.cuts.into(), CUTS.1),
            ((*boxes & *doomed).len(), OUT_OF_PLAN.1),
            ((*boxes & *in_the_way).len(), HOTSPOTS.1),
            (
                if self.gathers { distance } else { (1usize << NEARNESS.1).saturating_sub(distance + 1) },
                NEARNESS.1,
            ),
        ])
    }

    fn distance(&self, square: Square) -> usize {
        self.to_goals.row(square)[0].into()
    }

    /// Whether a lone box could be pushed back after this move.
    fn is_reversible(&mut self, floor: &Floor<W>, child: &Child) -> bool {
        let range = self
            .ranges
            .entry(child.haul.to, || floor.range(&mut self.empty_floor, Flow::Push, &[child.haul.to]));
        range.contains(child.haul.from)
    }
}

impl<const W: usize> Guide<W> for Packing<W> {
    fn score(&mut self, floor: &Floor<W>, position: &Position<W>, children: &mut Children) -> u64 {
        let boxes = position.boxes;
        // Only a stage that lacks at most one box can be complete after one move.
        let mut near = Vec::new();
        for (index, stage) in self.stages.iter().enumerate() {
            if (stage.filled - boxes).len() <= 1 {
                near.push(index);
            }
        }
        let is_complete = |index: &&usize| self.stages[**index].filled.is_subset(&boxes);
        self.stage = near.iter().rfind(is_complete).copied().unwrap_or(0);
        let distance: usize = boxes.iter().map(|square| self.distance(square)).sum();
        floor.grid.charge((self.stages.len() + children.list.len() * 2) * (2 + W) / 8);

        let mut completed = Vec::new();
        for moves in children.by_box() {
            let from = moves[0].haul.from;
            let others = boxes.without(from);
            let mut kept = 0;
            for &index in &near {
                let missing = self.stages[index].filled - others;
                match (missing.first(), missing.len()) {
                    (None, _) => kept = index,
                    (Some(square), 1) => {
                        self.completes[usize::from(square)] = index as u16;
                        completed.push(square);
                    }
                    _ => {}
                }
            }
            let in_the_way = self.hotspots.in_the_way_of(&others);
            floor.grid.charge((near.len() * 2 + floor.grid.boxes.len()) * (2 + W) / 24);
            for child in moves {
                let to = child.haul.to;
                let stage = kept.max(self.completes[usize::from(to)].into());
                let distance = distance - self.distance(from) + self.distance(to);
                let in_the_way = in_the_way | self.hotspots.blockers(to);
                child.score = self.rate(&others.with(to), stage, child.shape, &in_the_way, distance);
            }
            completed.drain(..).for_each(|square| self.completes[usize::from(square)] = 0);
        }
        self.rate(&boxes, self.stage, children.shape, &self.hotspots.in_the_way_of(&boxes), distance)
    }

    fn landmarks(&self) -> Bits<W> {
        self.landmarks
    }

    fn cell_mask(&self) -> u64 {
        [UNPACKED, REGIONS, OUT_OF_PLAN].iter().map(|(shift, bits)| ((1 << bits) - 1) << shift).sum()
    }

    fn advise(&mut self, floor: &Floor<W>, position: &Position<W>, score: u64, choice: &mut Choice) {
        floor.grid.charge(choice.children.list.len());
        let change = |child: &Child, which| feature(child.score, which).cmp(&feature(score, which));
        let keeps_packed = |child: &Child| change(child, UNPACKED).is_le();
        let does_no_harm = |child: &Child| {
            keeps_packed(child) && change(child, REGIONS).is_le() && change(child, CUTS).is_le()
        };

        let packs = choice.advise_best(|child| change(child, UNPACKED).is_lt());
        for which in [REGIONS, CUTS, HOTSPOTS] {
            choice.advise_best(|child| keeps_packed(child) && change(child, which).is_lt());
        }
        choice.advise_explorer(floor, Flow::Push, position, &mut |child| {
            keeps_packed(child) && self.is_reversible(floor, child)
        });

        // The box nearest some squares, taken as far from them as it goes.
        let clearing = |steps: &[u16], child: &Child| {
            let (near, far) = (steps[usize::from(child.haul.from)], steps[usize::from(child.haul.to)]);
            (does_no_harm(child) && near < far && far < u16::MAX)
                .then(|| u64::from(near) << 16 | u64::from(!far))
        };
        if !packs {
            choice.advise_if(|child| clearing(&self.stages[self.stage].from_next, child), &mut |_| true);
        }
        if feature(score, OUT_OF_PLAN) > 0 {
            let steps = std::mem::take(&mut self.stages[self.stage].from_doomed);
            let rank = |child: &Child| clearing(&steps, child).filter(|_| change(child, OUT_OF_PLAN).is_le());
            choice.advise_if(rank, &mut |child| self.is_reversible(floor, child));
            self.stages[self.stage].from_doomed = steps;
        }
    }

    fn weighing(&self) -> Weighing {
        Weighing::Advice
    }

    fn bytes(&self) -> usize {
        let stages = self.stages.len() * (self.completes.len() * 4 + size_of::<Stage<W>>());
        stages + self.hotspots.bytes() + self.ranges.bytes()
    }
}
