//! For a `regex_match!` or a `FromRegex` of many patterns, which tries them in order.

use crate::{list::ListRef, sieve::Sifted};

/// The patterns of a list that are worth trying on one haystack.
pub struct Arms<'h, R: 'static> {
    regexes: &'static [R],
    later: Sifted<'h>,
    next: Option<usize>,
}

impl<'h, R> Arms<'h, R> {
    #[inline]
    pub fn new(list: ListRef<R>, haystack: &'h (impl AsRef<[u8]> + ?Sized)) -> Self {
        let mut later = Sifted::new(list.compiled.sieves, haystack.as_ref(), 0);
        Self { regexes: list.regexes.0, next: later.next(), later }
    }

    /// The pattern at `index`, if it is worth trying. Indices must go up, and `cfg` may leave some out.
    #[inline(always)]
    pub fn take(&mut self, index: usize) -> Option<&'static R> {
        if self.next? <= index { self.advance_past(index) } else { None }
    }

    #[inline(never)]
    fn advance_past(&mut self, index: usize) -> Option<&'static R> {
        while self.next? < index {
            self.next = self.later.next();
        }
        (self.next? == index).then_some(())?;
        self.regexes.get(core::mem::replace(&mut self.next, self.later.next())?)
    }
}
