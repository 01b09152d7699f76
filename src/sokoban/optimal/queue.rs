use std::collections::BTreeMap;

/// Nodes by rank and then by tie-break, least first. Among equals the newest comes first.
#[derive(Default)]
pub(super) struct Queue {
    buckets: BTreeMap<(u32, u32), Vec<u32>>,
    len: usize,
}

impl Queue {
    pub fn push(&mut self, rank: u32, tie: u32, node: u32) {
        self.buckets.entry((rank, tie)).or_default().push(node);
        self.len += 1;
    }

    pub fn pop(&mut self) -> Option<u32> {
        let mut bucket = self.buckets.first_entry()?;
        let node = bucket.get_mut().pop();
        if bucket.get().is_empty() {
            bucket.remove();
        }
        self.len -= 1;
        node
    }

    pub fn least_rank(&self) -> Option<u32> {
        self.buckets.first_key_value().map(|(&(rank, _), _)| rank)
    }

    pub fn len(&self) -> usize {
        self.len
    }

    /// With room for every bucket to have just doubled.
    pub fn bytes(&self) -> usize {
        self.len * 2 * size_of::<u32>() + self.buckets.len() * 64
    }
}
