//! Reads a character at a time. Each byte that is no part of a valid character is a unit of its own.

use super::{CharMap, Unit, utf8};
use crate::table::u8_at;
use rexa_contract::reader::{DIRECT_PAGES, TRIE_BITS};

#[derive(Clone, Copy)]
pub struct CharReader {
    pub ascii: &'static [u8; 128],
    pub map: CharMap,
    /// The class of an invalid byte.
    pub invalid: u8,
    /// The class of a stray continuation byte, by the class of the character that it trails: the
    /// regex crate's Unicode word boundaries look back through such bytes. Empty without those.
    pub strays: &'static [u8],
}

impl CharReader {
    #[inline(always)]
    pub(crate) const fn after(&self, haystack: &[u8], at: usize) -> Option<Unit> {
        if at >= haystack.len() {
            return None;
        }
        let byte = haystack[at];
        if byte < 0x80 {
            return Some(Unit { class: self.ascii[byte as usize] as usize, width: 1 });
        }
        Some(match utf8::decode(haystack, at) {
            Some((code, width)) => Unit { class: self.map.class(code) as usize, width },
            None => self.invalid_byte(haystack, at),
        })
    }

    #[inline(always)]
    pub(super) fn quick_after(&self, haystack: &[u8], at: usize) -> Option<Unit> {
        let byte = *haystack.get(at)?;
        if byte < 0x80 {
            return Some(Unit { class: self.ascii[usize::from(byte)].into(), width: 1 });
        }
        match haystack[at..].first_chunk().and_then(|&bytes| self.class_of_three(bytes)) {
            Some(class) => Some(Unit { class: class.into(), width: 3 }),
            None => self.after(haystack, at),
        }
    }

    #[inline(always)]
    pub(super) fn quick_before(&self, haystack: &[u8], at: usize) -> Option<Unit> {
        let behind = haystack.get(..at)?;
        let byte = *behind.last()?;
        if byte < 0x80 {
            return Some(Unit { class: self.ascii[usize::from(byte)].into(), width: 1 });
        }
        match behind.last_chunk().and_then(|&bytes| self.class_of_three(bytes)) {
            Some(class) => Some(Unit { class: class.into(), width: 3 }),
            None => self.before(haystack, at),
        }
    }

    /// The class of most characters of three bytes. Their bytes are their way through the trie, so it needs no code point.
    #[inline(always)]
    fn class_of_three(&self, [lead, second, third]: [u8; 3]) -> Option<u8> {
        const { assert!(TRIE_BITS == 6 && DIRECT_PAGES >= 16) };
        // The two other leads allow only some second bytes.
        const LEADS: u16 = !(1 << 0x0 | 1 << 0xD);
        let tops =
            u32::from(lead & 0xF0) | u32::from(second & 0xC0) << 8 | u32::from(third & 0xC0) << 16;
        match &self.map {
            _ if tops != 0x80_80E0 || LEADS >> (lead & 0x0F) & 1 == 0 => None,
            CharMap::Uniform(class) => Some(*class),
            CharMap::Trie(trie) if trie.may_own(second.into()) => None,
            CharMap::Trie(trie) => {
                Some(trie.class_in_page(usize::from(lead & 0x0F), second.into(), third.into()))
            }
        }
    }

    #[inline(always)]
    pub(crate) const fn before(&self, haystack: &[u8], at: usize) -> Option<Unit> {
        if at == 0 {
            return None;
        }
        let byte = u8_at(haystack, at - 1);
        if byte < 0x80 {
            return Some(Unit { class: self.ascii[byte as usize] as usize, width: 1 });
        }
        Some(self.wide_before(haystack, at))
    }

    #[inline]
    const fn wide_before(&self, haystack: &[u8], at: usize) -> Unit {
        let lead = utf8::back_to_lead(haystack, at - 1);
        match utf8::decode(haystack, lead) {
            Some((code, width)) if lead + width == at => {
                Unit { class: self.map.class(code) as usize, width }
            }
            _ => self.invalid_byte(haystack, at - 1),
        }
    }

    #[inline(always)]
    const fn invalid_byte(&self, haystack: &[u8], at: usize) -> Unit {
        let class = if self.strays.is_empty() { self.invalid } else { self.stray(haystack, at) };
        Unit { class: class as usize, width: 1 }
    }

    #[cold]
    const fn stray(&self, haystack: &[u8], at: usize) -> u8 {
        let lead = utf8::back_to_lead(haystack, at);
        match utf8::decode(haystack, lead) {
            Some((code, width)) if lead < at && lead + width <= at + 1 => {
                let trailed =
                    if code < 0x80 { self.ascii[code as usize] } else { self.map.class(code) };
                u8_at(self.strays, trailed as usize)
            }
            _ => self.invalid,
        }
    }
}
