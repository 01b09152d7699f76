//! The shortcuts of this module against the plain way of finding the same thing.

use super::*;
use crate::search::Random;
use crate::sokoban::{Board, Direction, Level, Tile};

/// A walled board with scattered walls and boxes.
fn random_floor(random: &mut Random) -> Option<Floor<4>> {
    let (width, height) = (7 + random.next() % 10, 6 + random.next() % 8);
    let mut tile = |x, y| match random.next() % 10 {
        _ if x == 0 || y == 0 || x == width - 1 || y == height - 1 => Tile::Wall,
        _ if (x, y) == (3, 3) => Tile::Player,
        0 | 1 => Tile::Wall,
        2 => Tile::BoxOnGoal,
        _ => Tile::Floor,
    };
    let rows: Vec<Vec<Tile>> = (0..height).map(|y| (0..width).map(|x| tile(x, y)).collect()).collect();
    Some(Floor::new(Grid::new(&Level::new(&Board::from_rows(&rows)).ok()?)))
}

fn random_floors() -> impl Iterator<Item = Floor<4>> {
    let mut random = Random::new(7);
    std::iter::repeat_with(move || random_floor(&mut random)).flatten().take(300)
}

#[test]
fn floods_agree_with_walking() {
    for floor in random_floors() {
        let start = floor.start();
        let steps = floor.grid.walks(&[floor.grid.player], &|square| !start.boxes.contains(square));
        assert_eq!(
            start.reach,
            floor.grid.floor().filter(|&square| steps[usize::from(square)] < u16::MAX).collect()
        );
        let open: Bits<8> = (floor.squares - start.boxes).iter().collect();
        assert!(
            Bits::single(floor.grid.player).flooded(&open, floor.grid.stride).0.iter().eq(start.reach.iter())
        );
    }
}

#[test]
fn the_movable_boxes_are_those_of_each_direction() {
    for floor in random_floors() {
        let Position { boxes, reach } = floor.start();
        for flow in Flow::BOTH {
            let each = Direction::ALL.map(|direction| floor.movable_towards(flow, &boxes, &reach, direction));
            assert_eq!(
                floor.movable(flow, &boxes, &reach),
                each.into_iter().fold(Bits::EMPTY, |all, some| all | some)
            );
        }
    }
}

#[test]
fn a_stop_knows_its_sides_and_regions_without_a_flood() {
    let mut stops_checked = 0;
    for floor in random_floors() {
        let (start, mut mover) = (floor.start(), Mover::new(&floor.grid));
        mover.stand(&floor.grid, start.boxes.iter());
        let regions = floor.regions(floor.squares - start.boxes).count();
        assert_eq!(floor.parts as isize + mover.partings(), regions as isize);
        for (from, flow) in start.boxes.iter().flat_map(|from| [(from, Flow::Push), (from, Flow::Pull)]) {
            let (others, sides) = (start.boxes.without(from), floor.sides_in(from, &start.reach));
            let regions = floor.regions(floor.squares - others).count();
            for stop in
                &mover.carry_within(&floor.grid, flow, (from, sides), usize::MAX, floor.squares.words())[1..]
            {
                let after = floor.position(others.with(stop.square), floor.grid.next(stop.square, stop.side));
                assert_eq!(stop.sides, floor.sides_in(stop.square, &after.reach));
                assert_eq!(
                    regions - 1 + usize::from(stop.parts),
                    floor.regions(floor.squares - after.boxes).count()
                );
                assert!(stop.sides & 1 << stop.side as u8 != 0);
                stops_checked += 1;
            }
        }
    }
    assert!(stops_checked > 10_000);
}

fn cheapest(distances: &Distances, boxes: &[Square], taken: u32) -> u32 {
    let Some((&first, rest)) = boxes.split_first() else { return 0 };
    let free = (0..distances.columns()).filter(|column| taken >> column & 1 == 0);
    free.map(|column| {
        u32::from(distances.row(first)[column]) + cheapest(distances, rest, taken | 1 << column)
    })
    .min()
    .unwrap()
}

#[test]
fn an_updated_assignment_is_the_cheapest() {
    let mut random = Random::new(3);
    for Floor { grid, .. } in random_floors().filter(|floor| floor.squares.len() > 20).take(60) {
        let squares: Vec<Square> = grid.floor().collect();
        let mut pick = |count: usize| -> Vec<Square> {
            (0..count).map(|_| squares[random.below(squares.len())]).collect::<Bits<4>>().iter().collect()
        };
        let targets = pick(5);
        let [distances, own] = [(); 2].map(|()| Distances::to_each(&grid, Flow::Push, &targets));
        let mut assignment = Assignment::new(&grid, own);
        for mut boxes in (0..12).map(|_| pick(targets.len())).filter(|boxes| boxes.len() == targets.len()) {
            assert_eq!(assignment.assign(&grid, &boxes), cheapest(&distances, &boxes, 0));
            let from = boxes[0];
            for &square in squares.iter().step_by(5) {
                boxes[0] = square;
                let total = cheapest(&distances, &boxes, 0);
                assert!(
                    (assignment.at_least(&grid, from, square)..=assignment.at_most(from, square))
                        .contains(&total)
                );
                assert_eq!(assignment.exactly(&grid, from, square), total);
            }
        }
    }
}
