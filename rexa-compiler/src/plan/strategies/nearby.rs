//! A pattern that matches nearly anywhere is tried right where the search starts.

use crate::{
    alphabet::Context,
    dfa::Dfa,
    part::Part,
    plan::{Facts, Find, Purpose, Search},
};
use rexa_contract::thresholds::FEW_FAILURES;

/// An attempt that may fail costs more than it saves.
pub(crate) fn search(
    facts: &Facts,
    otherwise: impl FnOnce() -> Search<Find>,
) -> Option<Search<Find>> {
    if !facts.options.allows_fast_paths() || facts.length.fixed().is_some() {
        return None;
    }
    let dfa = &facts.dfa(Purpose::Anchored).ok()?.minimal;
    if facts.length.min > 0 && failures(facts, dfa) >= FEW_FAILURES {
        return None;
    }
    let part = Part::new("Nearby")
        .with("attempt", facts.automaton(Purpose::Anchored)?.by_ref())
        .with("fallback", otherwise());
    Some(Search::new(part.says("{attempt} at the next two bytes; if that fails, {fallback}")))
}

fn failures(facts: &Facts, dfa: &Dfa) -> usize {
    let classes = facts.alphabet().partition.first_classes::<128>();
    let first_step = dfa.row(dfa.starts[Context::Other as usize]);
    let fails = |byte: &u8| {
        dfa.verdict_of[first_step[usize::from(classes[usize::from(*byte)])] as usize] == 0
    };
    (b' '..=b'~').filter(fails).count()
}
