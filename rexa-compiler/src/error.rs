//! Why a pattern was refused.

mod excerpt;
mod nearest;

pub(crate) use excerpt::quote;
pub use nearest::nearest;
use std::{fmt, ops::Range};

/// A refusal. Its `Display` is the whole message that the user reads.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Error {
    cause: String,
    /// The pattern around the fault, above a caret line.
    excerpt: Option<String>,
    help: Vec<String>,
    /// Look-around is to blame for it, and no repetition.
    pub(crate) is_about_look_around: bool,
}

impl Error {
    /// A refusal for `cause`: a lower-case phrase, as rustc words its own.
    pub fn new(cause: impl Into<String>) -> Self {
        Self { cause: cause.into(), excerpt: None, help: Vec::new(), is_about_look_around: false }
    }

    /// Points at the bytes `span` of `pattern`.
    pub fn at(mut self, pattern: &str, span: Range<usize>) -> Self {
        self.excerpt = Some(excerpt::draw(pattern, span));
        self
    }

    pub(crate) fn about_look_around(self) -> Self {
        Self { is_about_look_around: true, ..self }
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
        if let Some(excerpt) = &self.excerpt {
            write!(f, "\n{excerpt}")?;
        }
        self.help.iter().try_for_each(|help| write!(f, "\nhelp: {help}"))
    }
}

impl std::error::Error for Error {}

/// A refusal of one pattern among several.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Fault {
    pub index: usize,
    pub error: Error,
}

impl Fault {
    pub(crate) fn of(index: usize) -> impl Fn(Error) -> Self {
        move |error| Self { index, error }
    }
}
