//! The groups of one match, of any number, in a fixed amount of space.

use crate::{
    engine::{Capture, Groups, Marks, Slots, Span, read_groups, span_of},
    list::Rule,
    simd::SearchCache,
};

/// How many groups are held. Later ones are found again when they are asked for.
const HELD: usize = 16;

#[derive(Clone)]
pub(crate) struct MatchGroups {
    engine: &'static dyn Capture,
    pub(crate) groups: &'static Groups,
    /// The index of the group in `marks[0]`.
    first: usize,
    marks: [Marks; HELD],
    pub(crate) span: Span,
}

impl MatchGroups {
    /// The marks are filled apart from the rest, so that the compiler still knows the engine afterwards.
    #[inline(always)]
    pub(crate) fn found_by(
        engine: &'static dyn Capture,
        groups: &'static Groups,
        search: impl FnOnce(&mut Slots) -> Option<Span>,
    ) -> Option<Self> {
        let mut marks = [[0; 2]; HELD];
        let span = read_groups(marks.get_mut(..groups.len.min(HELD))?, search)?;
        Some(Self { engine, groups, first: 0, marks, span })
    }

    /// The same for a search that also says which of `rules` has matched.
    #[inline(always)]
    pub(crate) fn found_in(
        rules: &[Rule],
        search: impl FnOnce(&mut Slots) -> Option<(usize, Span)>,
    ) -> Option<(usize, Self)> {
        let (mut marks, mut rule) = ([[0; 2]; HELD], 0);
        let span = read_groups(&mut marks, |groups| {
            let span;
            (rule, span) = search(groups)?;
            Some(span)
        })?;
        let (groups, engine) = rules.get(rule)?.groups();
        Some((rule, Self { engine, groups, first: 0, marks, span }))
    }

    #[inline]
    pub(crate) fn get(&self, haystack: &[u8], index: usize) -> Option<Span> {
        match self.marks.get(index.wrapping_sub(self.first)) {
            _ if index >= self.groups.len => None,
            Some(&marks) => span_of(marks),
            None => {
                let mut marks = [[0; 2]];
                find_again(self.engine, haystack, self.span, index, &mut marks);
                span_of(marks[0])
            }
        }
    }

    /// As `get`, for indices that count up: those that follow are found in the same pass.
    #[inline]
    pub(crate) fn get_in_order(&mut self, haystack: &[u8], index: usize) -> Option<Span> {
        if index == self.first + HELD && index < self.groups.len {
            self.first = index;
            find_again(self.engine, haystack, self.span, index, &mut self.marks);
        }
        self.get(haystack, index)
    }
}

/// A search from a match's own start finds that match.
#[cold]
fn find_again(
    engine: &dyn Capture,
    haystack: &[u8],
    span: Span,
    first: usize,
    marks: &mut [Marks],
) {
    engine.capture(haystack, span.start, &mut SearchCache::default(), &mut Slots { first, marks });
}
