//! Every rule, in both flows and with all that it learns, against exhaustive search.

use super::*;
use crate::sokoban::exhaustive::{Explored, children, levels, tangled_levels};

type Rule = fn(&mut Deadlocks<2>, &Floor<2>, &Position<2>) -> bool;

fn stuck(rules: &Deadlocks<2>, floor: &Floor<2>, position: &Position<2>) -> Bits<2> {
    freeze::stuck(floor, rules.flow, position, &Bits::EMPTY)
}

/// Each says whether a position is lost. Those that learn patterns come before the one that matches them.
const RULES: [(&str, Rule); 8] = [
    ("dead squares", |rules, floor, position| !position.boxes.is_subset(floor.live(rules.flow))),
    ("freeze", |rules, floor, position| {
        position.boxes.iter().any(|moved| freeze::freezes(floor, rules.flow, &position.boxes, moved))
    }),
    ("stuck", |rules, floor, position| !stuck(rules, floor, position).is_subset(floor.targets(rules.flow))),
    ("sealed", |rules, floor, position| {
        let walls = stuck(rules, floor, position);
        walls.is_subset(floor.targets(rules.flow))
            && rules.sealed.examine(floor, &position.boxes, &walls).is_none()
    }),
    ("corral", |rules, floor, position| {
        stuck(rules, floor, position).is_subset(floor.targets(rules.flow))
            && !rules.examine_part(floor, position)
    }),
    ("thorough search", |rules, floor, position| rules.is_hopeless(floor, position, 200)),
    ("patterns", |rules, floor, position| {
        position
            .boxes
            .iter()
            .any(|moved| rules.patterns.matches_at(floor, &position.boxes, moved, position.player()))
    }),
    ("all together", |rules, floor, position| rules.examine(floor, position).is_none()),
];

#[test]
fn each_rule_condemns_some_positions_and_none_that_can_be_finished() {
    let mut condemned = [[0; RULES.len()]; 2];
    for explored in levels(11).take(60).chain(tangled_levels(11).take(40)).map(Explored::new) {
        let floor = &explored.floor;
        for flow in Flow::BOTH {
            let mut rules = Deadlocks::new(floor, flow, 1 << 22);
            let is_live = |position: &&Position<2>| position.boxes.is_subset(floor.live(flow));
            // The lost positions come first, so that any false pattern has been learned by then. The
            // searches keep off dead squares, so only the first rule meets boxes on them.
            for (index, (_, rule)) in RULES.iter().enumerate() {
                let met =
                    explored.met(flow).positions.iter().filter(|position| index == 0 || is_live(position));
                let met: Vec<_> = met.collect();
                let sample = met.iter().step_by(met.len() / 300 + 1);
                condemned[flow as usize][index] +=
                    sample.filter(|position| rule(&mut rules, floor, position)).count();
            }
            for position in explored.alive(flow).sample(500) {
                // The later rules may count on the other flow's dead squares, which no solution uses either.
                let is_usable = position.boxes.is_subset(floor.live(flow.reversed()));
                for (name, rule) in &RULES[..if is_usable { RULES.len() } else { 1 }] {
                    assert!(
                        !rule(&mut rules, floor, position),
                        "{name}, {flow:?}\n{}",
                        explored.level.board()
                    );
                }
            }
        }
    }
    assert!(condemned.as_flattened().iter().all(|&count| count > 20), "{condemned:?}");
}

#[test]
fn a_pi_corral_keeps_a_solution_with_the_fewest_pushes() {
    let mut confined = 0;
    for explored in tangled_levels(12).take(40).map(Explored::new) {
        let (floor, alive) = (&explored.floor, explored.alive(Flow::Push));
        for position in alive.sample(2000).filter(|position| alive.distance(position) > Some(0)) {
            let next = children(floor, Flow::Push, position);
            for boxes in pi_corrals(floor, position) {
                let best = next
                    .iter()
                    .filter(|(from, ..)| boxes.contains(*from))
                    .filter_map(|(.., child)| alive.distance(child));
                assert_eq!(
                    best.min().map(|left| left + 1),
                    alive.distance(position),
                    "\n{}",
                    explored.level.board()
                );
                confined += 1;
            }
        }
    }
    assert!(confined > 500, "{confined}");
}
