//! Which obstacles hang together, and which would if one box were lifted.
//!
//! A *piece* is an island of wall or a box, and the walls have the lowest numbers. Each box in turn is
//! lifted to list its hauls, so one depth-first search finds what every box alone holds together.

use super::Grid;

const NONE: u16 = u16::MAX;

/// A piece's place in the depth-first search.
#[derive(Clone, Copy)]
struct Branch {
    /// It and its descendants are `order[start..end]`.
    start: u16,
    end: u16,
    /// The earliest place in the order that one of those touches, and the lowest of them.
    highest_contact: u16,
    lowest_piece: u16,
}

#[derive(Default)]
pub(super) struct Clusters {
    islands: u16,
    /// The lowest piece of each piece's cluster, which is a wall if the cluster has one.
    names: Vec<u16>,
    cuts: usize,
    /// The pairs of pieces that touch.
    contacts: Vec<[u16; 2]>,
    /// The box that `names` leaves out, and the name of its cluster.
    omitted: Option<(u16, u16)>,
    /// The search, which is empty until a box is lifted.
    branches: Vec<Branch>,
    order: Vec<u16>,
    /// Each piece's contacts as a linked list of ends of `contacts`: the first for each piece, and each one's next.
    first_end: Vec<u32>,
    next_end: Vec<u32>,
    path: Vec<u16>,
}

impl Clusters {
    /// Starts afresh, with pieces that touch nothing.
    pub fn begin(&mut self, islands: u16, boxes: usize) {
        (self.islands, self.cuts, self.omitted) = (islands, 0, None);
        self.names.clear();
        self.names.extend(0..islands + boxes as u16);
        self.contacts.clear();
        self.branches.clear();
    }

    /// Notes that two pieces touch, and says whether they were in separate clusters.
    #[inline]
    pub fn join(&mut self, a: u16, b: u16) -> bool {
        self.contacts.push([a, b]);
        let [a, b] = [a, b].map(|mut piece| {
            while self.of(piece) != piece {
                self.names[usize::from(piece)] = self.of(self.of(piece));
                piece = self.of(piece);
            }
            piece
        });
        self.names[usize::from(a.max(b))] = a.min(b);
        self.cuts += usize::from(a != b && a.max(b) < self.islands);
        a != b
    }

    /// Names the clusters, after the last contact.
    pub fn finish(&mut self, grid: &Grid) {
        for piece in 0..self.names.len() {
            self.names[piece] = self.of(self.names[piece]);
        }
        grid.charge(2 + (self.names.len() + 2 * self.contacts.len()) / 6);
    }

    #[inline]
    pub fn of(&self, piece: u16) -> u16 {
        self.names[usize::from(piece)]
    }

    /// The ways round a wall that the boxes close.
    pub fn cuts(&self) -> usize {
        self.cuts
    }

    pub fn is_whole(&self) -> bool {
        self.omitted.is_none()
    }

    /// Leaves this box out, and puts back the one that was left out before.
    #[inline]
    pub fn omit(&mut self, grid: &Grid, piece: Option<u16>) {
        if piece == self.omitted.map(|(omitted, _)| omitted) {
            return;
        }
        if let Some((omitted, name)) = self.omitted.take() {
            self.rename_parts(grid, omitted, Some(name));
        }
        if let Some(piece) = piece {
            if self.branches.is_empty() {
                self.search(grid);
            }
            self.omitted = Some((piece, self.of(piece)));
            self.rename_parts(grid, piece, None);
        }
    }

    /// Gives the parts that hang on `piece` alone this name, or else each its own. The rest keeps the
    /// cluster's name, since the search of a cluster starts at its lowest piece.
    fn rename_parts(&mut self, grid: &Grid, piece: u16, name: Option<u16>) {
        let own = self.branches[usize::from(piece)];
        let (mut place, mut renamed) = (own.start + 1, 0);
        while place < own.end {
            let part = self.branches[usize::from(self.order[usize::from(place)])];
            if part.highest_contact >= own.start {
                for &member in &self.order[usize::from(part.start)..usize::from(part.end)] {
                    self.names[usize::from(member)] = name.unwrap_or(part.lowest_piece);
                }
                renamed += usize::from(part.end - part.start);
            }
            place = part.end;
        }
        grid.charge(1 + renamed / 24);
    }

    #[inline(never)]
    fn search(&mut self, grid: &Grid) {
        let Self { branches, order, first_end, next_end, path, .. } = self;
        let (count, ends) = (self.names.len(), self.contacts.as_flattened());
        first_end.clear();
        first_end.resize(count, u32::MAX);
        next_end.clear();
        let link = |(&piece, end): (&u16, u32)| std::mem::replace(&mut first_end[usize::from(piece)], end);
        next_end.extend(ends.iter().zip(0..).map(link));
        branches.resize(count, Branch { start: NONE, end: 0, highest_contact: 0, lowest_piece: 0 });
        order.clear();
        for root in (0..count as u16).filter(|&piece| self.names[usize::from(piece)] == piece) {
            let mut piece = root;
            loop {
                let own = usize::from(piece);
                if branches[own].start == NONE {
                    let start = order.len() as u16;
                    branches[own] = Branch { start, end: 0, highest_contact: start, lowest_piece: piece };
                    order.push(piece);
                }
                if let Some(&next) = next_end.get(first_end[own] as usize) {
                    let other = ends[std::mem::replace(&mut first_end[own], next) as usize ^ 1];
                    match branches[usize::from(other)].start {
                        NONE => path.push(std::mem::replace(&mut piece, other)),
                        start => branches[own].highest_contact = branches[own].highest_contact.min(start),
                    }
                    continue;
                }
                branches[own].end = order.len() as u16;
                let (done, Some(parent)) = (branches[own], path.pop()) else { break };
                let above = &mut branches[usize::from(parent)];
                above.highest_contact = above.highest_contact.min(done.highest_contact);
                above.lowest_piece = above.lowest_piece.min(done.lowest_piece);
                piece = parent;
            }
        }
        grid.charge(4 + (count + ends.len()) / 3);
    }
}
