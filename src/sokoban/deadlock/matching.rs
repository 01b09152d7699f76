use crate::sokoban::space::{Bits, Grid, Square};

/// Scratch space for a bipartite matching between targets and boxes.
pub(crate) struct Matching {
    /// The target that has taken the box on each square.
    takers: Vec<u16>,
    /// The search for a free box: a target, the box that it would give up, and the entry that wants it.
    chain: Vec<(u16, Square, usize)>,
}

impl Matching {
    pub fn new(grid: &Grid) -> Self {
        Self { takers: vec![0; grid.size()], chain: Vec::new() }
    }

    /// Whether each set of `sources` can have a box of its own.
    pub fn covers<const W: usize>(&mut self, sources: &[Bits<W>], boxes: &Bits<W>) -> bool {
        let mut spare = *boxes;
        for target in 0..sources.len() {
            self.chain.clear();
            self.chain.push((target as u16, 0, usize::MAX));
            let (mut link, mut unseen) = (0, *boxes);
            let mut square = loop {
                let Some(&(seeker, ..)) = self.chain.get(link) else { return false };
                let options = sources[usize::from(seeker)] & unseen;
                if let Some(square) = (options & spare).first() {
                    break square;
                }
                unseen -= options;
                self.chain
                    .extend(options.iter().map(|square| (self.takers[usize::from(square)], square, link)));
                link += 1;
            };
            spare.remove(square);
            while let Some(&(seeker, given_up, wanted_by)) = self.chain.get(link) {
                self.takers[usize::from(square)] = seeker;
                (square, link) = (given_up, wanted_by);
            }
        }
        true
    }
}
