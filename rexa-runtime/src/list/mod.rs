//! The engines of a list of rules. A sieve names the rules worth trying, and each has an engine of its own.

mod compact;
mod merge;

pub use compact::{Compact, CompactAtStart};
pub(crate) use merge::Merge;

use crate::{
    captures::Slots,
    engine::{Compiled, Part, Span},
    overrun::Patience,
    sieve::{Sieve, Sifted},
    simd::SearchCache,
};

/// As [`Find`](crate::engine::Find), for a match that starts no later than `last`. It reads past that only to settle such starts.
pub trait FindUpTo: Part {
    fn find_up_to(
        &self,
        haystack: &[u8],
        at: usize,
        last: usize,
        cache: &mut SearchCache,
    ) -> Option<Span>;
}

/// `R` is the public type of one pattern.
pub struct CompiledList<R: 'static> {
    pub regexes: &'static [R],
    /// By rule: the engine behind its regex, unless that has a full plan.
    pub compact: &'static [Option<&'static dyn FindUpTo>],
    pub sieves: &'static [Sieve],
    /// How many starts an iterator looks at first, and at the least.
    pub least_window: usize,
    pub patience: Patience,
}

impl<R> CompiledList<R> {
    /// The first rule that matches anywhere, and its first match.
    #[inline]
    pub(crate) fn first(&self, haystack: &[u8], groups: &mut Slots) -> Option<(usize, Span)>
    where
        R: HasEngines,
    {
        Sifted::new(self.sieves, haystack, 0).find_map(|rule| {
            Some((rule, self.regexes.get(rule)?.engines().capture(haystack, 0, groups)?))
        })
    }
}

/// What a constant can hold of a [`CompiledList`] that stands in a static.
pub struct ListRef<R: 'static>(pub &'static CompiledList<R>);

pub(crate) trait HasEngines {
    fn engines(&self) -> &Compiled;
}
