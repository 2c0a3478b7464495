//! The backtracker: for a pattern that has no DFA, and for groups.

use super::{Anchor, required};
use crate::{
    backtrack::Backtracker,
    part::{Argument, Part, Storage},
    plan::{Capture, Facts, Purpose, Role, Search, groups::Extractor},
};

/// The work that any search may do, and how much more for each byte that it reads: about what would
/// take the time of the simulation that it hands over to.
const FUEL_AT_FIRST: usize = 512;
const FUEL_PER_BYTE: usize = 48;
/// A larger pattern's simulation is slower, so it gets one more for so many instructions.
const INSTRUCTIONS_PER_FUEL: usize = 8;
/// More instructions than this are only interpreted, since rustc would take too long over their code.
const MOST_IN_CODE: usize = 250;

/// The runtime's `Backtracker`.
pub(crate) fn describe(Backtracker { listing, is_whole_in_code, .. }: &Backtracker) -> Part {
    let code = (listing.code.len() <= MOST_IN_CODE).then(|| listing.clone());
    let interpreter = (code.is_none() || !is_whole_in_code).then(|| listing.interpreter.by_ref());
    let words = if code.is_some() { "a backtracker in code" } else { "a backtracker" };
    Part::new("Backtracker")
        .with("code", code)
        .with("interpreter", interpreter)
        .with(
            "fuel",
            Part::new("Fuel")
                .with("at_first", FUEL_AT_FIRST)
                .with("per_byte", FUEL_PER_BYTE + listing.code.len() / INSTRUCTIONS_PER_FUEL),
        )
        .says(words)
        .counted_as("backtracker")
        .stored(Storage::Static)
}

/// The backtracker in front of `fallback`, which is linear.
pub(crate) fn before<R: Role>(facts: &Facts, anchor: Anchor, fallback: Search<R>) -> Search<R> {
    let Some((backtracker, _)) = facts.backtracker() else { return fallback };
    let part = match anchor {
        Anchor::Nowhere if may_split_characters(facts) => return fallback,
        Anchor::Nowhere => Part::new("Backtrack")
            .with("prefilter", facts.prefilter().map(Part::by_ref))
            .says("{backtracker}[ behind {prefilter}]; if its fuel runs out, {fallback}"),
        Anchor::Start | Anchor::Both => Part::new("BacktrackAtStart")
            .with("must_end", anchor == Anchor::Both)
            .says("{backtracker} from the start; if its fuel runs out, {fallback}"),
    };
    Search::new(
        part.of([Argument::Dyn(R::TRAIT)])
            .with("backtracker", backtracker.by_ref())
            .with("fallback", fallback),
    )
}

/// An empty match must not lie inside a character of a `str`, and here only the automata would know.
fn may_split_characters(facts: &Facts) -> bool {
    facts.length.min == 0 && facts.alphabet().between_characters().is_some()
}

/// One pass finds the match and its groups, where that is likely to be quicker than a DFA's search first.
pub(crate) fn captures(facts: &Facts, fallback: Search<Capture>) -> Option<Search<Capture>> {
    let &(_, is_simple) = facts.backtracker()?;
    if facts.starts_at_edge {
        return Some(before(facts, Anchor::Start, fallback));
    }
    let has_dfa = facts.dfa(Purpose::Anchored).is_ok();
    let is_backward = facts.ends_at_edge && facts.dfa(Purpose::Reverse).is_ok();
    let applies = !may_split_characters(facts) && !is_backward && (!has_dfa || is_simple);
    applies.then(|| required::factors(facts, before(facts, Anchor::Nowhere, fallback)))
}

/// The backtracker in front of `otherwise`, for a match that has been found.
pub(crate) fn groups(facts: &Facts, otherwise: Extractor) -> Extractor {
    // An automaton that needs no end is a DFA, which takes all of many choices in its stride.
    let pays = |(_, is_simple): &&(Part, bool)| otherwise.wants_end || *is_simple;
    let Some((backtracker, _)) = facts.backtracker().filter(pays) else { return otherwise };
    let part = Part::new("BacktrackGroups")
        .with("backtracker", backtracker.by_ref())
        .with("otherwise", otherwise.part)
        .says("{backtracker}; if its fuel runs out, {otherwise}");
    Extractor { part, wants_end: otherwise.wants_end }
}
