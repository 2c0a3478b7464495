//! The strategies for groups, best first: an extractor that takes a match apart, and a route that
//! brings it to the match.

use super::{Capture, Facts, Find, Search, strategies::extractors};
use crate::{Error, captures::Groups, part::Part};

/// A type of the runtime's that implements `Extract`.
#[derive(Clone, Debug)]
pub struct Extractor {
    pub part: Part,
    /// It needs the match's end, or is so slow that any search is worth running first.
    pub wants_end: bool,
}

pub type Strategy = fn(&Facts, &Groups) -> Option<Extractor>;

/// Those that serve only some matches, and leave the rest to the first of [`AUTOMATA`].
pub const SHORTCUTS: [Strategy; 3] =
    [extractors::offsets, extractors::ascii_offsets, extractors::parser];
/// The last applies to every pattern that is within the limits.
pub const AUTOMATA: [Strategy; 4] =
    [extractors::one_pass, extractors::tagged, extractors::backtracker, extractors::pike];

pub(super) fn extractor(facts: &Facts, groups: &Groups) -> Result<Extractor, Error> {
    match SHORTCUTS.iter().find_map(|strategy| strategy(facts, groups)) {
        Some(extractor) => Ok(extractor),
        None => automaton(facts, groups),
    }
}

pub(super) fn automaton(facts: &Facts, groups: &Groups) -> Result<Extractor, Error> {
    match AUTOMATA.iter().find_map(|strategy| strategy(facts, groups)) {
        Some(extractor) => Ok(extractor),
        None => Err(extractors::program(facts).expect_err("Pike's VM takes any program")),
    }
}

pub fn captures(facts: &Facts, find: &Search<Find>, extractor: Extractor) -> Search<Capture> {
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
    // With no prefilter, matches tend to follow one another.
    if !wants_end && facts.options.allows_fast_paths() && facts.prefilter().is_none() {
        return Search::new(
            Part::wrapping("Eager", located).says("a try at the start; if that fails, {0}"),
        );
    }
    Search::new(located)
}
