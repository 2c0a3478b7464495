//! The strategies for each method, best first. Every list ends in one that always applies.

use super::{
    Facts, Find, Purpose, Search, Searching, Test,
    strategies::{
        Anchor, anchored, backtrack, backward, byte_dfa, candidates, class_run, dfa, literal,
        marked, nearby, nfa, predictive, required, shape, tiles,
    },
};

type Strategy<R> = fn(&Facts) -> Option<Search<R>>;

fn first_of<R>(facts: &Facts, strategies: &[Strategy<R>]) -> Option<Search<R>> {
    strategies.iter().find_map(|strategy| strategy(facts))
}

pub(crate) fn is_match(facts: &Facts) -> Search<Test> {
    if facts.starts_at_edge {
        return at_start(facts);
    }
    let search = first_of(
        facts,
        &[
            marked::test,
            backward::search,
            class_run::search,
            dfa::test_with_no_scan,
            literal::search,
        ],
    )
    .unwrap_or_else(|| {
        required::factors(facts, byte_dfa::anywhere(facts).unwrap_or_else(|| general_test(facts)))
    });
    marked::from_char_start(facts, search)
}

/// `is_match` by one table of byte cells, if there is such a DFA and the options leave the choice open.
pub(crate) fn small_test(facts: &Facts) -> Option<Search<Test>> {
    let purpose = if facts.starts_at_edge { facts.anchored_purpose() } else { Purpose::Forward };
    let is_plain = facts.options.allows_fast_paths() && !facts.expr.has_look_around();
    facts.dfa(purpose).ok().filter(|built| is_plain && built.minimal.state_count() <= 256)?;
    match purpose {
        Purpose::Whole => dfa::whole(facts),
        Purpose::Anchored => anchored::attempt(facts),
        _ => dfa::forward(facts),
    }
}

/// What a shortcut of `is_match` leaves to others.
pub(super) fn general_test(facts: &Facts) -> Search<Test> {
    first_of(facts, &[candidates::search]).unwrap_or_else(|| linear(facts))
}

/// For a pattern that may match anywhere.
pub(super) fn find(facts: &Facts) -> Search<Find> {
    first_of(facts, &[marked::anywhere, backward::search, class_run::search, literal::search])
        .unwrap_or_else(|| {
            let search = first_of(facts, &[candidates::search, tiles::search, nearby::search]);
            required::factors(facts, search.unwrap_or_else(|| linear(facts)))
        })
}

pub(super) fn is_full_match(facts: &Facts) -> Search<Test> {
    let plan = || {
        first_of(facts, &[predictive::whole, shape::search, byte_dfa::whole])
            .unwrap_or_else(|| general_full_match(facts))
    };
    facts.full_match.get_or_init(plan).clone()
}

/// What a shortcut of `is_full_match` leaves to others.
pub(super) fn general_full_match(facts: &Facts) -> Search<Test> {
    let test = first_of(facts, &[dfa::whole_as_code, dfa::whole]);
    required::length(facts, test.unwrap_or_else(|| without_dfa(facts, Anchor::Both)))
}

/// The match at offset 0.
pub(super) fn at_start<R: Searching>(facts: &Facts) -> Search<R> {
    first_of(
        facts,
        &[
            anchored::entire,
            marked::at_start,
            predictive::at_start,
            anchored::as_code,
            anchored::attempt,
        ],
    )
    .unwrap_or_else(|| without_dfa(facts, Anchor::Start))
}

/// A search from any start that reads no byte more than a few times.
pub(super) fn linear<R: Searching>(facts: &Facts) -> Search<R> {
    first_of(facts, &[R::by_dfa]).unwrap_or_else(|| without_dfa(facts, Anchor::Nowhere))
}

fn without_dfa<R: Searching>(facts: &Facts, anchor: Anchor) -> Search<R> {
    let after_dfa = (anchor == Anchor::Nowhere).then(|| nfa::after_dfa(facts)).flatten();
    backtrack::before(facts, anchor, after_dfa.unwrap_or_else(|| nfa::simulation(facts, anchor)))
}
