//! Works out which look-behinds are under way where a search starts.

use crate::{
    overrun::KnownHistory,
    reader::{Reader, utf8},
    table::{u8_at, u8_or_zero, u16_at},
};

/// A DFA whose states are histories. The first is for the haystack's edge.
pub struct History {
    pub reader: &'static dyn Reader,
    /// A row of 16-bit states for each state, with a cell for each class.
    pub next: &'static [u8],
    /// For each class, 1 if it leads every state to the same one.
    pub resets: &'static [u8],
    /// After so many units, it no longer matters where a walk began.
    pub reach: Option<usize>,
}

impl History {
    /// The history at `at`, and how many bytes it read back for that.
    pub(crate) fn at(&self, haystack: &[u8], at: usize) -> (usize, usize) {
        let (mut from, mut count) = (at, 0);
        while Some(count) != self.reach
            && let Some(unit) = self.reader.before(haystack, from)
        {
            (from, count) = (from - unit.width, count + 1);
            if u8_at(self.resets, unit.class) != 0 {
                break;
            }
        }
        (self.advance(haystack, (from, 0), at), at - from)
    }

    /// The history at `at`, from the last that is `known`, which this one then is.
    pub(crate) fn resume(&self, haystack: &[u8], at: usize, known: &mut KnownHistory) -> usize {
        let state = match known.at {
            0 => self.at(haystack, at).0,
            from => self.advance(haystack, (from, known.state.into()), at),
        };
        // Past the start of a character, a walk from there would cut other units than one from before it.
        if !utf8::is_continuation(u8_or_zero(haystack, at)) {
            *known = KnownHistory { at, state: state as u16 };
        }
        state
    }

    fn advance(&self, haystack: &[u8], (mut from, mut state): (usize, usize), at: usize) -> usize {
        while let Some(unit) = self.reader.after(haystack, from).filter(|_| from < at) {
            state = u16_at(self.next, state * self.resets.len() + unit.class).into();
            from += unit.width;
        }
        state
    }
}
