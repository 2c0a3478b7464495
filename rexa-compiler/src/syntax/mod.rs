//! From a pattern's text to its syntax trees.

mod blame;
mod classes;
mod culprit;
mod definitions;
mod explain;
mod flags;
mod habits;
mod limits;
mod literals;
mod look_around;
mod references;
mod translate;

use crate::Error;
pub(crate) use culprit::Suspects;
pub use definitions::{Definition, Definitions};
pub use flags::Flags;
use limits::MAX_NESTING;
pub use limits::MAX_PATTERN_BYTES;
pub use literals::{is_literal_at, text_of_bytes};
pub use look_around::Construct;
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
/// How a pattern is read, beside its mode.
#[derive(Clone, Copy, Debug, Default)]
pub struct Style {
    /// Those in force at its start, but for Unicode, which the mode decides.
    pub flags: Flags,
    /// A `+` after a repetition makes it possessive, and does not repeat it.
    pub possessive: bool,
}

/// A parsed pattern.
#[derive(Clone, Debug)]
pub struct Pattern {
    pub text: String,
    pub mode: Mode,
    pub style: Style,
    /// The pattern as written, with `(?:name)` for each `(?&name)`, and a plain group for look-around.
    pub ast: ast::Ast,
    /// The pattern as meant.
    pub hir: hir::Hir,
    /// The look-around or atomic group that may read furthest.
    furthest: Option<Range<usize>>,
    possessive_warning: Option<Error>,
}

/// Parses `text` as the regex crate would.
pub fn parse(text: &str, mode: Mode) -> Result<Pattern, Error> {
    parse_with(text, mode, Style::default(), Definitions::NONE)
}

/// As [`parse`], with `definitions` for each `(?&name)`.
pub fn parse_with(
    text: &str,
    mode: Mode,
    style: Style,
    definitions: &Definitions,
) -> Result<Pattern, Error> {
    let ast = parse_ast(text, style.flags.ignore_whitespace)?;
    let translate::Translated { hir, furthest, possessive_warning } =
        translate::translate(text, &ast, mode, style, definitions)?;
    Ok(Pattern { text: text.to_owned(), mode, style, ast, hir, furthest, possessive_warning })
}

/// Each parses the whole text again.
const MOST_RETRIES: usize = 16;

/// The tree is at most [`MAX_NESTING`] deep, so later passes may recurse on it.
fn parse_ast(text: &str, ignore_whitespace: bool) -> Result<ast::Ast, Error> {
    limits::check_text(text)?;
    let mut builder = ast::parse::ParserBuilder::new();
    builder.nest_limit(MAX_NESTING).ignore_whitespace(ignore_whitespace);
    let parse = |starts: &[usize]| {
        let text = look_around::as_groups(text, starts);
        // The text as it stands comes first, since `[(?&a)]` is a class to the regex crate.
        let parse = |text: &str| builder.build().parse(text).map_err(Box::new);
        parse(&text)
            .or_else(|error| references::as_groups(&text).map_or(Err(error), |text| parse(&text)))
    };
    let mut starts = look_around::candidates(text);
    // A pattern that the regex crate takes must never be taken for one with look-around.
    if let Some(Ok(ast)) = (!starts.is_empty()).then(|| parse(&[])) {
        return Ok(ast);
    }
    let mut parsed = parse(&starts);
    // In a class, the changed character may start a range.
    for _ in 0..MOST_RETRIES {
        let Some(at) = parsed.as_ref().err().map(|error| error.span().start.offset) else { break };
        let Some(index) = starts.iter().position(|start| (start + 2..start + 4).contains(&at))
        else {
            break;
        };
        starts.remove(index);
        parsed = parse(&starts);
    }
    if let Ok(ast) = &parsed
        && !starts.is_empty()
        && let confirmed = look_around::confirmed(text, ast)
        && confirmed != starts
    {
        parsed = parse(&confirmed);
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

    /// The pattern after `\A`.
    pub fn anchored_at_start(self) -> Self {
        Self { hir: hir::Hir::concat(vec![hir::Hir::look(hir::Look::Start), self.hir]), ..self }
    }

    /// Whether it has look-around or an atomic group.
    pub fn has_look_around(&self) -> bool {
        self.furthest.is_some()
    }

    /// Points at the first `a++` or the like that was read as a repetition of a repetition, if the
    /// pattern has look-around or an atomic group. It is then written for an engine in which that is possessive.
    pub fn possessive_warning(&self) -> Option<&Error> {
        self.possessive_warning.as_ref()
    }

    /// Points `error` at the repetition that does most to make the automata large, or at the whole
    /// pattern if no repetition stands out. An error about look-around points at that.
    pub fn blame_repetition(&self, error: Error) -> Error {
        let span = if error.is_about_look_around {
            self.furthest.clone()
        } else {
            blame::worst_repetition(self)
        };
        error.at(&self.text, span.unwrap_or(0..self.text.len()))
    }

    /// Points `error` at the look-around or atomic group that may read furthest.
    pub fn blame_look_around(&self, error: Error) -> Error {
        self.blame_repetition(error.about_look_around())
    }
}
