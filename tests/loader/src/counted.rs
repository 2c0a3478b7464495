//! Counts the units that loaded engines read, so that a test can bound their work with no clock.

use rexa_runtime::parts::{MixedWidths, Reader, Unit};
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
