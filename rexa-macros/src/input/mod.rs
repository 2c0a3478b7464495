//! Reads what the user hands to a macro: a pattern and its options.

mod evaluate;
mod imports;
mod include;
mod lines;
mod options;
mod place;
mod scope;
mod several;
mod tables;

pub(crate) use evaluate::refusal;
use evaluate::{Evaluator, Kind};
pub(crate) use imports::Imports;
pub(crate) use options::{parse_options, refuse_builder_flag};
pub(crate) use place::is_in_function;
use proc_macro2::{Ident, Span, TokenStream, TokenTree};
use rexa_compiler::syntax::{self, Flags, Mode, Pattern};
pub(crate) use scope::{Scope, read_definition};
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

    /// Reads a pattern as lazy-regex takes it, and the suffix of its literal.
    pub fn with_suffix(input: ParseStream) -> syn::Result<(Self, String)> {
        Self::read(input, Evaluator::taking_suffix())
    }

    fn read(input: ParseStream, mut evaluator: Evaluator) -> syn::Result<(Self, String)> {
        let value = evaluator.string(input)?;
        let span = value.span;
        let is_byte_literal = value.kind == Kind::Bytes;
        let text = if is_byte_literal {
            syntax::text_of_bytes(&value.bytes).map_err(|error| syn::Error::new(span, error))?
        } else {
            value.text()
        };
        evaluator.dependencies.extend(value.strays.iter().filter_map(|stray| stray.warning(&text)));
        let suffix = evaluator.suffix.take().unwrap_or_default();
        Ok((Self::new(text, is_byte_literal, span, evaluator), suffix))
    }

    fn new(text: String, is_byte_literal: bool, span: Span, evaluator: Evaluator) -> Self {
        let Evaluator { dependencies, lacks_file, .. } = evaluator;
        let text = if lacks_file { STAND_IN.into() } else { text };
        Self { text, is_byte_literal, is_stand_in: lacks_file, span, origin: None, dependencies }
    }

    pub fn parsed(&self, mode: Mode, scope: &Scope) -> syn::Result<Pattern> {
        scope.parse(self, mode, Flags::default())
    }

    /// `bytes_macro` says that the macro is one of `rexa::bytes`.
    pub fn mode(&self, bytes_macro: bool) -> Mode {
        match (self.is_byte_literal, bytes_macro) {
            (true, _) => Mode::ByteLiteral,
            (false, true) => Mode::Bytes,
            (false, false) => Mode::Str,
        }
    }

    /// The variable for a group, which the code beside this pattern can see.
    pub fn variable(&self, name: &str) -> syn::Result<Ident> {
        let parse = |spelling: &str| syn::parse_str::<Ident>(spelling).ok();
        let is_word = !name.contains(['.', '[', ']'])
            && !["_", "self", "Self", "super", "crate"].contains(&name);
        let mut variable = is_word
            .then(|| parse(name).or_else(|| parse(&format!("r#{name}"))))
            .flatten()
            .ok_or_else(|| {
                syn::Error::new(
                    self.span,
                    format!("the group `{name}` becomes a variable, so it needs a variable's name"),
                )
            })?;
        variable.set_span(self.span);
        Ok(variable)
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
        Ok(Self::read(input, Evaluator::default())?.0)
    }
}

pub(crate) fn is_closure(code: &TokenStream) -> bool {
    match code.clone().into_iter().next() {
        Some(TokenTree::Punct(bar)) => bar.as_char() == '|',
        Some(TokenTree::Ident(word)) => word == "move",
        Some(TokenTree::Group(group)) => is_closure(&group.stream()),
        _ => false,
    }
}

#[cfg(test)]
mod tests;
