//! Finds the inputs that an error about a lexer's rules shows.

use super::Rule;
use crate::{
    alphabet::{Alphabet, Context},
    dfa::{Dfa, Verdict},
    error::quote,
    witness::{self, Witnesses},
};

/// `dfa` from each of its starts, since a rule such as `\Ba` matches only after something else.
pub(super) fn by_start(dfa: &Dfa) -> Vec<Dfa> {
    let mut starts = dfa.starts.to_vec();
    starts.dedup();
    starts.into_iter().map(|start| Dfa { starts: [start; Context::COUNT], ..dfa.clone() }).collect()
}

/// One search, which answers for every faulty rule.
pub(super) struct Examples<'a> {
    searches: Vec<Witnesses<'a>>,
    is_str: bool,
}

impl<'a> Examples<'a> {
    pub fn new(by_start: &'a [Dfa], alphabet: &'a Alphabet) -> Self {
        let searches = by_start.iter().map(|dfa| Witnesses::new(dfa, alphabet)).collect();
        Self { searches, is_str: alphabet.is_str }
    }

    /// A shortest input after which the `wanted` rules may be accepted, as a literal, and its verdict.
    pub fn shortest(&mut self, wanted: impl Fn(&[u32]) -> bool) -> Option<(String, &'a Verdict)> {
        let is_wanted = |verdict: &Verdict| verdict.0.iter().any(|accepted| wanted(accepted));
        let (input, verdict) =
            self.searches.iter_mut().find_map(|search| search.shortest(is_wanted))?;
        Some((witness::literal(&input, self.is_str), verdict))
    }
}

pub(super) fn describe(rule: &Rule) -> String {
    format!("{} ({})", rule.name, quote(&rule.pattern.text))
}
