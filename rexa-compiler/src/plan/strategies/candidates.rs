//! An attempt at each start that a prefilter proposes, which needs no reverse pass.

use crate::{
    part::{Argument, Part},
    plan::{Facts, Search, Searching},
};
use rexa_contract::thresholds::{LARGE_NFA, SHORT_MATCH};

pub(crate) fn search<R: Searching>(
    facts: &Facts,
    linear: impl FnOnce() -> Search<R>,
) -> Option<Search<R>> {
    if !facts.options.allows_fast_paths() {
        return None;
    }
    let (attempt, prefilter) = (facts.attempt()?, facts.prefilter()?);
    // An attempt saves the reverse pass, which a test does not make, and one that fails has read its bytes in vain.
    let scan = facts.scan()?;
    if (scan.follows_gap()
        || R::EARLIEST && facts.positions().is_none() && !facts.expr.starts_line())
        && let Some(by_dfa) = R::by_dfa(facts)
    {
        return Some(by_dfa);
    }
    let is_short = !facts.nfa.overruns() && facts.length.max.is_some_and(|max| max <= SHORT_MATCH);
    let wants_dfa =
        !is_short || facts.options.allows_lazy_dfas() || facts.nfa.nodes.len() <= LARGE_NFA;
    let dfa = wants_dfa.then(|| R::by_dfa(facts)).flatten();
    let fallback_is_dfa = dfa.is_some();
    let fallback = dfa.or_else(|| (!is_short).then(linear));
    let part = Part::new("Candidates")
        .of([Argument::Inferred, Argument::Dyn(R::TRAIT)])
        .with("prefilter", prefilter.by_ref())
        .with("attempt", attempt.by_ref())
        .with("fallback", fallback)
        .with("fallback_is_dfa", fallback_is_dfa)
        .says("{prefilter}, then {attempt} at each hit[; if many fail, {fallback}]");
    Some(Search::new(part))
}
