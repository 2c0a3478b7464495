//! Works out which look-behinds are under way where a search starts.

use crate::{
    reader::Reader,
    table::{u8_at, u16_at},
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
    pub(crate) fn at(&self, haystack: &[u8], at: usize) -> usize {
        let (mut from, mut count) = (at, 0);
        while Some(count) != self.reach
            && let Some(unit) = self.reader.before(haystack, from)
        {
            (from, count) = (from - unit.width, count + 1);
            if u8_at(self.resets, unit.class) != 0 {
                break;
            }
        }
        let mut state = 0;
        while let Some(unit) = self.reader.after(haystack, from).filter(|_| from < at) {
            state = u16_at(self.next, state * self.resets.len() + unit.class).into();
            from += unit.width;
        }
        state
    }
}
