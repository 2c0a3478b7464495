//! Every answer that a regex gives about a haystack, from rexa and from the regex crate.

use rexa_compiler::{Engine, Error, Optimize, Options, Target, Vectors, part::Part};
use std::ops::Range;

/// One of each way to compile a pattern. A limit of a few states mixes tables with lazy DFAs or, with no memory
/// for those, with simulations.
pub const CONFIGURATIONS: [Options; 11] = {
    const fn options(engine: Engine, optimize: Optimize, max_states: Option<usize>) -> Options {
        Options { engine, optimize, max_states, target: Target::HOST }
    }
    [
        options(Engine::Auto, Optimize::Speed, None),
        options(Engine::Auto, Optimize::Speed, Some(6)),
        options(Engine::Auto, Optimize::Size, None),
        options(Engine::Table, Optimize::Speed, None),
        options(Engine::Direct, Optimize::Speed, None),
        options(Engine::Nfa, Optimize::Speed, None),
        options(Engine::Nfa, Optimize::Size, None),
        Options {
            target: Target {
                vectors: Vectors::None,
                word_bits: 32,
                is_embedded: true,
                has_dfa_memory: false,
            },
            ..options(Engine::Auto, Optimize::Speed, None)
        },
        options(Engine::Table, Optimize::Size, None),
        options(Engine::Auto, Optimize::Speed, Some(1)),
        Options {
            target: Target { has_dfa_memory: false, ..Target::HOST },
            ..options(Engine::Auto, Optimize::Speed, Some(6))
        },
    ]
};

#[derive(Debug, PartialEq, Eq)]
pub struct Answers {
    pub matches: Vec<Range<usize>>,
    pub is_match: bool,
    pub is_full_match: bool,
    pub prefix: Option<Range<usize>>,
    /// `is_match_at` and `find_at`.
    pub from_start: (bool, Option<Range<usize>>),
}

/// A regex over `str` or over bytes. One over `str` must be given valid UTF-8.
pub enum Either<S, B> {
    Str(S),
    Bytes(B),
}

macro_rules! with_haystack {
    ($either:expr, $haystack:ident, |$regex:pat_param| $body:expr) => {
        match $either {
            Either::Str($regex) => {
                let $haystack = str::from_utf8($haystack).expect("a haystack for `str` is UTF-8");
                $body
            }
            Either::Bytes($regex) => $body,
        }
    };
}

pub type Subject = Either<rexa_runtime::Regex, rexa_runtime::bytes::Regex>;

impl Subject {
    pub fn new(pattern: &str, bytes: bool, options: Options) -> Result<Self, Error> {
        match bytes {
            true => crate::bytes_regex(pattern, options).map(Self::Bytes),
            false => crate::regex(pattern, options).map(Self::Str),
        }
    }

    /// From a plan's description.
    pub fn load(plan: &Part, bytes: bool) -> Self {
        match bytes {
            true => Self::Bytes(rexa_runtime::parts::bytes_regex(crate::load(plan))),
            false => Self::Str(rexa_runtime::parts::str_regex(crate::load(plan))),
        }
    }

    pub fn answers(&self, haystack: &[u8], start: usize) -> Answers {
        with_haystack!(self, haystack, |regex| Answers {
            matches: regex.find_iter(haystack).map(|found| found.range()).collect(),
            is_match: regex.is_match(haystack),
            is_full_match: regex.is_full_match(haystack),
            prefix: regex.find_prefix(haystack).map(|found| found.range()),
            from_start: (
                regex.is_match_at(haystack, start),
                regex.find_at(haystack, start).map(|found| found.range())
            ),
        })
    }

    /// `const_is_match` and `const_is_full_match`.
    pub fn const_answers(&self, haystack: &[u8]) -> (bool, bool) {
        with_haystack!(self, haystack, |regex| (
            regex.const_is_match(haystack),
            regex.const_is_full_match(haystack)
        ))
    }
}

/// The pattern as it is, and anchored at both ends.
pub type Oracle = Either<[regex::Regex; 2], [regex::bytes::Regex; 2]>;

impl Oracle {
    pub fn reference(pattern: &str, bytes: bool) -> Result<Self, regex::Error> {
        // The line break ends a comment that `(?x)` may have left open.
        let whole = format!("\\A(?:{pattern}(?x)\n)\\z");
        Ok(match bytes {
            true => {
                Self::Bytes([regex::bytes::Regex::new(pattern)?, regex::bytes::Regex::new(&whole)?])
            }
            false => Self::Str([regex::Regex::new(pattern)?, regex::Regex::new(&whole)?]),
        })
    }

    pub fn answers(&self, haystack: &[u8], start: usize) -> Answers {
        with_haystack!(self, haystack, |[regex, whole]| {
            let matches: Vec<_> = regex.find_iter(haystack).map(|found| found.range()).collect();
            let from_start = regex.find_at(haystack, start).map(|found| found.range());
            Answers {
                is_match: !matches.is_empty(),
                is_full_match: whole.is_match(haystack),
                prefix: matches.first().filter(|first| first.start == 0).cloned(),
                from_start: (from_start.is_some(), from_start),
                matches,
            }
        })
    }
}
