/// A growing hash table from 64-bit hashes to `u32` indices. The caller confirms each candidate.
pub(crate) struct Index {
    /// The top half of a hash, then an index plus one. Zero is an empty slot.
    slots: Vec<u64>,
    len: usize,
}

impl Default for Index {
    fn default() -> Self {
        Self { slots: vec![0; 64], len: 0 }
    }
}

impl Index {
    /// The indices that were probably stored under this hash.
    #[inline]
    pub fn candidates(&self, hash: u64) -> impl Iterator<Item = u32> {
        let mask = self.slots.len() - 1;
        let run = ((hash >> 32) as usize & mask..).map(move |slot| self.slots[slot & mask]);
        run.take_while(|&entry| entry != 0)
            .filter(move |entry| (entry ^ hash) >> 32 == 0)
            .map(|entry| entry as u32 - 1)
    }

    #[inline(never)]
    pub fn insert(&mut self, hash: u64, index: u32) {
        if self.len >= self.slots.len() / 2 {
            let doubled = vec![0; self.slots.len() * 2];
            let old = std::mem::replace(&mut self.slots, doubled);
            old.into_iter().filter(|&entry| entry != 0).for_each(|entry| self.place(entry));
        }
        self.len += 1;
        self.place(hash >> 32 << 32 | u64::from(index + 1));
    }

    fn place(&mut self, entry: u64) {
        let mask = self.slots.len() - 1;
        let mut slot = (entry >> 32) as usize & mask;
        while self.slots[slot] != 0 {
            slot = (slot + 1) & mask;
        }
        self.slots[slot] = entry;
    }

    /// Counts the next table too once it is nearly needed, since both exist while it is filled.
    pub fn bytes(&self) -> usize {
        self.slots.len() * if self.len >= self.slots.len() / 16 * 7 { 24 } else { 8 }
    }
}
