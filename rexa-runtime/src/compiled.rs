//! All the engines of one pattern, as a `Regex` holds them.

use crate::{
    engine::{Capture, Find, FindEnd, Groups, Slots, Span, Test},
    nfa::Program,
    overrun::Linear,
    simd::SearchCache,
};

/// One pattern's engines.
#[derive(Clone, Copy)]
pub struct Compiled {
    pub pattern: &'static str,
    pub is_match: &'static dyn Test,
    pub is_full_match: &'static dyn Test,
    pub find: &'static dyn Find,
    pub find_prefix: &'static dyn Find,
    pub captures: &'static dyn Capture,
    pub groups: &'static Groups,
    /// What iterators fall back on, unless they are proven to be linear without.
    pub linear: Option<&'static Linear>,
    pub rare: &'static RareEngines,
}

impl Compiled {
    /// A search for groups on its own, which fills no more of `groups` than the pattern has.
    #[inline]
    pub(crate) fn capture(&self, haystack: &[u8], at: usize, groups: &mut Slots) -> Option<Span> {
        let groups = &mut groups.cut_to(self.groups);
        let cache = &mut SearchCache::default();
        self.captures
            .may_match(haystack, at, cache)
            .then(|| self.captures.capture(haystack, at, cache, groups))?
    }
}

/// The engines of the methods that few programs call. They share a pointer, since clippy warns of a user's types
/// from 128 bytes on.
pub struct RareEngines {
    pub shortest_match: &'static dyn FindEnd,
    /// What the `const` methods run, since they can call no trait.
    pub program: &'static Program,
}
