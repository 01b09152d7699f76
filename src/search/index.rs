/// A growing hash table from 64-bit hashes to `u32` indices. The caller confirms each candidate.
///
/// It doubles when it is more than `EIGHTHS` eighths full. The top `NOTE_BITS` of a hash are a note,
/// which is stored and compared but has no say in where an entry goes: so [`Self::relatives`] finds all
/// the entries that differ only in their notes.
#[derive(Clone)]
pub(crate) struct Index<const EIGHTHS: usize = 4, const NOTE_BITS: u32 = 0> {
    /// The top half of a hash, then an index plus one. Zero is an empty slot.
    slots: Vec<u64>,
    len: usize,
}

impl Default for Index {
    fn default() -> Self {
        Self::with_slots(64)
    }
}

impl<const EIGHTHS: usize, const NOTE_BITS: u32> Index<EIGHTHS, NOTE_BITS> {
    pub fn with_slots(slots: usize) -> Self {
        debug_assert!(slots.is_power_of_two() && EIGHTHS < 8);
        Self { slots: vec![0; slots], len: 0 }
    }

    pub fn slots(&self) -> usize {
        self.slots.len()
    }

    /// The hashes that are stored, of which only the top halves are right.
    pub fn hashes(&self) -> impl Iterator<Item = u64> {
        self.slots.iter().copied().filter(|&entry| entry != 0)
    }

    /// The indices that were probably stored under this hash.
    #[inline]
    pub fn candidates(&self, hash: u64) -> impl Iterator<Item = u32> {
        self.probe(hash, 0)
    }

    /// The indices that were probably stored under this hash with any note.
    #[inline]
    #[cfg_attr(not(feature = "full"), allow(dead_code))]
    pub fn relatives(&self, hash: u64) -> impl Iterator<Item = u32> {
        self.probe(hash, NOTE_BITS)
    }

    #[inline]
    fn probe(&self, hash: u64, ignored_bits: u32) -> impl Iterator<Item = u32> {
        let mask = self.slots.len() - 1;
        let run = (self.home(hash)..).map(move |slot| self.slots[slot & mask]);
        run.take_while(|&entry| entry != 0)
            .filter(move |entry| (entry ^ hash) << ignored_bits >> (32 + ignored_bits) == 0)
            .map(|entry| entry as u32 - 1)
    }

    /// The slot at which the search for a hash or an entry starts.
    #[inline]
    fn home(&self, hash: u64) -> usize {
        let bits = (hash << NOTE_BITS >> (32 + NOTE_BITS)) as usize;
        // With a note, a table can have more slots than those bits tell apart.
        let spacing = if NOTE_BITS == 0 { 1 } else { (self.slots.len() >> (32 - NOTE_BITS)).max(1) };
        (bits * spacing) & (self.slots.len() - 1)
    }

    #[inline(never)]
    pub fn insert(&mut self, hash: u64, index: u32) {
        if self.len >= self.slots() / 8 * EIGHTHS {
            self.grow();
        }
        self.len += 1;
        self.place(hash >> 32 << 32 | u64::from(index + 1));
    }

    #[cold]
    fn grow(&mut self) {
        let doubled = vec![0; self.slots.len() * 2];
        let old = std::mem::replace(&mut self.slots, doubled);
        old.into_iter().filter(|&entry| entry != 0).for_each(|entry| self.place(entry));
    }

    #[inline]
    fn place(&mut self, entry: u64) {
        let mut slot = self.home(entry);
        while self.slots[slot] != 0 {
            slot = (slot + 1) & (self.slots.len() - 1);
        }
        self.slots[slot] = entry;
    }

    /// Counts the next table too once it is nearly needed, since both exist while it is filled.
    pub fn bytes(&self) -> usize {
        self.slots.len() * if self.len >= self.slots.len() / 64 * 7 * EIGHTHS { 24 } else { 8 }
    }
}
