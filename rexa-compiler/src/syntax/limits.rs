//! The limits on a pattern's length, its nesting and the work of building its tree.

use super::byte_range;
use crate::Error;
use regex_syntax::ast::Span;

/// The longest pattern, in bytes.
pub const MAX_PATTERN_BYTES: usize = 512 * 1024;

/// How deep groups, repetitions and classes may nest. The regex crate has the same limit.
pub const MAX_NESTING: u32 = 250;

/// A step is about what it costs to sort, merge or compare one range of a class.
const MAX_STEPS: usize = 4_000_000;

/// regex-syntax takes time quadratic in the number of names.
const MAX_NAMED_GROUPS: usize = 10_000;

/// The limits that must hold before the text is parsed.
pub(super) fn check_text(text: &str) -> Result<(), Error> {
    if text.matches("(?<").count() + text.matches("(?P<").count() > MAX_NAMED_GROUPS {
        let cause = format!("the pattern passes the limit of {MAX_NAMED_GROUPS} named groups");
        return Err(
            Error::new(cause).help("leave out the names, or split it into several patterns")
        );
    }
    if text.len() <= MAX_PATTERN_BYTES {
        return Ok(());
    }
    let cause = format!(
        "the pattern is {} bytes long, past the length limit of {MAX_PATTERN_BYTES} bytes",
        text.len()
    );
    Err(Error::new(cause).help("split it into several patterns"))
}

/// `length` is that of a pattern with the definitions that it has used so far.
pub(super) fn check_spliced(length: usize) -> Result<(), Error> {
    if length <= MAX_PATTERN_BYTES {
        return Ok(());
    }
    let cause = format!(
        "with its definitions written out, the pattern passes the length limit of {MAX_PATTERN_BYTES} bytes"
    );
    Err(Error::new(cause).help("each `(?&name)` is a copy: use fewer, or split the pattern"))
}

/// Counts work and not time, so that a pattern builds everywhere or nowhere.
pub(super) struct Budget<'p> {
    /// What spans point into.
    pub text: &'p str,
    spent: usize,
}

impl<'p> Budget<'p> {
    pub fn new(text: &'p str) -> Self {
        Self { text, spent: 0 }
    }

    /// Pays for work that is about to be done on the part of the pattern at `span`.
    pub fn spend(&mut self, steps: usize, span: &Span) -> Result<(), Error> {
        self.spent = self.spent.saturating_add(steps);
        if self.spent <= MAX_STEPS {
            return Ok(());
        }
        let cause = format!(
            "building the pattern's classes and groups passes the work limit of {MAX_STEPS} steps"
        );
        Err(Error::new(cause)
            .at(self.text, byte_range(span))
            .help("use fewer large Unicode classes: `(?-u:\\w)` and `[a-z]` cost next to nothing")
            .help("or split the pattern into several"))
    }
}
