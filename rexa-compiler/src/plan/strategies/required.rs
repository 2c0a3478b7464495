//! Checks that cost less than a search, and rule most haystacks out before it.

use crate::{
    part::{Argument, Part, Value},
    plan::{Facts, Role, Search, Test},
};

/// `search` behind a scan for each rare literal that its prefilter does not look for.
pub(crate) fn factors<R: Role>(facts: &Facts, search: Search<R>) -> Search<R> {
    let prefilter = facts
        .prefilter()
        .filter(|_| facts.options.allows_fast_paths() && facts.has_rare_prefilter());
    if prefilter.is_none() && facts.required().is_empty() {
        return search;
    }
    let part = Part::new("Required")
        .of([Argument::Dyn(R::TRAIT)])
        .with("prefilter", prefilter.map(Part::by_ref))
        .with("factors", Value::slice(facts.required()))
        .with("search", search)
        .says(if facts.required().is_empty() {
            "{search}"
        } else {
            "a check for the literals that every match holds; if they are there, {search}"
        });
    Search::new(part)
}

/// `test` of the whole haystack, behind a check that it is not too long.
pub(crate) fn length(facts: &Facts, test: Search<Test>) -> Search<Test> {
    // A 16-bit target must be able to name it.
    match facts
        .length
        .max
        .filter(|&max| facts.options.allows_fast_paths() && max <= u16::MAX.into())
    {
        Some(longest) => Search::new(
            Part::new("WithinLength").with("longest", longest).with("test", test).says("{test}"),
        ),
        None => test,
    }
}
