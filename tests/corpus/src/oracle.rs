//! Compares every search method with the regex crate's answer.

use crate::{Compiled, Span, either, same};
use rexa_test_support::{groups_of, lists::Groups};

/// The regex crate, on `str` or on bytes.
pub enum Reference {
    Str(regex::Regex),
    Bytes(regex::bytes::Regex),
}

impl Reference {
    pub fn new(pattern: &str, is_bytes: bool) -> Self {
        let reference = if is_bytes {
            regex::bytes::Regex::new(pattern).map(Self::Bytes)
        } else {
            regex::Regex::new(pattern).map(Self::Str)
        };
        reference.expect("a pattern that the regex crate takes")
    }

    pub fn find_at(&self, haystack: &[u8], start: usize) -> Option<Span> {
        either!(Self, self, |regex, haystack| regex
            .find_at(haystack, start)
            .map(|found| (found.start(), found.end())))
    }

    pub fn captures_at(&self, haystack: &[u8], start: usize) -> Option<Groups> {
        either!(Self, self, |regex, haystack| regex
            .captures_at(haystack, start)
            .map(|it| groups_of!(it)))
    }

    fn find_iter(&self, haystack: &[u8]) -> Vec<Span> {
        either!(Self, self, |regex, haystack| regex
            .find_iter(haystack)
            .map(|found| (found.start(), found.end()))
            .collect())
    }
}

/// One pattern's invocations, beside the regex crate.
pub struct Oracle {
    invocations: &'static [&'static Compiled],
    search: Reference,
    whole: Reference,
}

impl Oracle {
    pub fn new(invocations: &'static [&'static Compiled]) -> Self {
        let (pattern, is_bytes) = invocations[0].regex.key();
        // The line break ends a trailing `(?x)` comment, and is itself ignored.
        let whole = format!("\\A(?:{pattern}(?x)\n)\\z");
        Self {
            invocations,
            search: Reference::new(pattern, is_bytes),
            whole: Reference::new(&whole, is_bytes),
        }
    }

    /// The first difference, if any. `start` is for the methods that take one.
    pub fn compare(&self, haystack: &[u8], start: usize) -> Result<(), String> {
        let all = self.search.find_iter(haystack);
        let first = all.first().copied();
        let later = self.search.find_at(haystack, start);
        let whole = self.whole.find_at(haystack, 0).is_some();
        self.invocations.iter().try_for_each(|Compiled { options, regex }| {
            let methods = || {
                same("find", regex.find(haystack), first)?;
                same("find_iter", &regex.find_iter(haystack), &all)?;
                same("find_at", regex.find_at(haystack, start), later)?;
                same("find_prefix", regex.find_prefix(haystack), first.filter(|span| span.0 == 0))?;
                same("is_match", regex.is_match(haystack), first.is_some())?;
                same("is_match_at", regex.is_match_at(haystack, start), later.is_some())?;
                same("is_full_match", regex.is_full_match(haystack), whole)?;
                same("const_is_match", regex.const_is_match(haystack), first.is_some())?;
                same("const_is_full_match", regex.const_is_full_match(haystack), whole)
            };
            methods().map_err(|difference| {
                format!(
                    "{options}, on b\"{}\", start {start}: {difference}",
                    haystack.escape_ascii()
                )
            })
        })
    }
}
