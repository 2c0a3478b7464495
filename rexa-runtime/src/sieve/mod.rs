//! Names the few rules of a list that are worth trying on a haystack. It may name a rule that does not match, and
//! never leaves out one that does.
//!
//! Rules that start with `^` share a DFA of their beginnings. For the other rules, one pass looks for the literals that
//! each needs. If the DFA names more than a few rules, that pass looks for their literals too.

mod atoms;
mod prefixes;

pub use atoms::{Atoms, KeyScan};
pub use prefixes::PrefixDfa;

use crate::table::{entry, odd_entry};
use rexa_contract::{
    sieve::{Bits, RULE_WORDS, RULES_PER_SIEVE},
    thresholds::FEW_NAMED_RULES,
};

/// A bit for each rule of one sieve.
type Rules = [u64; RULE_WORDS];

pub struct Sieve {
    /// No rule has a match of fewer bytes.
    pub shortest: usize,
    /// The rules that `prefixes` has no say in.
    pub unanchored: &'static [u64],
    pub prefixes: Option<&'static PrefixDfa>,
    /// Those of the unanchored rules, which are far fewer in a list of anchored ones, and those of all rules.
    pub unanchored_atoms: Option<&'static Atoms>,
    pub all_atoms: Option<&'static Atoms>,
}

/// The haystack, and the first and the last offset at which a match may start.
#[derive(Clone, Copy)]
pub(crate) struct Window<'h> {
    pub(crate) haystack: &'h [u8],
    pub(crate) first: usize,
    pub(crate) last: usize,
}

/// The rules that some sieves name, in order. A sieve runs only once the rules before its own are used up.
#[derive(Clone)]
pub struct Sifted<'h> {
    window: Window<'h>,
    sieves: &'static [Sieve],
    /// How many of them have run, and the last one's rules that are still to come. Taken ones are cleared.
    sifted: usize,
    rules: Rules,
    words: core::ops::Range<usize>,
    /// That sieve, if its pass for the unanchored rules' atoms is still to come.
    unfinished: Option<&'static Sieve>,
}

impl<'h> Sifted<'h> {
    /// For matches that start at or after `at`.
    #[inline(always)]
    pub fn new(sieves: &'static [Sieve], haystack: &'h [u8], at: usize) -> Self {
        Self::within(sieves, Window { haystack, first: at, last: haystack.len() })
    }

    #[inline(always)]
    pub(crate) fn within(sieves: &'static [Sieve], window: Window<'h>) -> Self {
        Self { window, sieves, sifted: 0, rules: [0; RULE_WORDS], words: 0..0, unfinished: None }
    }

    /// Runs the next sieve, if there is one.
    #[inline]
    fn sift(&mut self) -> Option<()> {
        let sieve = self.sieves.get(self.sifted)?;
        self.sifted += 1;
        if self.window.haystack.len() - self.window.first < sieve.shortest {
            return Some(());
        }
        (self.words, self.unfinished) = (0..sieve.unanchored.len(), Some(sieve));
        let rules = self.rules.get_mut(..sieve.unanchored.len())?;
        if let Some(prefixes) = sieve.prefixes {
            prefixes.add_rules(self.window, rules);
        }
        let mut named = 0;
        for (word, unanchored) in rules.iter_mut().zip(sieve.unanchored) {
            if *word != 0 {
                named += word.count_ones();
            }
            *word |= unanchored;
        }
        if named > FEW_NAMED_RULES {
            self.pass_for(sieve.all_atoms);
        }
        Some(())
    }

    fn pass_for(&mut self, atoms: Option<&Atoms>) {
        self.unfinished = None;
        if let (Some(atoms), Some(rules)) = (atoms, self.rules.get_mut(..self.words.end)) {
            atoms.remove_rules(self.window, rules);
        }
    }
}

impl Iterator for Sifted<'_> {
    type Item = usize;

    #[inline]
    fn next(&mut self) -> Option<usize> {
        loop {
            while !self.words.is_empty() {
                let (index, word) =
                    (self.words.start, &mut self.rules[self.words.start % RULE_WORDS]);
                let lowest = *word & word.wrapping_neg();
                if lowest == 0 {
                    self.words.start += 1;
                } else if let Some(sieve) = self.unfinished
                    && sieve.unanchored.get(index).is_some_and(|word| word & lowest != 0)
                {
                    // An anchored rule that comes first may have spared the caller this.
                    self.pass_for(sieve.unanchored_atoms);
                } else {
                    *word ^= lowest;
                    let rule = 64 * index + lowest.trailing_zeros() as usize;
                    return Some((self.sifted - 1) * RULES_PER_SIEVE + rule);
                }
            }
            self.sift()?;
        }
    }
}

impl core::iter::FusedIterator for Sifted<'_> {}

/// Sets of bits, each stored as its words that are not zero.
pub struct BitSets {
    /// For each set, and after the last, a 32-bit index into `words`.
    pub offsets: &'static [u8],
    /// [`Bits`].
    pub words: &'static [u8],
}

impl BitSets {
    #[inline(always)]
    fn add_to(&self, index: usize, set: &mut [u64]) {
        for index in range_at(self.offsets, index) {
            let Bits { word, bits } = Bits::decode(odd_entry(self.words, index));
            if let Some(word) = set.get_mut(usize::from(word)) {
                *word |= bits;
            }
        }
    }
}

/// From one entry of a table of 32-bit offsets to the next.
#[inline(always)]
fn range_at(offsets: &[u8], index: usize) -> core::ops::Range<usize> {
    let offset = |index| u32::from_le_bytes(entry(offsets, index)) as usize;
    offset(index)..offset(index + 1)
}
