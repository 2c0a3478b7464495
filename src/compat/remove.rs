//! What `regex_remove!` and its like call.

extern crate alloc;

use alloc::borrow::Cow;

macro_rules! define_removal {
    ($regex:ty, $text:ty, $push:ident: $first:ident $all:ident $without:ident) => {
        #[doc(hidden)]
        #[inline(always)]
        pub fn $first<'t>(regex: &$regex, text: &'t $text) -> Cow<'t, $text> {
            $without(text, regex.find(text).into_iter().map(|found| found.range()))
        }

        #[doc(hidden)]
        #[inline(always)]
        pub fn $all<'t>(regex: &$regex, text: &'t $text) -> Cow<'t, $text> {
            $without(text, regex.find_iter(text).map(|found| found.range()))
        }

        /// It stays borrowed while what is left is in one piece.
        fn $without(
            text: &$text,
            removed: impl Iterator<Item = core::ops::Range<usize>>,
        ) -> Cow<'_, $text> {
            let (mut left, mut from) = (Cow::Borrowed(&text[..0]), 0);
            let removed = removed.filter(|range| !range.is_empty());
            for range in removed.chain(core::iter::once(text.len()..text.len())) {
                let piece = &text[from..range.start];
                if left.is_empty() {
                    left = Cow::Borrowed(piece);
                } else if !piece.is_empty() {
                    left.to_mut().$push(piece);
                }
                from = range.end;
            }
            left
        }
    };
}

define_removal!(crate::Regex, str, push_str: remove_match remove_all_matches str_without);
define_removal!(crate::bytes::Regex, [u8], extend_from_slice: bytes_remove_match bytes_remove_all_matches bytes_without);
