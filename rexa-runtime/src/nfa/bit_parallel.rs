//! A position automaton with a bit for each position. It says whether there is a match, not where.
//!
//! Bit 0 stands for the start, and the last bit for acceptance. Most edges lead to the next
//! position and cost one shift between them. The others are grouped into jumps.

use super::Anchor;
use crate::{
    engine::{Propose, Stop, Test, with_prefilter},
    reader::{AnyReader, Contexts},
    simd::SearchCache,
    table::u64_at,
};
use rexa_contract::dfa::MOST_MASK_WORDS;

pub struct BitParallel {
    pub masks: &'static Masks,
    pub anchor: Anchor,
    pub prefilter: Option<&'static dyn Propose>,
}

/// Each table is made of masks of `words` 64-bit words.
pub struct Masks {
    pub reader: AnyReader,
    pub contexts: Contexts,
    pub words: usize,
    /// The positions that the one before leads to, then those that lead to themselves.
    pub steps: &'static [u8],
    /// For each jump, its sources and then its targets.
    pub jumps: &'static [u8],
    /// For each jump, 64 bits: the pairs of contexts between which it may be taken.
    pub conditions: &'static [u8],
    /// For each class, the positions that consume it.
    pub consumers: &'static [u8],
}

type Mask<const WORDS: usize> = [u64; WORDS];

#[inline(always)]
fn mask<const WORDS: usize>(table: &[u8], index: usize) -> Mask<WORDS> {
    let bytes = table.get(index * WORDS * 8..(index + 1) * WORDS * 8);
    debug_assert!(bytes.is_some());
    bytes.map_or([0; WORDS], |bytes| core::array::from_fn(|word| u64_at(bytes, word)))
}

impl Masks {
    #[inline(always)]
    fn follow<const WORDS: usize>(&self, active: &Mask<WORDS>, context_pair: u8) -> Mask<WORDS> {
        let (chained, looping) = (mask::<WORDS>(self.steps, 0), mask::<WORDS>(self.steps, 1));
        let mut next = [0; WORDS];
        let mut carry = 0;
        for word in 0..WORDS {
            next[word] = (active[word] << 1 | carry) & chained[word] | active[word] & looping[word];
            carry = active[word] >> 63;
        }
        for jump in 0..self.conditions.len() / 8 {
            let sources = mask::<WORDS>(self.jumps, 2 * jump);
            let reached = (0..WORDS).fold(0, |any, word| any | active[word] & sources[word]);
            if reached != 0 && u64_at(self.conditions, jump) >> context_pair & 1 != 0 {
                let targets = mask::<WORDS>(self.jumps, 2 * jump + 1);
                (0..WORDS).for_each(|word| next[word] |= targets[word]);
            }
        }
        next
    }

    fn run<const WORDS: usize>(
        &self,
        haystack: &[u8],
        mut at: usize,
        anchor: Anchor,
        idle_from: Option<usize>,
    ) -> Stop<()> {
        let mut behind = self.reader.before(haystack, at);
        let mut active = [0; WORDS];
        active[0] = 1;
        loop {
            let ahead = self.reader.after(haystack, at);
            let next = self.follow(&active, self.contexts.pair(behind, ahead));
            if next[WORDS - 1] >> 63 != 0 && (ahead.is_none() || anchor != Anchor::Both) {
                return Stop::Done(Some(()));
            }
            let Some(unit) = ahead else { return Stop::Done(None) };
            let consumers = mask::<WORDS>(self.consumers, unit.class);
            active = core::array::from_fn(|word| next[word] & consumers[word]);
            at += unit.width;
            behind = ahead;
            let stalled = active.iter().fold(0, |any, word| any | word) == 0;
            if anchor == Anchor::Nowhere {
                if idle_from.is_some_and(|from| at >= from) && stalled {
                    return Stop::Idle(at);
                }
                active[0] |= 1;
            } else if stalled {
                return Stop::Done(None);
            }
        }
    }
}

impl Test for BitParallel {
    fn test(&self, haystack: &[u8], at: usize, cache: &mut SearchCache) -> bool {
        let run = |from, idle_from| match self.masks.words {
            1 => self.masks.run::<1>(haystack, from, self.anchor, idle_from),
            2 => self.masks.run::<2>(haystack, from, self.anchor, idle_from),
            4 => self.masks.run::<4>(haystack, from, self.anchor, idle_from),
            words => {
                debug_assert!(words == MOST_MASK_WORDS);
                self.masks.run::<MOST_MASK_WORDS>(haystack, from, self.anchor, idle_from)
            }
        };
        (at == 0 || self.anchor == Anchor::Nowhere)
            && with_prefilter(self.prefilter, haystack, at, cache, run).is_some()
    }
}
