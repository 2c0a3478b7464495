//! For a pattern that looks far: the backtracker, and behind it Pike's VM with calls.

use super::{Anchor, anchored, backtrack, nfa};
use crate::{
    expr::{Expr, Look},
    look_around,
    part::{Argument, Part},
    plan::{Facts, Purpose, Role, Search, Test},
};

pub(crate) fn search<R: Role>(facts: &Facts, anchor: Anchor) -> Option<Search<R>> {
    facts.looks_far().then(|| backtrack::before_simulation(facts, anchor, nfa::pike(facts, anchor)))
}

/// Where the backtracker is missing or costs flash, a test is by a DFA that follows the look-behinds from the
/// haystack's edge.
pub(crate) fn test(facts: &Facts) -> Option<Search<Test>> {
    let otherwise = search(facts, Anchor::Nowhere)?;
    let from_the_edge =
        facts.prefers_dfa().then(|| facts.shared().read_from_the_edge(&facts.expr)).flatten();
    let Some(dfa) = from_the_edge.as_ref().and_then(|it| it.automaton(Purpose::Anchored)) else {
        return Some(otherwise);
    };
    let test = anchored::from_the_start::<Test>(dfa.by_ref());
    let part = Part::new("FromEdge").with("test", test).with("otherwise", otherwise);
    Some(Search::new(part.says("{test}; from a later start, {otherwise}")))
}

/// Likewise for the entire haystack, where no look-around can reach outside the match. `plan` gives a pattern's test.
pub(crate) fn whole(facts: &Facts, plan: fn(&Facts) -> Search<Test>) -> Option<Search<Test>> {
    let entire =
        || Expr::concat([Expr::Look(Look::Start), facts.expr.clone(), Expr::Look(Look::End)]);
    match facts.prefers_dfa().then(|| facts.shared().multiplied(entire())).flatten() {
        Some(entire) => Some(plan(&entire)),
        None => search(facts, Anchor::Both),
    }
}

/// `search`, from a character's start if a look-behind needs that.
pub(crate) fn from_char_start<R: Role>(facts: &Facts, search: Search<R>) -> Search<R> {
    if !look_around::needs_char_start(&facts.expr, facts.alphabet()) {
        return search;
    }
    Search::new(Part::wrapping("FromCharStart", search).of([Argument::Dyn(R::TRAIT)]).says("{0}"))
}
