//! Maps a code point beyond ASCII to its class.

use crate::table::{u8_at, u16_at};
use rexa_contract::reader::{DIRECT_PAGES, PAGE_BITS, TRIE_BITS, TRIE_BLOCK};

#[derive(Clone, Copy)]
pub enum CharMap {
    /// The pattern tells none of them apart.
    Uniform(u8),
    /// Three levels. `top` and `middle` hold the 16-bit numbers of blocks of the next.
    Trie { top: &'static [u8], middle: &'static [u8], leaves: &'static [u8] },
}

/// The index of the entry of `block` that the low bits of `key` select.
#[inline(always)]
const fn within(block: u16, key: u32) -> usize {
    (block as usize) << TRIE_BITS | (key % TRIE_BLOCK as u32) as usize
}

impl CharMap {
    #[inline(always)]
    pub(crate) const fn class(&self, code: u32) -> u8 {
        match *self {
            Self::Uniform(class) => class,
            Self::Trie { top, middle, leaves } => {
                let page = (code >> PAGE_BITS) as u16;
                let block = if page < DIRECT_PAGES { page } else { u16_at(top, page as usize) };
                let leaf = u16_at(middle, within(block, code >> TRIE_BITS));
                u8_at(leaves, within(leaf, code))
            }
        }
    }
}
