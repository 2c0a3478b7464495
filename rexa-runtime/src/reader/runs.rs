//! The readers of `optimize = size`. They hold runs of units that share a class, and search them.

use super::{Unit, utf8};
use crate::table::{entry, u8_at};
use rexa_contract::reader::index;

/// Gives each byte as its own class, for an automaton whose edges are ranges of bytes.
#[derive(Clone, Copy)]
pub struct RawBytes;

impl RawBytes {
    #[inline(always)]
    pub(crate) const fn after(&self, haystack: &[u8], at: usize) -> Option<Unit> {
        if at < haystack.len() {
            Some(Unit { class: haystack[at] as usize, width: 1 })
        } else {
            None
        }
    }

    #[inline(always)]
    pub(crate) const fn before(&self, haystack: &[u8], at: usize) -> Option<Unit> {
        self.after(haystack, at.wrapping_sub(1))
    }
}

/// Reads as a [`ByteReader`](super::ByteReader) does. Each run is its last byte, then its class.
#[derive(Clone, Copy)]
pub struct ByteRuns(pub &'static [u8]);

impl ByteRuns {
    #[inline]
    pub(crate) const fn after(&self, haystack: &[u8], at: usize) -> Option<Unit> {
        if at >= haystack.len() {
            return None;
        }
        Some(Unit { class: self.class(haystack[at]) as usize, width: 1 })
    }

    #[inline(always)]
    const fn class(&self, byte: u8) -> u8 {
        let mut runs = self.0;
        while let [last, class, rest @ ..] = runs {
            if byte <= *last {
                return *class;
            }
            runs = rest;
        }
        debug_assert!(false, "the runs end before this byte");
        0
    }

    #[inline(always)]
    pub(crate) const fn before(&self, haystack: &[u8], at: usize) -> Option<Unit> {
        self.after(haystack, at.wrapping_sub(1))
    }
}

/// Reads as a [`ByteReader`](super::ByteReader) does, with a table for only the bytes from `first` on that need one.
#[derive(Clone, Copy)]
pub struct ByteWindow {
    pub first: u8,
    /// The last is for all the other bytes.
    pub classes: &'static [u8],
}

impl ByteWindow {
    #[inline(always)]
    pub(crate) const fn after(&self, haystack: &[u8], at: usize) -> Option<Unit> {
        if at >= haystack.len() {
            return None;
        }
        let index = (haystack[at] as usize).wrapping_sub(self.first as usize);
        let last = self.classes.len().wrapping_sub(1);
        let class = u8_at(self.classes, if index < last { index } else { last });
        Some(Unit { class: class as usize, width: 1 })
    }

    #[inline(always)]
    pub(crate) const fn before(&self, haystack: &[u8], at: usize) -> Option<Unit> {
        self.after(haystack, at.wrapping_sub(1))
    }
}

/// A large set of characters, the same in every pattern that names it. Runs outside and inside it take turns.
#[derive(Clone, Copy)]
pub struct CharSet {
    /// Where some runs start, each with its number. A last entry lies past every character.
    pub index: &'static [u8],
    /// By run. One that comes before an entry of `index` lasts until that, however long.
    pub lengths: &'static [u8],
}

impl CharSet {
    #[inline(always)]
    const fn contains(&self, code: u32) -> bool {
        let place = locate(self.index, code);
        let (start, mut run) = index::decode(entry(self.index, place));
        let (_, end) = index::decode(entry(self.index, place + 1));
        let Some((lengths, _)) = self.lengths.split_at_checked(end.wrapping_sub(1)) else {
            return false;
        };
        let mut left = code - start;
        while run < lengths.len()
            && let Some(less) = left.checked_sub(lengths[run] as u32)
        {
            (left, run) = (less, run + 1);
        }
        run % 2 == 1
    }
}

/// The place of the last entry of `sorted` that starts at or before `code`.
#[inline]
const fn locate(sorted: &[u8], code: u32) -> usize {
    const NEAR: usize = 8;
    let (entries, _) = sorted.as_chunks();
    let (mut place, mut stride) = (0, entries.len().next_power_of_two() / 2);
    // Most text is in the first few scripts.
    if entries.len() > NEAR && code < index::decode(entries[NEAR]).0 {
        stride = NEAR / 2;
    }
    while stride > 0 {
        if place + stride < entries.len() && index::decode(entries[place + stride]).0 <= code {
            place += stride;
        }
        stride /= 2;
    }
    place
}

/// Reads as a [`CharReader`](super::CharReader) does.
#[derive(Clone, Copy)]
pub struct CharRuns {
    pub ascii: ByteRuns,
    /// An index of the runs that the pattern's small sets make, each with its row of `classes`.
    pub own: &'static [u8],
    pub sets: &'static [CharSet],
    /// A row has a class for each way to be in or out of `sets`.
    pub classes: &'static [u8],
    pub invalid: u8,
    pub strays: &'static [u8],
}

impl CharRuns {
    #[inline]
    pub(crate) const fn after(&self, haystack: &[u8], at: usize) -> Option<Unit> {
        if at >= haystack.len() {
            return None;
        }
        // A stray continuation byte takes its class from the character that it trails.
        let lead = if self.strays.is_empty() { at } else { utf8::back_to_lead(haystack, at) };
        let (class, width) = match utf8::decode(haystack, lead) {
            Some((code, width)) => match self.class(code) {
                class if lead == at => (class, width),
                class if lead + width <= at + 1 => (u8_at(self.strays, class as usize), 1),
                _ => (self.invalid, 1),
            },
            None => (self.invalid, 1),
        };
        Some(Unit { class: class as usize, width })
    }

    #[inline]
    pub(crate) const fn before(&self, haystack: &[u8], at: usize) -> Option<Unit> {
        let Some((behind @ [_, ..], _)) = haystack.split_at_checked(at) else { return None };
        let lead = utf8::back_to_lead(behind, at - 1);
        match self.after(behind, lead) {
            Some(unit) if lead + unit.width == at => Some(unit),
            _ => self.after(behind, at - 1),
        }
    }

    #[inline]
    const fn class(&self, code: u32) -> u8 {
        if code < 0x80 {
            return self.ascii.class(code as u8);
        }
        let ((_, mut cell), mut sets) =
            (index::decode(entry(self.own, locate(self.own, code))), self.sets);
        while let [set, rest @ ..] = sets {
            (cell, sets) = (2 * cell + set.contains(code) as usize, rest);
        }
        u8_at(self.classes, cell)
    }
}
