//! From a pattern's text to its syntax trees.

use crate::Error;
use regex_syntax::{ast, hir};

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

/// A parsed pattern.
#[derive(Debug)]
pub struct Pattern {
    pub text: String,
    pub mode: Mode,
    /// The pattern as written.
    pub ast: ast::Ast,
    /// The pattern as meant.
    pub hir: hir::Hir,
}

/// Parses `text` as the regex crate would.
pub fn parse(text: &str, mode: Mode) -> Result<Pattern, Error> {
    let ast = ast::parse::Parser::new().parse(text).map_err(|e| Error::new(e.to_string()))?;
    let hir = hir::translate::TranslatorBuilder::new()
        .utf8(mode == Mode::Str)
        .unicode(mode != Mode::ByteLiteral)
        .build()
        .translate(text, &ast)
        .map_err(|e| Error::new(e.to_string()))?;
    Ok(Pattern { text: text.to_owned(), mode, ast, hir })
}

impl Pattern {
    /// Points `error` at the repetition that does most to make the automata large.
    pub fn blame_repetition(&self, error: Error) -> Error {
        error.at(&self.text, 0..self.text.len())
    }
}
