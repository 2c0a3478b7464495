//! Reads the input of a macro that takes several patterns, and the options that follow them.

use super::{PatternLiteral, Scope, lines, parse_options};
use proc_macro2::TokenStream;
use quote::quote;
use rexa_compiler::Options;
use syn::{
    Ident, Result, Token,
    parse::{Parse, ParseStream, Parser},
    token::{Bracket, Paren},
};

pub(crate) struct Several {
    pub patterns: Vec<PatternLiteral>,
    pub options: Options,
}

impl Several {
    /// Reads `a, b, options` or `[a, b], options`.
    pub fn read(input: ParseStream, defaults: Options, scope: &mut Scope) -> Result<Self> {
        let listed = parse_list(input)?;
        let has_list = listed.is_some();
        let patterns = listed.map_or_else(|| parse_patterns(input), Ok)?;
        let comma = (patterns.is_empty() && !has_list && !input.is_empty()).then(|| quote!(,));
        let rest: TokenStream = input.parse()?;
        let options = (|input: ParseStream| parse_options(input, defaults, scope))
            .parse2(quote!(#comma #rest))?;
        Ok(Self { patterns, options })
    }

    /// Also reads `lines = text, options`.
    pub fn read_or_lines(input: ParseStream, defaults: Options, scope: &mut Scope) -> Result<Self> {
        if !(input.fork().parse::<Ident>().is_ok_and(|word| word == "lines")
            && input.peek2(Token![=]))
        {
            return Self::read(input, defaults, scope);
        }
        input.parse::<Ident>()?;
        input.parse::<Token![=]>()?;
        Ok(Self { patterns: lines::read(input)?, options: parse_options(input, defaults, scope)? })
    }

    pub fn has_byte_literal(&self) -> bool {
        self.patterns.iter().any(|pattern| pattern.is_byte_literal)
    }

    /// The statements that the expansion must hold once the patterns are parsed.
    pub fn dependencies(&self, scope: &Scope) -> TokenStream {
        let all =
            self.patterns.iter().map(|pattern| pattern.dependencies.clone()).chain([scope.items()]);
        let all = all.filter(|items| !items.is_empty());
        quote!(#({ #all })*)
    }
}

/// Whether `input` starts with a list in brackets.
pub(crate) fn starts_list(input: ParseStream) -> bool {
    input.peek(Bracket) || input.peek(Token![&]) && input.peek2(Bracket)
}

/// Reads `[..]` or `&[..]`, as `RegexSet::new` takes its patterns.
fn parse_list(input: ParseStream) -> Result<Option<Vec<PatternLiteral>>> {
    if !starts_list(input) {
        return Ok(None);
    }
    input.parse::<Option<Token![&]>>()?;
    let list;
    syn::bracketed!(list in input);
    let patterns = list.parse_terminated(PatternLiteral::parse, Token![,])?;
    Ok(Some(patterns.into_iter().collect()))
}

/// Reads patterns up to the comma before the first option, or before the end.
fn parse_patterns(input: ParseStream) -> Result<Vec<PatternLiteral>> {
    let mut patterns = Vec::new();
    let is_option = |ahead: ParseStream| {
        ahead.peek(Ident) && ahead.peek2(Token![=])
            || ahead.fork().parse::<Ident>().is_ok_and(|word| word == "define")
                && ahead.peek2(Paren)
    };
    while !input.is_empty() && !is_option(input) {
        patterns.push(input.parse()?);
        let ahead = input.fork();
        if ahead.parse::<Token![,]>().is_err() || is_option(&ahead) {
            break;
        }
        input.parse::<Token![,]>()?;
    }
    Ok(patterns)
}
