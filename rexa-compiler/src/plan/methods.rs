//! The strategies for each method that needs no groups, best first. Every list ends in one that always applies.
//!
//! Each method is the same ladder: a screen, then perhaps a shortcut, then a DFA. A strategy that can hand over is
//! given the rest of its list.

use super::{
    Facts, Find, FindEnd, Role, Search, Searching, Test,
    search::gated,
    strategies::{
        Anchor, anchored, backtrack, backward, byte_dfa, candidates, class_run, dfa, literal,
        look_around, nearby, nfa, predictive,
        screen::{self, Depth},
        shape, tiles,
    },
};
use crate::analysis;

/// A search, and how much is worth checking in front of it.
pub(super) struct Unscreened<R> {
    pub(super) search: Search<R>,
    pub(super) depth: Depth,
}

impl<R: Role> Unscreened<R> {
    pub(super) fn new(search: Search<R>) -> Self {
        Self { search, depth: Depth::Literals }
    }

    /// For a search that no check would beat.
    fn quick(search: Search<R>) -> Self {
        Self { search, depth: Depth::Length }
    }

    /// The search as a method runs it.
    pub(super) fn screened(self, facts: &Facts, anchor: Anchor) -> Search<R> {
        let search = if anchor == Anchor::Nowhere {
            look_around::from_char_start(facts, self.search)
        } else {
            self.search
        };
        screen::before(facts, anchor, self.depth, search)
    }
}

pub(crate) fn is_match(facts: &Facts) -> Search<Test> {
    let facts = facts.for_tests();
    test(facts).screened(facts, Anchor::Nowhere)
}

fn test(facts: &Facts) -> Unscreened<Test> {
    if facts.starts_at_edge {
        return at_start(facts);
    }
    if let Some(search) = look_around::test(facts).or_else(|| backward::search(facts)) {
        return Unscreened::new(search);
    }
    let quick = dfa::test_with_no_scan(facts).or_else(|| literal::search(facts));
    quick.map(Unscreened::quick).unwrap_or_else(|| {
        let general =
            || candidates::search(facts, || linear(facts)).unwrap_or_else(|| linear(facts));
        Unscreened::new(byte_dfa::anywhere(facts, general).unwrap_or_else(general))
    })
}

pub(super) fn find(facts: &Facts) -> Unscreened<Find> {
    if facts.starts_at_edge {
        return at_start(facts);
    }
    if let Some(search) =
        look_around::search(facts, Anchor::Nowhere).or_else(|| backward::search(facts))
    {
        return Unscreened::new(search);
    }
    literal::search(facts)
        .or_else(|| class_run::search(facts))
        .map(Unscreened::quick)
        .unwrap_or_else(|| {
            let linear = || linear(facts);
            let search = candidates::search(facts, linear)
                .or_else(|| Some(tiles::before(facts, nearby::search(facts, linear)?)))
                .unwrap_or_else(linear);
            Unscreened::new(search)
        })
}

/// `shortest_match`, given the pattern's `is_match` and `find`.
pub(super) fn shortest_match(
    facts: &Facts,
    is_match: &Search<Test>,
    find: &Search<Find>,
) -> Search<FindEnd> {
    if facts.ends_at_edge {
        return FindEnd::of_haystack(is_match.clone());
    }
    // The first match to end is then the leftmost, or is defined to be.
    if facts.length.fixed().is_some() || !facts.knows_first_end {
        return FindEnd::of_match(find.clone());
    }
    if facts.looks_far() {
        let anchor = if facts.starts_at_edge { Anchor::Start } else { Anchor::Nowhere };
        let simulation = look_around::from_char_start(facts, nfa::pike(facts, anchor));
        return gated(is_match.clone(), simulation);
    }
    let facts = facts.for_tests();
    let (by_dfa, anchor) = match facts.starts_at_edge {
        true => (anchored::as_code(facts).or_else(|| anchored::attempt(facts)), Anchor::Start),
        false => (dfa::forward(facts), Anchor::Nowhere),
    };
    Unscreened::new(by_dfa.unwrap_or_else(|| nfa::pike(facts, anchor)))
        .screened(facts, Anchor::Nowhere)
}

pub(super) fn whole(facts: &Facts) -> Unscreened<Test> {
    let plan = || {
        if let Some(search) = look_around::whole(facts, is_match) {
            return (search, Depth::Literals);
        }
        let general = || {
            let by_dfa = dfa::whole_as_code(facts).or_else(|| dfa::whole(facts));
            with_or_without_dfa(facts, Anchor::Both, by_dfa)
        };
        if let Some(search) = shape::search(facts, general) {
            return (search, Depth::Length);
        }
        match predictive::whole(facts).or_else(|| byte_dfa::whole(facts, general)) {
            // A validator's input is short, and it tests the first bytes itself.
            Some(search) if !analysis::is_gap(facts.expr.items(), facts.sets()) => {
                (search, Depth::Length)
            }
            search => (search.unwrap_or_else(general), Depth::Literals),
        }
    };
    let (search, depth) = facts.full_match.get_or_init(plan).clone();
    Unscreened { search, depth }
}

/// The match at offset 0.
pub(super) fn at_start<R: Searching>(facts: &Facts) -> Unscreened<R> {
    // With both ends anchored, no preference matters: the whole string is in the language or is not.
    if facts.is_entire() {
        let Unscreened { search, depth } = whole(facts);
        return Unscreened { search: R::entire(search), depth };
    }
    let search = look_around::search(facts, Anchor::Start)
        .or_else(|| predictive::at_start(facts))
        .unwrap_or_else(|| {
            let by_dfa = anchored::as_code(facts).or_else(|| anchored::attempt(facts));
            with_or_without_dfa(facts, Anchor::Start, by_dfa)
        });
    Unscreened::new(search)
}

/// A search from any start that reads no byte more than a few times.
fn linear<R: Searching>(facts: &Facts) -> Search<R> {
    with_or_without_dfa(facts, Anchor::Nowhere, R::by_dfa(facts))
}

fn with_or_without_dfa<R: Searching>(
    facts: &Facts,
    anchor: Anchor,
    by_dfa: Option<Search<R>>,
) -> Search<R> {
    if let Some(by_dfa) = by_dfa {
        return by_dfa;
    }
    let after_dfa = (anchor == Anchor::Nowhere).then(|| nfa::after_dfa(facts)).flatten();
    backtrack::before_simulation(
        facts,
        anchor,
        after_dfa.unwrap_or_else(|| nfa::simulation(facts, anchor)),
    )
}
