//! A small DFA answers a test fastest with a row for each byte.

use super::shortcut;
use crate::{
    analysis::Scan,
    plan::{Facts, Purpose, Search, Test},
    tables,
};

pub(crate) fn whole(
    facts: &Facts,
    otherwise: impl FnOnce() -> Search<Test>,
) -> Option<Search<Test>> {
    before(facts, Purpose::Whole, otherwise)
}

/// It reads every byte, so a prefilter that seldom fires does better.
pub(crate) fn anywhere(
    facts: &Facts,
    otherwise: impl FnOnce() -> Search<Test>,
) -> Option<Search<Test>> {
    if facts.scan().is_some_and(Scan::beats_byte_dfa) {
        return None;
    }
    before(facts, Purpose::Forward, otherwise)
}

pub(super) fn before(
    facts: &Facts,
    purpose: Purpose,
    otherwise: impl FnOnce() -> Search<Test>,
) -> Option<Search<Test>> {
    if !facts.options.allows_fast_paths() || facts.options.favors_code() {
        return None;
    }
    Some(shortcut(
        tables::byte_dfa(&facts.dfa(purpose).ok()?.minimal, facts.alphabet())?,
        otherwise(),
    ))
}
