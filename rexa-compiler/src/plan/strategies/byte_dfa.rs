//! A small DFA answers a test fastest with a row for each byte.

use super::shortcut;
use crate::{
    analysis::Scan,
    plan::{Facts, Purpose, Search, Test, methods},
    tables,
};

pub(crate) fn whole(facts: &Facts) -> Option<Search<Test>> {
    before(facts, Purpose::Whole, || methods::general_full_match(facts))
}

/// It reads every byte, so a prefilter that seldom fires does better.
pub(crate) fn anywhere(facts: &Facts) -> Option<Search<Test>> {
    if facts.scan().is_some_and(Scan::beats_byte_dfa) {
        return None;
    }
    before(facts, Purpose::Forward, || methods::general_test(facts))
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
