//! Where the player can walk, and how far it is. Most of a sweep's time would otherwise go here.

use crate::sokoban::space::{Bits, Floor, Square};

/// The player's reach among `boxes`, when one has just come `to` a square and the reach was `before`.
#[inline]
pub(super) fn reach_after<const W: usize>(
    floor: &Floor<W>,
    before: &Bits<W>,
    boxes: &Bits<W>,
    (to, player): (Square, Square),
) -> Bits<W> {
    let open = floor.squares - *boxes;
    let ring = floor
        .grid
        .ring(to)
        .iter()
        .rev()
        .fold(0u8, |ring, &square| ring << 1 | u8::from(open.contains(square)));
    // Unless the box parts the floor around it, nothing is cut off and the flood has little left to do.
    let sides = ring & 0b0101_0101 & !(ring.rotate_right(1) & ring.rotate_right(2));
    let is_whole = sides.count_ones() < 2 || !before.contains(to);
    floor.flood(if is_whole { before.without(to) } else { Bits::EMPTY }.with(player), &open)
}

/// The lengths of the player's walks to all squares. Each binary digit of their Gray code is a set, so a
/// ring of squares is noted in one operation.
pub(super) struct Rings<const W: usize> {
    pub reach: Bits<W>,
    digits: [Bits<W>; 8],
}

impl<const W: usize> Rings<W> {
    #[inline]
    pub fn new(floor: &Floor<W>, boxes: &Bits<W>, player: Square) -> Self {
        let free = floor.squares - *boxes;
        let (mut ring, mut open, mut digits, mut length) =
            (Bits::single(player), free, [Bits::EMPTY; 8], 0u32);
        while !ring.is_empty() {
            open -= ring;
            ring = floor.beside(&ring) & open;
            length += 1;
            // Every square that is still open is at least this far, so its digit flips.
            if let Some(digit) = digits.get_mut(length.trailing_zeros() as usize).filter(|_| length < 256) {
                *digit = (*digit | open) - (*digit & open);
            }
        }
        floor.grid.charge(2 + length as usize * W / 6);
        Self { reach: free - open, digits }
    }

    /// A walk of more than 255 steps counts as that many.
    #[inline]
    pub fn to(&self, square: Square) -> u32 {
        self.digits
            .iter()
            .rev()
            .fold(0, |length, digit| length << 1 | (length & 1 ^ u32::from(digit.contains(square))))
    }
}
