use super::{Board, Direction, Level, Tile};

/// Why a step cannot be taken.
#[derive(Clone, Copy, Debug, PartialEq, Eq, thiserror::Error)]
pub enum Obstacle {
    /// The next square is a wall.
    #[error("walks into a wall")]
    Wall,
    /// The box on the next square has a wall behind it.
    #[error("pushes a box into a wall")]
    BoxAgainstWall,
    /// The box on the next square has a box behind it.
    #[error("pushes a box into another box")]
    BoxAgainstBox,
}

/// The first move of a sequence that the rules forbid.
#[derive(Clone, Copy, Debug, PartialEq, Eq, thiserror::Error)]
#[error("move {number} {obstacle}")]
pub struct IllegalMove {
    /// The move's number, from 1.
    pub number: usize,
    /// What stops it.
    pub obstacle: Obstacle,
}

/// A level in play, under the ordinary rules. Every solution passes through here.
#[derive(Clone, Debug)]
pub struct Game<'a> {
    level: &'a Level,
    board: Board,
    player: usize,
    boxes_off_goals: usize,
    lurd: String,
    pushes: usize,
}

impl<'a> Game<'a> {
    /// The level before its first move.
    pub fn new(level: &'a Level) -> Self {
        let board = level.board().clone();
        let boxes_off_goals =
            board.squares(|tile| tile == Tile::Box).filter(|&at| level.is_inside(at)).count();
        Self { level, board, player: level.player(), boxes_off_goals, lurd: String::new(), pushes: 0 }
    }

    /// The level after `steps`.
    ///
    /// # Errors
    /// The first step that the rules forbid.
    pub fn replay(level: &'a Level, steps: &[Direction]) -> Result<Self, IllegalMove> {
        let mut game = Self::new(level);
        for (index, &direction) in steps.iter().enumerate() {
            game.step(direction).map_err(|obstacle| IllegalMove { number: index + 1, obstacle })?;
        }
        Ok(game)
    }

    /// Takes one step, and says whether it pushed a box.
    ///
    /// # Errors
    /// What is in the way. The position is then unchanged.
    pub fn step(&mut self, direction: Direction) -> Result<bool, Obstacle> {
        let tiles = &mut self.board.tiles;
        let open = |from| self.level.neighbour(from, direction).filter(|&to| tiles[to] != Tile::Wall);
        let next = open(self.player).ok_or(Obstacle::Wall)?;
        let pushes = tiles[next].has_box();
        if pushes {
            let beyond = open(next).ok_or(Obstacle::BoxAgainstWall)?;
            if tiles[beyond].has_box() {
                return Err(Obstacle::BoxAgainstBox);
            }
            tiles[beyond] = tiles[beyond].holding(Tile::Box);
            self.boxes_off_goals += usize::from(tiles[next].has_goal());
            self.boxes_off_goals -= usize::from(tiles[beyond].has_goal());
            self.pushes += 1;
        }
        tiles[self.player] = tiles[self.player].holding(Tile::Floor);
        tiles[next] = tiles[next].holding(Tile::Player);
        self.player = next;
        self.lurd.push(direction.letter(pushes));
        Ok(pushes)
    }

    /// Whether a step this way would be a plain walk, onto a square with no wall and no box.
    pub fn is_free(&self, direction: Direction) -> bool {
        let next = self.level.neighbour(self.player, direction);
        next.is_some_and(|next| matches!(self.board.tiles[next], Tile::Floor | Tile::Goal))
    }

    /// Whether every box is on a goal.
    pub fn is_solved(&self) -> bool {
        self.boxes_off_goals == 0 && self.level.stranded().is_none()
    }

    /// The position now.
    pub fn board(&self) -> &Board {
        &self.board
    }

    /// The moves so far, pushes in capitals.
    pub fn lurd(&self) -> &str {
        &self.lurd
    }

    /// Steps taken, pushes included.
    pub fn moves(&self) -> usize {
        self.lurd.len()
    }

    /// Steps that pushed a box.
    pub fn pushes(&self) -> usize {
        self.pushes
    }
}
