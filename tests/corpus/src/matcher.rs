//! One face for `Regex` and `bytes::Regex`, and the look-up of a pattern among those compiled.

/// A match's start and end.
pub type Span = (usize, usize);

pub enum Matcher {
    Str(rexa::Regex),
    Bytes(rexa::bytes::Regex),
}

/// One invocation of `regex_dfa!`.
pub struct Compiled {
    pub options: &'static str,
    pub regex: Matcher,
}

/// A test target's invocations. Those of one pattern stand together.
pub struct Regexes(pub &'static [&'static Compiled]);

impl Regexes {
    /// Each pattern's invocations.
    pub fn by_pattern(&self) -> impl Iterator<Item = &'static [&'static Compiled]> {
        self.0.chunk_by(|a, b| a.regex.key() == b.regex.key())
    }

    /// The pattern under each set of options. Panics if the build script did not compile it.
    pub fn get(&self, pattern: &str, is_bytes: bool) -> &'static [&'static Compiled] {
        let found = self.by_pattern().find(|group| group[0].regex.key() == (pattern, is_bytes));
        found.unwrap_or_else(|| panic!("{pattern:?} was not compiled"))
    }
}

/// Evaluates `$body` with `$regex` and `$haystack` rebound to the types of the variant in `$value`.
#[macro_export]
macro_rules! either {
    ($enum:ident, $value:expr, |$regex:ident, $haystack:ident| $body:expr) => {
        match $value {
            $enum::Str($regex) => {
                let $haystack = str::from_utf8($haystack).expect("a haystack in UTF-8");
                $body
            }
            $enum::Bytes($regex) => $body,
        }
    };
}

impl Matcher {
    /// The pattern, and whether it runs on bytes.
    pub fn key(&self) -> (&str, bool) {
        match self {
            Self::Str(regex) => (regex.as_str(), false),
            Self::Bytes(regex) => (regex.as_str(), true),
        }
    }

    pub fn is_match(&self, haystack: &[u8]) -> bool {
        either!(Self, self, |regex, haystack| regex.is_match(haystack))
    }

    pub fn is_match_at(&self, haystack: &[u8], start: usize) -> bool {
        either!(Self, self, |regex, haystack| regex.is_match_at(haystack, start))
    }

    pub fn is_full_match(&self, haystack: &[u8]) -> bool {
        either!(Self, self, |regex, haystack| regex.is_full_match(haystack))
    }

    pub fn const_is_match(&self, haystack: &[u8]) -> bool {
        either!(Self, self, |regex, haystack| regex.const_is_match(haystack))
    }

    pub fn const_is_full_match(&self, haystack: &[u8]) -> bool {
        either!(Self, self, |regex, haystack| regex.const_is_full_match(haystack))
    }

    pub fn find(&self, haystack: &[u8]) -> Option<Span> {
        either!(Self, self, |regex, haystack| regex
            .find(haystack)
            .map(|found| (found.start(), found.end())))
    }

    pub fn find_at(&self, haystack: &[u8], start: usize) -> Option<Span> {
        either!(Self, self, |regex, haystack| regex
            .find_at(haystack, start)
            .map(|found| (found.start(), found.end())))
    }

    pub fn find_prefix(&self, haystack: &[u8]) -> Option<Span> {
        either!(Self, self, |regex, haystack| regex
            .find_prefix(haystack)
            .map(|found| (found.start(), found.end())))
    }

    /// Stops after more matches than the haystack can hold, so that an endless iterator fails a test.
    pub fn find_iter(&self, haystack: &[u8]) -> Vec<Span> {
        either!(Self, self, |regex, haystack| {
            regex
                .find_iter(haystack)
                .take(haystack.len() + 2)
                .map(|found| (found.start(), found.end()))
                .collect()
        })
    }
}
