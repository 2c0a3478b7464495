//! Merges the matches of a list's rules into those that an alternation of them would give, in fixed space.
//!
//! A *survey* searches a window of starts with each rule that the sieves name, and holds the earliest few matches. The
//! first of those wins. A rule whose match is then passed searches again, within that window. If there are too many to
//! hold, the window ends at the first that is not. Windows grow while that does not happen, so a few rules with many
//! matches are surveyed only a few times.
//!
//! What a search reads past its window, or past the match that wins, may be read again. That is added up as for
//! [one pattern](crate::overrun). Once patience is spent, a rule that does so is tried only at the starts which no
//! earlier match takes, by Pike's VM with a memo.

use super::CompiledList;
use crate::{
    engine::{Slots, Span},
    overrun::Memo,
    reader::utf8,
    sieve::{Sifted, Window},
    simd::SearchCache,
};
use core::mem::swap;
use rexa_contract::overrun::{HELD_MATCHES, REMEMBERING_RULES};

const _: () = assert!(REMEMBERING_RULES < HELD_MATCHES, "a survey must hold some sure match");

/// A start and a rule, in the order of preference.
type Rank = (usize, usize);

/// A rule's next match.
#[derive(Clone, Copy, Default)]
struct Next {
    rank: Rank,
    /// `None` for a rule that remembers: this is only the first start that it has not tried.
    end: Option<usize>,
}

/// A rule that remembers, for starts before `until`.
#[derive(Clone, Copy, Default)]
struct Remembering {
    rule: usize,
    until: usize,
    memo: Option<Memo>,
}

#[derive(Clone)]
pub(crate) struct Merge<'h> {
    list: &'static CompiledList,
    haystack: &'h [u8],
    /// No match may start inside a character.
    is_str: bool,
    /// No match is wanted that starts before this.
    at: usize,
    /// The next match of each rule that has one before `horizon`.
    held: [Next; HELD_MATCHES],
    count: usize,
    horizon: Rank,
    /// The size of the next survey, and how far any search has read.
    window: usize,
    reach: usize,
    /// The bytes that may still be read again before a rule must remember.
    patience: usize,
    remembering: [Remembering; REMEMBERING_RULES],
}

impl<'h> Merge<'h> {
    pub(crate) fn new(list: &'static CompiledList, haystack: &'h [u8], is_str: bool) -> Self {
        Self {
            list,
            haystack,
            is_str,
            at: 0,
            held: Default::default(),
            count: 0,
            horizon: (0, 0),
            window: list.least_window,
            reach: 0,
            patience: haystack.len().saturating_mul(list.patience.per_byte),
            remembering: Default::default(),
        }
    }

    /// The leftmost match from `at` on, with its rule. `at` lies past the start of the last one.
    pub(crate) fn find(&mut self, at: usize, groups: &mut Slots) -> Option<(usize, Span)> {
        self.at = at;
        loop {
            let Some(Next { rank: (start, rule), end }) = self.take_best() else {
                self.survey()?;
                continue;
            };
            if start < at {
                self.count_overrun(rule, at, end.unwrap_or(0));
                self.look(rule, at);
            } else if let Some(end) = self.confirm(rule, start, end, groups) {
                self.hold(Next { rank: (start, rule), end: Some(end) });
                return Some((rule, Span { start, end }));
            } else {
                self.look(rule, self.boundary_from(start + 1));
            }
        }
    }

    fn boundary_from(&self, at: usize) -> usize {
        if self.is_str { utf8::boundary_from(self.haystack, at) } else { at }
    }

    /// `None` if no start is left.
    fn survey(&mut self) -> Option<()> {
        let (haystack, first) = (self.haystack, self.boundary_from(self.at.max(self.horizon.0)));
        let last = first + self.window.min(haystack.len().checked_sub(first)?);
        (self.at, self.horizon) = (first, (last + 1, 0));
        for rule in Sifted::within(self.list.sieves, Window { haystack, first, last }) {
            self.look(rule, first);
        }
        self.window = match self.horizon.0 - first {
            covered if self.horizon.0 <= last => self.list.least_window.max(covered),
            covered => covered.saturating_mul(4).max(self.reach.saturating_sub(first)),
        };
        Some(())
    }

    /// Holds `rule`'s first match from `from` on, if that lies before the horizon.
    fn look(&mut self, rule: usize, from: usize) {
        if (from, rule) >= self.horizon || from > self.haystack.len() {
            return;
        }
        if self.remembering.iter().any(|it| it.rule == rule && from < it.until) {
            return self.hold(Next { rank: (from, rule), end: None });
        }
        let (haystack, cache) = (self.haystack, &mut SearchCache::default());
        let last = self.horizon.0 - usize::from(rule >= self.horizon.1);
        let found =
            self.list.rules.get(rule).and_then(|it| it.find_up_to(haystack, from, last, cache));
        self.reach = self.reach.max(cache.reach);
        self.count_overrun(rule, found.map_or(last, |span| span.end), cache.reach);
        if let Some(Span { start, end }) = found {
            self.hold(Next { rank: (start, rule), end: Some(end) });
        }
    }

    /// Where there is no room, the worst is dropped, and the horizon drawn there.
    fn hold(&mut self, mut next: Next) {
        if let Some(free) = self.held.get_mut(self.count) {
            (*free, self.count) = (next, self.count + 1);
            return;
        }
        for other in &mut self.held {
            if other.rank > next.rank {
                swap(other, &mut next);
            }
        }
        self.horizon = next.rank;
    }

    fn take_best(&mut self) -> Option<Next> {
        let (last, others) = self.held.get_mut(..self.count)?.split_last_mut()?;
        for other in others {
            if other.rank < last.rank {
                swap(other, last);
            }
        }
        self.count -= 1;
        Some(*last)
    }

    /// The end of `rule`'s match at `start`, if it has one. It fills `groups`.
    fn confirm(
        &mut self,
        rule: usize,
        start: usize,
        end: Option<usize>,
        groups: &mut Slots,
    ) -> Option<usize> {
        let (haystack, engines) = (self.haystack, self.list.rules.get(rule)?);
        if let Some(end) = end {
            if !groups.marks.is_empty() && engines.groups().0.len > 1 {
                engines.capture(haystack, start, groups);
            }
            return Some(end);
        }
        let (remembering, mut reach) =
            (self.remembering.iter_mut().find(|it| it.rule == rule && start < it.until)?, 0);
        let (search, memo) = (engines.memoised()?, &mut remembering.memo);
        let end =
            search.search(haystack, [start, start], memo, groups, &mut reach).map(|it| it.end);
        if reach >= end.unwrap_or(start).saturating_add(self.list.patience.short) {
            remembering.until = remembering.until.max(reach);
        }
        end
    }

    /// Takes note that `rule` has read up to `reach`, where only the text before `needed` is of use.
    fn count_overrun(&mut self, rule: usize, needed: usize, reach: usize) {
        let overrun = reach.saturating_sub(needed);
        if overrun <= self.list.patience.short {
            return;
        }
        self.patience = self.patience.saturating_sub(overrun);
        let can_remember = self.list.rules.get(rule).is_some_and(|it| it.memoised().is_some());
        let (at, slots) = (self.at, &mut self.remembering);
        if self.patience == 0
            && can_remember
            && !slots.iter().any(|it| it.rule == rule && at < it.until)
            && let Some(free) = slots.iter_mut().find(|it| it.until <= at)
        {
            *free = Remembering { rule, until: reach, memo: None };
        }
    }
}
