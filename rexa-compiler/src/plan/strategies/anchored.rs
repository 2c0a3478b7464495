//! The match at offset 0, which takes one attempt.

use crate::{
    part::{Part, Value},
    plan::{Facts, Purpose, Search, Searching, methods},
};

/// With both ends anchored, no preference matters: the whole string is in the language or is not.
pub(crate) fn entire<R: Searching>(facts: &Facts) -> Option<Search<R>> {
    facts.is_entire().then(|| R::entire(methods::is_full_match(facts)))
}

pub(crate) fn as_code<R: Searching>(facts: &Facts) -> Option<Search<R>> {
    Some(from_the_start(facts.code(Purpose::Anchored, R::EARLIEST)?))
}

pub(crate) fn attempt<R: Searching>(facts: &Facts) -> Option<Search<R>> {
    Some(from_the_start(facts.attempt()?.by_ref()))
}

pub(super) fn from_the_start<R: Searching>(attempt: impl Into<Value>) -> Search<R> {
    Search::new(Part::new("Anchored").with("attempt", attempt).says("{attempt} from the start"))
}
