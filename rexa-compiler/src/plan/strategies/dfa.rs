//! The searches that DFAs make on their own, wherever they fit.

use super::{anchored, byte_dfa};
use crate::{
    analysis::Scan,
    part::Part,
    plan::{Facts, Find, Purpose, Role, Search, Test},
};

pub(crate) fn whole_as_code(facts: &Facts) -> Option<Search<Test>> {
    Some(anchored::from_the_start(facts.code(Purpose::Whole, true)?))
}

pub(crate) fn whole(facts: &Facts) -> Option<Search<Test>> {
    let dfa = facts.automaton(Purpose::Whole)?;
    // Only the general walk builds states, or skips loops.
    if facts.lazy(Purpose::Whole).is_some() || dfa.child("accelerator").is_some() {
        return Some(anchored::from_the_start(dfa.by_ref()));
    }
    Some(Search::new(Part::new("Whole").with("dfa", dfa.by_ref()).says("{dfa}")))
}

/// For a role that stops at the first end.
pub(crate) fn forward<R: Role>(facts: &Facts) -> Option<Search<R>> {
    Some(Search::new(forward_pass(facts, true)?))
}

/// Without shuffles, a scan for anything but a literal costs a short line more than it saves.
pub(crate) fn test_with_no_scan(facts: &Facts) -> Option<Search<Test>> {
    let options = facts.options;
    if !options.allows_fast_paths()
        || options.target.has_shuffles()
        || facts.scan().is_some_and(Scan::is_literal)
    {
        return None;
    }
    let test = Search::new(facts.code(Purpose::Forward, true).or_else(|| walk(facts, None))?);
    Some(byte_dfa::before(facts, Purpose::Forward, || test.clone()).unwrap_or(test))
}

/// One pass forward to the end, and one back to the start unless that follows from the end.
pub(crate) fn two_pass(facts: &Facts) -> Option<Search<Find>> {
    if !facts.has_automaton(Purpose::Forward) {
        return None;
    }
    let (start, words) = match facts.length.fixed() {
        Some(length) => (
            Part::wrapping("FixedLength", length).by_ref(),
            "{forward}; all matches have one length",
        ),
        None => (
            facts.automaton(Purpose::Reverse)?.by_ref(),
            "{forward}, then {start} back to the start",
        ),
    };
    let part =
        Part::new("TwoPass").with("forward", forward_pass(facts, false)?).with("start", start);
    Some(Search::new(part.says(words)))
}

fn forward_pass(facts: &Facts, earliest: bool) -> Option<Part> {
    facts.code(Purpose::Forward, earliest).or_else(|| walk(facts, facts.prefilter()))
}

fn walk(facts: &Facts, prefilter: Option<&Part>) -> Option<Part> {
    let part = Part::new("Forward")
        .with("dfa", facts.automaton(Purpose::Forward)?.by_ref())
        .with("prefilter", prefilter.map(Part::by_ref));
    Some(part.says("{dfa}[ behind {prefilter}]"))
}
