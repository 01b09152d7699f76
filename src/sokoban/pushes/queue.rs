use std::collections::BTreeMap;

/// Nodes by rank and then by tie-break, least first. Among equals the newest comes first.
#[derive(Default)]
pub(crate) struct Queue {
    buckets: BTreeMap<(u32, u32), Vec<u32>>,
    len: usize,
}

impl Queue {
    pub fn push(&mut self, rank: u32, tie: u32, node: u32) {
        self.buckets.entry((rank, tie)).or_default().push(node);
        self.len += 1;
    }

    /// The rank and index of the node that comes next.
    pub fn first(&self) -> Option<(u32, u32)> {
        let (&(rank, _), nodes) = self.buckets.first_key_value()?;
        Some((rank, *nodes.last()?))
    }

    /// Removes that node, and returns its tie-break.
    pub fn pop(&mut self) -> Option<u32> {
        let mut bucket = self.buckets.first_entry()?;
        let (_, tie) = *bucket.key();
        let nodes = bucket.get_mut();
        nodes.pop();
        if nodes.is_empty() {
            bucket.remove();
        }
        self.len -= 1;
        Some(tie)
    }

    pub fn len(&self) -> usize {
        self.len
    }

    /// With room for every bucket to have just doubled.
    pub fn bytes(&self) -> usize {
        self.len * 2 * size_of::<u32>() + self.buckets.len() * 64
    }
}
