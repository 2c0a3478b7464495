//! Counts the units that loaded engines read, so that a test can bound their work with no clock.

use crate::load::leak;
use rexa_runtime::parts::{
    Capture, Compiled, Find, Linear, Memo, MixedWidths, Reader, Remember, SearchCache, Slots, Span,
    Unit,
};
use std::cell::Cell;

thread_local!(static UNITS: Cell<usize> = const { Cell::new(0) });

/// On this thread so far: all that DFAs and Pike's VM have read, and each step of a DFA as code.
pub fn units_read() -> usize {
    UNITS.get()
}

pub(crate) fn count() {
    UNITS.set(UNITS.get().wrapping_add(1));
}

pub(crate) struct Counted(pub(crate) &'static dyn Reader);

impl Reader for Counted {
    fn after(&self, haystack: &[u8], at: usize) -> Option<Unit> {
        count();
        self.0.after(haystack, at)
    }

    fn before(&self, haystack: &[u8], at: usize) -> Option<Unit> {
        count();
        self.0.before(haystack, at)
    }

    fn narrow_class(&self, byte: u8) -> Option<usize> {
        self.0.narrow_class(byte).inspect(|_| count())
    }

    fn quick_after(&self, haystack: &[u8], at: usize) -> Option<Unit> {
        count();
        self.0.quick_after(haystack, at)
    }

    fn quick_before(&self, haystack: &[u8], at: usize) -> Option<Unit> {
        count();
        self.0.quick_before(haystack, at)
    }

    fn for_mixed_text(&self, haystack: &[u8], at: usize) -> Option<MixedWidths<'_>> {
        count();
        self.0.for_mixed_text(haystack, at)
    }
}

/// `compiled`, whose searches also count as far as they say that they have read. That covers the backtracker, whose work
/// is in proportion to that, and the look-arounds that Pike's VM calls. Neither has a reader that counts.
pub fn metered(compiled: Compiled) -> Compiled {
    let linear = |linear: &Linear| leak(Linear { search: leak(Metered(linear.search)), ..*linear });
    Compiled {
        find: leak(Metered(compiled.find)),
        captures: leak(Metered(compiled.captures)),
        linear: compiled.linear.map(linear),
        ..compiled
    }
}

struct Metered<T: ?Sized + 'static>(&'static T);

fn count_to(at: usize, reach: usize, found: Option<Span>) -> Option<Span> {
    UNITS.set(UNITS.get().wrapping_add(reach.saturating_sub(at)));
    found
}

impl Find for Metered<dyn Find> {
    fn find(&self, haystack: &[u8], at: usize, cache: &mut SearchCache) -> Option<Span> {
        cache.reach = 0;
        let found = self.0.find(haystack, at, cache);
        count_to(at, cache.reach, found)
    }
}

impl Capture for Metered<dyn Capture> {
    fn capture(
        &self,
        haystack: &[u8],
        at: usize,
        cache: &mut SearchCache,
        groups: &mut Slots,
    ) -> Option<Span> {
        cache.reach = 0;
        let may_match = self.0.may_match(haystack, at, cache);
        let found = may_match.then(|| self.0.capture(haystack, at, cache, groups)).flatten();
        count_to(at, cache.reach, found)
    }
}

impl Remember for Metered<dyn Remember> {
    fn search(
        &self,
        haystack: &[u8],
        starts: [usize; 2],
        memo: &mut Option<Memo>,
        groups: &mut Slots,
        reach: &mut usize,
    ) -> Option<Span> {
        let found = self.0.search(haystack, starts, memo, groups, reach);
        count_to(starts[0], *reach, found)
    }
}
