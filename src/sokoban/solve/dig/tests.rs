//! The dig alone.

use super::*;
use crate::sokoban::exhaustive::{levels, tangled_levels};
use crate::sokoban::solve::rig::{holds_only_reached, is_solution, planted};
use crate::sokoban::{Level, format};

/// Takes up to this many steps, and drops the unused positions now and then. Says whether they solve the level.
fn solves(shared: &mut Shared<2>, steps: usize) -> bool {
    let mut dig = Dig::new(&shared.floor, 1);
    (1..=steps).any(|step| {
        if step % 97 == 0 {
            shared.sweep(&mut |renumber| dig.renumber(renumber));
        }
        match dig.step(shared) {
            Step::Running => false,
            Step::Exhausted => panic!("a dig proves nothing"),
            Step::Solved(path) => is_solution(shared, path) || panic!("the solution is wrong"),
        }
    })
}

#[test]
fn it_keeps_to_positions_that_can_be_reached_and_goes_on_where_there_is_no_solution() {
    let mut endings = [0; 2];
    for level in levels(11).take(30).chain(tangled_levels(12).take(6)) {
        let mut shared = planted(&level);
        endings[usize::from(solves(&mut shared, 600))] += 1;
        assert!(holds_only_reached(&shared, &level), "{}", level.board());
    }
    assert!(endings.iter().all(|&count| count >= 5), "{endings:?}");
}

#[test]
fn it_shifts_a_ring_of_boxes_that_start_on_goals() {
    let text = "
############
#          #
# *******+ #
# *      * #
# * #### * #
# *      * #
# $******* #
##         #
############";
    let mut shared = planted(&Level::new(&format::read(text).boards[0]).unwrap());
    assert!(solves(&mut shared, 20_000));
}
