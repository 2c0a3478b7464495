//! What keeps a pattern's iterators linear.

use super::{
    Facts, Purpose, Search,
    search::Remember,
    strategies::{extractors, look_around::from_char_start},
};
use crate::{
    analysis::overrun,
    captures::Groups,
    expr::Expr,
    part::{Part, Storage, Value},
};
use rexa_contract::overrun::{MOST_LISTED, MOST_MAPPED};

#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Iteration {
    /// No text is read again without bound.
    Proven,
    /// The runtime's `Linear`, and whether its memo has room for all that it may have to hold.
    Remembers { linear: Part, holds_all: bool },
    /// Its threads have no room for the slots that the search would need.
    TooLarge,
}

impl Iteration {
    pub(super) fn new(facts: &Facts, groups: &Groups) -> Self {
        // With an anchor at either end, there are at most two matches.
        let is_proven = facts.starts_at_edge
            || facts.ends_at_edge
            || overrun::ends_in_its_loops(&facts.expr)
            || !may_read_beyond_dfa(facts) && facts.overruns_are_few();
        if is_proven {
            Self::Proven
        } else {
            Self::remembering(facts, groups).unwrap_or(Self::TooLarge)
        }
    }

    pub(super) fn remembering(facts: &Facts, groups: &Groups) -> Option<Self> {
        let search = extractors::pike(facts, groups)?.part;
        let vm = search.child("vm").unwrap_or(&search);
        let number = |part: &Part, field| match part.field(field) {
            Some(&Value::Number(number)) => Some(number as usize),
            _ => None,
        };
        let bounds = vm.child("program")?.child("bounds")?;
        let word_bits = facts.options.target.word_bits as usize;
        let record_bits = facts.nfa.calls.as_ref().map_or(0, |calls| calls.record_bits(word_bits));
        let (states, threads) =
            (number(bounds, "nodes")? + record_bits, number(bounds, "threads")?);
        number(vm, "slots_per_pass").filter(|&room| room >= 1)?;
        let holds_all = states <= MOST_MAPPED || threads <= MOST_LISTED && states < u16::MAX.into();
        let is_quick = facts.has_automaton(Purpose::Forward) || facts.backtracker().is_some();
        let linear = Part::new("Linear")
            .with(
                "patience",
                overrun::patience(if is_quick {
                    overrun::PATIENCE_WITH_DFA
                } else {
                    overrun::PATIENCE_WITH_VM
                }),
            )
            .with("search", from_char_start(facts, Search::<Remember>::new(search)))
            .counted_as("NFA")
            .stored(Storage::Static);
        Some(Self::Remembers { linear, holds_all })
    }

    /// The runtime's `Linear`, if there is one.
    pub fn part(&self) -> Option<&Part> {
        if let Self::Remembers { linear, .. } = self { Some(linear) } else { None }
    }
}

/// A proof on the DFA covers the engines that follow its threads. The backtracker settles a look-around at once, where
/// the DFA may never need the answer: in `(?=.*;)\w+;` it reads to the line's end for each word.
fn may_read_beyond_dfa(facts: &Facts) -> bool {
    let is_unbounded = |part: &Expr| matches!(part, Expr::Around { sub, .. } if sub.has_loop());
    facts.looks_far() || facts.expr.any(&is_unbounded) && facts.backtracker().is_some()
}
