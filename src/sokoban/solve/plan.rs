use crate::sokoban::space::{Bits, Floor, Flow, Mover, Square};

/// One step of a plan: a box comes to `to`, from a square that the plan names or from anywhere.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) struct Placement {
    pub from: Option<Square>,
    pub to: Square,
}

/// The order in which to fill the goals, with the squares where boxes must wait meanwhile.
#[derive(Clone, PartialEq, Eq)]
pub(super) struct Plan<const W: usize> {
    /// The boxes that the planner could not take off the board, where it left them.
    pub initial: Bits<W>,
    pub placements: Vec<Placement>,
}

/// What a plan asks for once some of its placements are done.
pub(super) struct Stage<const W: usize> {
    /// The squares that must hold boxes.
    pub filled: Bits<W>,
    /// The initial boxes that have yet to move on.
    pub waiting: Bits<W>,
    /// The squares that the next placements will cut off from the later ones.
    pub doomed: Bits<W>,
    /// Steps from the doomed squares, and from the next placement's square.
    pub from_doomed: Vec<u16>,
    pub from_next: Vec<u16>,
}

impl<const W: usize> Plan<W> {
    /// Adds the next placement. Two moves of one box in a row become one.
    pub fn push(&mut self, mut placement: Placement) {
        if let Some(last) = self.placements.pop_if(|last| Some(last.to) == placement.from) {
            placement.from = last.from;
        }
        if placement.from != Some(placement.to) {
            self.placements.push(placement);
        }
    }

    /// The same order of goals, with no waiting squares.
    pub fn order_only(&self) -> Self {
        let is_last = |index: &usize| self.is_final(*index);
        let last = (0..self.placements.len())
            .filter(is_last)
            .map(|index| Placement { from: None, ..self.placements[index] });
        Self { initial: self.settled(), placements: last.collect() }
    }

    /// The initial boxes that never move.
    fn settled(&self) -> Bits<W> {
        self.initial - self.placements.iter().filter_map(|placement| placement.from).collect()
    }

    fn is_final(&self, index: usize) -> bool {
        self.placements[index + 1..].iter().all(|later| later.from != Some(self.placements[index].to))
    }

    /// The stage before each placement, and the one after the last.
    #[cold]
    pub fn stages(&self, floor: &Floor<W>, mover: &mut Mover) -> Vec<Stage<W>> {
        let (grid, doomed) = (&floor.grid, self.doomed_squares(floor, mover));
        let (mut filled, mut waiting) = (self.settled(), self.initial - self.settled());
        let mut stages = Vec::new();
        for (index, doomed) in doomed.into_iter().enumerate() {
            let next = self.placements.get(index);
            let from_doomed =
                grid.walks(&doomed.iter().collect::<Vec<_>>(), &|square| !filled.contains(square));
            let from_next = grid.walks(next.map(|placement| placement.to).as_slice(), &|_| true);
            stages.push(Stage { filled, waiting, doomed, from_doomed, from_next });
            if let Some(&Placement { from, to }) = next {
                let vacated = from.into_iter().collect();
                (filled, waiting) = ((filled - vacated).with(to), waiting - vacated);
            }
        }
        stages
    }

    fn doomed_squares(&self, floor: &Floor<W>, mover: &mut Mover) -> Vec<Bits<W>> {
        let count = self.placements.len();
        let mut zones = vec![Bits::EMPTY; count + 1];
        let (mut walls, mut last_change) = (self.settled(), 0);
        let mut current = Bits::EMPTY;
        for index in 0..count.saturating_sub(1) {
            if self.is_final(index) {
                walls.insert(self.placements[index].to);
            }
            let later = self.placements[index + 1..].iter().map(|placement| placement.to);
            let later: Vec<Square> = (later.collect::<Bits<W>>() - walls).iter().collect();
            mover.stand(&floor.grid, walls.iter());
            let useful = floor.range(mover, Flow::Pull, &later);
            let zone = *floor.live(Flow::Push) - walls - useful;
            zones[index] = zone;
            if zone != current {
                // Boxes should leave well before the door shuts: from the last change on.
                zones[last_change..index].fill(zone);
                (current, last_change) = (zone, index);
            }
        }
        zones
    }
}
