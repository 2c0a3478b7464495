//! Validates a text of fixed positions, with at most one run among them, by position.

use crate::simd::{Positions, Ranges};

#[derive(Clone, Copy)]
pub struct Shape {
    pub head: Positions,
    pub run: Ranges,
    pub shortest_run: usize,
    pub longest_run: Option<usize>,
    pub tail: Positions,
    /// The tables leave out characters beyond ASCII that the pattern allows.
    pub ascii_only: bool,
}

impl Shape {
    #[inline(always)]
    pub fn decide(&self, haystack: &[u8]) -> Option<bool> {
        let Some(run_len) = haystack.len().checked_sub(self.head.len + self.tail.len) else {
            return Some(false);
        };
        if run_len >= self.shortest_run
            && self.longest_run.is_none_or(|longest| run_len <= longest)
            && let Some(rest) = self.head.strip(haystack)
            && let Some((run, tail)) = rest.split_at_checked(run_len)
            && self.tail.strip(tail).is_some()
            && self.run.hold(run)
        {
            return Some(true);
        }
        // A character beyond ASCII takes more than one byte, so the shortest texts have none.
        let may_be_wide = self.ascii_only && run_len > self.shortest_run;
        if may_be_wide { None } else { Some(false) }
    }
}
