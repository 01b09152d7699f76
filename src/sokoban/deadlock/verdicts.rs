/// What is known about a group of boxes.
#[derive(Clone, Copy, Default)]
pub(super) enum Known {
    #[default]
    Free,
    /// The pattern to check, so that two groups with one hash can never make a false proof.
    Trapped(u32),
    /// How often the group has been asked about.
    Undecided(u32),
}

/// The sub-searches' verdicts by hash. A newer one replaces an older in its slot.
pub(super) struct Verdicts {
    slots: Vec<(u64, Known)>,
    stored: usize,
    memory: usize,
}

impl Verdicts {
    pub fn new(memory: usize) -> Self {
        Self { slots: vec![Default::default(); 256], stored: 0, memory }
    }

    #[inline]
    pub fn get(&self, hash: u64) -> Option<Known> {
        let (stored, known) = self.slots[hash as usize & (self.slots.len() - 1)];
        (stored == hash).then_some(known)
    }

    pub fn set(&mut self, hash: u64, known: Known) {
        if self.stored > self.slots.len() / 2 && self.bytes() * 3 <= self.memory {
            // Each entry belongs in one of its two copies, and the other is never asked for.
            self.slots.extend_from_within(..);
        }
        let slot = hash as usize & (self.slots.len() - 1);
        self.stored = self.stored.saturating_add(usize::from(self.slots[slot].0 != hash));
        self.slots[slot] = (hash, known);
    }

    pub fn bytes(&self) -> usize {
        self.slots.len() * size_of::<(u64, Known)>()
    }
}
