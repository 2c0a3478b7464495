//! The engines of a list of rules. A sieve names the rules worth trying, and each has an engine of its own.

mod compact;
mod merge;
mod rule;

pub use compact::{Compact, CompactAtStart};
pub(crate) use merge::Merge;
pub use rule::{CompactRule, Rule};

use crate::{
    engine::{Slots, Span},
    overrun::Patience,
    sieve::{Sieve, Sifted},
};

pub struct CompiledList {
    pub rules: &'static [Rule],
    pub sieves: &'static [Sieve],
    /// How many starts an iterator looks at first, and at the least.
    pub least_window: usize,
    pub patience: Patience,
}

impl CompiledList {
    /// The first rule that matches anywhere, and its first match.
    #[inline]
    pub(crate) fn first(&self, haystack: &[u8], groups: &mut Slots) -> Option<(usize, Span)> {
        Sifted::new(self.sieves, haystack, 0)
            .find_map(|rule| Some((rule, self.rules.get(rule)?.capture(haystack, 0, groups)?)))
    }
}

/// A list's patterns as values of their public type `R`. Only `get`, indexing and `Debug` name them, so most programs
/// link neither these nor the engines of the methods that a list lacks.
pub struct Regexes<R: 'static>(pub &'static [R]);

/// What a constant holds of a list.
pub struct ListRef<R: 'static> {
    pub compiled: &'static CompiledList,
    pub regexes: &'static Regexes<R>,
}
