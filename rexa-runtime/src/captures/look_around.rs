//! Finds groups with Pike's VM, for a program that calls its look-arounds.
//!
//! A group inside a look-around is only an empty *mark* in that program, at the last place where the look-around held
//! on the way to the match. The look-around's own program then runs from there. For `(?=(a+))` on `aab` the mark is at 0,
//! and `(a+)` gives the group. That program may have marks in turn.

use super::PikeGroups;
use crate::{
    engine::{Extract, Marks, Slots, Span},
    fast::Prefix,
    nfa::Anchor,
    overrun::{Memo, Remember},
    reader::utf8,
};

pub struct LookAroundGroups {
    pub vm: PikeGroups,
    pub capturing: &'static [Capturing],
}

/// A look-around with groups in it.
pub struct Capturing {
    pub first_group: usize,
    pub last_group: usize,
    /// For a look-behind, what it may take.
    pub behind: Option<Prefix>,
    /// It may hold more than once in a match.
    pub repeats: bool,
    pub body: &'static LookAroundGroups,
}

/// The match that a program is to take apart.
#[derive(Clone, Copy)]
enum Goal {
    /// The preferred one from this start, and its end if that is known.
    From(usize, Option<usize>),
    /// The longest that lies within these bounds, and ends with them.
    UpTo(Span),
}

impl LookAroundGroups {
    /// Fills `groups`, with marks for those in look-arounds. Only what lies before `limit` counts.
    fn run(&self, haystack: &[u8], goal: Goal, limit: usize, groups: &mut Slots) -> Option<usize> {
        let (anchor, start, end, least_end) = match goal {
            Goal::From(start, end) => (Anchor::Start, start, end, 0),
            Goal::UpTo(Span { start, end }) => (Anchor::Nowhere, start, Some(end), end),
        };
        self.vm.run::<true>(haystack, anchor, start, end, groups, |vm| {
            (vm.least_end, vm.saves_until) = (least_end, limit)
        })
    }

    /// Replaces each mark in `groups` by its group.
    fn resolve_all(&self, haystack: &[u8], goal: Goal, groups: &mut Slots) {
        for (index, marks) in (groups.first..).zip(groups.marks.iter_mut()) {
            self.resolve(haystack, goal, index, marks);
        }
    }

    fn resolve(&self, haystack: &[u8], goal: Goal, index: usize, marks: &mut Marks) {
        let holds_it = |it: &&Capturing| (it.first_group..=it.last_group).contains(&index);
        let Some(Capturing { behind, repeats, body, .. }) = self.capturing.iter().find(holds_it)
        else {
            return;
        };
        let run = |engine: &Self, goal, limit, marks: &mut Marks| {
            engine.run(
                haystack,
                goal,
                limit,
                &mut Slots { first: index, marks: core::slice::from_mut(marks) },
            )
        };
        while let Some(at) = marks[0].checked_sub(1) {
            let inner = behind.as_ref().map_or(Goal::From(at, None), |taken| {
                let start = utf8::back_to_lead(haystack, taken.earliest(haystack, 0, at));
                Goal::UpTo(Span { start, end: at })
            });
            run(body, inner, usize::MAX, marks);
            body.resolve(haystack, inner, index, marks);
            if marks[0] != 0 || !repeats {
                return;
            }
            // The group took no part that time, so it keeps its place from an earlier one.
            run(self, goal, at, marks);
        }
    }
}

impl Extract for LookAroundGroups {
    fn extract(
        &self,
        haystack: &[u8],
        start: usize,
        end: Option<usize>,
        groups: &mut Slots,
    ) -> Option<usize> {
        let end = self.run(haystack, Goal::From(start, end), usize::MAX, groups)?;
        self.resolve_all(haystack, Goal::From(start, Some(end)), groups);
        Some(end)
    }
}

impl Remember for LookAroundGroups {
    fn search(
        &self,
        haystack: &[u8],
        starts: [usize; 2],
        memo: &mut Option<Memo>,
        groups: &mut Slots,
        reach: &mut usize,
    ) -> Option<Span> {
        let span = self.vm.remember::<true>(haystack, starts, memo, groups, reach)?;
        self.resolve_all(haystack, Goal::From(span.start, Some(span.end)), groups);
        Some(span)
    }
}
