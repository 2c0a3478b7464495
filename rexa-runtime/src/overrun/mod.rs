//! Keeps a series of searches linear in the haystack, for iterators and lexers.
//!
//! A search *overruns* when it reads past its match's end in hope of a better match (flex calls the return "backing up").
//! On `aaaa…`, each search for `a*b|a` reads to the end and then matches one `a`, so together the searches are quadratic.
//!
//! The cure is Reps's memoised maximal munch. A state that an overrun passed through is *doomed* at that offset (Reps's failed
//! state): no path from it accepts on this text. A later search loses no match by dropping a thread in a doomed state.
//! Reps keeps a table of states by offsets. A `Memo` is one column of that table, and is stepped along beside the search to give
//! the next columns, so no heap is needed. The searches are in `captures/remember.rs` and `lexer/linear.rs`.
//!
//! A search with a memo is slow, so this file decides when to use one. An iterator starts with its *quick* search, and adds
//! up the overruns. Once the sum reaches its *patience*, the iterator sets a *horizon* just past the text that the last search
//! read. Searches that start before the horizon use the memo. Each further long overrun pushes the horizon past itself.
//!
//! **Linear,** because each kind of overrun has a linear total:
//!
//! - A short overrun costs less than `Patience::short` bytes for each search.
//! - Long overruns use up the patience, which is `Patience::per_byte` times the haystack's length.
//! - After that, a quick search starts only at or past the horizon, so the long overruns of quick searches do not overlap.
//! - With a memo, a search overruns an offset only by dooming another state there. This bound needs a memo with room for all the
//!   doomed states; `docs/limits.md` lists the exceptions.

mod state_set;

pub(crate) use state_set::StateSet;

use crate::{
    engine::{Slots, Span},
    shared::Shared,
};

/// How much overrunning an iterator allows before it uses a memo.
#[derive(Clone, Copy)]
pub struct Patience {
    /// An overrun of fewer bytes is not counted.
    pub short: usize,
    /// The counted overruns may add up to this many times the haystack's length.
    pub per_byte: usize,
}

/// An iterator's fallback. Only a pattern that the compiler cannot prove free of repeated overruns needs one.
pub struct Linear {
    /// When to fall back.
    pub patience: Patience,
    /// The search for starts before the horizon.
    pub search: &'static dyn Remember,
}

/// A search for a match and its groups that uses and extends a memo.
pub trait Remember: Shared {
    /// Finds the preferred match that starts in `starts[0]..=starts[1]`, fills `groups`, and raises `reach` to where the search
    /// stopped reading. Calls that share a `memo` must share the haystack, and `starts[0]` must never decrease.
    fn search(
        &self,
        haystack: &[u8],
        starts: [usize; 2],
        memo: &mut Option<Memo>,
        groups: &mut Slots,
        reach: &mut usize,
    ) -> Option<Span>;
}

/// The states whose *fate* is known at one offset: that they are doomed or, with look-ahead, that they will accept.
#[derive(Clone, Copy)]
pub struct Memo {
    /// The offset at which the fates hold. It may lie a little past the next search's start.
    pub(crate) at: usize,
    /// A doomed state is stored as its own number. An engine with look-around stores its other facts under higher numbers.
    pub(crate) states: StateSet,
    /// Where a lexer's look-behinds stand. A regex search uses only the offset's word, for `records_at`.
    pub(crate) history: KnownHistory,
}

/// A point from which a lexer can resume the DFA that tracks its look-behinds. Packed, to keep iterators small.
#[derive(Clone, Copy, Default)]
#[repr(C, packed(2))]
pub struct KnownHistory {
    /// An offset, or 0 if nothing is known.
    pub(crate) at: usize,
    /// That DFA's state at the offset.
    pub(crate) state: u16,
}

impl Memo {
    /// An empty memo at `at`, for states whose numbers lie below `state_count`.
    #[inline]
    pub(crate) fn new(at: usize, state_count: usize) -> Self {
        Self { at, states: StateSet::new(state_count), history: KnownHistory::default() }
    }

    /// The offset of the look-around records (`nfa/settler.rs`) in `states`, if there are any. `history.at` holds it, plus one.
    pub(crate) fn records_at(&self) -> Option<usize> {
        { self.history.at }.checked_sub(1)
    }

    pub(crate) fn set_records_at(&mut self, at: Option<usize>) {
        self.history.at = at.map_or(0, |at| at + 1);
    }
}

/// What an iterator or a lexer keeps between searches in order to stay linear.
#[derive(Clone, Copy, Default)]
pub struct Overruns {
    /// Two values in one word, to keep iterators small. Zero or less: patience remains, and this is minus the sum of the long
    /// overruns. Positive: patience is spent for good, and this is the horizon.
    tally: isize,
    /// Made by the first search that needs a memo.
    pub(crate) memo: Option<Memo>,
}

impl Overruns {
    /// Whether a search from `at` must use the memo. Never while patience remains, since `tally` is then not positive.
    #[inline(always)]
    pub(crate) fn must_remember(&self, at: usize) -> bool {
        at.cast_signed() < self.tally
    }

    /// Accounts for a search from `at`, whose match ended at `end` and which read up to `reach`, in a haystack of `len` bytes.
    #[inline(always)]
    pub(crate) fn count(&mut self, patience: Patience, len: usize, [at, end, reach]: [usize; 3]) {
        if reach < end.saturating_add(patience.short) {
            return;
        }
        crate::table::cold_path();
        if self.tally <= 0 {
            self.tally = self.tally.saturating_sub_unsigned(reach - end);
        }
        if self.tally > 0
            || self.tally <= 0_isize.saturating_sub_unsigned(len.saturating_mul(patience.per_byte))
        {
            // A quick search has left any memo behind. Start afresh, and do not step the old memo over the gap.
            if !self.must_remember(at) {
                self.memo = None;
            }
            self.tally = self.tally.max(1_isize.saturating_add_unsigned(reach));
        }
    }
}
