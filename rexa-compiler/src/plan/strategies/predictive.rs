//! Plain code for a pattern in which the next byte settles each choice, where flash or a simple CPU favours it.

use super::{anchored::from_the_start, extractors::Extractor};
use crate::{
    captures::Groups,
    expr::Expr,
    part::{Part, Predictive},
    plan::{Facts, Purpose, Search, Searching, Test},
};
use rexa_contract::thresholds::GROUPS_FLASH;

pub(crate) fn whole(facts: &Facts) -> Option<Search<Test>> {
    attempt(facts, Purpose::Whole).map(from_the_start)
}

pub(crate) fn at_start<R: Searching>(facts: &Facts) -> Option<Search<R>> {
    attempt(facts, Purpose::Anchored).map(from_the_start)
}

/// With the match's end known, a pattern may also end in something optional.
pub(crate) fn groups(facts: &Facts, groups: &Groups) -> Option<Extractor> {
    [false, true].into_iter().find_map(|wants_end| {
        let code = build(facts, facts.expr_with_groups(), groups.explicit.len(), wants_end)?;
        let pays = code.flash() <= GROUPS_FLASH || facts.options.is_for_speed();
        pays.then(|| Extractor { part: describe(code), wants_end, searches: false })
    })
}

fn attempt(facts: &Facts, purpose: Purpose) -> Option<Part> {
    let code = build(facts, &facts.expr, 0, purpose == Purpose::Whole)?;
    facts.code_pays(purpose, code.flash()).then(|| describe(code))
}

fn build(facts: &Facts, expr: &Expr, group_count: usize, must_end: bool) -> Option<Predictive> {
    let (units, is_compact) = ((facts.sets(), facts.alphabet()), !facts.options.is_for_speed());
    facts
        .options
        .favors_code()
        .then(|| Predictive::new(expr, group_count, must_end, units, is_compact))?
}

fn describe(code: Predictive) -> Part {
    Part::wrapping("Predictive", code).says("plain code that follows the pattern")
}
