//! The readers of `optimize = size`. They hold runs of units that share a class, and search them.

use super::{Unit, utf8};
use crate::table::u8_at;
use rexa_contract::reader::Checkpoint;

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
        let mut runs = self.0;
        while let [last, class, rest @ ..] = runs {
            if haystack[at] <= *last {
                return Some(Unit { class: *class as usize, width: 1 });
            }
            runs = rest;
        }
        None
    }

    #[inline(always)]
    pub(crate) const fn before(&self, haystack: &[u8], at: usize) -> Option<Unit> {
        self.after(haystack, at.wrapping_sub(1))
    }
}

/// Reads as a [`CharReader`](super::CharReader) does.
#[derive(Clone, Copy)]
pub struct CharRuns {
    /// A LEB128 number for each run from code point 0 on: its length less one, above its class.
    pub runs: &'static [u8],
    /// The [`Checkpoint`]s of `runs`.
    pub index: &'static [u8],
    pub class_bits: u8,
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
        let (mut start, mut offset, mut index) = (0, 0, self.index);
        while let Some((&bytes, rest)) = index.split_first_chunk()
            && let checkpoint = Checkpoint::decode(bytes)
            && checkpoint.code_point <= code
        {
            (start, offset, index) = (checkpoint.code_point, checkpoint.offset, rest);
        }
        let (mut offset, mut run, mut shift) = (offset as usize, 0, 0);
        while offset < self.runs.len() {
            let byte = self.runs[offset];
            run |= ((byte & 0x7F) as u32).wrapping_shl(shift);
            (offset, shift) = (offset + 1, shift + 7);
            if byte < 0x80 {
                let extra = run.wrapping_shr(self.class_bits as u32);
                start += extra + 1;
                if code < start {
                    return (run ^ extra.wrapping_shl(self.class_bits as u32)) as u8;
                }
                (run, shift) = (0, 0);
            }
        }
        self.invalid
    }
}
