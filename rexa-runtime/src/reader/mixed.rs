//! Reads characters of one and two bytes with no branch on their width. In Russian or Greek, such a
//! branch is mispredicted twice at every space.

use super::{CharMap, CharReader, Trie, Unit, char_map::named};
use rexa_contract::reader::TRIE_BLOCK;

// A lead byte then chooses the leaf, and the second byte its entry.
const _: () = assert!(TRIE_BLOCK == 64);

/// It gives the same units as its reader.
#[derive(Clone, Copy)]
pub struct MixedWidths<'r> {
    reader: &'r CharReader,
    leaf_by_lead: &'r [[u8; 2]; 32],
    leaves: &'r [u8],
    trie: &'r Trie,
}

impl<'r> MixedWidths<'r> {
    /// `None` unless the eight bytes from `at` hold two characters of two bytes.
    #[inline(always)]
    pub(super) fn at(reader: &'r CharReader, haystack: &[u8], at: usize) -> Option<Self> {
        let word = u64::from_le_bytes(*haystack.get(at..)?.first_chunk()?);
        let leads = word & word << 1 & !(word << 2) & u64::from_le_bytes([0x80; 8]);
        match &reader.map {
            CharMap::Trie(trie @ Trie { middle, leaves, own_blocks: [], .. })
                if leads & leads.wrapping_sub(1) != 0 =>
            {
                Some(Self {
                    reader,
                    leaf_by_lead: middle.as_chunks().0.first_chunk()?,
                    leaves,
                    trie,
                })
            }
            _ => None,
        }
    }

    /// The character of ASCII `alone`, or else the one that `pair` spells, if it does.
    #[inline(always)]
    fn unit(self, alone: u8, pair: [u8; 2]) -> Option<Unit> {
        let (width, pair) = (1 + usize::from(alone >> 7), usize::from(u16::from_le_bytes(pair)));
        // LLVM would turn a choice by width back into a branch, unless the mask is hidden from it.
        let if_wide = IF_WIDE[usize::from(alone >> 7)];
        let faults = ((pair & 0xC0E0) ^ 0x80C0) | (pair & 0x1E).wrapping_sub(1) >> 8;
        if faults & if_wide != 0 {
            return None;
        }
        let leaf = named(u16::from_le_bytes(self.leaf_by_lead[pair & 0x1F]));
        let wide = usize::from(
            self.trie.class_of_entry(*self.leaves.get(leaf * TRIE_BLOCK + (pair >> 8 & 0x3F))?),
        );
        let narrow = usize::from(self.reader.ascii[usize::from(alone & 0x7F)]);
        Some(Unit { class: narrow ^ (narrow ^ wide) & if_wide, width })
    }

    #[inline(always)]
    pub(crate) fn after(self, haystack: &[u8], at: usize) -> Option<Unit> {
        let pair = haystack.get(at..).and_then(<[u8]>::first_chunk);
        pair.and_then(|&pair: &[u8; 2]| self.unit(pair[0], pair))
            .or_else(|| any_after(self.reader, haystack, at))
    }

    #[inline(always)]
    pub(crate) fn before(self, haystack: &[u8], at: usize) -> Option<Unit> {
        let pair = haystack.get(..at).and_then(<[u8]>::last_chunk);
        pair.and_then(|&pair: &[u8; 2]| self.unit(pair[1], pair))
            .or_else(|| any_before(self.reader, haystack, at))
    }
}

const IF_WIDE: [usize; 2] = [0, usize::MAX];

#[cold]
fn any_after(reader: &CharReader, haystack: &[u8], at: usize) -> Option<Unit> {
    reader.after(haystack, at)
}

#[cold]
fn any_before(reader: &CharReader, haystack: &[u8], at: usize) -> Option<Unit> {
    reader.before(haystack, at)
}
