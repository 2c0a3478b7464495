//! Steps from one match of a list to the next.

use super::{cursor::Cursor, haystack::Haystack};
use crate::{
    engine::{Slots, Span},
    list::{CompiledList, Merge},
};

pub(crate) struct ListSearcher<'h, H: ?Sized> {
    haystack: &'h H,
    cursor: Cursor,
    merge: Merge<'h>,
}

impl<'h, H: Haystack + ?Sized> ListSearcher<'h, H> {
    pub(crate) fn new(list: &'static CompiledList, haystack: &'h H) -> Self {
        let merge = Merge::new(list, haystack.as_ref(), H::IS_STR);
        Self { haystack, cursor: Cursor::default(), merge }
    }

    pub(crate) fn next(&mut self, groups: &mut Slots) -> Option<(usize, Span)> {
        loop {
            let (rule, span) = self.merge.find(self.cursor.at, groups)?;
            if self.cursor.pass(span, self.haystack) {
                return Some((rule, span));
            }
        }
    }
}

impl<H: ?Sized> Clone for ListSearcher<'_, H> {
    fn clone(&self) -> Self {
        Self { merge: self.merge.clone(), ..*self }
    }
}
