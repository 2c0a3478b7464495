//! The match at offset 0, which takes one attempt.

use crate::{
    part::{Part, Value},
    plan::{Facts, Purpose, Role, Search},
};

pub(crate) fn as_code<R: Role>(facts: &Facts) -> Option<Search<R>> {
    Some(from_the_start(facts.code(Purpose::Anchored, R::EARLIEST)?))
}

pub(crate) fn attempt<R: Role>(facts: &Facts) -> Option<Search<R>> {
    Some(from_the_start(facts.attempt()?.by_ref()))
}

pub(super) fn from_the_start<R: Role>(attempt: impl Into<Value>) -> Search<R> {
    Search::new(Part::new("Anchored").with("attempt", attempt).says("{attempt} from the start"))
}
