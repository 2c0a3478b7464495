//! The strategies for groups, best first: an extractor that takes a match apart, and a route that
//! brings it to the match.

use super::{
    Capture, Facts, Find, Search,
    strategies::{backtrack, extractors, marked, predictive},
};
use crate::{Error, captures::Groups, part::Part};

/// A type of the runtime's that implements `Extract`.
#[derive(Clone, Debug)]
pub struct Extractor {
    pub part: Part,
    /// It needs the match's end, or is so slow that any search is worth running first.
    pub wants_end: bool,
}

pub type Strategy = fn(&Facts, &Groups) -> Option<Extractor>;

/// Those that need no automaton.
pub const PLAIN: [Strategy; 3] =
    [extractors::offsets, predictive::groups, extractors::ascii_offsets];
/// Those that serve every match in linear time. The last applies to any pattern within the limits.
pub const AUTOMATA: [Strategy; 4] =
    [extractors::one_pass, extractors::tagged, extractors::bounded_backtracker, extractors::pike];

pub(super) fn captures(
    facts: &Facts,
    groups: &Groups,
    find: &Search<Find>,
) -> Result<Search<Capture>, Error> {
    if let Some(extractor) = PLAIN.iter().find_map(|strategy| strategy(facts, groups)) {
        return Ok(route(facts, find, extractor));
    }
    if let Some(search) = marked::captures(facts) {
        return Ok(search);
    }
    let automaton = automaton(facts, groups)?;
    let in_one_pass = backtrack::captures(facts, route(facts, find, automaton.clone()));
    Ok(in_one_pass.unwrap_or_else(|| route(facts, find, backtrack::groups(facts, automaton))))
}

/// The backtracker if it applies, in front of the first automaton that does.
pub fn general(facts: &Facts, groups: &Groups) -> Option<Extractor> {
    Some(backtrack::groups(facts, automaton(facts, groups).ok()?))
}

fn automaton(facts: &Facts, groups: &Groups) -> Result<Extractor, Error> {
    match AUTOMATA.iter().find_map(|strategy| strategy(facts, groups)) {
        Some(extractor) => Ok(extractor),
        None => Err(extractors::program(facts).expect_err("Pike's VM takes any program")),
    }
}

pub fn route(facts: &Facts, find: &Search<Find>, extractor: Extractor) -> Search<Capture> {
    let Extractor { part: engine, wants_end } = extractor;
    let engine = engine.counted_as("captures");
    if facts.starts_at_edge && !wants_end {
        return Search::new(
            Part::new("AtStart").with("engine", engine).says("from the start, {engine}"),
        );
    }
    let located = Part::new("Located")
        .with("find", find.clone())
        // A 16-bit target must be able to name it.
        .with("shortest", facts.length.min.min(u16::MAX.into()))
        .with("engine", engine)
        .says("find, then {engine}");
    Search::new(located)
}
