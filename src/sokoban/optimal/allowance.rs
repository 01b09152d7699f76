//! The share of work for something that may or may not help a search.

/// The share halves once this much has been spent in vain.
const PATIENCE: u64 = 400_000;

pub(super) struct Allowance {
    /// The share at its most and at its least, in sixteenths of the search's own work.
    shares: (u64, u64),
    /// The work that it may still take, in sixteenths, and the work that it has taken since it last helped.
    credit: i64,
    in_vain: u64,
}

impl Allowance {
    pub fn new(shares: (u64, u64)) -> Self {
        Self { shares, credit: 0, in_vain: 0 }
    }

    pub fn is_due(&self) -> bool {
        self.credit > 0
    }

    /// Hears of the search's own work. What is not used soon is forfeited.
    pub fn earn(&mut self, work: u64) {
        let earned = (work * self.shares.0 * PATIENCE / (PATIENCE + self.in_vain)).max(work * self.shares.1);
        self.credit = (self.credit + earned as i64).min(16 * PATIENCE as i64);
    }

    pub fn spend(&mut self, work: u64, has_helped: bool) {
        self.credit -= 16 * work as i64;
        self.in_vain = (self.in_vain + work) >> u32::from(has_helped);
    }
}
