//! Why a pattern was refused.

use std::{fmt, ops::Range};

/// A refusal. Its `Display` is the whole message that the user reads.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Error {
    cause: String,
    place: Option<(String, Range<usize>)>,
    help: Vec<String>,
}

impl Error {
    pub fn new(cause: impl Into<String>) -> Self {
        Self { cause: cause.into(), place: None, help: Vec::new() }
    }

    /// Points at the bytes `span` of `pattern`.
    pub fn at(mut self, pattern: &str, span: Range<usize>) -> Self {
        self.place = Some((pattern.to_owned(), span));
        self
    }

    /// Adds a way out.
    pub fn help(mut self, help: impl Into<String>) -> Self {
        self.help.push(help.into());
        self
    }
}

impl fmt::Display for Error {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(&self.cause)?;
        if let Some((pattern, span)) = &self.place {
            write!(f, "\n  at {span:?} of {pattern}")?;
        }
        self.help.iter().try_for_each(|help| write!(f, "\nhelp: {help}"))
    }
}

impl std::error::Error for Error {}
