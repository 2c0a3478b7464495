//! Where every match ends with the haystack, the reverse DFA reads only that match.

use crate::{
    part::Part,
    plan::{Facts, Purpose, Search, Searching},
};

pub(crate) fn search<R: Searching>(facts: &Facts) -> Option<Search<R>> {
    if !facts.options.allows_fast_paths() || !facts.ends_at_edge {
        return None;
    }
    let dfa = facts.automaton(Purpose::Reverse)?.by_ref();
    Some(Search::new(Part::new("Backward").with("dfa", dfa).says("{dfa}, backwards from the end")))
}
