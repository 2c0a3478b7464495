//! The checks that cost less than a search, and rule most haystacks out before it.

use super::Anchor;
use crate::{
    analysis::{self, Literal, Scan},
    part::{Argument, Part, Value},
    plan::{Facts, Role, Search},
};
use rexa_contract::thresholds::{MOST_LITERALS_IF_ANCHORED, MOST_REQUIRED_LITERALS};

/// How much is worth checking in front of a search.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub(crate) enum Depth {
    /// The search is one scan or one check of vectors, which no other check would beat.
    Length,
    /// Also the bytes at its anchors.
    Ends,
    /// Also the literals that every match holds.
    Literals,
}

/// `search` behind each check that applies. `anchor` is what the method asks beyond the pattern's own anchors.
pub(crate) fn before<R: Role>(
    facts: &Facts,
    anchor: Anchor,
    depth: Depth,
    search: Search<R>,
) -> Search<R> {
    if !facts.options.allows_fast_paths() {
        return search;
    }
    let (at_start, at_end) = (
        facts.starts_at_edge || anchor != Anchor::Nowhere,
        facts.ends_at_edge || anchor == Anchor::Both,
    );
    let (is_anchored, is_deep) = (at_start || at_end, depth == Depth::Literals);
    // A 16-bit target must be able to name them.
    let shortest = facts.shortest_with_look_aheads().min(u16::MAX.into());
    let longest = facts.length.max.filter(|&max| at_start && at_end && max <= u16::MAX.into());
    let probes = |applies: bool, backwards: bool| {
        // Code tests these bytes first as it is.
        let applies = applies && depth >= Depth::Ends && !facts.options.favors_code();
        let probes =
            applies.then(|| analysis::edge_probes(facts.expr.items(), facts.sets(), backwards));
        Vec::from_iter(probes.into_iter().flatten().map(|(offset, set)| set.probe(offset)))
    };
    let (first_bytes, last_bytes) = (probes(at_start, false), probes(at_end, true));
    // The screen makes its first scan, and leaves the hits in the search's cache.
    let may_scan = is_deep && !is_anchored && facts.scan().is_some_and(Scan::beats_byte_dfa);
    let prefilter = may_scan.then(|| facts.prefilter()).flatten();
    let factors = if is_deep { literals(facts, at_start, at_end) } else { Vec::new() };

    let leaps = prefilter.is_some() && facts.options.target.has_shuffles();

    let words = match (factors.is_empty(), first_bytes.is_empty() && last_bytes.is_empty()) {
        (true, true) if shortest <= 1 && longest.is_none() && prefilter.is_none() => return search,
        (true, _) => "{search}",
        (false, _) => {
            "a check for the literals that every match holds; if they are there, {search}"
        }
    };
    let part = Part::new("Screen")
        .of([Argument::Dyn(R::TRAIT)])
        .with("shortest", shortest)
        .with("longest", longest)
        .with("first_bytes", Value::slice(first_bytes))
        .with("last_bytes", Value::slice(last_bytes))
        .with("prefilter", prefilter.map(Part::by_ref))
        .with("factors", Value::slice(factors))
        .with("scans_long", !is_anchored && !leaps)
        .with("search", search);
    Search::new(part.says(words))
}

/// The runtime's `Factor`s for the literals that the search would not miss as soon by itself.
fn literals(facts: &Facts, at_start: bool, at_end: bool) -> Vec<Part> {
    if (at_start || at_end) && !facts.options.target.has_shuffles() {
        return Vec::new();
    }
    let scanned = (!at_start && !at_end)
        .then(|| facts.prefilter().and(facts.scan()).and_then(Scan::place))
        .flatten();
    let is_wanted = |literal: &&Literal| match (at_start, at_end) {
        (true, _) => literal.follows_gap,
        (false, true) => literal.precedes_gap || facts.looks_far(),
        (false, false) => !literal.goes_with(scanned, &facts.expr, facts.sets()),
    };
    facts
        .required()
        .iter()
        .filter(|literal| literal.is_rare())
        .filter(is_wanted)
        .take(if at_start || at_end { MOST_LITERALS_IF_ANCHORED } else { MOST_REQUIRED_LITERALS })
        .map(Literal::for_screen)
        .collect()
}
