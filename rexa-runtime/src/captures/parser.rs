//! Reads a line's fields as a hand-written parser would: from left to right, never going back.
//!
//! The parser takes only the way that the pattern prefers, so a match that it finds is the right
//! one. Where it finds none, an automaton has the last word.

use super::{Extract, Slots};
use crate::{
    engine::Part,
    simd::{BLOCK, ByteSet, Truffle, classify, first_member},
    table::u8_or_zero,
};
use rexa_contract::captures::MOST_EXITS;

/// For a pattern that is anchored at its start.
///
/// `parse` is a closure of the expansion's own, a few [`Cursor`] calls that fold into a few
/// instructions each.
pub struct Parser<F, D> {
    pub parse: F,
    pub otherwise: D,
}

impl<F: Fn(&[u8], &mut Slots) -> Option<usize> + Part, D: Extract> Extract for Parser<F, D> {
    #[inline(always)]
    fn extract(
        &self,
        haystack: &[u8],
        start: usize,
        end: Option<usize>,
        groups: &mut Slots,
    ) -> Option<usize> {
        (self.parse)(haystack, groups)
            .or_else(|| self.otherwise.extract(haystack, start, end, groups))
    }
}

pub struct Cursor<'a> {
    haystack: &'a [u8],
    at: usize,
    /// The bytes that end each kind of run, and where they lie among the first 64.
    exits: &'a [Truffle],
    masks: [u64; MOST_EXITS],
}

impl<'a> Cursor<'a> {
    #[inline(always)]
    pub fn new(haystack: &'a [u8], exits: &'a [Truffle]) -> Self {
        debug_assert!(exits.len() <= MOST_EXITS);
        Self { haystack, at: 0, exits, masks: [0; MOST_EXITS] }
    }

    /// Comes before the first run.
    #[inline(always)]
    pub fn classify(&mut self) -> Option<()> {
        let mut masks = [0; MOST_EXITS];
        classify(self.exits, self.haystack, &mut masks)?;
        self.masks = masks;
        Some(())
    }

    /// Notes the position in a slot: `2 * g` is group `g`'s start, and the next its end.
    #[inline(always)]
    pub fn save(&self, slot: usize, groups: &mut Slots) {
        if let Some(marks) = groups.marks.get_mut((slot / 2).wrapping_sub(groups.first)) {
            marks[slot % 2] = self.at + 1;
        }
    }

    #[inline(always)]
    pub fn text(&mut self, text: &[u8]) -> Option<()> {
        let end = self.at + text.len();
        (self.haystack.get(self.at..end)? == text).then(|| self.at = end)
    }

    #[inline(always)]
    pub fn sees(&self, set: &ByteSet) -> bool {
        self.haystack.get(self.at).is_some_and(|&byte| set.contains(byte))
    }

    #[inline(always)]
    pub fn one_of(&mut self, set: &ByteSet) -> Option<()> {
        self.sees(set).then(|| self.at += 1)
    }

    /// Takes as many bytes as it can up to `max`, but none of the haystack's last `tail`.
    #[inline(always)]
    pub fn run(&mut self, exit: usize, min: usize, max: Option<usize>, tail: usize) -> Option<()> {
        let ahead = self.masks.get(exit)? >> (self.at % BLOCK);
        let mut len = match self.at < BLOCK && ahead != 0 {
            true => ahead.trailing_zeros() as usize,
            false => far_run(self.exits.get(exit)?, self.haystack, self.at, max),
        };
        if tail > 0 {
            len = len.min(self.haystack.len().checked_sub(self.at + tail)?);
        }
        len = max.map_or(len, |max| len.min(max));
        (len >= min).then(|| self.at += len)
    }

    #[inline(always)]
    pub fn end(&self) -> Option<()> {
        (self.at == self.haystack.len()).then_some(())
    }

    /// The match's end. With `ascii_only` the sets leave out wider characters, and the parser may
    /// have stopped at one that the pattern takes.
    #[inline(always)]
    pub fn finish(&self, ascii_only: bool) -> Option<usize> {
        (!ascii_only || u8_or_zero(self.haystack, self.at).is_ascii()).then_some(self.at)
    }
}

#[inline(never)]
fn far_run(exit: &Truffle, haystack: &[u8], at: usize, max: Option<usize>) -> usize {
    let limit = haystack.len().min(max.map_or(usize::MAX, |max| at.saturating_add(max)));
    first_member(exit, haystack, at, limit) - at
}
