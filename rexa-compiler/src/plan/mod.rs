//! The plan: which engines serve a pattern, and their tables. It is plain data, which the macro
//! writes out as Rust, `rexa explain` prints, and tests load into the runtime as it is.

mod automata;
mod choose;

pub use automata::{Purpose, Report};
pub use choose::choose;
pub(crate) use choose::choose_test;

use crate::{
    analysis::{ByteSet, ClassRun, Positions, Prefilter, Shape},
    tables::{BitParallel, ByteDfa, DfaTable, Program, Reader},
};

#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Plan {
    pub pattern: String,
    pub reader: Reader,
    pub contexts: Vec<u8>,
    pub program: Program,
    pub bit_parallel: Option<BitParallel>,
    pub prefilter: Option<Prefilter>,
    pub dfas: Vec<DfaTable>,
    /// Each refers only to earlier ones.
    pub searches: Vec<(Role, Search)>,
    pub is_match: SearchId,
    pub is_full_match: SearchId,
    pub find: SearchId,
    pub find_prefix: SearchId,
    pub captures: crate::captures::Captures,
    /// What became of each DFA that the planner wanted.
    pub reports: Vec<Report>,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct DfaId(pub usize);

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct SearchId(pub usize);

/// Whether a search says that there is a match, or where.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Role {
    Test,
    Find,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Anchor {
    Nowhere,
    Start,
    Both,
}

/// Each is the runtime's engine of that name. Those that may start anywhere use the plan's prefilter.
#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Search {
    Whole(DfaId),
    Anchored(Attempt),
    Forward(DfaId),
    Backward(DfaId),
    TwoPass {
        forward: DfaId,
        start: StartFinder,
    },
    Candidates {
        attempt: Attempt,
        fallback: Option<SearchId>,
        fallback_is_dfa: bool,
    },
    Nearby {
        attempt: DfaId,
        fallback: SearchId,
    },
    ByteRun {
        set: ByteSet,
        run: ClassRun,
    },
    /// The bytes of its members, and a bit for each class of the run and each that counts as a word.
    CharRun {
        bytes: ByteSet,
        members: u64,
        words: u64,
        run: ClassRun,
    },
    Pike(Anchor),
    BitParallel(Anchor),
    Entire(SearchId),
    Gated {
        gate: SearchId,
        search: SearchId,
    },
    Shortcut {
        check: Check,
        otherwise: SearchId,
    },
}

#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Attempt {
    Dfa(DfaId),
    Positions(Positions),
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum StartFinder {
    FixedLength(usize),
    Reverse(DfaId),
}

#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Check {
    Shape(Shape),
    ByteDfa(ByteDfa),
}
