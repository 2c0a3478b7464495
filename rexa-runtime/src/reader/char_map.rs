//! Maps a code point beyond ASCII to its class.

use crate::table::{u8_at, u16_at};

#[derive(Clone, Copy)]
pub enum CharMap {
    /// The pattern tells none of them apart.
    Uniform(u8),
    /// Three levels, indexed by the bits of a code point from 12 up, 6 to 11 and 0 to 5.
    /// `top` and `middle` hold 16-bit entries. The first 16 middle blocks are the first 16 pages',
    /// so most text takes two lookups.
    Trie { top: &'static [u8], middle: &'static [u8], leaves: &'static [u8] },
}

impl CharMap {
    #[inline(always)]
    pub(crate) const fn class(&self, code: u32) -> u8 {
        match *self {
            Self::Uniform(class) => class,
            Self::Trie { top, middle, leaves } => {
                let page = (code >> 12) as u16;
                let block = if page < 16 { page } else { u16_at(top, page as usize) };
                let leaf = u16_at(middle, (block as usize) << 6 | (code >> 6 & 63) as usize);
                u8_at(leaves, (leaf as usize) << 6 | (code & 63) as usize)
            }
        }
    }
}
