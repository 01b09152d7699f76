/// One step of the player.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[repr(u8)]
pub enum Direction {
    /// `l`
    Left,
    /// `u`
    Up,
    /// `r`
    Right,
    /// `d`
    Down,
}

impl Direction {
    /// All four, clockwise from the left.
    pub const ALL: [Self; 4] = [Self::Left, Self::Up, Self::Right, Self::Down];

    /// The step that undoes this one.
    pub fn opposite(self) -> Self {
        Self::ALL[self as usize ^ 2]
    }

    /// The change in column and row.
    pub fn offset(self) -> (isize, isize) {
        [(-1, 0), (0, -1), (1, 0), (0, 1)][self as usize]
    }

    /// The LURD letter: a capital for a push.
    pub fn letter(self, pushes: bool) -> char {
        char::from(if pushes { b"LURD" } else { b"lurd" }[self as usize])
    }

    /// The direction of a LURD letter in either case.
    pub fn from_letter(letter: char) -> Option<Self> {
        Self::ALL.into_iter().find(|direction| direction.letter(false) == letter.to_ascii_lowercase())
    }
}
