//! What keeps a backtracking search linear.

/// How much work a search may do. One unit is about one instruction.
#[derive(Clone, Copy)]
pub struct Fuel {
    pub at_first: usize,
    /// For each byte up to the furthest that it has read. A linear engine would read as far.
    pub per_byte: usize,
}

/// What one search has of its [`Fuel`].
pub(super) struct Tank {
    per_byte: usize,
    pub(super) furthest: usize,
    left: usize,
}

impl Tank {
    #[inline(always)]
    pub(super) fn new(fuel: Fuel, at: usize) -> Self {
        Self { per_byte: fuel.per_byte, furthest: at, left: fuel.at_first }
    }

    #[inline(always)]
    pub(super) fn reach(&mut self, at: usize) {
        // To wrap round would only hand the search over early. The top bit is room for what is spent.
        let earned = at.saturating_sub(self.furthest).wrapping_mul(self.per_byte);
        self.left = self.left.wrapping_add(earned) & usize::MAX >> 1;
        self.furthest = self.furthest.max(at);
    }

    #[inline(always)]
    pub(super) fn affords(&self, fuel: usize) -> bool {
        fuel <= self.left
    }

    #[inline(always)]
    pub(super) fn spend(&mut self, fuel: usize) {
        self.left = self.left.saturating_sub(fuel);
    }
}
