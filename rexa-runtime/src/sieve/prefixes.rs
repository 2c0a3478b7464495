//! One DFA for the beginnings of all rules that start with `^`. It reads only until it has told them apart.

use super::{BitSets, Window};
use crate::{fast::line_start, table::entry};
use rexa_contract::{
    sieve::prefixes::{DEFAULT_COLUMN, ENDS, NAMES, NAMES_COLUMN, split},
    thresholds::LEAST_WINDOW,
};

pub struct PrefixDfa {
    pub classes: &'static [u8; 256],
    /// As in [`rexa_contract::sieve::prefixes`].
    pub cells: &'static [u8],
    /// The sets of rules that states name. The one at `all` has every anchored rule.
    pub names: BitSets,
    pub all: usize,
    /// The target at the haystack's start, and that at a later line's if a rule can start there.
    pub at_edge: u32,
    pub at_line: Option<u32>,
}

impl PrefixDfa {
    /// Adds to `rules` those that may start within `window`.
    #[inline(always)]
    pub(super) fn add_rules(&self, Window { haystack, first, last }: Window, rules: &mut [u64]) {
        // A rule's beginning may span many lines, so walks from all of them could read the same text.
        let mut allowance = (last - first).saturating_mul(2).saturating_add(LEAST_WINDOW);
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
    fn walk(&self, mut state: u32, text: &[u8], allowance: &mut usize, rules: &mut [u64]) -> bool {
        let cell = |row: u32, column: u8| {
            split(u32::from_le_bytes(entry(self.cells, row as usize + usize::from(column))))
        };
        // A line feed stands for the end, which is how `$` is met.
        for read in 0..(text.len() + 2).min(*allowance) {
            if state >= ENDS {
                self.names.add_to((state - ENDS) as usize, rules);
                *allowance -= read;
                return true;
            }
            if state >= NAMES {
                state -= NAMES;
                self.names.add_to(cell(state, NAMES_COLUMN).1 as usize, rules);
            }
            let class = self.classes[usize::from(*text.get(read).unwrap_or(&b'\n'))];
            let (column, target) = cell(state, class);
            state = if column == class { target } else { cell(state, DEFAULT_COLUMN).1 };
        }
        allowance.checked_sub(text.len() + 2).map(|left| *allowance = left).is_some()
    }
}
