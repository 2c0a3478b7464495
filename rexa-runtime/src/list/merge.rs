//! Iterates over the matches of a list of *rules* (patterns) as if they were one alternation, in fixed space.
//!
//! The leftmost match wins, and among equal starts the earliest rule. This is a k-way merge of the rules' own matches, but
//! there is room for the next match of only `HELD_MATCHES` rules. So a *survey* takes a window of starts, searches it with
//! each rule that the *sieves* (the list's prefilters) cannot exclude, and holds the best matches. The *horizon* marks how
//! far that knowledge is complete: the window's end, or the best match that had to be dropped.
//!
//! ```text
//! rules 0 = `ab` and 1 = `b+`, haystack `abbab`
//! survey                                 holds rule 0 at 0..2 and rule 1 at 1..3
//! yield rule 0 at 0..2; both search on   holds rule 0 at 3..5 and rule 1 at 2..3
//! yield rule 1 at 2..3, and then rule 0 at 3..5
//! ```
//!
//! Every rule with a match before the horizon is held, at or before that match. So the best held match is the winner,
//! unless the iterator has passed its start, in which case its rule searches again. When nothing is held, a new survey begins.
//!
//! Surveys move forward, but the text that a search reads past its window or its match may be read again, as
//! may a losing match's text past the winner's end. Such *overruns* are charged to `patience`, a budget that is linear in the
//! haystack. Once the budget is spent, a rule that overruns *remembers*: it is tried one start at a time, only where no
//! better match covers the start, by Pike's VM with a memo of the states known to fail (see the `overrun` module).
//! That keeps the overruns linear, provided that each such rule has a search with a memo, and that at most `REMEMBERING_RULES`
//! need one at a time. Any other rule keeps its ordinary search, whose overruns may add up to quadratic time.
//! The part of a window that lies past a dropped match is also read again. That needs no charge: a window is at most
//! four times as long as the text that the last survey covered, or as long as a search has just read.

use super::CompiledList;
use crate::{
    engine::{Slots, Span},
    overrun::Memo,
    reader::utf8,
    sieve::{Sifted, Window},
    simd::SearchCache,
};
use core::mem::{swap, take};
use rexa_contract::overrun::{HELD_MATCHES, REMEMBERING_RULES};

// A remembering rule's entry may turn out to be no match. If such entries could fill `held`, a survey might never advance.
const _: () = assert!(REMEMBERING_RULES < HELD_MATCHES, "a survey must hold some sure match");

/// A match's start and its rule's index. The lower rank is preferred.
type Rank = (usize, usize);

/// A rule's next match or, for a remembering rule, the next start to try.
#[derive(Clone, Copy, Default)]
struct Next {
    /// The start, and the rule.
    rank: Rank,
    /// The match's end. `None` for a remembering rule, which is not yet known to match at this start.
    end: Option<usize>,
}

/// A slot for a rule that is searched with a memo.
#[derive(Clone, Copy, Default)]
struct Remembering {
    /// The rule's index in the list.
    rule: usize,
    /// The rule remembers at starts before this offset, the end of its overruns. The slot is free once `Merge::at` gets there.
    until: usize,
    /// What the rule's attempts have learnt so far. `None` before the first attempt.
    memo: Option<Memo>,
}

/// The state of one iteration over a list's matches.
#[derive(Clone)]
pub(crate) struct Merge<'h> {
    /// The rules and their sieves.
    list: &'static CompiledList,
    haystack: &'h [u8],
    /// The haystack is a `str`, so no match may start inside a character.
    is_str: bool,
    /// Matches that start before this offset are no longer wanted.
    at: usize,
    /// At most one entry for each rule, in no order. An entry that starts before `at` is stale: its rule must search again.
    held: [Next; HELD_MATCHES],
    /// How many entries of `held` are in use.
    count: usize,
    /// Every held entry ranks below this. A rule with no entry has no wanted match that ranks below this.
    horizon: Rank,
    /// How far the next survey's last start lies past its first.
    window: usize,
    /// The furthest offset that a search in `look` has read since the last survey ended.
    reach: usize,
    /// The bytes of overruns that may still be charged before rules must remember.
    patience: usize,
    /// The rules that remember, and free slots.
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

    /// The preferred match that starts at or after `at`, with its rule. It fills `groups`.
    /// `at` must lie past the start of the match that the previous call gave.
    pub(crate) fn find(&mut self, at: usize, groups: &mut Slots) -> Option<(usize, Span)> {
        self.at = at;
        // Invariant: each wanted match that ranks below the horizon has an entry of its rule in `held`, of no higher rank.
        // A round that does not return either surveys or moves one rule's entry forward.
        loop {
            let Some(Next { rank: (start, rule), end }) = self.take_best() else {
                self.survey()?;
                continue;
            };
            if start < at {
                // The entry is stale. Whatever its match covered past `at` may now be read again.
                self.count_overrun(rule, at, end.unwrap_or(0));
                self.look(rule, at);
            } else if let Some(end) = self.confirm(rule, start, end, groups) {
                // The next call finds this entry stale, and searches on with its rule.
                self.hold(Next { rank: (start, rule), end: Some(end) });
                return Some((rule, Span { start, end }));
            } else {
                self.look(rule, self.boundary_from(start + 1));
            }
        }
    }

    /// The first offset from `at` on that is not inside a character of a `str`.
    fn boundary_from(&self, at: usize) -> usize {
        if self.is_str { utf8::boundary_from(self.haystack, at) } else { at }
    }

    /// Fills the empty `held` from the next window of starts, and sets the horizon. `None` if no start is left.
    fn survey(&mut self) -> Option<()> {
        let (haystack, first) = (self.haystack, self.boundary_from(self.at.max(self.horizon.0)));
        let last = first + self.window.min(haystack.len().checked_sub(first)?);
        (self.at, self.horizon) = (first, (last + 1, 0));
        for rule in Sifted::within(self.list.sieves, Window { haystack, first, last }) {
            self.look(rule, first);
        }
        // A window that was cut short shrinks to the size that fitted. Any other grows fourfold, and at least to the length
        // that searches have already read, so a list with few matching rules needs only logarithmically many surveys.
        // A far read counts only once: otherwise every other window would be huge, and soon cut short.
        let reach = take(&mut self.reach);
        self.window = match self.horizon.0 - first {
            covered if self.horizon.0 <= last => self.list.least_window.max(covered),
            covered => covered.saturating_mul(4).max(reach.saturating_sub(first)),
        };
        Some(())
    }

    /// Holds the first match of `rule` from `from` on, if it ranks below the horizon. A remembering rule is not searched:
    /// its entry is `from` itself, for `confirm` to try.
    fn look(&mut self, rule: usize, from: usize) {
        if (from, rule) >= self.horizon || from > self.haystack.len() {
            return;
        }
        if self.remembering.iter().any(|it| it.rule == rule && from < it.until) {
            return self.hold(Next { rank: (from, rule), end: None });
        }
        let (haystack, cache) = (self.haystack, &mut SearchCache::default());
        // The last start at which this rule ranks below the horizon. For the horizon `(9, 3)`: 9 for rule 2, and 8 for rule 3.
        let last = self.horizon.0 - usize::from(rule >= self.horizon.1);
        let found =
            self.list.rules.get(rule).and_then(|it| it.find_up_to(haystack, from, last, cache));
        self.reach = self.reach.max(cache.reach);
        self.count_overrun(rule, found.map_or(last, |span| span.end), cache.reach);
        if let Some(Span { start, end }) = found {
            self.hold(Next { rank: (start, rule), end: Some(end) });
        }
    }

    /// Adds an entry that ranks below the horizon. If `held` is full, the worst entry is dropped and becomes the horizon.
    fn hold(&mut self, mut next: Next) {
        if let Some(free) = self.held.get_mut(self.count) {
            (*free, self.count) = (next, self.count + 1);
            return;
        }
        // Invariant: `next` is the worst of the entries seen so far.
        for other in &mut self.held {
            if other.rank > next.rank {
                swap(other, &mut next);
            }
        }
        self.horizon = next.rank;
    }

    /// Removes the entry with the lowest rank.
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

    /// The end of the match of `rule` at `start`, if there is one, with its groups left in `groups`.
    /// `end` is the held entry's. If it is `None`, the rule remembers, and is only now tried at `start`.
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
        // This attempt overran too, so the rule must remember at least as far as the attempt read.
        if reach >= end.unwrap_or(start).saturating_add(self.list.patience.short) {
            remembering.until = remembering.until.max(reach);
        }
        end
    }

    /// Charges the text in `needed..reach`, which `rule` has read and may read again, to `patience`. Short overruns are free.
    /// Once patience is spent, the rule remembers up to `reach`, if it has a search with a memo and a slot is free.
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
