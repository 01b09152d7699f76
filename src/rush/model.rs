//! Rush Hour for the searches, on bitboards.

use super::{Lot, SIDE, Slide};
use crate::search::{Children, Puzzle};

/// The estimates of the GridLock study.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Heuristic {
    /// Always 0.
    None,
    /// The cells between the target car and the exit. It overestimates: one move can cross them all.
    Distance,
    /// The vehicles between the target car and the exit. Each has to move.
    Blocking,
}

/// A vehicle's row or column.
struct Lane {
    letter: char,
    /// The vehicle's cells at each offset, one on: slots 0 and beyond its last offset are full, so
    /// that the edges need no test of their own.
    covers: [u64; 8],
}

/// A state has three bits for each vehicle, its slot in its lane. At most 18 vehicles fit a lot.
pub struct Model {
    lanes: Vec<Lane>,
    /// With one bit outside the lot, which the full slots always meet.
    walls: u64,
    start: u64,
    exit_slot: usize,
    heuristic: Heuristic,
}

fn unpack(state: &[u8]) -> u64 {
    u64::from_le_bytes(state.try_into().expect("a state has 8 bytes"))
}

fn slot(state: u64, vehicle: usize) -> usize {
    (state >> (3 * vehicle)) as usize & 7
}

impl Model {
    /// A move is the number of a [`Slide`].
    pub fn new(lot: &Lot, heuristic: Heuristic) -> Self {
        let (mut lanes, mut start) = (Vec::new(), 0);
        for (index, vehicle) in lot.vehicles.iter().enumerate() {
            let cover = vehicle.cells().fold(0u64, |set, cell| set | 1 << cell)
                >> (vehicle.offset() * vehicle.stride());
            let mut covers = [u64::MAX; 8];
            (0..=SIDE - vehicle.length)
                .for_each(|offset| covers[offset + 1] = cover << (offset * vehicle.stride()));
            lanes.push(Lane { letter: vehicle.letter, covers });
            start |= (vehicle.offset() as u64 + 1) << (3 * index);
        }
        let walls = lot.walls.iter().fold(1 << 63, |set, cell| set | 1 << cell);
        Self { lanes, walls, start, exit_slot: SIDE - lot.vehicles[0].length + 1, heuristic }
    }

    fn covers(&self, state: u64) -> impl Iterator<Item = u64> {
        self.lanes.iter().enumerate().map(move |(index, lane)| lane.covers[slot(state, index)])
    }
}

impl Puzzle for Model {
    fn start(&self) -> Vec<u8> {
        self.start.to_le_bytes().into()
    }

    fn is_solved(&self, state: &[u8]) -> bool {
        slot(unpack(state), 0) == self.exit_slot
    }

    fn expand(&mut self, state: &[u8], children: &mut Children) {
        let state = unpack(state);
        let taken = self.covers(state).fold(self.walls, |set, cover| set | cover);
        for (index, &Lane { letter, ref covers }) in self.lanes.iter().enumerate() {
            let own = slot(state, index);
            let others = taken ^ covers[own];
            for direction in [1, -1] {
                let mut by: i8 = direction;
                while covers[own.wrapping_add_signed(by.into()) & 7] & others == 0 {
                    let next = state.wrapping_add_signed(i64::from(by) << (3 * index));
                    children.add(Slide { letter, by }.number(), 1).copy_from_slice(&next.to_le_bytes());
                    by += direction;
                }
            }
        }
    }

    fn estimate(&mut self, state: &[u8]) -> Option<u32> {
        let state = unpack(state);
        let way = &self.lanes[0].covers[slot(state, 0) + 1..=self.exit_slot];
        Some(match self.heuristic {
            Heuristic::None => 0,
            Heuristic::Distance => way.len() as u32,
            Heuristic::Blocking => {
                let way = way.iter().fold(0, |set, cover| set | cover);
                self.covers(state).skip(1).filter(|cover| cover & way != 0).count() as u32
            }
        })
    }

    fn is_admissible(&self) -> bool {
        self.heuristic != Heuristic::Distance
    }
}
