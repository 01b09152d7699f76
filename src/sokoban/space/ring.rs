//! What the eight squares around a box say about the player's way round it.
//!
//! ```text
//!   # . #      The free squares beside the box form *groups*, and the obstacles between
//!   # $ .      two groups form a *gap*. Here the groups are the top, and the right with
//!   # . .      the bottom; the gaps are the left wall and the top right corner.
//! ```
//!
//! The player can get from one group to another unless the box closes a loop of obstacles between
//! them, and it closes one exactly when two gaps belong to the same cluster of obstacles.

/// The groups around a square, clockwise.
#[derive(Clone, Copy)]
pub(super) struct Ring {
    pub groups: u8,
    /// The sides in each group, a bit per direction.
    pub sides: [u8; 4],
    /// The place in the ring of an obstacle in the gap before each group.
    pub gaps: [u8; 4],
}

/// The groups for each set of obstacles, a bit per place clockwise from the left.
pub(super) static RINGS: [Ring; 256] = {
    let mut rings = [Ring { groups: 0, sides: [0; 4], gaps: [0; 4] }; 256];
    let mut blocked = 0;
    while blocked < 256 {
        rings[blocked] = Ring::new(blocked);
        blocked += 1;
    }
    rings
};

impl Ring {
    const fn new(blocked: usize) -> Self {
        const fn free(blocked: usize, place: usize) -> bool {
            blocked >> (place % 8) & 1 == 0
        }
        let mut ring = Self { groups: 0, sides: [0; 4], gaps: [0; 4] };
        if blocked == 0 {
            (ring.groups, ring.sides[0]) = (1, 0b1111);
        }
        let mut side = 0;
        while side < 4 {
            let (place, corner, previous) = (side * 2, side * 2 + 7, side * 2 + 6);
            if free(blocked, place) && !(free(blocked, corner) && free(blocked, previous)) {
                let group = ring.groups as usize;
                ring.gaps[group] = (if free(blocked, corner) { previous } else { corner } % 8) as u8;
                let mut last = side;
                ring.sides[group] = 1 << side;
                while free(blocked, last * 2 + 1) && free(blocked, last * 2 + 2) {
                    last += 1;
                    ring.sides[group] |= 1 << (last % 4);
                }
                ring.groups += 1;
            }
            side += 1;
        }
        ring
    }
}
