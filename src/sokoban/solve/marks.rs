use crate::sokoban::space::Squares;

/// A set of a tree's nodes.
#[derive(Default)]
pub(super) struct Marks(Vec<u64>);

impl Marks {
    #[inline]
    pub fn has(&self, node: u32) -> bool {
        self.0.get(node as usize / 64).is_some_and(|word| word >> (node % 64) & 1 != 0)
    }

    #[inline(never)]
    pub fn add(&mut self, node: u32) {
        let word = node as usize / 64;
        if word >= self.0.len() {
            self.0.resize(word + 1, 0);
        }
        self.0[word] |= 1 << (node % 64);
    }

    /// Gives each node its new number.
    #[cold]
    pub fn renumber(&mut self, renumber: &mut dyn FnMut(u32) -> u32) {
        for (word, first) in std::mem::take(&mut self.0).into_iter().zip((0..).step_by(64)) {
            Squares::of(&[word]).for_each(|bit| self.add(renumber(first + u32::from(bit))));
        }
    }

    pub fn bytes(&self) -> usize {
        self.0.capacity() * size_of::<u64>()
    }
}
