//! Maps a code point beyond ASCII to its class.

use crate::table::{u8_at, u16_at};
use rexa_contract::reader::{
    BLOCK_BIAS, DIRECT_PAGES, PAGE_BITS, SHARED_CLASSES, TRIE_BITS, TRIE_BLOCK, TWO_BYTE_CODES,
};

#[derive(Clone, Copy)]
pub enum CharMap {
    /// The pattern tells none of them apart.
    Uniform(u8),
    Trie(Trie),
}

/// Three levels that depend only on a pattern's large sets, so that patterns share them, and what is its own.
#[derive(Clone, Copy)]
pub struct Trie {
    /// These two hold the 16-bit numbers of blocks of the next level.
    pub top: &'static [u8],
    pub middle: &'static [u8],
    pub leaves: &'static [u8],
    /// What the low bits of a leaf's entry stand for. In a trie of the pattern's own, themselves.
    pub classes: [u8; SHARED_CLASSES],
    /// The 16-bit numbers of the few blocks of code points that the leaves cannot tell, and a leaf of classes for each.
    pub own_blocks: &'static [u8],
    pub own_leaves: &'static [u8],
    /// A bit for each of `own_blocks`, by its number modulo 64, so that most characters need no search of that list.
    pub own_mask: u64,
    /// If some of them hold characters of two bytes: the class of each such character.
    pub own_two_bytes: Option<&'static [u8; TWO_BYTE_CODES]>,
}

/// The index of the entry of `block` that the low bits of `key` select.
#[inline(always)]
const fn within(block: usize, key: u32) -> usize {
    block << TRIE_BITS | (key % TRIE_BLOCK as u32) as usize
}

/// The number of the block that an entry names.
#[inline(always)]
const fn named(entry: u16) -> usize {
    (entry as usize).wrapping_sub(BLOCK_BIAS as usize)
}

#[inline(always)]
pub(super) const fn class_of_entry(classes: &[u8; SHARED_CLASSES], entry: u8) -> u8 {
    entry & !(SHARED_CLASSES as u8 - 1) | classes[entry as usize % SHARED_CLASSES]
}

impl CharMap {
    #[inline(always)]
    pub(crate) const fn class(&self, code: u32) -> u8 {
        match self {
            Self::Uniform(class) => *class,
            Self::Trie(trie) if !trie.may_own(code >> TRIE_BITS) => trie.shared_class(code),
            Self::Trie(trie) => trie.class(code),
        }
    }
}

impl Trie {
    /// Only the low six bits of `block` count.
    #[inline(always)]
    pub(super) const fn may_own(&self, block: u32) -> bool {
        self.own_mask >> (block % u64::BITS) & 1 != 0
    }

    #[inline(always)]
    const fn shared_class(&self, code: u32) -> u8 {
        let page = (code >> PAGE_BITS) as usize;
        let block = if page < DIRECT_PAGES as usize { page } else { named(u16_at(self.top, page)) };
        self.class_in_page(block, code >> TRIE_BITS, code)
    }

    /// `block` is the page's in the middle level. Only the low bits of the keys count.
    #[inline(always)]
    pub(super) const fn class_in_page(&self, block: usize, middle_key: u32, leaf_key: u32) -> u8 {
        let leaf = named(u16_at(self.middle, within(block, middle_key)));
        class_of_entry(&self.classes, u8_at(self.leaves, within(leaf, leaf_key)))
    }

    /// An entry for each character of two bytes, and what the low bits of an entry stand for.
    #[inline(always)]
    pub(super) fn two_bytes(&self) -> Option<(&[u8; TWO_BYTE_CODES], &[u8; SHARED_CLASSES])> {
        const THEMSELVES: [u8; SHARED_CLASSES] =
            [0, 1, 2, 3, 4, 5, 6, 7, 8, 9, 10, 11, 12, 13, 14, 15];
        match self.own_two_bytes {
            Some(classes) => Some((classes, &THEMSELVES)),
            None => Some((self.leaves.get(TRIE_BLOCK..)?.first_chunk()?, &self.classes)),
        }
    }

    const fn class(&self, code: u32) -> u8 {
        let mut leaf = 0;
        while leaf < self.own_blocks.len() / 2 {
            if u16_at(self.own_blocks, leaf) as u32 == code >> TRIE_BITS {
                return u8_at(self.own_leaves, within(leaf, code));
            }
            leaf += 1;
        }
        self.shared_class(code)
    }
}
