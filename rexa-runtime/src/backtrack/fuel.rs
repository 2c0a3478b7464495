//! What keeps a backtracking search linear.

use rexa_contract::thresholds::BYTES_PER_FUEL;
pub use rexa_contract::thresholds::Fuel;

/// What one search has of its [`Fuel`].
pub(super) struct Tank {
    fuel: Fuel,
    origin: usize,
    pub(super) furthest: usize,
    pub(super) spent: usize,
}

impl Tank {
    #[inline(always)]
    pub(super) fn new(fuel: Fuel, at: usize) -> Self {
        Self { fuel, origin: at, furthest: at, spent: 0 }
    }

    /// Pays for a move from `at` back to `to`: the bytes between will be read again.
    #[inline(always)]
    pub(super) fn go_back(&mut self, at: usize, to: usize) {
        self.furthest = self.furthest.max(at);
        self.spend(at.saturating_sub(to) / BYTES_PER_FUEL);
    }

    #[inline(always)]
    pub(super) fn spend(&mut self, fuel: usize) {
        self.spent = self.spent.wrapping_add(fuel);
    }

    /// What is earned may wrap round, which only hands the search over early. The top bit is room for what is spent.
    #[inline(always)]
    pub(super) fn is_empty(&self) -> bool {
        let earned = ((self.furthest - self.origin) / 4).wrapping_mul(self.fuel.per_four_bytes);
        self.spent > earned.wrapping_add(self.fuel.at_first) & usize::MAX >> 1
    }
}
