use super::map::Cell;

/// A state, unpacked. Packed, it is the player and the boxes in a byte or two each, and then the
/// notes that a hybrid heuristic needs.
#[derive(Clone, Default)]
pub(super) struct Position {
    pub player: Cell,
    /// In rising order, so that boxes that have changed places make the same state.
    pub boxes: Vec<Cell>,
    /// A note: the goal of each box in the first position's matching. Empty without notes.
    pub targets: Vec<Cell>,
    /// A note: the pushes on the way here.
    pub pushes: u32,
    /// Whether a cell takes two bytes.
    pub is_wide: bool,
}

impl Position {
    pub fn bytes(&self) -> usize {
        ((1 + self.boxes.len()) << u32::from(self.is_wide)) + self.note_bytes()
    }

    pub fn note_bytes(&self) -> usize {
        if self.targets.is_empty() { 0 } else { (self.targets.len() << u32::from(self.is_wide)) + 4 }
    }

    pub fn pack(&self, state: &mut [u8]) {
        let mut rest = state.iter_mut();
        let mut put = |byte| *rest.next().expect("room for the state") = byte;
        for &cell in [self.player].iter().chain(&self.boxes).chain(&self.targets) {
            put(cell as u8);
            if self.is_wide {
                put((cell >> 8) as u8);
            }
        }
        rest.zip(self.pushes.to_le_bytes()).for_each(|(place, byte)| *place = byte);
    }

    pub fn unpack(&mut self, state: &[u8]) {
        let mut rest = state.iter();
        let mut take = || rest.next().map_or(0, |&byte| Cell::from(byte));
        for cell in [&mut self.player].into_iter().chain(&mut self.boxes).chain(&mut self.targets) {
            *cell = take() | if self.is_wide { take() << 8 } else { 0 };
        }
        self.pushes = rest.as_slice().try_into().map_or(0, u32::from_le_bytes);
    }

    /// Moves a box, and returns its new index.
    pub fn shift(&mut self, mut index: usize, to: Cell) -> usize {
        self.boxes[index] = to;
        loop {
            let other = match index {
                1.. if self.boxes[index - 1] > to => index - 1,
                _ if self.boxes.get(index + 1).is_some_and(|&next| next < to) => index + 1,
                _ => return index,
            };
            self.boxes.swap(index, other);
            if !self.targets.is_empty() {
                self.targets.swap(index, other);
            }
            index = other;
        }
    }
}
