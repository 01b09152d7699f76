//! The least of some keys, kept up to date as they change. Unlike a heap, it takes no branch on a key.

/// The key of an entry that takes no part.
pub(super) const OUT: u64 = u64::MAX;

/// The entries' keys are the upper half. In the lower half, place `n` has the lesser of places `2n` and `2n + 1`.
#[derive(Default)]
pub(super) struct Tournament {
    places: Vec<u64>,
    entries: usize,
}

impl Tournament {
    /// Starts afresh. The caller fills in these keys, and then calls [`Self::play`].
    #[inline(never)]
    pub fn enter(&mut self, entries: usize) -> &mut [u64] {
        self.entries = entries;
        self.places.resize(self.places.len().max(2 * entries), OUT);
        &mut self.places[entries..2 * entries]
    }

    /// Returns the least key.
    #[inline]
    pub fn play(&mut self) -> u64 {
        let places = &mut self.places[..2 * self.entries];
        for place in (1..self.entries).rev() {
            places[place] = places[2 * place].min(places[2 * place + 1]);
        }
        places.get(1).copied().unwrap_or(OUT)
    }

    /// Gives an entry another key, and returns the least.
    #[inline]
    pub fn replace(&mut self, entry: usize, mut key: u64) -> u64 {
        let (places, mut place) = (&mut self.places[..], self.entries + entry);
        while place > 1 {
            places[place] = key;
            (key, place) = (key.min(places[place ^ 1]), place / 2);
        }
        key
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::search::Random;

    #[test]
    fn the_winner_is_the_least_key_at_every_size() {
        let (mut tournament, mut random) = (Tournament::default(), Random::new(1));
        for entries in (0..40).rev() {
            let mut keys: Vec<u64> = (0..entries).map(|_| random.next()).collect();
            tournament.enter(entries).copy_from_slice(&keys);
            assert_eq!(tournament.play(), keys.iter().copied().min().unwrap_or(OUT));
            for turn in 0..4 * entries {
                let entry = random.below(entries);
                keys[entry] = if turn % 2 == 0 { OUT } else { random.next() };
                assert_eq!(Some(tournament.replace(entry, keys[entry])), keys.iter().copied().min());
            }
        }
    }
}
