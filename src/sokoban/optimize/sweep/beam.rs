//! One pass along a solution: a beam search that keeps the cheapest positions at each distance from it.

use super::Tools;
use super::course::{Ends, Milestone};
use super::guide::Guide;
use super::reach::{Rings, reach_after};
use super::style::Style;
use crate::search::Random;
use crate::sokoban::Direction;
use crate::sokoban::pushes::{NO_PARENT, Push, PushNode, Store, stands};
use crate::sokoban::space::{Bits, Floor, Flow, Position, Square, Table};

/// The moves kept for each place in a layer. Most lead to a position that is known, or too like others.
const CHOICE: usize = 8;
/// The layers beyond the solution's own, since fewer moves or tolls can take more pushes.
const DETOUR: usize = 40;

/// A move that may enter the next layer.
#[derive(Clone, Copy)]
struct Candidate {
    rank: i32,
    cost: u32,
    /// Its parent's place in the layer.
    member: u32,
    from: Square,
    direction: Direction,
}

#[derive(Clone, Copy)]
struct Member<const W: usize> {
    /// The reach is known only if steps are free.
    position: Position<W>,
    player: Square,
    index: u32,
    /// The sum of the boxes' heights, less that at the start.
    height: i32,
    /// The milestone that it is most like, or its parent was until it is expanded.
    time: usize,
}

/// The moves to positions with the same number of strays.
#[derive(Clone)]
struct Stratum {
    candidates: Vec<Candidate>,
    /// The rank from which a move has no chance.
    cutoff: i32,
}

pub(super) struct Beam<const W: usize> {
    style: Style,
    ends: Ends,
    milestones: Vec<Milestone<W>>,
    guide: Guide,
    fares: Table<[i32; 4]>,
    pub store: Store<W>,
    /// The positions after the same number of pushes, and how many of them are expanded.
    layer: Vec<Member<W>>,
    expanded: usize,
    /// The next layer, and how many strata have given it their share.
    next: Vec<Member<W>>,
    selected: usize,
    strata: Vec<Stratum>,
    /// Scratch: how many of a stratum's positions differ from the solution on each square.
    crowds: Table<u32>,
    layers_left: usize,
    /// The cost and node of the best way through.
    found: Option<(u32, u32)>,
    salt: u64,
}

impl<const W: usize> Beam<W> {
    pub fn new(
        floor: &Floor<W>,
        (milestones, ends): (Vec<Milestone<W>>, Ends),
        fares: Table<[i32; 4]>,
        style: Style,
        random: &mut Random,
    ) -> Self {
        let (mut store, position) = (Store::new(), floor.position(milestones[0].boxes, ends.player));
        let index = store.put(PushNode::root(position.boxes, ends.player), None);
        Self {
            guide: Guide::new(floor, &milestones, &style, random),
            layer: vec![Member { position, player: ends.player, index, height: 0, time: 0 }],
            expanded: 0,
            next: Vec::new(),
            selected: 0,
            strata: vec![Stratum { candidates: Vec::new(), cutoff: i32::MAX }; style.strays + 1],
            crowds: Table::new(&floor.grid, 0),
            layers_left: milestones.len() + DETOUR,
            found: None,
            salt: random.next(),
            style,
            ends,
            milestones,
            fares,
            store,
        }
    }

    /// Does a little work, and says whether there is more.
    pub fn step(&mut self, floor: &Floor<W>, tools: &mut Tools<W>) -> bool {
        if self.expanded < self.layer.len() {
            let end = self.layer.len().min(self.expanded + 16);
            (self.expanded..end).for_each(|member| self.expand(floor, tools, member));
            self.expanded = end;
        } else if self.selected < self.strata.len() {
            self.select(floor, tools);
            self.selected += 1;
        } else {
            std::mem::swap(&mut self.layer, &mut self.next);
            self.next.clear();
            (self.expanded, self.selected, self.layers_left) = (0, 0, self.layers_left - 1);
        }
        self.layers_left > 0 && !self.layer.is_empty()
    }

    #[inline(never)]
    fn expand(&mut self, floor: &Floor<W>, tools: &mut Tools<W>, place: usize) {
        let (grid, style, member) = (&floor.grid, &self.style, &mut self.layer[place]);
        let (flow, boxes, node) = (style.flow, member.position.boxes, &self.store[member.index]);
        let descents = &tools.descents[flow as usize];
        member.time = self.guide.compare(&boxes, member.player, member.time);
        let is_walking = style.step > 0 && !(self.ends.starts_anywhere && node.parent == NO_PARENT);
        let rings = is_walking.then(|| Rings::new(floor, &boxes, member.player));
        let reach = rings.as_ref().map_or(member.position.reach, |rings| rings.reach);
        // The noise changes now and then, so that it also decides when a push is made.
        let epoch = 2 * (self.layers_left as u64 / 16) + 1;
        let ceiling = self.found.map_or(u32::MAX, |(cost, _)| cost);
        let mut moves = 0;
        for direction in Direction::ALL {
            let movable =
                floor.movable_towards(flow, &boxes, &reach, direction) & descents.useful[direction as usize];
            for from in movable.iter() {
                moves += 1;
                let (to, (stand, player)) = (grid.next(from, direction), stands(grid, flow, from, direction));
                let (strays, rest) = self.guide.after((from, to), player);
                let Some(Stratum { candidates, cutoff }) = self.strata.get_mut(strays) else { continue };
                let luck = ((grid.key(to) ^ self.salt).wrapping_mul(epoch) >> 48) as i32;
                let walk = rings.as_ref().map_or(0, |rings| rings.to(stand) as i32 * style.step);
                let cost = node.cost
                    + (self.fares[from][direction as usize] + ((luck * style.noise) >> 16) + walk) as u32;
                let rank =
                    cost as i32 + style.descent * (member.height - descents.drop(from, direction)) + rest;
                if rank < *cutoff && cost < ceiling {
                    candidates.push(Candidate { rank, cost, member: place as u32, from, direction });
                    let kept = CHOICE * style.width;
                    if candidates.len() >= 2 * kept {
                        *cutoff =
                            candidates.select_nth_unstable_by_key(kept, |candidate| candidate.rank).1.rank;
                        candidates.truncate(kept);
                        grid.charge(kept);
                    }
                }
            }
        }
        grid.charge(10 + grid.boxes.len() / 4 + 2 * moves);
    }

    /// Moves the best new positions of one stratum into the next layer.
    #[inline(never)]
    fn select(&mut self, floor: &Floor<W>, tools: &mut Tools<W>) {
        let (grid, style, flow) = (&floor.grid, &self.style, self.style.flow);
        let Stratum { candidates, cutoff } = &mut self.strata[self.selected];
        grid.charge(4 + candidates.len() / 2);
        *cutoff = i32::MAX;
        self.crowds.fill(0);
        let (full, mut crowded, mut sorted) = (self.next.len() + style.width, Bits::EMPTY, 0);
        for place in 0..candidates.len() {
            if place == sorted {
                // Often the first few are enough, so the rest are not sorted until they are needed.
                sorted = candidates.len().min(2 * place + 2 * style.width);
                if sorted < candidates.len() {
                    candidates[place..]
                        .select_nth_unstable_by_key(sorted - place, |candidate| candidate.rank);
                }
                candidates[place..sorted].sort_unstable_by_key(|candidate| candidate.rank);
            }
            let Candidate { cost, member, from, direction, .. } = candidates[place];
            let (parent, to) = (&self.layer[member as usize], grid.next(from, direction));
            let (before, usual) =
                (parent.position.boxes, self.milestones[parent.time.min(self.milestones.len() - 1)].boxes);
            let odd = if style.counts_gaps { usual - before } else { before - usual };
            grid.charge(2);
            // Otherwise one false gain, with every harmless push beside it, would fill the stratum.
            if odd.meets(&crowded) {
                continue;
            }
            let (boxes, (_, player)) = (before.without(from).with(to), stands(grid, flow, from, direction));
            grid.charge(6 + W / 2);
            if tools.deadlocks[flow as usize].forbids(floor, &boxes, to, player) {
                continue;
            }
            let reach = if style.step == 0 {
                reach_after(floor, &parent.position.reach, &boxes, (to, player))
            } else {
                Bits::EMPTY
            };
            let node = PushNode {
                parent: parent.index,
                cost,
                ..PushNode::root(boxes, reach.first().unwrap_or(player))
            };
            let Some(index) = self.store.relax(node) else { continue };
            if boxes == self.milestones[self.milestones.len() - 1].boxes
                && let Some(walk) =
                    self.ends.exit.map_or(Some(0), |exit| tools.walks.between(floor, &boxes, player, exit))
            {
                let way = (cost + walk * style.step as u32, index);
                self.found = Some(self.found.map_or(way, |found| found.min(way)));
                continue;
            }
            for square in odd.iter() {
                self.crowds[square] += 1;
                if self.crowds[square] as usize == style.alike {
                    crowded.insert(square);
                }
            }
            let height = parent.height - tools.descents[flow as usize].drop(from, direction);
            self.next.push(Member {
                position: Position { boxes, reach },
                player,
                index,
                height,
                time: parent.time,
            });
            if self.next.len() == full {
                break;
            }
        }
        candidates.clear();
    }

    /// The pushes of the cheapest way through that was found.
    pub fn pushes(&self, floor: &Floor<W>) -> Option<Vec<Push>> {
        let (flow, ancestry) = (self.style.flow, self.store.ancestry(self.found?.1));
        let mut pushes: Vec<Push> =
            ancestry.map(|(parent, child)| parent.push_to(&floor.grid, flow, child)).collect();
        if flow == Flow::Push {
            pushes.reverse();
        }
        Some(pushes)
    }

    pub fn bytes(&self) -> usize {
        let place = 4 * size_of::<Member<W>>() + 4 * CHOICE * size_of::<Candidate>();
        let milestones = self.milestones.capacity() * size_of::<Milestone<W>>();
        self.guide.bytes() + self.store.bytes() + milestones + self.strata.len() * self.style.width * place
    }
}
