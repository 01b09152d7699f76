//! What the solvers of a team tell each other about one level. Each keeps its own tables, so it works
//! the same between threads and between workers that share no memory.
//!
//! Whole trees would not fit in every member's memory. So a member sends only the hashes of its new
//! positions. One that finds such a hash in its tree of the other flow answers with its way there, and
//! the first can join the two halves.

use super::meeting::joined;
use super::route::Waypoint;
use super::shared::Shared;
use super::tree::{NONE, Reached};
use crate::search::News;
use crate::sokoban::space::{Bits, Flow, Square};

/// The most hashes, patterns and answers of one flow in a message. What is left out only costs a chance.
const MOST_HASHES: u32 = 1 << 15;
const MOST_PATTERNS: u32 = 1 << 10;
const MOST_ANSWERS: usize = 16;

/// A message is a hash of the level, and then items: each a [`Kind`], a flow, a length, and that many words.
#[cold]
fn add(news: &mut News, kind: Kind, flow: Flow, words: &[u32]) {
    if !words.is_empty() {
        news.words.extend([kind as u32, flow as u32, words.len() as u32]);
        news.words.extend(words);
    }
}

/// The items of the messages that are about this `level`.
#[cold]
fn items(heard: &[News], level: u32) -> Vec<(Kind, Flow, &[u32])> {
    let mut items = Vec::new();
    for mut rest in heard.iter().filter_map(|news| news.words.strip_prefix(&[level])) {
        while let Some((&[kind, flow, length], after)) = rest.split_first_chunk() {
            let words;
            (words, rest) = after.split_at(length as usize);
            let kind = [Kind::Hashes, Kind::Pattern, Kind::Path][kind as usize];
            items.push((kind, Flow::BOTH[flow as usize], words));
        }
    }
    items
}

#[derive(Clone, Copy)]
enum Kind {
    /// The top half of each new position's hash.
    Hashes,
    /// A deadlock pattern: the player's square, then the boxes.
    Pattern,
    /// A root, then for each haul the square left, the square reached, and the player's.
    Path,
}

/// How much a solver has told of each flow's findings.
#[derive(Default)]
pub(super) struct Told {
    nodes: [u32; 2],
    patterns: [u32; 2],
    /// The boxes in place in the best position that was told or heard.
    placed: [usize; 2],
}

impl Told {
    /// Takes in what was `heard`. Returns what the others have yet to hear, and a solution if two halves have met.
    #[cold]
    pub fn exchange<const W: usize>(
        &mut self,
        shared: &mut Shared<W>,
        heard: &[News],
    ) -> (News, Option<Vec<Waypoint>>) {
        let floor = &shared.floor;
        let level = [floor.targets(Flow::Push), floor.targets(Flow::Pull), &floor.squares]
            .iter()
            .fold(u64::from(floor.grid.player) << 16 | floor.grid.stride as u64, |hash, set| {
                set.digest(hash)
            });
        let (mut news, mut solution) = (News { words: vec![level as u32] }, None);
        self.tell(shared, &mut news);
        for (kind, flow, words) in items(heard, level as u32) {
            match kind {
                Kind::Hashes => answer(shared, flow.reversed(), words, &mut news),
                Kind::Pattern => {
                    let mut boxes = Bits::EMPTY;
                    words[1..].iter().for_each(|&square| boxes.insert(square as Square));
                    shared.deadlocks[flow as usize].learn(shared.floor.position(boxes, words[0] as Square));
                }
                Kind::Path => solution = solution.or_else(|| follow(shared, flow, words)),
            }
        }
        // What was heard is not passed on: everyone has heard it.
        self.catch_up(shared);
        (if news.words.len() > 1 { news } else { News::default() }, solution)
    }

    /// Takes all that is in the tables as told.
    #[cold]
    pub fn catch_up<const W: usize>(&mut self, shared: &Shared<W>) {
        for side in 0..2 {
            (self.nodes[side], self.patterns[side]) =
                (shared.trees[side].len(), shared.deadlocks[side].learned());
            self.placed[side] = shared.leads[side].placed;
        }
    }

    #[cold]
    fn tell<const W: usize>(&self, shared: &Shared<W>, news: &mut News) {
        let mut words = Vec::new();
        for flow in Flow::BOTH {
            let side = flow as usize;
            let (tree, rules, lead) = (&shared.trees[side], &shared.deadlocks[side], shared.leads[side]);
            words.clear();
            for node in self.nodes[side].max(tree.len().saturating_sub(MOST_HASHES))..tree.len() {
                words.push((shared.floor.hash(&tree.node(node).boxes) >> 32) as u32);
            }
            add(news, Kind::Hashes, flow, &words);
            for index in
                self.patterns[side].max(rules.learned().saturating_sub(MOST_PATTERNS))..rules.learned()
            {
                let pattern = rules.pattern(index);
                words.clear();
                words.push(pattern.player().into());
                words.extend(pattern.boxes.iter().map(u32::from));
                add(news, Kind::Pattern, flow, &words);
            }
            if lead.placed > self.placed[side] {
                add(news, Kind::Path, flow, &path(shared, flow, lead.node));
            }
        }
    }
}

/// Adds the way to each of this flow's positions that has one of the `hashes`.
#[cold]
fn answer<const W: usize>(shared: &Shared<W>, flow: Flow, hashes: &[u32], news: &mut News) {
    let mut answers = 0;
    for &hash in hashes {
        for node in shared.trees[flow as usize].candidates(u64::from(hash) << 32) {
            answers += 1;
            if answers <= MOST_ANSWERS {
                add(news, Kind::Path, flow, &path(shared, flow, node));
            }
        }
    }
    shared.floor.grid.charge(2 * hashes.len());
}

#[cold]
fn path<const W: usize>(shared: &Shared<W>, flow: Flow, mut node: u32) -> Vec<u32> {
    let (tree, mut words) = (&shared.trees[flow as usize], Vec::new());
    while tree.node(node).parent != NONE {
        let Reached { boxes, parent, player } = tree.node(node);
        let haul = Waypoint::between(&tree.node(*parent).boxes, boxes, *player);
        // Any box will do for a haul that ends where it began.
        let (from, to) = haul.moved.or(boxes.first().map(|square| (square, square))).unwrap_or_default();
        words.extend([*player, to, from].map(u32::from));
        node = *parent;
    }
    words.push(node);
    words.reverse();
    words
}

/// Adds a path's positions to this flow's tree, until one of them is in the other tree too.
#[cold]
fn follow<const W: usize>(shared: &mut Shared<W>, flow: Flow, words: &[u32]) -> Option<Vec<Waypoint>> {
    let (mut node, side) = (words[0], flow as usize);
    for haul in words[1..].chunks_exact(3) {
        let (floor, [from, to, player]) = (&shared.floor, [haul[0], haul[1], haul[2]].map(|at| at as Square));
        let boxes = shared.trees[side].node(node).boxes.without(from).with(to);
        if let Some(met) = shared.trees[1 - side].find(floor, floor.hash(&boxes), &boxes, player) {
            return Some(joined(flow, &shared.trees[side], node, &mut shared.trees[1 - side].ancestry(met)));
        }
        node = shared.trees[side].reach(floor, Reached { boxes, parent: node, player });
        shared.note_lead(flow, node);
    }
    None
}

#[cfg(test)]
mod tests {
    use super::super::fess::Fess;
    use super::super::guide::Spread;
    use super::*;
    use crate::sokoban::space::{Floor, Grid};
    use crate::sokoban::{Level, format};

    const ROOMS: &str =
        "###########\n#    #    #\n# $$ # .. #\n# $@   .  #\n#  $ # .  #\n#    #    #\n###########";

    fn member(text: &str) -> (Shared<2>, Told) {
        let level = Level::new(&format::read(text).boards[0]).unwrap();
        let mut shared = Shared::new(Floor::new(Grid::new(&level)), 1 << 20);
        shared.plant(100);
        (shared, Told::default())
    }

    #[test]
    fn a_hash_is_answered_with_a_path_that_completes_the_solution() {
        let [(mut pusher, mut pushed), (mut puller, mut pulled)] =
            [(); 2].map(|()| member("########\n#@$   .#\n########"));
        let (start, goal) = (u32::from(pusher.floor.grid.boxes[0]), u32::from(pusher.floor.grid.goals[0]));
        let middle = (start + goal) / 2;
        let behind = (start + middle) / 2;
        assert!(follow(&mut pusher, Flow::Push, &[0, start, middle, behind]).is_none());
        assert!(follow(&mut puller, Flow::Pull, &[0, goal, middle, behind]).is_none());

        let (hashes, _) = pushed.exchange(&mut pusher, &[]);
        let (answer, early) = pulled.exchange(&mut puller, &[hashes]);
        assert!(early.is_none());
        let solution = pushed.exchange(&mut pusher, &[answer]).1.unwrap();
        let hauls = solution.iter().filter_map(|haul| haul.moved).map(|(from, to)| (from.into(), to.into()));
        assert_eq!(hauls.collect::<Vec<(u32, u32)>>(), [(start, middle), (middle, goal)]);
    }

    #[test]
    fn patterns_and_the_lead_arrive_once_and_only_for_the_same_level() {
        let ((mut finder, mut told), (mut hearer, mut heard)) = (member(ROOMS), member(ROOMS));
        let mut search =
            Fess::new(Flow::Push, Box::new(Spread::new(&finder.floor, Flow::Push, false)), 0, false);
        while finder.deadlocks[0].learned() == 0 || finder.leads[0].placed == 0 {
            search.step(&mut finder);
        }
        let news = [told.exchange(&mut finder, &[]).0];
        assert!(told.exchange(&mut finder, &[]).0.is_empty());

        heard.exchange(&mut hearer, &news);
        let (sent, received) = (finder.deadlocks[0].pattern(0), hearer.deadlocks[0].pattern(0));
        assert_eq!((sent.boxes, sent.reach), (received.boxes, received.reach));
        assert_eq!(hearer.leads[0].placed, finder.leads[0].placed);
        assert!(heard.exchange(&mut hearer, &[]).0.is_empty());

        let (mut stranger, mut unheard) = member(&ROOMS.replace("$@ ", "@$ "));
        unheard.exchange(&mut stranger, &news);
        assert_eq!((stranger.deadlocks[0].learned(), stranger.trees[0].len()), (0, 1));
    }
}
