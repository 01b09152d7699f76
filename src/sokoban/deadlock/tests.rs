//! Every rule, in both flows and with all that it learns, against exhaustive search.

use std::collections::HashSet;

use super::*;
use crate::search::Random;
use crate::sokoban::space::Grid;
use crate::sokoban::{Board, Direction, Level, Tile};

type Key = (u64, u64, Square);

fn key(position: &Position<2>) -> Key {
    (position.boxes.words()[0], position.boxes.words()[1], position.player())
}

fn random_floor(random: &mut Random) -> Option<Floor<2>> {
    let mut rows = vec![vec![Tile::Wall; 8]; 8];
    let inside = (1..7).flat_map(|y| (1..7).map(move |x| (x, y)));
    inside.filter(|_| !random.next().is_multiple_of(5)).for_each(|(x, y)| rows[y][x] = Tile::Floor);
    for (tile, count, margin) in [(Tile::Player, 1, 1), (Tile::Box, 4, 2), (Tile::Goal, 4, 1)] {
        for _ in 0..count {
            let [x, y] = [(); 2].map(|()| margin + random.next() as usize % (8 - 2 * margin));
            rows[y][x] = tile;
        }
    }
    let level = Level::new(&Board::from_rows(&rows)).ok().filter(|level| level.stranded().is_none())?;
    Some(Floor::new(Grid::new(&level)))
}

/// Every position that single steps lead to from `roots`, keeping boxes off dead squares.
/// Rules for one flow may count on the other flow's dead squares, which no solution uses either.
fn closure(floor: &Floor<2>, flow: Flow, roots: Vec<Position<2>>) -> Vec<Position<2>> {
    let mut found = roots;
    let mut seen: HashSet<Key> = found.iter().map(key).collect();
    let mut next = 0;
    while let Some(&Position { boxes, reach }) = found.get(next) {
        next += 1;
        for (from, direction) in
            boxes.iter().flat_map(|from| Direction::ALL.map(|direction| (from, direction)))
        {
            let to = floor.grid.next(from, direction);
            let (stand, player) = match flow {
                Flow::Push => (floor.grid.next(from, direction.opposite()), from),
                Flow::Pull => (floor.grid.next(to, direction), floor.grid.next(to, direction)),
            };
            let is_open =
                if flow == Flow::Push { (floor.squares - boxes).contains(to) } else { reach.contains(to) };
            if is_open && reach.contains(stand) && floor.live(flow).contains(to) {
                let child = floor.position(boxes.without(from).with(to), player);
                found.extend(seen.insert(key(&child)).then_some(child));
            }
        }
    }
    found
}

#[test]
fn no_rule_condemns_a_position_that_can_be_finished() {
    let (mut random, mut condemned) = (Random::new(11), 0);
    for floor in std::iter::repeat_with(|| random_floor(&mut random)).flatten().take(200) {
        let goals = *floor.targets(Flow::Push);
        let ends =
            floor.regions(floor.squares - goals).map(|reach| Position { boxes: goals, reach }).collect();
        let forwards = closure(&floor, Flow::Push, vec![floor.start()]);
        let backwards = closure(&floor, Flow::Pull, ends);
        for (flow, alive, others) in
            [(Flow::Push, &backwards, &forwards), (Flow::Pull, &forwards, &backwards)]
        {
            let mut rules = Deadlocks::new(&floor, flow, 1 << 22);
            let mut is_lost = |position: &Position<2>| {
                position
                    .boxes
                    .iter()
                    .any(|moved| rules.forbids(&floor, &position.boxes, moved, position.player()))
                    || rules.examine(&floor, position).is_none()
                    || rules.is_hopeless(&floor, position, 200)
            };
            // The lost positions come first, so that any false pattern has been learned by then.
            condemned +=
                others.iter().step_by(others.len() / 500 + 1).filter(|position| is_lost(position)).count();
            assert!(!alive.iter().step_by(alive.len() / 1500 + 1).any(is_lost), "{flow:?}");
        }
    }
    assert!(condemned > 1000);
}
