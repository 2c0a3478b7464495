//! The strategies for groups, best first: an extractor that takes a match apart, and a route that
//! brings it to the match.

use super::{
    Capture, Facts, Find, Purpose, Search, Searching,
    dfas::Built,
    strategies::{Anchor, backtrack, dfa, extractors, marked, nfa, predictive},
};
use crate::{Error, backtrack::Bulk, captures::Groups, part::Part};

/// A type of the runtime's that implements `Extract`.
#[derive(Clone, Debug)]
pub struct Extractor {
    pub part: Part,
    /// It needs the match's end, or is so slow that any search is worth running first.
    pub wants_end: bool,
}

/// What automata may add to a program, over the least that can stand behind a backtracker whose fuel may run out.
const SPARE_BYTES: usize = 1536;
/// Only a short pattern is spared that, since it is small either way.
const FEW_NODES: usize = 48;
/// The most cells of a DFA that stands before Pike's VM there.
const GATE_CELLS: usize = 256;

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
    let plain = PLAIN.iter().find_map(|strategy| strategy(facts, groups));
    let quickest = if let Some(extractor) = plain {
        route(facts, find, extractor)
    } else if let Some(search) = marked::captures(facts) {
        return Ok(search);
    } else {
        let refusal = || {
            facts
                .group_program()
                .and_then(Result::err)
                .expect("Pike's VM takes any program")
                .clone()
        };
        let automaton = automaton(facts, groups).ok_or_else(refusal)?;
        let in_one_pass = backtrack::captures(facts, route(facts, find, automaton.clone()), false);
        in_one_pass.unwrap_or_else(|| route(facts, find, backtrack::groups(facts, automaton)))
    };
    let may_run_dry = facts.backtracker().is_some_and(|&(_, bulk)| bulk > Bulk::Linear);
    let spare = if may_run_dry && facts.nfa.nodes.len() <= FEW_NODES { SPARE_BYTES } else { 0 };
    let (most, lean) = (quickest.weight().saturating_sub(spare), lean(facts, groups));
    let lean = lean.or_else(|| lean_once_found(facts, groups, find));
    Ok(lean.filter(|lean| lean.weight() < most).unwrap_or(quickest))
}

/// The backtracker with only Pike's VM behind it, on one small program. Ordinary text does not get that far.
fn lean(facts: &Facts, groups: &Groups) -> Option<Search<Capture>> {
    facts.backtracker()?;
    let (program, pike) = (facts.group_program()?.ok()?, extractors::pike(facts, groups)?);
    let find = nfa::pike_on(facts, program, Anchor::Nowhere);
    // Text that fools the backtracker seldom holds a match, and a small DFA says so at once.
    let is_small = |built: &Built| built.minimal.next.len() <= GATE_CELLS;
    let has_gate = !facts.starts_at_edge && facts.dfa(Purpose::Forward).is_ok_and(is_small);
    let gate = has_gate.then(|| dfa::forward(facts)).flatten();
    let find = gate.map_or(find.clone(), |gate| Find::after_test(gate, || find));
    backtrack::captures(facts, route(facts, &find, Extractor { wants_end: false, ..pike }), true)
}

/// The backtracker if it applies, in front of the first automaton that does.
pub fn general(facts: &Facts, groups: &Groups) -> Option<Extractor> {
    Some(backtrack::groups(facts, automaton(facts, groups)?))
}

/// The same behind the pattern's `find`, where a prefilter says that matches are few.
fn lean_once_found(facts: &Facts, groups: &Groups, find: &Search<Find>) -> Option<Search<Capture>> {
    facts.backtracker().and(facts.prefilter()).filter(|_| !facts.starts_at_edge)?;
    Some(route(facts, find, backtrack::groups(facts, extractors::pike(facts, groups)?)))
}

fn automaton(facts: &Facts, groups: &Groups) -> Option<Extractor> {
    AUTOMATA.iter().find_map(|strategy| strategy(facts, groups))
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
