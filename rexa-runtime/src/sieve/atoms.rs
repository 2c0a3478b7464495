//! Looks for the *atoms* of all rules in one pass: short literals, without which a rule cannot match.
//!
//! The bytes at each position are hashed into a sparse filter, and only a hit there is compared with the atoms of its
//! bucket. No step waits for the one before, and the time does not grow with the number of atoms.

use super::{BitSets, Window, range_at};
use crate::{
    fast::Scan,
    simd::Hits,
    table::{IS_MICROCONTROLLER, odd_entry, padded_word},
};
use rexa_contract::{
    sieve::{Atom, CLAUSES, FOLD, KEY_BYTES, RULE_WORDS, slot},
    thresholds::{SCANS_PER_SIEVE_PASS, SEARCH_IN_SIEVED_BYTES},
};

pub struct Atoms {
    /// A bit for each [`slot`], modulo their count. That is a power of two.
    pub filter: &'static [u8],
    /// Likewise for each of fewer buckets, and after the last, a 32-bit index into `atoms`.
    pub buckets: &'static [u8],
    pub atoms: &'static [u8],
    pub has_short_keys: bool,
    /// With none, and on a microcontroller, every position is looked up.
    pub keys: Option<KeyScan>,
    /// By atom: the clauses that it meets. Each word of rules has one word for each of their clauses.
    pub meets: BitSets,
    /// The clauses that a rule does not have.
    pub absent: &'static [u64],
    /// Also those that may be met more than `reach` bytes after a match's start.
    pub absent_or_far: &'static [u64],
    pub reach: usize,
}

/// A vector scan for the positions at which an atom's key may lie.
pub struct KeyScan {
    pub scanner: &'static dyn Scan,
    /// The fewest bytes from a key's start to its atom's end.
    pub tail: usize,
    /// How many positions the hits of one scan speak for.
    pub settled: usize,
}

impl Atoms {
    /// Removes those of `rules` that have a clause which the text does not meet, unless they are too few to repay a pass.
    pub(super) fn remove_rules(&self, window: Window, rules: &mut [u64]) {
        let Window { haystack, first, last } = window;
        let (text, free) = match haystack.get(first..last.saturating_add(self.reach)) {
            Some(text) => (text, self.absent_or_far),
            None => (haystack.get(first..).unwrap_or_default(), self.absent),
        };
        let all_met = |clauses: &[u64; CLAUSES]| clauses.iter().fold(u64::MAX, |all, it| all & it);
        let at_stake = rules.iter().zip(free.as_chunks().0).map(|(it, free)| it & !all_met(free));
        let count = at_stake.filter(|&word| word != 0).map(u64::count_ones).sum::<u32>() as usize;
        let search = SEARCH_IN_SIEVED_BYTES + text.len() / SCANS_PER_SIEVE_PASS;
        if count.saturating_sub(1).saturating_mul(search) <= text.len() {
            return;
        }
        let met = &mut [0; CLAUSES * RULE_WORDS];
        met.iter_mut().zip(free).for_each(|(word, free)| *word = *free);
        match self.has_short_keys {
            true => self.scan::<true>(text, met),
            false => self.scan::<false>(text, met),
        }
        rules.iter_mut().zip(met.as_chunks().0).for_each(|(word, met)| *word &= all_met(met));
    }

    #[inline(never)]
    fn scan<const SHORT_KEYS: bool>(&self, text: &[u8], met: &mut [u64]) {
        let (filter, _) = self.filter.as_chunks::<4>();
        let Some(last_word) = filter.len().checked_sub(1) else { return };
        let mut look_up = |at, key: u32| {
            let slot = slot(key) as usize;
            let word = filter.get((slot / 32) & last_word).map_or(0, |&it| u32::from_le_bytes(it));
            if word >> (slot % 32) & 1 != 0 {
                self.compare(text, at, key, met);
            }
        };
        let mut look_up_keys = |at: usize| {
            let key = match text.get(at..) {
                Some(&[a, b, c, d, ..]) => {
                    let key =
                        u32::from_le_bytes([a, b, c, d]) | u32::from_le_bytes([FOLD; KEY_BYTES]);
                    look_up(at, key);
                    key as u16
                }
                Some(&[a, b, ..]) => u16::from_le_bytes([a | FOLD, b | FOLD]),
                _ => return,
            };
            if SHORT_KEYS {
                look_up(at, key.into());
            }
        };
        let keys = self.keys.as_ref().filter(|_| !IS_MICROCONTROLLER);
        let Some(&KeyScan { scanner, tail, settled }) = keys else {
            return (0..text.len()).for_each(look_up_keys);
        };
        let (mut at, limit) = (0, (text.len() + 1).saturating_sub(tail));
        while at < limit {
            let Hits { start, mut bits } = scanner.scan(text, at, limit);
            at = if bits == 0 { limit } else { start + settled };
            while bits != 0 {
                look_up_keys(start + bits.trailing_zeros() as usize);
                bits &= bits - 1;
            }
        }
    }

    #[inline(never)]
    fn compare(&self, text: &[u8], at: usize, key: u32, met: &mut [u64]) {
        for index in
            range_at(self.buckets, slot(key) as usize & (self.buckets.len() / 4).wrapping_sub(2))
        {
            let atom = Atom::decode(odd_entry(self.atoms, index));
            if atom.starts(padded_word(text, at.wrapping_sub(atom.key_offset.into()))) {
                self.meets.add_to(index, met);
            }
        }
    }
}
