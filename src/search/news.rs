/// A message from one search of a level to the others that run beside it. They may get it late, or not at all.
#[derive(Clone, Debug, Default)]
pub struct News {
    /// Only the kind of search that wrote them knows what they mean.
    pub(crate) words: Vec<u32>,
}

impl News {
    /// Whether there is nothing to pass on.
    pub fn is_empty(&self) -> bool {
        self.words.is_empty()
    }
}
