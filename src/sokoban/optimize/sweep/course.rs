//! A window of a solution, laid out for a sweep.

use std::ops::Range;

use super::fares::{Descents, as_move};
use super::style::Style;
use crate::sokoban::optimize::Line;
use crate::sokoban::space::{Bits, Floor, Flow, Square, Table};

/// A position of the solution, as a sweep in its flow meets it.
pub(super) struct Milestone<const W: usize> {
    pub boxes: Bits<W>,
    pub player: Square,
    /// What the solution pays from here on, beyond what the heights of its boxes let one expect.
    pub rest: i32,
}

/// Where a sweep begins and ends.
pub(super) struct Ends {
    /// Where the player stands at first, and whether the first walk is free.
    pub player: Square,
    pub starts_anywhere: bool,
    /// Where the player must end, unless anywhere will do.
    pub exit: Option<Square>,
}

/// The positions of a window in the order of the style's flow, and its ends.
pub(super) fn course<const W: usize>(
    floor: &Floor<W>,
    (line, window): (&Line, &Range<usize>),
    descents: &Descents<W>,
    style: &Style,
    fares: &Table<[i32; 4]>,
) -> (Vec<Milestone<W>>, Ends) {
    let (grid, flow) = (&floor.grid, style.flow);
    let (marks, entry) = line.position(grid, window.start);
    let mut boxes: Bits<W> = grid.floor().filter(|&square| marks[usize::from(square)]).collect();
    let (mut milestones, mut player, mut rest) = (Vec::new(), entry, 0);
    // Going forwards the rests are counted down from nothing, which shifts them all alike.
    let sign = if flow == Flow::Push { -1 } else { 1 };
    for made in window.start..=window.end {
        let next = line.pushes.get(made);
        let walk = sign * style.step * line.steps_in(&(made..made)).len() as i32;
        // A milestone's player stands ready for the next move of the flow.
        milestones.push(match flow {
            Flow::Push => {
                Milestone { boxes, player: next.map_or(player, |push| push.stand(grid)), rest: rest + walk }
            }
            Flow::Pull => Milestone { boxes, player, rest },
        });
        let Some(&push) = next else { break };
        let (from, direction) = as_move(grid, flow, push);
        let expected = style.descent * descents.drop(from, direction);
        rest += walk + sign * (fares[from][direction as usize] + style.noise / 2 - expected);
        (boxes, player) = (boxes.without(push.from).with(push.to(grid)), push.from);
    }
    let exit = line.pushes.get(window.end).map(|push| push.stand(grid));
    if flow == Flow::Push {
        return (milestones, Ends { player: entry, starts_anywhere: false, exit });
    }
    milestones.reverse();
    (milestones, Ends { player: exit.unwrap_or(player), starts_anywhere: exit.is_none(), exit: Some(entry) })
}
