//! A solution in the grid's own terms, which can be cut and joined at its pushes.

use std::ops::Range;

use crate::sokoban::Direction;
use crate::sokoban::pushes::{Objective, Push};
use crate::sokoban::space::{Grid, Square};

/// A line of play that solves the level.
#[derive(Clone, Default)]
pub(crate) struct Line {
    steps: Vec<Direction>,
    pub pushes: Vec<Push>,
    /// The steps taken once each push is made.
    ends: Vec<usize>,
}

impl Line {
    /// Takes a solution in the directions of the level as drawn.
    pub fn read(grid: &Grid, steps: &[Direction]) -> Self {
        let mut turned = Direction::ALL;
        Direction::ALL.into_iter().for_each(|own| turned[grid.level_direction(own) as usize] = own);
        Self::replay(grid, steps.iter().map(|&step| turned[step as usize]).collect())
    }

    /// The steps in the directions of the level as drawn.
    pub fn write(&self, grid: &Grid) -> Vec<Direction> {
        self.steps.iter().map(|&step| grid.level_direction(step)).collect()
    }

    /// Finds the pushes, and drops whatever follows the one that first solves the level.
    fn replay(grid: &Grid, mut steps: Vec<Direction>) -> Self {
        let (mut line, mut player) = (Self::default(), grid.player);
        let (mut boxes, goals) = (marked(grid, &grid.boxes), marked(grid, &grid.goals));
        let mut astray = grid.boxes.iter().filter(|&&square| !goals[usize::from(square)]).count();
        for (index, &direction) in steps.iter().enumerate() {
            if astray == 0 {
                break;
            }
            player = grid.next(player, direction);
            let (from, to) = (usize::from(player), usize::from(grid.next(player, direction)));
            if boxes[from] {
                boxes.swap(from, to);
                astray = astray + usize::from(goals[from]) - usize::from(goals[to]);
                line.pushes.push(Push { from: player, direction });
                line.ends.push(index + 1);
            }
        }
        debug_assert_eq!(astray, 0, "a line solves its level");
        grid.charge(8 + steps.len() / 2 + grid.size() / 64);
        steps.truncate(line.moves_before(line.pushes.len()));
        Self { steps, ..line }
    }

    pub fn moves(&self) -> usize {
        self.steps.len()
    }

    /// The objective's count, then the other.
    pub fn length(&self, objective: Objective) -> (usize, usize) {
        objective.order(self.pushes.len(), self.moves())
    }

    /// The steps taken when the first `pushes` pushes have been made.
    fn moves_before(&self, pushes: usize) -> usize {
        pushes.checked_sub(1).map_or(0, |last| self.ends[last])
    }

    /// The steps of a window: its pushes, the walks to them, and the walk to the next push.
    pub fn steps_in(&self, window: &Range<usize>) -> Range<usize> {
        self.moves_before(window.start)..self.ends.get(window.end).map_or(self.moves(), |end| end - 1)
    }

    /// The boxes and the player when the first `pushes` pushes have been made.
    pub fn position(&self, grid: &Grid, pushes: usize) -> (Vec<bool>, Square) {
        let (mut boxes, made) = (marked(grid, &grid.boxes), &self.pushes[..pushes]);
        made.iter().for_each(|push| boxes.swap(push.from.into(), push.to(grid).into()));
        grid.charge(4 + pushes / 4 + grid.size() / 64);
        (boxes, made.last().map_or(grid.player, |push| push.from))
    }

    /// This line with other pushes in a window, joined by the shortest walks.
    pub fn spliced(&self, grid: &Grid, window: Range<usize>, pushes: &[Push]) -> Self {
        let (mut boxes, mut player) = self.position(grid, window.start);
        let mut steps = self.steps[..self.moves_before(window.start)].to_vec();
        for &push in pushes.iter().chain(self.pushes.get(window.end)) {
            walk(grid, &boxes, player, push.stand(grid), &mut steps);
            steps.push(push.direction);
            boxes.swap(push.from.into(), push.to(grid).into());
            player = push.from;
        }
        steps.extend(self.ends.get(window.end).map_or(&[][..], |&end| &self.steps[end..]));
        Self::replay(grid, steps)
    }
}

fn marked(grid: &Grid, squares: &[Square]) -> Vec<bool> {
    let mut marks = vec![false; grid.size() + 1];
    squares.iter().for_each(|&square| marks[usize::from(square)] = true);
    marks
}

/// Adds the steps of a shortest walk.
fn walk(grid: &Grid, boxes: &[bool], mut player: Square, end: Square, steps: &mut Vec<Direction>) {
    if player == end {
        return;
    }
    let left = grid.walks(&[end], &|square| !boxes[usize::from(square)]);
    while player != end {
        let nearer =
            |&step: &Direction| left[usize::from(grid.next(player, step))] < left[usize::from(player)];
        // Going straight on where there is a choice makes a walk easier to follow.
        let step = steps.last().copied().into_iter().chain(Direction::ALL).find(nearer);
        let step = step.expect("a search only makes pushes that the player can walk to");
        steps.push(step);
        player = grid.next(player, step);
    }
}
