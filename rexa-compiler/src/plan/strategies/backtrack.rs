//! The backtracker: for groups, and for a pattern that has no DFA. Its fuel is about what the engine behind it would cost.

use super::{Anchor, extractors::Extractor};
use crate::{
    analysis::Scan,
    backtrack::{Ambiguity, Backtracker},
    expr::Expr,
    part::{Argument, Listing, Part, Storage, Value},
    plan::{Facts, Purpose, Role, Search},
};
use rexa_contract::thresholds::{
    FUEL_BEFORE_DFA, FUEL_BEFORE_SIMULATION, FUEL_FOR_ONE_ATTEMPT, FUEL_IN_MATCH, FUEL_PER_FAILURE,
    FUEL_PER_UNIT_AHEAD, Fuel, INSTRUCTIONS_PER_FUEL, MOST_CHOICES_AT_EACH_HIT,
    MOST_CHOICES_IN_ONE_ATTEMPT, MOST_IN_CODE, MOST_IN_CODE_BEHIND_SCAN,
    MOST_IN_CODE_BESIDE_TABLES, MOST_IN_CODE_WITH_NO_CHOICE, MOST_INSTRUCTIONS_AT_EACH_HIT,
    MOST_UNITS_AHEAD_FOR_FUEL, MOST_WITH_OWN_LOOPS,
};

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
        .says(words)
        .counted_as("backtracker")
        .stored(Storage::Static)
}

pub(crate) fn describe_fuel(Fuel { at_first, per_four_bytes }: Fuel) -> Part {
    Part::new("Fuel").with("at_first", at_first).with("per_four_bytes", per_four_bytes)
}

/// A larger pattern's simulation is slower, so it has more. So is one that reads a bounded look-ahead anew at each call.
pub(crate) fn fuel_before_simulation(facts: &Facts, backtracker: &Backtracker) -> Fuel {
    fn units_ahead(expr: &Expr) -> usize {
        match expr {
            Expr::Around { behind: false, sub, .. } => {
                sub.unit_count().max.unwrap_or(0).min(MOST_UNITS_AHEAD_FOR_FUEL)
            }
            _ => expr.parts().iter().map(units_ahead).max().unwrap_or(0),
        }
    }
    let ahead = if facts.looks_far() { FUEL_PER_UNIT_AHEAD * units_ahead(&facts.expr) } else { 0 };
    let more = 4 * backtracker.listing.code.len() / INSTRUCTIONS_PER_FUEL + 4 * ahead;
    Fuel { per_four_bytes: FUEL_BEFORE_SIMULATION.per_four_bytes + more, ..FUEL_BEFORE_SIMULATION }
}

/// The backtracker in front of NFA simulation.
pub(crate) fn before_simulation<R: Role>(
    facts: &Facts,
    anchor: Anchor,
    simulation: Search<R>,
) -> Search<R> {
    match facts.backtracker() {
        Some((_, backtracker)) => {
            before(facts, anchor, fuel_before_simulation(facts, backtracker), simulation)
        }
        None => simulation,
    }
}

pub(crate) fn before<R: Role>(
    facts: &Facts,
    anchor: Anchor,
    fuel: Fuel,
    fallback: Search<R>,
) -> Search<R> {
    let Some((backtracker, _)) = facts.backtracker() else { return fallback };
    let part = match anchor {
        Anchor::Nowhere if may_split_characters(facts) => return fallback,
        Anchor::Nowhere => Part::new("Backtrack")
            .with("prefilter", facts.proposer().map(Part::by_ref))
            .says("{backtracker}[ behind {prefilter}]; if its fuel runs out, {fallback}"),
        Anchor::Start | Anchor::Both => Part::new("BacktrackAtStart")
            .with("must_end", anchor == Anchor::Both)
            .says("{backtracker} from the start; if its fuel runs out, {fallback}"),
    };
    Search::new(
        part.of([Argument::Dyn(R::TRAIT)])
            .with("backtracker", backtracker.by_ref())
            .with("fuel", describe_fuel(fuel))
            .with("fallback", fallback),
    )
}

/// An empty match must not lie inside a character of a `str`, and here only the automata would know.
pub(crate) fn may_split_characters(facts: &Facts) -> bool {
    facts.length.min == 0 && facts.alphabet().between_characters().is_some()
}

/// The fuel for a first try, which finds the match and its groups in one pass, in front of the DFA. `None` where
/// attempts are likely to be many, or to go far and then fail.
pub(crate) fn first_try(facts: &Facts, anchor: Anchor) -> Option<Fuel> {
    let (part, backtracker @ Backtracker { listing, ambiguity, choices, .. }) =
        facts.backtracker()?;
    let is_backward = facts.ends_at_edge && facts.has_automaton(Purpose::Reverse);
    if anchor == Anchor::Nowhere && (may_split_characters(facts) || is_backward) {
        return None;
    }
    if !facts.has_automaton(if facts.starts_at_edge {
        facts.anchored_purpose()
    } else {
        Purpose::Forward
    }) {
        return Some(fuel_before_simulation(facts, backtracker));
    }
    // The interpreter takes several steps' time for each instruction, and spends no fuel until it fails.
    let is_code = !matches!(part.field("code"), Some(Value::Optional(None)));
    let is_small =
        *choices <= MOST_CHOICES_AT_EACH_HIT && listing.code.len() <= MOST_INSTRUCTIONS_AT_EACH_HIT;
    let has_few_attempts = match anchor {
        Anchor::Start => *choices <= MOST_CHOICES_IN_ONE_ATTEMPT,
        _ => {
            is_small
                && (is_code || facts.prefilter().and(facts.scan()).is_some_and(Scan::fixes_start))
        }
    };
    match ambiguity {
        _ if !has_few_attempts || backtracker.stops_often => None,
        _ if backtracker.repeats_choice && !(is_code && anchor == Anchor::Start) => None,
        Ambiguity::Bounded | Ambiguity::Linear if is_code && anchor == Anchor::Start => {
            Some(FUEL_FOR_ONE_ATTEMPT)
        }
        Ambiguity::Polynomial if opens_with_loop(&facts.expr) => None,
        Ambiguity::Exponential => None,
        _ => Some(FUEL_BEFORE_DFA),
    }
}

/// Nothing then turns a line away before the choices begin.
fn opens_with_loop(expr: &Expr) -> bool {
    let first = expr.items().iter().find(|item| !matches!(item, Expr::Look(_)));
    matches!(first, Some(Expr::Repeat { max: None, .. }))
}

/// The backtracker in front of `otherwise`, for a match that has been found.
pub fn in_match(facts: &Facts, otherwise: Extractor) -> Extractor {
    // An automaton that needs no end is a DFA, which takes all of many choices in its stride.
    let pays = |(_, backtracker): &&(Part, Backtracker)| {
        otherwise.wants_end || backtracker.choices <= MOST_CHOICES_AT_EACH_HIT
    };
    // It sees only the text around the match.
    let Some((part, backtracker)) = facts.backtracker().filter(pays).filter(|_| !facts.looks_far())
    else {
        return otherwise;
    };
    let at_first = FUEL_IN_MATCH.at_first + FUEL_PER_FAILURE * backtracker.choices;
    let part = Part::new("BacktrackGroups")
        .with("backtracker", part.by_ref())
        .with("fuel", describe_fuel(Fuel { at_first, ..FUEL_IN_MATCH }))
        .with("otherwise", otherwise.part)
        .says("{backtracker}; if its fuel runs out, {otherwise}");
    Extractor { part, ..otherwise }
}

pub(crate) fn ambiguity(facts: &Facts) -> Option<Ambiguity> {
    facts.backtracker().map(|(_, backtracker)| backtracker.ambiguity)
}

/// Whether ordinary text never comes to the interpreter.
pub(crate) fn is_only_code(facts: &Facts) -> bool {
    facts.backtracker().is_some_and(|(part, _)| part.child("interpreter").is_none())
}
