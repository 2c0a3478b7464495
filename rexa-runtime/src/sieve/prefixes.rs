//! One DFA for the beginnings of all rules that start with `^`. It reads only until it has told them apart.

use super::{BitSets, Window};
use crate::{fast::line_start, table::u16_at};

/// Its states are numbered: those with a row, of which the last few name rules, and then those that only name rules.
pub struct PrefixDfa {
    pub classes: &'static [u8; 256],
    /// For each class, a column of 16-bit states.
    pub cells: &'static [u8],
    pub rows: usize,
    pub first_naming: usize,
    /// The rules that each state from `first_naming` on names, and last all of them.
    pub names: BitSets,
    pub all: usize,
    /// The state at the haystack's start, and that at a later line's if a rule can start there.
    pub at_edge: usize,
    pub at_line: Option<usize>,
}

impl PrefixDfa {
    /// Adds to `rules` those that may start within `window`.
    #[inline(always)]
    pub(super) fn add_rules(&self, Window { haystack, first, last }: Window, rules: &mut [u64]) {
        // A rule's beginning may span many lines, so walks from all of them could read the same text.
        let mut allowance = (last - first).saturating_mul(2).saturating_add(self.rows);
        let mut is_told = first > 0 || self.walk(self.at_edge, haystack, &mut allowance, rules);
        let mut from = first.max(1);
        while is_told
            && from <= last
            && let Some(state) = self.at_line
            && let Some(start) = line_start(haystack, from, last + 1)
        {
            let text = haystack.get(start..).unwrap_or_default();
            (is_told, from) = (self.walk(state, text, &mut allowance, rules), start + 1);
        }
        if !is_told {
            self.names.add_to(self.all, rules);
        }
    }

    /// Says whether it was done within the bytes of `allowance`, and takes those that it read.
    #[inline]
    fn walk(
        &self,
        mut state: usize,
        text: &[u8],
        allowance: &mut usize,
        rules: &mut [u64],
    ) -> bool {
        // A line feed stands for the end, which is how `$` is met.
        for read in 0..(text.len() + 2).min(*allowance) {
            if state >= self.first_naming {
                self.names.add_to(state - self.first_naming, rules);
                if state >= self.rows {
                    *allowance -= read;
                    return true;
                }
            }
            let class = self.classes[usize::from(*text.get(read).unwrap_or(&b'\n'))];
            state = u16_at(self.cells, usize::from(class) * self.rows + state).into();
        }
        allowance.checked_sub(text.len() + 2).map(|left| *allowance = left).is_some()
    }
}
