//! From a pattern's text to its syntax trees.

mod blame;
mod classes;
mod definitions;
mod explain;
mod flags;
mod habits;
mod limits;
mod literals;
mod references;
mod translate;

use crate::Error;
pub use definitions::{Definition, Definitions};
pub use flags::Flags;
use limits::MAX_NESTING;
pub use limits::MAX_PATTERN_BYTES;
pub use literals::{is_literal_at, text_of_bytes};
use regex_syntax::{ast, hir};
use std::ops::Range;
pub use translate::{Translator, bounds};

/// What a pattern runs on, and whether Unicode starts out on.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Mode {
    /// `&str` input, Unicode on.
    Str,
    /// `&[u8]` input, Unicode on.
    Bytes,
    /// `&[u8]` input, Unicode off.
    ByteLiteral,
}

/// Whether a pattern starts out as if under `(?i)`.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub enum Case {
    #[default]
    Sensitive,
    Ignored,
}

/// A parsed pattern.
#[derive(Debug)]
pub struct Pattern {
    pub text: String,
    pub mode: Mode,
    /// The pattern as written, with `(?:name)` for each `(?&name)`.
    pub ast: ast::Ast,
    /// The pattern as meant.
    pub hir: hir::Hir,
}

/// Parses `text` as the regex crate would.
pub fn parse(text: &str, mode: Mode) -> Result<Pattern, Error> {
    parse_with(text, mode, Case::Sensitive, Definitions::NONE)
}

/// As [`parse`], with `definitions` for each `(?&name)`.
pub fn parse_with(
    text: &str,
    mode: Mode,
    case: Case,
    definitions: &Definitions,
) -> Result<Pattern, Error> {
    let ast = parse_ast(text, false)?;
    let hir = translate::translate(text, &ast, mode, case, definitions)?;
    Ok(Pattern { text: text.to_owned(), mode, ast, hir })
}

/// The tree is at most [`MAX_NESTING`] deep, so later passes may recurse on it.
fn parse_ast(text: &str, ignore_whitespace: bool) -> Result<ast::Ast, Error> {
    limits::check_text(text)?;
    let mut builder = ast::parse::ParserBuilder::new();
    builder.nest_limit(MAX_NESTING).ignore_whitespace(ignore_whitespace);
    // The text as it stands comes first, since `[(?&a)]` is a class to the regex crate.
    let mut parsed = builder.build().parse(text);
    if parsed.is_err()
        && let Some(changed) = references::as_groups(text)
    {
        parsed = builder.build().parse(&changed);
    }
    parsed.map_err(|error| explain::syntax_error(text, &error))
}

fn byte_range(span: &ast::Span) -> Range<usize> {
    span.start.offset..span.end.offset
}

impl Pattern {
    /// The pattern between `\A` and `\z`. Its text stays as written, for errors to point into.
    pub fn anchored(self) -> Self {
        let [start, end] = [hir::Look::Start, hir::Look::End].map(hir::Hir::look);
        Self { hir: hir::Hir::concat(vec![start, self.hir, end]), ..self }
    }

    /// Points `error` at the repetition that does most to make the automata large, or at the whole
    /// pattern if no repetition stands out.
    pub fn blame_repetition(&self, error: Error) -> Error {
        error.at(&self.text, blame::worst_repetition(self).unwrap_or(0..self.text.len()))
    }
}
