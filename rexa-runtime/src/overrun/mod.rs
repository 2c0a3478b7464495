//! Keeps iteration and lexing linear.
//!
//! A search *overruns* when it reads past its match's end in hope of a better one. If each search does
//! so over the same text, together they are quadratic. So an iterator adds its overruns up, and once
//! they outweigh its haystack it changes to a slower search that remembers. A state that was left
//! behind in an overrun is *doomed*: it never accepts from there. The doomed states move along beside
//! the next search, which drops any thread that meets one. This is Reps's memoised maximal munch, with
//! one column of its table at a time.

mod state_set;

pub(crate) use state_set::StateSet;

use crate::{
    engine::{Slots, Span},
    shared::Shared,
};

/// How much reading again an iterator puts up with.
#[derive(Clone, Copy)]
pub struct Patience {
    /// An overrun of fewer bytes is not counted.
    pub short: usize,
    /// The bytes of overruns for each byte of the haystack.
    pub per_byte: usize,
}

/// What an iterator falls back on, for a pattern that is not proven to need nothing.
pub struct Linear {
    pub patience: Patience,
    pub search: &'static dyn Remember,
}

/// As [`Capture`](crate::engine::Capture), but it reads and adds to what earlier searches have learnt.
pub trait Remember: Shared {
    /// Finds a match from the first of `starts` up to the last, and raises `reach` to where it stopped reading. With one
    /// `memo`, the first never goes back.
    fn search(
        &self,
        haystack: &[u8],
        starts: [usize; 2],
        memo: &mut Option<Memo>,
        groups: &mut Slots,
        reach: &mut usize,
    ) -> Option<Span>;
}

/// The states whose fate is known at one offset.
#[derive(Clone, Copy)]
pub struct Memo {
    pub(crate) at: usize,
    pub(crate) states: StateSet,
    pub(crate) history: KnownHistory,
}

/// The state of a lexer's DFA of look-behinds at the offset `at`. Nothing is known if `at` is 0.
#[derive(Clone, Copy, Default)]
#[repr(C, packed(2))]
pub struct KnownHistory {
    pub(crate) at: usize,
    pub(crate) state: u16,
}

impl Memo {
    /// For an automaton whose states lie below `state_count`.
    #[inline]
    pub(crate) fn new(at: usize, state_count: usize) -> Self {
        Self { at, states: StateSet::new(state_count), history: KnownHistory::default() }
    }

    /// Where the records of a search's look-arounds stand, if `states` holds them. It shares a lexer's word for that.
    pub(crate) fn records_at(&self) -> Option<usize> {
        { self.history.at }.checked_sub(1)
    }

    pub(crate) fn set_records_at(&mut self, at: Option<usize>) {
        self.history.at = at.map_or(0, |at| at + 1);
    }
}

/// All that an iterator or a lexer keeps for this.
#[derive(Clone, Copy, Default)]
pub struct Overruns {
    /// While there is patience, the sum of the overruns, negated. Then the horizon: searches from before that offset
    /// are to remember. They share a word to keep iterators small.
    tally: isize,
    pub(crate) memo: Option<Memo>,
}

impl Overruns {
    #[inline(always)]
    pub(crate) fn must_remember(&self, at: usize) -> bool {
        at.cast_signed() < self.tally
    }

    /// Takes note of a search from `at`, whose match ended at `end` and which read up to `reach`.
    ///
    /// Once patience is spent, each long overrun moves the horizon past itself. The long overruns of
    /// the quick searches are thus apart from one another.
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
            if !self.must_remember(at) {
                self.memo = None;
            }
            self.tally = self.tally.max(1_isize.saturating_add_unsigned(reach));
        }
    }
}
