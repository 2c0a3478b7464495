//! Draws the case that a seed and a number stand for.

use fastrand::Rng;
use rexa_test_support::{
    grammars::Grammar,
    lists,
    look_around::{self, A, B, Greed, Tree},
    patterns, rng_of_case,
};
use std::fmt;

/// A case's kind is its number modulo their count, so no kind's cases depend on how many another has.
pub const KINDS: [&str; 5] = ["patterns", "sets", "streams", "lexers", "lists"];

pub fn kind_of(number: u64) -> usize {
    number as usize % KINDS.len()
}

pub enum Case {
    Regex {
        pattern: String,
        bytes: bool,
        is_format: bool,
    },
    LookAround {
        tree: Tree,
        bytes: bool,
    },
    Set {
        patterns: Vec<String>,
        bytes: bool,
    },
    List {
        patterns: Vec<String>,
        bytes: bool,
    },
    Stream(String),
    LookAroundStream(Tree),
    Lexer(Grammar),
    /// The tree is its only rule.
    LookAroundLexer(Tree),
}

impl Case {
    /// With the generator, for whatever else is to be drawn for it.
    pub fn draw(seed: u64, number: u64) -> (Self, Rng) {
        let mut generator = rng_of_case(seed, number);
        let rng = &mut generator;
        let bytes = rng.bool();
        let case = match (KINDS[kind_of(number)], rng.u8(..20)) {
            ("patterns", 0..=8) => {
                Self::Regex { pattern: patterns::random(rng, bytes), bytes, is_format: false }
            }
            ("patterns", 9..=15) => {
                Self::Regex { pattern: patterns::anchored(rng, bytes), bytes, is_format: true }
            }
            ("patterns", _) => {
                let tree = look_around::random(rng);
                // On bytes an empty match may lie inside a character, where the oracle does not look.
                Self::LookAround { bytes: bytes && !tree.is_nullable(), tree }
            }
            ("sets", _) => {
                let patterns = (0..rng.usize(1..=6)).map(|_| patterns::random(rng, bytes));
                Self::Set { patterns: patterns.collect(), bytes }
            }
            ("lists", size) => {
                let count = if size == 0 { rng.usize(33..=40) } else { rng.usize(1..=10) };
                Self::List {
                    patterns: (0..count).map(|_| lists::rule(rng, bytes)).collect(),
                    bytes,
                }
            }
            ("streams", 0..=3) => Self::LookAroundStream(bounded_tree(rng)),
            ("streams", _) => Self::Stream(patterns::random(rng, true)),
            (_, 0) => Self::Lexer(Grammar::with_keywords(rng)),
            (_, 1..=3) => {
                Self::LookAroundLexer(if rng.bool() { bounded_tree(rng) } else { far_tree(rng) })
            }
            _ => Self::Lexer(Grammar::of_winners(rng.u64(..)).with_more_sources(rng, 2)),
        };
        (case, generator)
    }
}

/// One that streams and lexers take: it has a match but no empty one, and reads only so far. Its
/// repetitions are greedy, so a token is its longest match.
fn bounded_tree(rng: &mut Rng) -> Tree {
    let is_unfit = |part: &Tree| match part {
        Tree::Repeat { max, greed, .. } => max.is_none() || *greed != Greed::Greedy,
        _ => false,
    };
    loop {
        let mut tree = look_around::random(rng);
        // Only a look at two characters past its end makes a match late.
        if rng.bool() {
            let two = Tree::Sequence((0..2).map(|_| if rng.bool() { A } else { B }).collect());
            let ahead = Tree::Around { behind: false, negated: rng.bool(), sub: Box::new(two) };
            tree = Tree::Sequence(vec![tree, ahead]);
        }
        let matches = |_| tree.find_at(&look_around::haystack(rng), 0).is_some();
        if !tree.is_nullable() && !tree.any(&is_unfit) && (0..20).any(matches) {
            return tree;
        }
    }
}

/// One that only a lexer takes, since its look-ahead may read any distance past its end.
fn far_tree(rng: &mut Rng) -> Tree {
    let is_unfit =
        |part: &Tree| matches!(part, Tree::Repeat { greed: Greed::Lazy | Greed::Possessive, .. });
    loop {
        let tree = look_around::with_trailing_context(rng, false);
        let matches = |_| tree.find_at(&look_around::haystack(rng), 0).is_some();
        if !tree.is_nullable() && !tree.any(&is_unfit) && (0..20).any(matches) {
            return tree;
        }
    }
}

impl fmt::Display for Case {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let input = |bytes: &bool| if *bytes { "bytes" } else { "str" };
        match self {
            Self::Regex { pattern, bytes, .. } => write!(f, "`{pattern}` on {}", input(bytes)),
            Self::LookAround { tree, bytes } => write!(f, "`{tree}` on {}", input(bytes)),
            Self::Set { patterns, bytes } => write!(f, "the set {patterns:?} on {}", input(bytes)),
            Self::List { patterns, bytes } => {
                write!(f, "the list {patterns:?} on {}", input(bytes))
            }
            Self::Stream(pattern) => write!(f, "the stream `{pattern}`"),
            Self::LookAroundStream(tree) => write!(f, "the stream `{tree}`"),
            Self::Lexer(Grammar { rules, bytes, .. }) => {
                write!(f, "the lexer {rules:?} on {}", input(bytes))
            }
            Self::LookAroundLexer(tree) => write!(f, "the lexer `{tree}`"),
        }
    }
}
