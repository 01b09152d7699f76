use crate::sokoban::space::Index;

/// An [`Index`] for lookups that nearly all fail, as those of every listed move in the other flow's tree do.
///
/// A bit for each hash turns most of them away. It is far likelier to be in the processor's cache than a slot.
pub(super) struct SievedIndex {
    index: Index,
    /// A byte for each slot of the index.
    bits: Vec<u8>,
}

impl SievedIndex {
    pub fn new() -> Self {
        let index = Index::default();
        Self { bits: vec![0; index.slots()], index }
    }

    /// False if nothing was stored under this hash, and seldom true then.
    #[inline(always)]
    pub fn may_have(&self, hash: u64) -> bool {
        let (byte, bit) = place(hash, self.bits.len());
        self.bits[byte] & bit != 0
    }

    /// The indices that were probably stored under this hash.
    #[inline]
    pub fn candidates(&self, hash: u64) -> impl Iterator<Item = u32> {
        self.index.candidates(hash)
    }

    #[inline(never)]
    pub fn insert(&mut self, hash: u64, value: u32) {
        self.index.insert(hash, value);
        if self.bits.len() < self.index.slots() {
            self.bits = vec![0; self.index.slots()];
            self.index.hashes().for_each(|hash| set(&mut self.bits, hash));
        }
        set(&mut self.bits, hash);
    }

    pub fn bytes(&self) -> usize {
        self.index.bytes() / 8 * 9
    }
}

#[inline(always)]
fn place(hash: u64, bytes: usize) -> (usize, u8) {
    ((hash >> 32) as usize & (bytes - 1), 1 << (hash >> 61))
}

fn set(bits: &mut [u8], hash: u64) {
    let (byte, bit) = place(hash, bits.len());
    bits[byte] |= bit;
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::search::Random;

    #[test]
    fn the_sieve_passes_every_stored_hash_and_few_others() {
        let (mut index, mut random) = (SievedIndex::new(), Random::new(1));
        let stored: Vec<u64> = (0..3000).map(|_| random.next()).collect();
        stored.iter().zip(0..).for_each(|(&hash, value)| index.insert(hash, value));
        assert!(stored.iter().all(|&hash| index.may_have(hash)));
        assert!((0..3000).filter(|_| index.may_have(random.next())).count() < 300);
    }
}
