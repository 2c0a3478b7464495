//! The ladder for groups: the pattern's `find` says where the match is, and an extractor takes it apart. The
//! backtracker may try to do both first.

use super::{
    Capture, Facts, Find, Search,
    methods::Unscreened,
    strategies::{
        Anchor, backtrack,
        extractors::{self, Extractor},
        nfa, predictive,
        screen::Depth,
    },
};
use crate::{Error, backtrack::Ambiguity, captures::Groups, part::Part};

pub use backtrack::in_match;

pub type Strategy = fn(&Facts, &Groups) -> Option<Extractor>;

/// Best first. Each is linear in the match, and the last applies to any pattern within the limits.
pub const EXTRACTORS: [Strategy; 6] = [
    extractors::offsets,
    predictive::groups,
    extractors::one_pass,
    extractors::tagged,
    extractors::bounded_backtracker,
    extractors::pike,
];

pub(super) fn captures(
    facts: &Facts,
    groups: &Groups,
    find: &Unscreened<Find>,
) -> Result<Unscreened<Capture>, Error> {
    let anchor = if facts.starts_at_edge { Anchor::Start } else { Anchor::Nowhere };
    let Some(extractor) = EXTRACTORS.iter().find_map(|strategy| strategy(facts, groups)) else {
        let refusal = facts
            .look_around_groups()
            .and_then(Result::err)
            .or_else(|| facts.group_program()?.err());
        return Err(refusal.expect("Pike's VM takes any program").clone());
    };
    let extractor = extractors::after_ascii_offsets(facts, groups, extractor);
    if !extractor.searches {
        return Ok(Unscreened { search: route(facts, &find.search, extractor), depth: find.depth });
    }
    if facts.looks_far() {
        let behind = route(facts, &nfa::pike(facts, anchor), extractor);
        return Ok(Unscreened::new(backtrack::before_simulation(facts, anchor, behind)));
    }
    let (first_try, ambiguity) = (backtrack::first_try(facts, anchor), backtrack::ambiguity(facts));
    // A first try that seldom runs out of fuel is the backtracker's only call, so that its code is inlined there.
    let is_enough = first_try.is_some() && ambiguity <= Some(Ambiguity::Linear);
    let ladder = route(
        facts,
        &find.search,
        if is_enough { extractor } else { backtrack::in_match(facts, extractor) },
    );
    let depth = match anchor {
        // Code fails as soon as a scan for a literal would tell that it must. The interpreter is slower.
        Anchor::Start
            if is_enough
                && ambiguity == Some(Ambiguity::Bounded)
                && backtrack::is_only_code(facts) =>
        {
            Depth::Ends
        }
        Anchor::Start => Depth::Literals,
        _ => find.depth,
    };
    let search = match first_try {
        Some(fuel) => backtrack::before(facts, anchor, fuel, ladder),
        None => ladder,
    };
    Ok(Unscreened { search, depth })
}

/// Brings `extractor` to the match.
pub fn route(facts: &Facts, find: &Search<Find>, extractor: Extractor) -> Search<Capture> {
    let engine = extractor.part.counted_as("captures");
    Search::new(match facts.starts_at_edge && !extractor.wants_end {
        true => Part::new("AtStart").with("engine", engine).says("from the start, {engine}"),
        false => Part::new("Located")
            .with("find", find.clone())
            .with("engine", engine)
            .says("{find}; in that match, {engine}"),
    })
}
