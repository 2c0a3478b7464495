//! Reads what the user hands to a macro: a pattern and its options.

mod evaluate;
mod include;
mod lines;
mod options;
mod scope;
mod several;

pub(crate) use evaluate::refusal;
use evaluate::{Evaluator, Kind};
pub(crate) use options::{parse_options, refuse_builder_flag};
use proc_macro2::{Span, TokenStream};
use rexa_compiler::syntax::{self, Case, Mode, Pattern};
pub(crate) use scope::{Imports, Scope, read_definition};
pub(crate) use several::{Several, starts_list};
use syn::parse::{Parse, ParseStream};

/// Takes the place of a pattern whose text cannot be had.
const STAND_IN: &str = "~";

/// A pattern as a string literal, or as `concat!` or `include_str!` of such.
pub(crate) struct PatternLiteral {
    /// The pattern. A byte literal's bytes above 0x7F are spelt `\xNN`.
    pub text: String,
    pub is_byte_literal: bool,
    /// Its text is not known, so nothing may be concluded from it.
    pub is_stand_in: bool,
    pub span: Span,
    /// Where in a longer text it stands, if the span does not tell.
    pub origin: Option<String>,
    /// Items that the expansion must hold, so that editing a file or a variable rebuilds it.
    pub dependencies: TokenStream,
}

impl PatternLiteral {
    /// Reads a string that stands for itself, as the pattern that matches just that.
    pub fn exact(input: ParseStream) -> syn::Result<Self> {
        let mut evaluator = Evaluator::default();
        let value = evaluator.string(input)?;
        let is_byte_literal = value.kind == Kind::Bytes;
        let text = rexa_compiler::lexer::pattern_of_token(&value.bytes, is_byte_literal);
        Ok(Self::new(text, is_byte_literal, value.span, evaluator))
    }

    fn new(text: String, is_byte_literal: bool, span: Span, evaluator: Evaluator) -> Self {
        let Evaluator { dependencies, lacks_file, .. } = evaluator;
        let text = if lacks_file { STAND_IN.into() } else { text };
        Self { text, is_byte_literal, is_stand_in: lacks_file, span, origin: None, dependencies }
    }

    pub fn parsed(&self, mode: Mode, scope: &Scope) -> syn::Result<Pattern> {
        scope.parse(self, mode, Case::Sensitive)
    }

    /// `bytes_macro` says that the macro is one of `rexa::bytes`.
    pub fn mode(&self, bytes_macro: bool) -> Mode {
        match (self.is_byte_literal, bytes_macro) {
            (true, _) => Mode::ByteLiteral,
            (false, true) => Mode::Bytes,
            (false, false) => Mode::Str,
        }
    }

    /// The compiler's refusal, placed on this pattern.
    pub fn error(&self, error: rexa_compiler::Error) -> syn::Error {
        syn::Error::new(self.span, self.placed(error))
    }

    fn placed(&self, message: rexa_compiler::Error) -> String {
        self.origin.as_ref().map_or(message.to_string(), |origin| format!("{origin}: {message}"))
    }
}

impl Parse for PatternLiteral {
    fn parse(input: ParseStream) -> syn::Result<Self> {
        let mut evaluator = Evaluator::default();
        let value = evaluator.string(input)?;
        let span = value.span;
        let is_byte_literal = value.kind == Kind::Bytes;
        let text = if is_byte_literal {
            syntax::text_of_bytes(&value.bytes).map_err(|error| syn::Error::new(span, error))?
        } else {
            value.text()
        };
        evaluator.dependencies.extend(value.strays.iter().filter_map(|stray| stray.warning(&text)));
        Ok(Self::new(text, is_byte_literal, span, evaluator))
    }
}

#[cfg(test)]
mod tests;
