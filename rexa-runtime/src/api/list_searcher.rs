//! Steps from one match of a list to the next.

use super::{cursor::Cursor, haystack::Haystack};
use crate::{
    captures::Slots,
    engine::Span,
    list::{CompiledList, HasEngines, Merge},
};

pub(crate) struct ListSearcher<'h, H: ?Sized, R: 'static> {
    haystack: &'h H,
    cursor: Cursor,
    merge: Merge<'h, R>,
}

impl<'h, H: Haystack + ?Sized, R: HasEngines> ListSearcher<'h, H, R> {
    pub(crate) fn new(list: &'static CompiledList<R>, haystack: &'h H) -> Self {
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

impl<H: ?Sized, R> Clone for ListSearcher<'_, H, R> {
    fn clone(&self) -> Self {
        Self { merge: self.merge.clone(), ..*self }
    }
}
