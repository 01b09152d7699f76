use std::ops::{BitAnd, BitAndAssign, BitOr, BitOrAssign, Sub, SubAssign};

use super::Square;
use crate::sokoban::Direction;

/// A set of squares in `W` words. `a - b` is the squares of `a` that are not in `b`.
#[derive(Clone, Copy, Debug, Eq)]
pub(crate) struct Bits<const W: usize>([u64; W]);

impl<const W: usize> Bits<W> {
    pub const EMPTY: Self = Self([0; W]);
    /// Whether operations on the whole set are calls. Unrolled at every use, the wide ones would take
    /// a large part of the WebAssembly module.
    const IS_BULKY: bool = W > 8 && cfg!(target_arch = "wasm32");

    #[inline]
    pub fn single(square: Square) -> Self {
        Self::EMPTY.with(square)
    }

    /// False for any square beyond the set's words.
    #[inline]
    pub fn contains(&self, square: Square) -> bool {
        has(&self.0, square)
    }

    #[inline]
    pub fn insert(&mut self, square: Square) {
        self.0[usize::from(square) / 64] |= 1 << (square % 64);
    }

    #[inline]
    pub fn remove(&mut self, square: Square) {
        self.0[usize::from(square) / 64] &= !(1 << (square % 64));
    }

    #[inline]
    pub fn with(mut self, square: Square) -> Self {
        self.insert(square);
        self
    }

    #[inline]
    pub fn without(mut self, square: Square) -> Self {
        self.remove(square);
        self
    }

    /// The words, for code that is the same at every width.
    #[inline]
    pub fn words(&self) -> &[u64] {
        &self.0
    }

    #[inline]
    pub fn words_mut(&mut self) -> &mut [u64] {
        &mut self.0
    }

    /// All the words in one. A subset's signature is a subset of the signature.
    #[inline]
    pub fn signature(&self) -> u64 {
        out_of_line_if(Self::IS_BULKY, self, |set| set.0.iter().fold(0, |all, word| all | word))
    }

    #[inline]
    pub fn is_empty(&self) -> bool {
        self.signature() == 0
    }

    #[inline]
    pub fn is_subset(&self, other: &Self) -> bool {
        (*self - *other).is_empty()
    }

    #[inline]
    pub fn meets(&self, other: &Self) -> bool {
        !(*self & *other).is_empty()
    }

    /// The squares that are in only one of the two sets.
    #[inline]
    pub fn differences(&self, other: &Self) -> Self {
        (*self | *other) - (*self & *other)
    }

    #[inline]
    pub fn len(&self) -> usize {
        out_of_line_if(Self::IS_BULKY, self, |set| set.0.iter().map(|word| word.count_ones() as usize).sum())
    }

    #[inline]
    pub fn first(&self) -> Option<Square> {
        self.iter().next()
    }

    /// The squares in rising order.
    #[inline]
    pub fn iter(&self) -> Squares<'_> {
        Squares::of(&self.0)
    }

    /// A hash of the whole set, for sets that are not built one box at a time.
    #[inline]
    pub fn digest(&self, seed: u64) -> u64 {
        let mix = |hash: u64, word: &u64| {
            let product = (hash ^ word).wrapping_mul(0x9e37_79b9_7f4a_7c15);
            (product ^ product >> 32).wrapping_mul(0xd6e8_feb8_6659_fd93).rotate_left(29)
        };
        self.0.iter().fold(mix(1, &seed), mix)
    }

    /// Every square moved one step. A step off a row's end lands in the guard column.
    #[inline(always)]
    pub fn shifted(&self, direction: Direction, stride: usize) -> Self {
        if W > 4 {
            self.shifted_out_of_line(direction, stride)
        } else {
            self.shifted_inline(direction, stride)
        }
    }

    /// A copy of a wide shift at every use would double the size of the WebAssembly module.
    #[inline(never)]
    fn shifted_out_of_line(&self, direction: Direction, stride: usize) -> Self {
        match direction {
            Direction::Left => self.shifted_inline(Direction::Left, stride),
            Direction::Up => self.shifted_inline(Direction::Up, stride),
            Direction::Right => self.shifted_inline(Direction::Right, stride),
            Direction::Down => self.shifted_inline(Direction::Down, stride),
        }
    }

    #[inline(always)]
    fn shifted_inline(&self, direction: Direction, stride: usize) -> Self {
        let mut shifted = Self::EMPTY;
        for index in 0..W {
            shifted.0[index] = self.shifted_word(index, direction, stride);
        }
        shifted
    }

    #[inline(always)]
    fn shifted_word(&self, index: usize, direction: Direction, stride: usize) -> u64 {
        let word = |index: usize| self.0.get(index).copied().unwrap_or(0);
        // A grid of under 64 words has a stride under 64, and no grid has a multiple of 64.
        let (skip, bits) = (if W >= 64 { stride / 64 } else { 0 }, stride as u32 % 64);
        let spill = bits.wrapping_neg() % 64;
        match direction {
            Direction::Left => word(index) >> 1 | word(index + 1) << 63,
            Direction::Right => word(index) << 1 | word(index.wrapping_sub(1)) >> 63,
            Direction::Up => word(index + skip) >> bits | word(index + skip + 1) << spill,
            Direction::Down => {
                word(index.wrapping_sub(skip)) << bits | word(index.wrapping_sub(skip + 1)) >> spill
            }
        }
    }

    /// One word of the set shifted in each direction. A closure here would stay a call in WebAssembly.
    #[inline(always)]
    fn shifts(&self, index: usize, stride: usize) -> [u64; 4] {
        [
            self.shifted_word(index, Direction::Left, stride),
            self.shifted_word(index, Direction::Up, stride),
            self.shifted_word(index, Direction::Right, stride),
            self.shifted_word(index, Direction::Down, stride),
        ]
    }

    #[inline(always)]
    fn beside_word(&self, index: usize, stride: usize) -> u64 {
        let [left, up, right, down] = self.shifts(index, stride);
        left | up | right | down
    }

    /// The squares one step from any of these.
    #[inline(never)]
    pub fn beside(&self, stride: usize) -> Self {
        let mut found = Self::EMPTY;
        for index in 0..W {
            found.0[index] = self.beside_word(index, stride);
        }
        found
    }

    /// Those of these squares that have one of `behind` on one side and one of `ahead` on the other.
    #[inline(always)]
    pub fn between(&self, behind: &Self, ahead: &Self, stride: usize) -> Self {
        let mut found = *self;
        for index in 0..W {
            let ([a, b, c, d], [e, f, g, h]) = (behind.shifts(index, stride), ahead.shifts(index, stride));
            found.0[index] &= a & g | b & h | c & e | d & f;
        }
        found
    }

    /// Those of these squares from which one step leads to `near` and a second, straight on, to `far`.
    #[inline(always)]
    pub fn facing(&self, near: &Self, far: &Self, stride: usize) -> Self {
        let [mut left, mut up, mut right, mut down] = [Self::EMPTY; 4];
        for index in 0..W {
            let (near, [a, b, c, d]) = (near.0[index], far.shifts(index, stride));
            [left.0[index], up.0[index], right.0[index], down.0[index]] =
                [near & a, near & b, near & c, near & d];
        }
        let mut found = *self;
        for index in 0..W {
            found.0[index] &= left.shifted_word(index, Direction::Left, stride)
                | up.shifted_word(index, Direction::Up, stride)
                | right.shifted_word(index, Direction::Right, stride)
                | down.shifted_word(index, Direction::Down, stride);
        }
        found
    }

    /// The squares of `open` connected to these, which must be in `open`, and the word
    /// operations that it took to find them.
    pub fn flooded(mut self, open: &Self, stride: usize) -> (Self, usize) {
        let mut effort = 0;
        if W <= 4 {
            loop {
                let mut grown = 0;
                for index in 0..W {
                    let fresh = self.beside_word(index, stride) & open.0[index] & !self.0[index];
                    grown |= fresh;
                    self.0[index] = along_rows(self.0[index] | fresh, open.0[index]);
                }
                effort += W;
                if grown == 0 {
                    return (self, effort);
                }
            }
        }
        // A grid of under 64 words has a stride under 64.
        if W < 64 || W == 64 && stride < 64 {
            return self.flooded_by_word(open, stride as u32);
        }
        // Most words of a large board are idle at any time, so fill each as far as it goes.
        loop {
            let mut grown = false;
            for index in (0..W).chain((0..W).rev()) {
                while open.0[index] != self.0[index] {
                    let fresh = self.beside_word(index, stride) & open.0[index] & !self.0[index];
                    if fresh == 0 {
                        break;
                    }
                    self.0[index] = along_rows(self.0[index] | fresh, open.0[index]);
                    grown = true;
                    effort += 2;
                }
            }
            effort += 2 * W;
            if !grown {
                return (self, effort);
            }
        }
    }

    /// Fills one word as far as it goes, and then the words that it spills into. So a small
    /// region costs the same on any board.
    #[inline(always)]
    fn flooded_by_word(mut self, open: &Self, stride: u32) -> (Self, usize) {
        let mut pending = self.0.iter().rev().fold(0, |pending, &word| pending << 1 | u64::from(word != 0));
        let mut effort = W / 2;
        while pending != 0 {
            let index = pending.trailing_zeros() as usize % W;
            pending &= pending - 1;
            let (mut word, free) = (self.0[index], open.0[index]);
            loop {
                word = along_rows(word, free);
                let fresh = (word << stride | word >> stride | word >> 1) & free & !word;
                effort += 1;
                if fresh == 0 {
                    break;
                }
                word |= fresh;
            }
            self.0[index] = word;
            let spills = [
                (index.wrapping_sub(1), word << (64 - stride) | word << 63),
                (index + 1, word >> (64 - stride) | word >> 63),
            ];
            for (other, spill) in spills {
                if other < W {
                    let fresh = spill & open.0[other] & !self.0[other];
                    self.0[other] |= fresh;
                    pending |= u64::from(fresh != 0) << other;
                }
            }
            effort += 2;
        }
        (self, effort)
    }
}

#[inline(always)]
fn out_of_line_if<In, Out>(is_call: bool, input: In, operation: impl FnOnce(In) -> Out) -> Out {
    #[inline(never)]
    fn call<In, Out>(input: In, operation: impl FnOnce(In) -> Out) -> Out {
        operation(input)
    }
    if is_call { call(input, operation) } else { operation(input) }
}

/// Whether the set with these words has a square.
#[inline(always)]
pub(crate) fn has(words: &[u64], square: Square) -> bool {
    words.get(usize::from(square) / 64).is_some_and(|word| word >> (square % 64) & 1 != 0)
}

/// The squares of a set, whatever its width.
#[derive(Clone)]
pub(crate) struct Squares<'a> {
    words: &'a [u64],
    index: usize,
    word: u64,
}

impl<'a> Squares<'a> {
    #[inline]
    pub fn of(words: &'a [u64]) -> Self {
        Self { words, index: 0, word: words[0] }
    }
}

impl Iterator for Squares<'_> {
    type Item = Square;

    #[inline]
    fn next(&mut self) -> Option<Square> {
        while self.word == 0 {
            self.index += 1;
            self.word = *self.words.get(self.index)?;
        }
        let square = self.index as u32 * 64 + self.word.trailing_zeros();
        self.word &= self.word - 1;
        Some(square as Square)
    }
}

/// Spreads a word's squares along their runs of `open` squares: to the right end, and up to seven left.
#[inline(always)]
fn along_rows(word: u64, open: u64) -> u64 {
    let pairs = open & open >> 1;
    let mut left = word | word >> 1 & open;
    left |= left >> 2 & pairs;
    left |= left >> 4 & pairs & pairs >> 2;
    // Adding a square to a run carries to the run's end.
    left | (open.wrapping_add(word) ^ open) & open
}

impl<const W: usize> PartialEq for Bits<W> {
    #[inline]
    fn eq(&self, other: &Self) -> bool {
        // The derived comparison calls `memcmp`, which goes byte by byte in WebAssembly.
        out_of_line_if(Self::IS_BULKY, (self, other), |(this, other)| {
            this.0.iter().zip(&other.0).fold(0, |differences, (a, b)| differences | a ^ b) == 0
        })
    }
}

impl<const W: usize> FromIterator<Square> for Bits<W> {
    fn from_iter<I: IntoIterator<Item = Square>>(squares: I) -> Self {
        let mut set = Self::EMPTY;
        squares.into_iter().for_each(|square| set.insert(square));
        set
    }
}

macro_rules! word_by_word {
    ($operator:ident $method:ident, $assigning:ident $assign:ident, |$a:ident, $b:ident| $word:expr) => {
        impl<const W: usize> $operator for Bits<W> {
            type Output = Self;

            #[inline]
            fn $method(self, other: Self) -> Self {
                out_of_line_if(Self::IS_BULKY, (&self, &other), |(this, other)| {
                    let mut result = *this;
                    for (word, &$b) in result.0.iter_mut().zip(&other.0) {
                        let $a = *word;
                        *word = $word;
                    }
                    result
                })
            }
        }

        impl<const W: usize> $assigning for Bits<W> {
            #[inline]
            fn $assign(&mut self, other: Self) {
                out_of_line_if(Self::IS_BULKY, (self, &other), |(this, other)| {
                    for (word, &$b) in this.0.iter_mut().zip(&other.0) {
                        let $a = *word;
                        *word = $word;
                    }
                })
            }
        }
    };
}

word_by_word!(BitAnd bitand, BitAndAssign bitand_assign, |a, b| a & b);
word_by_word!(BitOr bitor, BitOrAssign bitor_assign, |a, b| a | b);
word_by_word!(Sub sub, SubAssign sub_assign, |a, b| a & !b);
