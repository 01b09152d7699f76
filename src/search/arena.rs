use std::ops::{Index, IndexMut};

/// A list with `u32` indices that grows by chunks.
///
/// A `Vec` that doubles holds three times its contents while it moves them, and in WebAssembly
/// the block that it leaves is never returned to the system.
pub(crate) struct Arena<T> {
    chunks: Vec<Vec<T>>,
    len: u32,
}

impl<T> Arena<T> {
    /// Items per chunk: a power of two, for about 64 KB.
    const CHUNK: usize = (65_536 / size_of::<T>().next_power_of_two()).next_power_of_two();

    pub fn new() -> Self {
        Self { chunks: Vec::new(), len: 0 }
    }

    pub fn len(&self) -> u32 {
        self.len
    }

    /// Adds an item and returns its index.
    pub fn push(&mut self, item: T) -> u32 {
        let chunk = self.len as usize / Self::CHUNK;
        if chunk == self.chunks.len() {
            // The first chunk grows with its contents, so that a tiny search stays tiny.
            self.chunks.push(Vec::with_capacity(if chunk == 0 { 0 } else { Self::CHUNK }));
        }
        self.chunks[chunk].push(item);
        self.len += 1;
        self.len - 1
    }

    /// Keeps the first `len` items, and frees the chunks beyond them.
    pub fn truncate(&mut self, len: u32) {
        self.len = self.len.min(len);
        let chunks = (self.len as usize).div_ceil(Self::CHUNK);
        self.chunks.truncate(chunks);
        if let Some(last) = self.chunks.last_mut() {
            last.truncate(self.len as usize - (chunks - 1) * Self::CHUNK);
        }
    }

    pub fn bytes(&self) -> usize {
        self.chunks.len() * Self::CHUNK * size_of::<T>()
    }
}

impl<T> Index<u32> for Arena<T> {
    type Output = T;

    fn index(&self, index: u32) -> &T {
        &self.chunks[index as usize / Self::CHUNK][index as usize % Self::CHUNK]
    }
}

impl<T> IndexMut<u32> for Arena<T> {
    fn index_mut(&mut self, index: u32) -> &mut T {
        &mut self.chunks[index as usize / Self::CHUNK][index as usize % Self::CHUNK]
    }
}
