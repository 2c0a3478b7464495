//! Compares the sets of whole strings that two patterns match, on the product of their DFAs.

use crate::{
    Error, Options,
    alphabet::{Alphabet, Context},
    construct,
    dfa::{Dfa, Verdict},
    lower,
    subset::{self, Budget, Goal, Start},
    syntax::Pattern,
    witness::{self, Witnesses},
};

/// A part of the two languages' Venn diagram.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Region {
    OnlyFirst,
    OnlySecond,
    Both,
}

impl Region {
    fn of(verdict: &Verdict) -> Option<Self> {
        match verdict.0[Context::Edge as usize][..] {
            [] => None,
            [0] => Some(Self::OnlyFirst),
            [_] => Some(Self::OnlySecond),
            _ => Some(Self::Both),
        }
    }
}

/// The DFA that runs two patterns side by side.
pub struct Comparison {
    dfa: Dfa,
    alphabet: Alphabet,
}

impl Comparison {
    /// A `str` pattern may meet one for bytes: its strings are then their UTF-8 encodings.
    pub fn new(patterns: [&Pattern; 2], max_states: Option<usize>) -> Result<Self, Error> {
        let lower::Lowered { exprs, alphabet, .. } = lower::lower(&patterns)?;
        let (first, second) = (exprs[0].without_groups(), exprs[1].without_groups());
        let nfa = construct::whole_nfa(&[&first, &second], &alphabet)?;
        let budget = Budget::required(&nfa, max_states);
        let (dfa, _) = subset::minimal_dfa(&nfa, &alphabet, Start::Edge, Goal::Whole, budget)
            .map_err(|misfit| {
                Error::new(format!("the DFA that compares these patterns does not fit: {misfit}"))
                    .help(
                        "lower a repetition's count, or keep it from matching what comes before it",
                    )
                    .help(format!(
                        "or raise the limit with `max_states`, up to {}",
                        Options::MOST_STATES
                    ))
            })?;
        Ok(Self { dfa, alphabet })
    }

    /// A shortest string that lies in one of `regions`, and which.
    pub fn witness(&self, regions: &[Region]) -> Option<(Vec<u8>, Region)> {
        let wanted = |verdict: &Verdict| Region::of(verdict).is_some_and(|r| regions.contains(&r));
        let (input, verdict) = Witnesses::new(&self.dfa, &self.alphabet).shortest(wanted)?;
        Some((input, Region::of(verdict)?))
    }

    /// A witness as a Rust literal.
    pub fn literal(&self, input: &[u8]) -> String {
        witness::literal(input, self.alphabet.is_str)
    }
}
