//! A pattern that is one short literal needs no automaton behind its scan.

use crate::{
    part::Part,
    plan::{Facts, Search, Searching},
};

pub(crate) fn search<R: Searching>(facts: &Facts) -> Option<Search<R>> {
    let literal = facts.positions()?.as_short_literal()?;
    let part = Part::new("LiteralSearch")
        .with("prefilter", facts.prefilter()?.by_ref())
        .with("literal", literal);
    Some(Search::new(part.says("{prefilter}, then {literal} at each hit")))
}
