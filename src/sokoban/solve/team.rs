//! What the solvers of a team tell each other about one level. Each keeps its own tables, so it works
//! the same between threads and between workers that share no memory.
//!
//! Whole trees would not fit in every member's memory. So a member sends only the hashes of its new
//! positions. One that finds such a hash in its tree of the other flow answers with its way there, and
//! the first can join the two halves.

use std::ops::ControlFlow::{self, Break, Continue};

use super::batons::Baton;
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

/// The words before a message's items: a hash of the level, the sender's pair, and the gap between its relay's ends.
const HEAD: usize = 3;

/// Adds an item to a message: a [`Kind`], a flow, a length, and that many words.
#[cold]
fn add(news: &mut News, kind: Kind, flow: Flow, words: &[u32]) {
    if !words.is_empty() {
        news.words.extend([kind as u32, flow as u32, words.len() as u32]);
        news.words.extend(words);
    }
}

/// The items of the messages that are about this `level`, each with its message's gap. Ends are only for the same `pair`.
#[cold]
fn items(heard: &[News], level: u32, pair: u32) -> Vec<(Kind, Flow, &[u32], usize)> {
    let mut items = Vec::new();
    let messages = heard.iter().filter_map(|news| news.words.split_first_chunk::<HEAD>());
    for (&[_, sender, gap], mut rest) in messages.filter(|([about, ..], _)| *about == level) {
        while let Some((&[kind, flow, length], after)) = rest.split_first_chunk() {
            let words;
            (words, rest) = after.split_at(length as usize);
            let kind = [Kind::Hashes, Kind::Pattern, Kind::Path, Kind::End][kind as usize];
            if kind != Kind::End || sender == pair {
                items.push((kind, Flow::BOTH[flow as usize], words, gap as usize));
            }
        }
    }
    items
}

#[derive(Clone, Copy, PartialEq, Eq)]
enum Kind {
    /// The top half of each new position's hash.
    Hashes,
    /// A deadlock pattern: the player's square, then the boxes.
    Pattern,
    /// A root, then for each haul the square left, the square reached, and the player's.
    Path,
    /// The path to one of a relay's ends.
    End,
}

/// How much a solver has told of each flow's findings.
#[derive(Default)]
pub(super) struct Told {
    /// Relays work in pairs, so that a large team still makes several attempts at once.
    pair: u32,
    nodes: [u32; 2],
    patterns: [u32; 2],
    /// The boxes in place in the best position that was told or heard.
    placed: [usize; 2],
}

impl Told {
    pub fn new(member: u64) -> Self {
        Self { pair: (member / 2) as u32, ..Self::default() }
    }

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
        let head: [u32; HEAD] = [level as u32, self.pair, shared.batons.to_pass.gap as u32];
        let mut news = News { words: head.into() };
        self.tell(shared, &mut news);
        shared.batons.to_pass = Baton::NONE;
        for (kind, flow, words, gap) in items(heard, level as u32, self.pair) {
            match kind {
                Kind::Hashes => answer(shared, flow.reversed(), words, &mut news),
                Kind::Pattern => {
                    let mut boxes = Bits::EMPTY;
                    words[1..].iter().for_each(|&square| boxes.insert(square as Square));
                    shared.deadlocks[flow as usize].learn(shared.floor.position(boxes, words[0] as Square));
                }
                Kind::Path | Kind::End => match follow(shared, flow, words) {
                    Break(solution) => return (news, Some(solution)),
                    Continue(node) if kind == Kind::End => shared.batons.receive(flow, node, gap),
                    Continue(_) => {}
                },
            }
        }
        // What was heard is not passed on: everyone has heard it.
        self.catch_up(shared);
        (if news.words.len() > HEAD { news } else { News::default() }, None)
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
                add_path(news, Kind::Path, (shared, flow), lead.node);
            }
            if shared.batons.to_pass.gap < Baton::NONE.gap {
                add_path(news, Kind::End, (shared, flow), shared.batons.to_pass.nodes[side]);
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
                add_path(news, Kind::Path, (shared, flow), node);
            }
        }
    }
    shared.floor.grid.charge(2 * hashes.len());
}

#[cold]
fn add_path<const W: usize>(news: &mut News, kind: Kind, (shared, flow): (&Shared<W>, Flow), mut node: u32) {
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
    add(news, kind, flow, &words);
}

/// Adds a path's positions to this flow's tree, and gives the last. One that is in the other tree too gives a solution.
#[cold]
fn follow<const W: usize>(
    shared: &mut Shared<W>,
    flow: Flow,
    words: &[u32],
) -> ControlFlow<Vec<Waypoint>, u32> {
    let (mut node, side) = (words[0], flow as usize);
    for haul in words[1..].chunks_exact(3) {
        let (floor, [from, to, player]) = (&shared.floor, [haul[0], haul[1], haul[2]].map(|at| at as Square));
        let boxes = shared.trees[side].node(node).boxes.without(from).with(to);
        if let Some(met) = shared.trees[1 - side].find(floor, floor.hash(&boxes), &boxes, player) {
            return Break(joined(flow, &shared.trees[side], node, &mut shared.trees[1 - side].ancestry(met)));
        }
        node = shared.trees[side].reach(floor, Reached { boxes, parent: node, player });
        shared.note_lead(flow, node);
    }
    Continue(node)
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
        assert!(follow(&mut pusher, Flow::Push, &[0, start, middle, behind]).is_continue());
        assert!(follow(&mut puller, Flow::Pull, &[0, goal, middle, behind]).is_continue());

        let (hashes, _) = pushed.exchange(&mut pusher, &[]);
        let (answer, early) = pulled.exchange(&mut puller, &[hashes]);
        assert!(early.is_none());
        let solution = pushed.exchange(&mut pusher, &[answer]).1.unwrap();
        let hauls = solution.iter().filter_map(|haul| haul.moved).map(|(from, to)| (from.into(), to.into()));
        assert_eq!(hauls.collect::<Vec<(u32, u32)>>(), [(start, middle), (middle, goal)]);
    }

    #[test]
    fn a_relays_ends_reach_its_partner_once_and_no_other_member() {
        let (mut sender, mut told) = member(ROOMS);
        for flow in Flow::BOTH {
            let mut search = Fess::new(flow, Box::new(Spread::new(&sender.floor, flow, false)), 0, false);
            while sender.trees[flow as usize].len() < 4 {
                search.step(&mut sender);
            }
        }
        let sent = Baton { nodes: [2, 3], gap: 5 };
        sender.batons.to_pass = sent;
        let news = [told.exchange(&mut sender, &[]).0];
        assert!(told.exchange(&mut sender, &[]).0.is_empty());

        let [partner, stranger] = [1, 2].map(|number| {
            let mut shared = member(ROOMS).0;
            Told::new(number).exchange(&mut shared, &news);
            shared
        });
        let received = partner.batons.received;
        let boxes = |shared: &Shared<2>, baton: Baton| {
            [0, 1].map(|side| shared.trees[side].node(baton.nodes[side]).boxes)
        };
        assert_eq!((received.gap, boxes(&partner, received)), (sent.gap, boxes(&sender, sent)));
        assert_eq!(stranger.batons.received, Baton::NONE);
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
