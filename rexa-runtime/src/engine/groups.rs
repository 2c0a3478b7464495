//! The roles of the engines that find groups, and the room that they write them to.

use super::Span;
use crate::{shared::Shared, simd::SearchCache};

/// One more than a group's start and end, so that zeros stand for a group that took no part.
pub type Marks = [usize; 2];

/// Room for some of a match's groups. No engine needs room for all, so there may be any number.
pub struct Slots<'m> {
    /// The index of the group in `marks[0]`. Never 0: that group is the match itself.
    pub(crate) first: usize,
    pub(crate) marks: &'m mut [Marks],
}

/// Finds the leftmost-first match that starts at or after `at`, and fills all of `groups` from it.
pub trait Capture: Shared {
    fn capture(
        &self,
        haystack: &[u8],
        at: usize,
        cache: &mut SearchCache,
        groups: &mut Slots,
    ) -> Option<Span>;

    /// Whether [`Self::may_match`] is likely to rule most haystacks out.
    #[inline(always)]
    fn seldom_matches(&self) -> bool {
        false
    }

    /// A quick test, which callers make before they clear room for groups.
    #[inline(always)]
    fn may_match(&self, _haystack: &[u8], _at: usize, _: &mut SearchCache) -> bool {
        true
    }
}

/// Fills all of `groups` from the match that starts at `start`, if there is one, and gives its end.
pub trait Extract: Shared {
    /// `end` is that end, where a search has found it already.
    fn extract(
        &self,
        haystack: &[u8],
        start: usize,
        end: Option<usize>,
        groups: &mut Slots,
    ) -> Option<usize>;
}

/// A pattern's groups.
#[derive(Debug)]
pub struct Groups {
    /// With group 0.
    pub len: usize,
    /// How many groups besides 0 take part, if every match has as many.
    pub static_len: Option<usize>,
    /// The names, one after another.
    pub names: &'static str,
    /// For each name in turn: its group's index, and where it ends. A pointer to each would take five times the space.
    pub named: &'static [(u32, u32)],
}

impl Groups {
    pub(crate) fn index_of(&self, name: &[u8]) -> Option<usize> {
        let mut start = 0;
        let is_named = |&&(_, end): &&(u32, u32)| {
            self.names.as_bytes().get(core::mem::replace(&mut start, end as usize)..end as usize)
                == Some(name)
        };
        self.named.iter().find(is_named).map(|&(index, _)| index as usize)
    }

    pub(crate) fn name_of(&self, index: usize) -> Option<&'static str> {
        let place = self.named.binary_search_by_key(&index, |&(index, _)| index as usize).ok()?;
        let end = |place: usize| self.named.get(place).map_or(0, |&(_, end)| end as usize);
        self.names.get(end(place.wrapping_sub(1))..end(place))
    }
}

#[inline(always)]
pub(crate) fn span_of([start, end]: Marks) -> Option<Span> {
    Some(Span { start: start.checked_sub(1)?, end: end.wrapping_sub(1) })
}

impl Slots<'_> {
    /// Room for no group.
    #[inline(always)]
    pub(crate) fn none() -> Self {
        Self { first: 1, marks: &mut [] }
    }

    /// The part of this room that a pattern with `groups` can fill.
    #[inline(always)]
    pub(crate) fn cut_to(&mut self, groups: &Groups) -> Slots<'_> {
        let count = self.marks.len().min(groups.len.saturating_sub(self.first));
        Slots { first: self.first, marks: self.marks.get_mut(..count).unwrap_or_default() }
    }

    /// Slot `2 * g` is group `g`'s start, and the next its end.
    #[inline(always)]
    pub fn save(&mut self, slot: usize, at: Option<usize>) {
        if let Some(marks) = self.marks.get_mut((slot / 2).wrapping_sub(self.first)) {
            marks[slot % 2] = at.map_or(0, |at| at + 1);
        }
    }

    /// Takes those that it has room for, of `all` the groups from 1 on that a match can have.
    #[inline(never)]
    pub(crate) fn copy_from(&mut self, all: &[Marks]) {
        let wanted = all.get(self.first - 1..).unwrap_or_default();
        let count = wanted.len().min(self.marks.len());
        let (known, others) = self.marks.split_at_mut(count);
        known.copy_from_slice(&wanted[..count]);
        others.fill([0; 2]);
    }

    /// Unsets every group.
    #[inline(always)]
    pub fn clear(&mut self) {
        self.marks.fill([0; 2]);
    }
}

/// Fills `marks` from group 0 on, with what `search` finds.
#[inline(always)]
pub(crate) fn read_groups(
    marks: &mut [Marks],
    search: impl FnOnce(&mut Slots) -> Option<Span>,
) -> Option<Span> {
    let (whole, rest) = marks.split_at_mut_checked(1).unwrap_or_default();
    let span = search(&mut Slots { first: 1, marks: rest })?;
    if let [whole] = whole {
        *whole = [span.start + 1, span.end + 1];
    }
    Some(span)
}
