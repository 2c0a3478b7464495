//! The searches that DFAs make on their own, wherever they fit.

use super::anchored;
use crate::{
    part::Part,
    plan::{Facts, Find, Purpose, Search, Test},
};

pub(crate) fn whole_as_code(facts: &Facts) -> Option<Search<Test>> {
    Some(anchored::from_the_start(facts.code(Purpose::Whole, true)?))
}

pub(crate) fn whole(facts: &Facts) -> Option<Search<Test>> {
    let dfa = facts.table(Purpose::Whole)?.by_ref();
    Some(Search::new(Part::new("Whole").with("dfa", dfa).says("{dfa}")))
}

pub(crate) fn forward(facts: &Facts) -> Option<Search<Test>> {
    Some(Search::new(forward_pass(facts, true)?))
}

/// One pass forward to the end, and one back to the start unless that follows from the end.
pub(crate) fn two_pass(facts: &Facts) -> Option<Search<Find>> {
    facts.dfa(Purpose::Forward).ok()?;
    let (start, words) = match facts.length.fixed() {
        Some(length) => (
            Part::wrapping("FixedLength", length).by_ref(),
            "{forward}; all matches have one length",
        ),
        None => {
            (facts.table(Purpose::Reverse)?.by_ref(), "{forward}, then {start} back to the start")
        }
    };
    let part =
        Part::new("TwoPass").with("forward", forward_pass(facts, false)?).with("start", start);
    Some(Search::new(part.says(words)))
}

fn forward_pass(facts: &Facts, earliest: bool) -> Option<Part> {
    facts.code(Purpose::Forward, earliest).or_else(|| {
        let part = Part::new("Forward")
            .with("dfa", facts.table(Purpose::Forward)?.by_ref())
            .with("prefilter", facts.prefilter().map(Part::by_ref));
        Some(part.says("{dfa}[ behind {prefilter}]"))
    })
}
