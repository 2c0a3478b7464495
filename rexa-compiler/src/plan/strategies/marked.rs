//! For look-around that reaches more than a unit outside the match: the backtracker, and behind it Pike's VM
//! on an NFA that marks the match's bounds.

use super::{Anchor, backtrack, extractors};
use crate::{
    Error, look_around,
    part::{Argument, Part, Storage},
    plan::{Facts, Purpose, Role, Search, Searching, Test},
    tables::Program,
};

use rexa_contract::overrun::MARKED_SLOTS;

/// The runtime's `Marked`.
pub(crate) fn describe(facts: &Facts) -> Result<Part, Error> {
    let marked = look_around::marked(facts.expr_with_groups(), facts.alphabet())?;
    let program = Program::new(&marked.nfa, facts.alphabet(), &facts.classifier, facts.options)?;
    let slots = marked.nfa.nodes.iter().filter_map(|node| node.slot()).max().unwrap_or(0);
    let part = Part::new("Marked")
        .with(
            "vm",
            extractors::pike_groups(
                facts,
                &program,
                (slots as usize).saturating_sub(1).max(MARKED_SLOTS),
            ),
        )
        .with("history", marked.history.describe(&facts.classifier))
        .with(
            "entries",
            Vec::from_iter(marked.entries.iter().flat_map(|entry| entry.to_le_bytes())),
        );
    Ok(part.counted_as("NFA").stored(Storage::Static))
}

pub(crate) fn search<R: Role>(facts: &Facts, anchor: Anchor) -> Option<Search<R>> {
    let part = Part::new("LookAround")
        .with("marked", facts.marked.as_ref()?.by_ref())
        .with("at_start", anchor == Anchor::Start)
        .says("Pike's VM with look-around");
    Some(backtrack::before_simulation(facts, anchor, Search::new(part)))
}

/// A test needs no bounds, so the other engines serve it.
pub(crate) fn at_start<R: Searching>(facts: &Facts) -> Option<Search<R>> {
    if R::EARLIEST { None } else { search(facts, Anchor::Start) }
}

/// The forward DFA of a pattern that needs history must read from the edge, and can skip nothing.
pub(crate) fn test(facts: &Facts) -> Option<Search<Test>> {
    if !facts.needs_history {
        return None;
    }
    let otherwise = search::<Test>(facts, Anchor::Nowhere)?;
    let skips = facts.has_rare_prefilter() && facts.backtracker().is_some();
    let Some(dfa) = (!skips).then(|| facts.automaton(Purpose::Forward)).flatten() else {
        return Some(otherwise);
    };
    let part = Part::new("FromEdge").with("dfa", dfa.by_ref()).with("otherwise", otherwise);
    Some(Search::new(part.says("{dfa}; from a later start, {otherwise}")))
}

/// `search`, from a character's start if a look-behind needs that.
pub(crate) fn from_char_start<R: Role>(facts: &Facts, search: Search<R>) -> Search<R> {
    if !look_around::needs_char_start(&facts.expr, facts.alphabet()) {
        return search;
    }
    Search::new(Part::wrapping("FromCharStart", search).of([Argument::Dyn(R::TRAIT)]).says("{0}"))
}
