//! The backtracker: for a pattern that has no DFA, and for groups.

use super::{Anchor, required};
use crate::{
    backtrack::{Backtracker, Bulk, Listing},
    part::{Argument, Part, Storage},
    plan::{Capture, Facts, Purpose, Role, Search, groups::Extractor},
};

/// The work that any search may do, and how much more for each byte that it reads: about what would
/// take the time of the simulation that it hands over to.
const FUEL_AT_FIRST: usize = 512;
const FUEL_PER_BYTE: usize = 48;
/// A larger pattern's simulation is slower, so it gets one more for so many instructions.
const INSTRUCTIONS_PER_FUEL: usize = 8;
/// Code takes two to three times the bytes of the interpreter's tables, and runs about three times as fast. So more
/// instructions than this are only interpreted. Behind a scan that seldom stops, code gains less.
const MOST_IN_CODE: usize = 48;
/// Code that needs the interpreter too saves none of its tables.
const MOST_IN_CODE_BESIDE_TABLES: usize = 28;
const MOST_IN_CODE_BEHIND_SCAN: usize = 20;
/// With no choice, the interpreter is no faster than a one-pass DFA. Longer code would take rustc too long.
const MOST_IN_CODE_WITH_NO_CHOICE: usize = 250;
/// In longer code, a call for each run of characters costs little beside the rest.
const MOST_WITH_OWN_LOOPS: usize = 20;

/// The runtime's `Backtracker`.
pub(crate) fn describe(
    Backtracker { listing, is_whole_in_code, .. }: &Backtracker,
    facts: &Facts,
) -> Part {
    let is_seldom_run = !facts.starts_at_edge && facts.has_rare_prefilter();
    let most = match listing.frames {
        _ if is_seldom_run => MOST_IN_CODE_BEHIND_SCAN,
        0 => MOST_IN_CODE_WITH_NO_CHOICE,
        _ if *is_whole_in_code => MOST_IN_CODE,
        _ => MOST_IN_CODE_BESIDE_TABLES,
    };
    let code = (listing.code.len() <= most).then(|| Listing {
        calls_runs: is_seldom_run || listing.code.len() > MOST_WITH_OWN_LOOPS,
        ..listing.clone()
    });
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
/// It also takes the place of DFAs that are heavy and seldom run.
pub(crate) fn captures(
    facts: &Facts,
    fallback: Search<Capture>,
    is_dfa_heavy: bool,
) -> Option<Search<Capture>> {
    let &(_, bulk) = facts.backtracker()?;
    if facts.starts_at_edge {
        return Some(before(facts, Anchor::Start, fallback));
    }
    let has_dfa = facts.dfa(Purpose::Anchored).is_ok();
    let is_backward = facts.ends_at_edge && facts.dfa(Purpose::Reverse).is_ok();
    let applies = !may_split_characters(facts)
        && !is_backward
        && (!has_dfa
            || bulk <= Bulk::Small
            || bulk == Bulk::Moderate && is_dfa_heavy && facts.has_rare_prefilter());
    applies.then(|| required::factors(facts, before(facts, Anchor::Nowhere, fallback)))
}

/// The backtracker in front of `otherwise`, for a match that has been found.
pub(crate) fn groups(facts: &Facts, otherwise: Extractor) -> Extractor {
    // An automaton that needs no end is a DFA, which takes all of many choices in its stride.
    let pays = |(_, bulk): &&(Part, Bulk)| otherwise.wants_end || *bulk <= Bulk::Small;
    let Some((backtracker, _)) = facts.backtracker().filter(pays) else { return otherwise };
    let part = Part::new("BacktrackGroups")
        .with("backtracker", backtracker.by_ref())
        .with("otherwise", otherwise.part)
        .says("{backtracker}; if its fuel runs out, {otherwise}");
    Extractor { part, wants_end: otherwise.wants_end }
}
