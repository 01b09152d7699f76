use super::children::{Child, Children};
use super::frontier::Candidate;
use super::tournament::{OUT, Tournament};
use crate::sokoban::space::{Floor, Flow, Position};

const INDEX_BITS: u32 = 20;

/// Works out more of a rough score.
pub(super) type Refine<'a> = &'a mut dyn FnMut(&mut Child);
/// Is given a move's index, and says whether that was the last one wanted.
type Take<'a, Choice> = &'a mut dyn FnMut(&mut Choice, usize) -> bool;

/// Picks among a position's scored moves. A move is checked only once it would be picked, and
/// most never are.
pub(super) struct Choice<'a> {
    pub children: &'a mut Children,
    is_usable: &'a mut dyn FnMut(&Child) -> bool,
    /// Breaks ties, so that each seed takes another path.
    salt: u64,
    scratch: &'a mut Scratch,
}

/// The lists of a [`Choice`], kept from one position to the next.
#[derive(Default)]
pub(super) struct Scratch {
    /// The moves that advisors have named.
    advised: Vec<usize>,
    keys: Tournament,
}

impl<'a> Choice<'a> {
    pub fn new(
        children: &'a mut Children,
        is_usable: &'a mut dyn FnMut(&Child) -> bool,
        salt: u64,
        scratch: &'a mut Scratch,
    ) -> Self {
        scratch.advised.clear();
        Self { children, is_usable, salt, scratch }
    }

    fn passes(&mut self, index: usize) -> bool {
        let child = &mut self.children.list[index];
        child.is_usable = child.is_usable.or_else(|| Some((self.is_usable)(child)));
        child.is_usable == Some(true)
    }

    /// The usable moves from the lowest `rank` up, until `take` says that it has enough.
    #[inline(always)]
    fn scan(&mut self, rank: impl Fn(&Child) -> Option<u64>, refine: Refine, take: Take<Self>) {
        let salt = self.salt % (1 << INDEX_BITS);
        let key =
            |child: &Child, index: u64| rank(child).map_or(OUT, |rank| rank << INDEX_BITS | index ^ salt);
        let mut keys = std::mem::take(&mut self.scratch.keys);
        for ((entry, child), index) in
            keys.enter(self.children.list.len()).iter_mut().zip(&self.children.list).zip(0..)
        {
            *entry = key(child, index);
        }
        self.take_in_order(&mut keys, &key, refine, take);
        self.scratch.keys = keys;
    }

    #[inline(never)]
    fn take_in_order(
        &mut self,
        keys: &mut Tournament,
        key: &dyn Fn(&Child, u64) -> u64,
        refine: Refine,
        take: Take<Self>,
    ) {
        let mut best = keys.play();
        while best != OUT {
            let index = ((best ^ self.salt) % (1 << INDEX_BITS)) as usize;
            let child = &mut self.children.list[index];
            if child.roughness > 0 {
                refine(child);
                child.roughness -= 1;
                best = keys.replace(index, key(child, index as u64));
            } else if take(self, index) {
                return;
            } else {
                best = keys.replace(index, OUT);
            }
        }
    }

    /// Advises the usable move of lowest `rank` that `confirm` accepts. Says whether there was one.
    #[inline]
    pub fn advise_if(
        &mut self,
        rank: impl Fn(&Child) -> Option<u64>,
        confirm: &mut dyn FnMut(&Child) -> bool,
    ) -> bool {
        self.advise_refined(rank, &mut |_| {}, confirm)
    }

    /// Advises the best usable move if it is better than `score`, where scores are rough.
    #[inline(never)]
    pub fn advise_gain(&mut self, score: u64, refine: Refine) {
        self.advise_refined(|child| (child.score < score).then_some(child.score), refine, &mut |_| true);
    }

    #[inline]
    fn advise_refined(
        &mut self,
        rank: impl Fn(&Child) -> Option<u64>,
        refine: Refine,
        confirm: &mut dyn FnMut(&Child) -> bool,
    ) -> bool {
        let mut found = false;
        self.scan(rank, refine, &mut |choice, index| {
            let child = &choice.children.list[index];
            found = child.is_usable != Some(false) && confirm(child) && choice.passes(index);
            if found && !choice.scratch.advised.contains(&index) {
                choice.scratch.advised.push(index);
            }
            found
        });
        found
    }

    /// Advises the best-scoring usable move among those that are `wanted`.
    #[inline]
    pub fn advise_best(&mut self, wanted: impl Fn(&Child) -> bool) -> bool {
        self.advise_if(|child| wanted(child).then_some(child.score), &mut |_| true)
    }

    /// Advises the best of the `wanted` moves that lets the player move another box from a square
    /// that was out of reach.
    pub fn advise_explorer<const W: usize>(
        &mut self,
        floor: &Floor<W>,
        flow: Flow,
        position: &Position<W>,
        wanted: &mut dyn FnMut(&Child) -> bool,
    ) {
        let unreached = floor.squares - position.boxes - position.reach;
        let doors = position.boxes & floor.beside(&unreached);
        let mut tries = 12;
        let rank = |child: &Child| doors.contains(child.haul.from).then_some(child.score);
        if !doors.is_empty() {
            self.advise_if(rank, &mut |child| {
                if tries == 0 || !wanted(child) {
                    return false;
                }
                tries -= 1;
                let (haul, (boxes, player)) = (child.haul, child.haul.applied(&floor.grid, &position.boxes));
                let gained = floor.position(boxes, player).reach - position.reach;
                !floor.movable(flow, &boxes, &gained.without(haul.from)).without(haul.to).is_empty()
            });
        }
    }

    /// Hands `queue` the advised moves at `weight`, and the next `count` others after the best
    /// `skipped` at `weight` plus their score's `penalty`. Returns how many to skip next time.
    #[inline(never)]
    pub fn finish(
        mut self,
        visit: u32,
        (weight, penalty): (u32, fn(u64) -> u32),
        (skipped, count): (usize, usize),
        refine: Refine,
        queue: &mut dyn FnMut(Candidate),
    ) -> usize {
        let total = self.children.list.len();
        for &index in &self.scratch.advised {
            let child = &mut self.children.list[index];
            queue(Candidate::new(weight, child.score, visit, child.haul, false));
            child.is_usable = Some(false);
        }
        let (mut passed, mut queued) = (0, 0);
        self.scan(|child| Some(child.score), refine, &mut |choice, index| {
            passed += 1;
            if passed > skipped && choice.passes(index) {
                queued += 1;
                let Child { score, haul, .. } = choice.children.list[index];
                // A move with next to no alternative is no digression.
                let penalty = if total <= 2 && passed == 1 { 0 } else { penalty(score) };
                queue(Candidate::new(
                    weight + penalty,
                    score,
                    visit,
                    haul,
                    queued == count && passed < total,
                ));
            }
            queued == count
        });
        passed
    }
}
