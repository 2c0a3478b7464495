//! NFA simulation, which fits every pattern. Pike's VM is slow, so any quicker test goes before it.

use super::{Anchor, dfa};
use crate::{
    part::{Argument, Part},
    plan::{Facts, Role, Search, Searching},
};

/// For a pattern that has a forward DFA and no reverse one.
pub(crate) fn after_dfa<R: Searching>(facts: &Facts) -> Option<Search<R>> {
    Some(R::after_test(dfa::forward(facts)?, || pike(facts, Anchor::Nowhere)))
}

pub(crate) fn simulation<R: Searching>(facts: &Facts, anchor: Anchor) -> Search<R> {
    let Some(masks) = facts.options.is_for_speed().then(|| facts.masks()).flatten() else {
        return pike(facts, anchor);
    };
    let test = placed(Part::new("BitParallel").with("masks", masks.by_ref()), facts, anchor);
    R::after_test(Search::new(test.says("a bit-parallel NFA[ behind {prefilter}]")), || {
        pike(facts, anchor)
    })
}

pub(crate) fn pike<R: Role>(facts: &Facts, anchor: Anchor) -> Search<R> {
    let skips = anchor == Anchor::Nowhere && facts.proposer().is_some();
    let part = Part::new("Pike")
        .of([skips, facts.looks_far()].map(Argument::Flag))
        .with("program", facts.program.part.by_ref())
        .with("scratch", facts.program.scratch(1));
    let words = match facts.looks_far() {
        // The backtracker in front of it has described the outline.
        true if facts.backtracker().is_some() => "Pike's VM with look-around",
        true => "Pike's VM with look-around[ behind {prefilter}]",
        false => "Pike's VM[ behind {prefilter}]",
    };
    Search::new(placed(part, facts, anchor).says(words))
}

fn placed(part: Part, facts: &Facts, anchor: Anchor) -> Part {
    let (anchor, prefilter) = anchor.describe(facts);
    part.with("anchor", anchor).with("prefilter", prefilter)
}
