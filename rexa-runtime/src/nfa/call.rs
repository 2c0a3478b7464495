//! A bounded look-around that Pike's VM settles at each position, by simulating an NFA of its own.
//!
//! That NFA has no loop, and its ε-edges lead to lower numbers, so one pass down a bitmap follows them all.
//! A look-around inside it is a call too. The recursion is as deep as the pattern, whatever the input.

use super::{Program, pike::WORD_BITS, program::holds};
use crate::{engine::Part, table::entry};
use rexa_contract::program::{MOST_CALL_NODES, MOST_CALLS, Node};

const WORDS: usize = MOST_CALL_NODES / WORD_BITS;

pub struct Call {
    /// For a look-behind, the most units that it takes.
    pub behind: Option<usize>,
    pub negated: bool,
    /// A bit for each pair of contexts between which it may hold at all.
    pub allowed: u64,
    /// As a [`Program`]'s, with wide nodes.
    pub nodes: &'static [u8],
    pub start: usize,
    pub bitmaps: &'static [u8],
}

pub struct Calls {
    pub all: &'static [Call],
    /// How many of the first stand in the program itself.
    pub outermost: usize,
}

/// A trait object, so that a search with no call does not link this code.
pub trait Settle: Part {
    fn settle(&self, program: &Program, haystack: &[u8], at: usize) -> u32;
}

impl Settle for Calls {
    fn settle(&self, program: &Program, haystack: &[u8], at: usize) -> u32 {
        program.const_settle(haystack, at)
    }
}

impl Program {
    /// A bit for each outermost call that holds at `at`.
    #[inline(always)]
    pub(super) fn settle(&self, haystack: &[u8], at: usize) -> u32 {
        self.own_calls.map_or(0, |calls| calls.settle(self, haystack, at))
    }

    #[inline]
    pub(super) const fn const_settle(&self, haystack: &[u8], at: usize) -> u32 {
        let Some(calls) = self.calls else { return 0 };
        let (mut held, mut index) = (0, 0);
        while index < calls.outermost {
            held |= (calls.hold(index, self, haystack, at) as u32) << (index % MOST_CALLS);
            index += 1;
        }
        held
    }

    const fn context_pair(&self, haystack: &[u8], at: usize) -> usize {
        self.contexts.pair(self.reader.before(haystack, at), self.reader.after(haystack, at))
            as usize
    }
}

impl Calls {
    const fn hold(&self, index: usize, program: &Program, haystack: &[u8], at: usize) -> bool {
        debug_assert!(index < self.all.len());
        index < self.all.len()
            && self.all[index].allowed >> (program.context_pair(haystack, at) % 64) & 1 != 0
            && self.finds(&self.all[index], program, haystack, at) != self.all[index].negated
    }

    /// Whether the body has a match that starts at `place`, or for a look-behind one that ends there.
    const fn finds(&self, call: &Call, program: &Program, haystack: &[u8], place: usize) -> bool {
        let (mut at, mut count) = (place, 0);
        while matches!(call.behind, Some(most) if count < most)
            && let Some(unit) = program.reader.before(haystack, at)
        {
            (at, count) = (at - unit.width, count + 1);
        }
        let [mut threads, mut successors] = [&mut [0; WORDS], &mut [0; WORDS]];
        loop {
            if call.behind.is_some() || at == place {
                insert(threads, call.start);
            }
            let (ahead, context_pair) =
                (program.reader.after(haystack, at), program.context_pair(haystack, at));
            let (mut word, mut survives) = (call.start / WORD_BITS % WORDS, false);
            while word > 0 || threads[0] != 0 {
                let Some(bit) = threads[word].checked_ilog2() else {
                    word -= 1;
                    continue;
                };
                threads[word] ^= 1 << bit;
                match Node::decode(Node::split_wide(entry(
                    call.nodes,
                    word * WORD_BITS + bit as usize,
                ))) {
                    Node::Match if call.behind.is_none() || at == place => return true,
                    Node::Consume { bitmap, next } if matches!(ahead, Some(unit) if holds(call.bitmaps, bitmap, unit.class)) =>
                    {
                        insert(successors, next);
                        survives = true;
                    }
                    Node::Split { first, second } => {
                        insert(threads, first);
                        insert(threads, second);
                    }
                    Node::Look { bitmap, next } => {
                        let passes = match bitmap.checked_sub(call.bitmaps.len()) {
                            Some(inner) => self.hold(inner, program, haystack, at),
                            None => holds(call.bitmaps, bitmap, context_pair),
                        };
                        if passes {
                            insert(threads, next);
                        }
                    }
                    _ => {}
                }
            }
            match ahead {
                Some(unit) if if call.behind.is_some() { at < place } else { survives } => {
                    at += unit.width
                }
                _ => return false,
            }
            (threads, successors) = (successors, threads);
        }
    }
}

#[inline(always)]
const fn insert(nodes: &mut [usize; WORDS], node: usize) {
    nodes[node / WORD_BITS % WORDS] |= 1 << (node % WORD_BITS);
}
