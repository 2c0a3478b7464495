//! A small DFA answers a test fastest with a row for each byte.

use super::shortcut;
use crate::{
    analysis::Scan,
    part::Part,
    plan::{Facts, Purpose, Search, Test, methods},
    tables,
};

pub(crate) fn whole(facts: &Facts) -> Option<Search<Test>> {
    Some(shortcut(rows(facts, Purpose::Whole)?, methods::general_full_match(facts)))
}

/// It reads every byte, so a prefilter that seldom fires does better.
pub(crate) fn anywhere(facts: &Facts) -> Option<Search<Test>> {
    if facts.scan().is_some_and(Scan::beats_byte_dfa) {
        return None;
    }
    Some(shortcut(rows(facts, Purpose::Forward)?, methods::general_test(facts)))
}

fn rows(facts: &Facts, purpose: Purpose) -> Option<Part> {
    if !facts.options.allows_fast_paths() || facts.options.favors_code() {
        return None;
    }
    tables::byte_dfa(&facts.dfa(purpose).ok()?.minimal, facts.alphabet())
}
