//! The additive pattern databases of one shape of board: building, keeping and storing them.

use std::sync::{Arc, Mutex, MutexGuard, PoisonError};

use super::Board;
use super::pattern::{Filling, Pattern};

/// Starts a stored table. The last byte is the version, which changes with the layout of the bits.
const MAGIC: &[u8; 8] = b"kurapdb\x01";

/// What tables depend on. Turning the board and renaming its tiles brings every goal to one of a
/// few shapes: no wider than high, with the blank's home in the upper left quarter.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Shape {
    pub(super) width: usize,
    pub(super) height: usize,
    pub(super) blank: usize,
}

impl Shape {
    /// The shape whose tables serve this goal. None if the board is too small to need tables, or
    /// too large for shortest solutions.
    pub fn of(goal: &Board) -> Option<Self> {
        let has_tables = (10..=12).contains(&goal.tiles.len()) || (goal.width, goal.height()) == (4, 4);
        has_tables.then(|| Self::turn(goal).0)
    }

    /// The goal's shape, and where each of its cells lies in that shape.
    pub(super) fn turn(goal: &Board) -> (Self, Vec<u8>) {
        let (width, height) = (goal.width.min(goal.height()), goal.width.max(goal.height()));
        let turned = |cell: usize, symmetry: usize| {
            let flip = |at, side: usize, bit: usize| if symmetry & bit == 0 { at } else { side - 1 - at };
            let (row, column) =
                (flip(cell / goal.width, goal.height(), 1), flip(cell % goal.width, goal.width, 2));
            (if symmetry < 4 { row * width + column } else { column * width + row }) as u8
        };
        let fitting =
            (0..8).filter(|&symmetry| width == if symmetry < 4 { goal.width } else { goal.height() });
        let symmetry = fitting.min_by_key(|&symmetry| turned(goal.blank(), symmetry)).unwrap_or(0);
        let shape = Self { width, height, blank: turned(goal.blank(), symmetry).into() };
        (shape, (0..goal.tiles.len()).map(|cell| turned(cell, symmetry)).collect())
    }

    /// The home cells of each pattern's tiles. On 4 by 4 the tiles around the blank's home stay
    /// together, which takes about half the nodes of giving the three to the blank's row:
    ///
    /// ```text
    /// . a a b
    /// a a b b
    /// a a b b
    /// c c c b
    /// ```
    pub(super) fn groups(self) -> Vec<u16> {
        let groups: &[u16] = match self.width * self.height {
            16 => &[0x0337, 0x8cc8, 0x7000],
            12 => &[0x0fc0, 0x003f],
            _ => &[0x03f0, 0x000f],
        };
        groups.iter().map(|cells| cells & !(1 << self.blank)).collect()
    }

    /// A name for the stored tables, fit for a file.
    pub fn name(self) -> String {
        format!("tiles-{}x{}-{}-v{}", self.width, self.height, self.blank, MAGIC[7])
    }

    /// Whether this program has the tables now.
    pub fn is_ready(self) -> bool {
        self.ready().is_some()
    }

    pub(super) fn ready(self) -> Option<Arc<Tables>> {
        shelf().ready.iter().find(|tables| tables.shape == self).cloned()
    }

    /// Takes tables that [`take_built`] gave earlier. Returns false if they are damaged or of
    /// another version or shape; they are then built again when a board needs them.
    pub fn install(self, stored: &[u8]) -> bool {
        Tables::decode(self, stored).map(|tables| shelf().ready.push(Arc::new(tables))).is_some()
    }

    /// Spends `budget` on building the tables. Returns them, or how far they have come, from 0 to 1.
    pub(super) fn build(self, budget: &mut u64) -> Result<Arc<Tables>, f64> {
        let shelf = &mut *shelf();
        if let Some(tables) = shelf.ready.iter().find(|tables| tables.shape == self) {
            return Ok(tables.clone());
        }
        let index =
            shelf.building.iter().position(|builder| builder.tables.shape == self).unwrap_or_else(|| {
                shelf.building.push(Builder::new(self));
                shelf.building.len() - 1
            });
        if !shelf.building[index].run(budget) {
            return Err(shelf.building[index].fraction());
        }
        let tables = Arc::new(shelf.building.swap_remove(index).tables);
        shelf.ready.push(tables.clone());
        shelf.unsaved.push(tables.clone());
        Ok(tables)
    }
}

/// The name and bytes of tables that were built since the last call, for the host to store.
pub fn take_built() -> Option<(String, Vec<u8>)> {
    let tables = shelf().unsaved.pop()?;
    Some((tables.shape.name(), tables.encode()))
}

/// Tables outlive a search, and so does a half-built one: threads share the work, and a run of
/// short time limits still gets it done.
struct Shelf {
    ready: Vec<Arc<Tables>>,
    unsaved: Vec<Arc<Tables>>,
    building: Vec<Builder>,
}

fn shelf() -> MutexGuard<'static, Shelf> {
    static SHELF: Mutex<Shelf> =
        Mutex::new(Shelf { ready: Vec::new(), unsaved: Vec::new(), building: Vec::new() });
    SHELF.lock().unwrap_or_else(PoisonError::into_inner)
}

pub(super) struct Tables {
    pub shape: Shape,
    pub patterns: Vec<Pattern>,
}

impl Tables {
    /// More than building the largest tables takes.
    pub const MOST_BYTES: usize = 12 << 20;

    fn empty(shape: Shape) -> Self {
        let pattern = |home| Pattern::new(shape.width, shape.width * shape.height, home);
        Self { shape, patterns: shape.groups().into_iter().map(pattern).collect() }
    }

    pub fn bytes(&self) -> usize {
        self.words().count() * 8
    }

    fn words(&self) -> impl Iterator<Item = u64> {
        self.patterns.iter().flat_map(|pattern| pattern.bits.iter().copied())
    }

    /// Each round is one-to-one in the sum and in the word, so any one damaged word shows.
    fn checksum(&self) -> u64 {
        let Shape { width, height, blank } = self.shape;
        let groups = self.shape.groups().into_iter().map(u64::from);
        let words = [width as u64, height as u64, blank as u64].into_iter().chain(groups).chain(self.words());
        words.fold(0, |sum, word| (sum ^ word).wrapping_mul(0x9e37_79b9_7f4a_7c15).rotate_left(29))
    }

    fn encode(&self) -> Vec<u8> {
        let words = [self.checksum()].into_iter().chain(self.words());
        MAGIC.iter().copied().chain(words.flat_map(u64::to_le_bytes)).collect()
    }

    fn decode(shape: Shape, stored: &[u8]) -> Option<Self> {
        let (words, rest) = stored.strip_prefix(MAGIC)?.as_chunks();
        let mut words = words.iter().map(|&bytes| u64::from_le_bytes(bytes));
        let (checksum, mut tables) = (words.next()?, Self::empty(shape));
        for word in tables.patterns.iter_mut().flat_map(|pattern| &mut pattern.bits) {
            *word = words.next()?;
        }
        (words.next().is_none() && rest.is_empty() && tables.checksum() == checksum).then_some(tables)
    }
}

struct Builder {
    tables: Tables,
    /// How many patterns are full.
    full: usize,
    filling: Filling,
}

impl Builder {
    fn new(shape: Shape) -> Self {
        let tables = Tables::empty(shape);
        Self { filling: Filling::new(&tables.patterns[0], shape.blank), full: 0, tables }
    }

    fn run(&mut self, budget: &mut u64) -> bool {
        while self.filling.run(&mut self.tables.patterns[self.full], budget) {
            self.full += 1;
            let Some(next) = self.tables.patterns.get(self.full) else { return true };
            self.filling = Filling::new(next, self.tables.shape.blank);
        }
        false
    }

    fn fraction(&self) -> f64 {
        let positions = |patterns: &[Pattern]| patterns.iter().map(Pattern::positions).sum::<usize>();
        let patterns = &self.tables.patterns;
        (positions(&patterns[..self.full]) + self.filling.found) as f64 / positions(patterns) as f64
    }
}
