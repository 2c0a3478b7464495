//! Reads a character at a time. Each byte that is no part of a valid character is a unit of its own.

use super::{CharMap, Trie, Unit, utf8};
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

    /// The bytes of a character of three are its way through the trie, so it needs no code point.
    #[inline(always)]
    pub(super) fn quick_after(&self, haystack: &[u8], at: usize) -> Option<Unit> {
        const { assert!(TRIE_BITS == 6 && DIRECT_PAGES >= 16) };
        let byte = *haystack.get(at)?;
        if byte < 0x80 {
            return Some(Unit { class: self.ascii[usize::from(byte)].into(), width: 1 });
        }
        // The two other leads allow only some second bytes.
        if let CharMap::Trie(trie @ Trie { own_blocks: [], .. }) = &self.map
            && let Some(&[lead @ (0xE1..=0xEC | 0xEE | 0xEF), second, third]) =
                haystack[at..].first_chunk()
            && u16::from_le_bytes([second, third]) & 0xC0C0 == 0x8080
        {
            let class = trie.class_in_page(usize::from(lead & 0x0F), second.into(), third.into());
            return Some(Unit { class: class.into(), width: 3 });
        }
        self.after(haystack, at)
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
