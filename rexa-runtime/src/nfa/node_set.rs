//! Sets of nodes as bitmaps, in `const fn`s. The sets of one call have one length.

use super::pike::WORD_BITS;

#[inline(always)]
pub(super) const fn contains(set: &[usize], node: usize) -> bool {
    node / WORD_BITS < set.len() && set[node / WORD_BITS] >> (node % WORD_BITS) & 1 != 0
}

#[inline(always)]
pub(super) const fn insert(set: &mut [usize], node: usize) {
    debug_assert!(node / WORD_BITS < set.len());
    if node / WORD_BITS < set.len() {
        set[node / WORD_BITS] |= 1 << (node % WORD_BITS);
    }
}

/// Takes out the lowest node that lies in word `from` or later, and moves `from` up to its word.
#[inline(always)]
pub(super) const fn pop(set: &mut [usize], from: &mut usize) -> Option<usize> {
    while *from < set.len() {
        let word = set[*from];
        if word != 0 {
            set[*from] = word & (word - 1);
            return Some(*from * WORD_BITS + word.trailing_zeros() as usize);
        }
        *from += 1;
    }
    None
}

/// Defines a function that sets each word of `set` from itself and from that of `other`.
macro_rules! update {
    ($name:ident, |$own:pat_param, $other:ident| $word:expr) => {
        #[inline]
        pub(super) const fn $name(set: &mut [usize], other: &[usize]) {
            let mut index = 0;
            while index < set.len() && index < other.len() {
                let ($own, $other) = (set[index], other[index]);
                set[index] = $word;
                index += 1;
            }
        }
    };
}

update!(copy, |_, other| other);
update!(remove_all, |own, other| own & !other);

#[inline]
pub(super) const fn clear(set: &mut [usize]) {
    let mut index = 0;
    while index < set.len() {
        set[index] = 0;
        index += 1;
    }
}

#[inline]
pub(super) const fn is_empty(set: &[usize]) -> bool {
    !overlap(set, set)
}

#[inline]
pub(super) const fn overlap(set: &[usize], other: &[usize]) -> bool {
    let mut index = 0;
    while index < set.len() && index < other.len() {
        if set[index] & other[index] != 0 {
            return true;
        }
        index += 1;
    }
    false
}

#[inline]
pub(super) const fn includes(set: &[usize], other: &[usize]) -> bool {
    let mut index = 0;
    while index < set.len() && index < other.len() {
        if other[index] & !set[index] != 0 {
            return false;
        }
        index += 1;
    }
    true
}
