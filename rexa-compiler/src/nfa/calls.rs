//! The look-arounds that an NFA asks about as it runs. Each question is a *call* to an NFA of its own, the *body*.

use super::{Nfa, NodeId};
use rexa_contract::program::BodyKind;

/// The calls of one automaton.
#[derive(Clone, Debug, Default)]
pub struct Calls {
    /// By the index that a node's condition holds.
    pub(crate) all: Vec<Call>,
    pub(crate) bodies: Vec<Body>,
    /// The words in which the bodies keep what is known at one position: their *records*.
    pub(crate) record_words: usize,
    /// The words that answering one call takes besides.
    pub(crate) spare_words: usize,
    /// Some body, at any depth, keeps what it has learnt of the text ahead.
    pub(crate) has_fates: bool,
    /// By class: whether a look-behind, at any depth, can take it.
    pub(crate) taken_behind: Vec<bool>,
}

/// Asks whether a body accepts from its node `start`.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Call {
    pub(crate) body: usize,
    pub(crate) start: NodeId,
    pub(crate) negated: bool,
}

#[derive(Clone, Debug)]
pub(crate) struct Body {
    pub(crate) kind: BodyKind,
    /// Its `calls` are always there, if only as an empty list.
    pub(crate) nfa: Nfa,
    /// Where its record starts among those of its caller's bodies.
    pub(crate) offset: usize,
    /// The words of a bitmap of its nodes.
    pub(crate) set_words: usize,
    /// As in [`Calls`], for this body and those that it calls.
    pub(crate) has_fates: bool,
    pub(crate) taken_behind: Vec<bool>,
    /// How far back it may have to read.
    pub(crate) longest_behind: usize,
}

impl Calls {
    /// The scratch space that they take.
    pub(crate) fn words(&self) -> usize {
        self.record_words + self.spare_words
    }

    /// How many bits the records have on a target with words so wide.
    pub(crate) fn record_bits(&self, word_bits: usize) -> usize {
        self.record_words * word_bits
    }
}
