//! NFA simulation, which fits every pattern. Pike's VM is slow, so any quicker test goes before it.

use super::{Anchor, dfa};
use crate::{
    part::{Argument, Part},
    plan::{Facts, Role, Search, Searching},
    tables::Program,
};

/// For a pattern that has a forward DFA and no reverse one.
pub(crate) fn after_dfa<R: Searching>(facts: &Facts) -> Option<Search<R>> {
    Some(R::after_test(dfa::forward(facts)?, || pike(facts, Anchor::Nowhere)))
}

pub(crate) fn simulation<R: Searching>(facts: &Facts, anchor: Anchor) -> Search<R> {
    let Some(masks) = (facts.options.is_for_speed() && whole_program(facts, anchor).is_none())
        .then(|| facts.masks())
        .flatten()
    else {
        return pike(facts, anchor);
    };
    let test = placed(Part::new("BitParallel").with("masks", masks.by_ref()), facts, anchor);
    R::after_test(Search::new(test.says("a bit-parallel NFA[ behind {prefilter}]")), || {
        pike(facts, anchor)
    })
}

pub(crate) fn pike<R: Role>(facts: &Facts, anchor: Anchor) -> Search<R> {
    let program = whole_program(facts, anchor).unwrap_or(&facts.program);
    let part = Part::new("Pike")
        .of([Argument::Flag(anchor == Anchor::Nowhere && facts.prefilter().is_some())])
        .with("program", program.part.by_ref())
        .with("scratch", program.scratch(1));
    Search::new(placed(part, facts, anchor).says("Pike's VM[ behind {prefilter}]"))
}

/// The program for the entire haystack, if that is wanted and is another.
fn whole_program(facts: &Facts, anchor: Anchor) -> Option<&Program> {
    facts.whole.as_ref().filter(|_| anchor == Anchor::Both).map(|(_, program)| program)
}

fn placed(part: Part, facts: &Facts, anchor: Anchor) -> Part {
    let (anchor, prefilter) = anchor.describe(facts);
    part.with("anchor", anchor).with("prefilter", prefilter)
}
