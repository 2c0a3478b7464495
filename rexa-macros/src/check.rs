//! `assert_equivalent!`, `assert_subset!` and `assert_disjoint!`.

use crate::{
    call::Call,
    input::{PatternLiteral, parse_options},
};
use proc_macro2::{Span, TokenStream};
use quote::quote;
use rexa_compiler::{
    Options,
    compare::{Product, Region},
    syntax,
};
use syn::{Error, Ident, Result, Token, parse::ParseStream};

pub(crate) fn expand(_: &Call, input: ParseStream) -> Result<TokenStream> {
    let (forbidden, denial): (&[Region], _) = match &*input.parse::<Ident>()?.to_string() {
        "equivalent" => {
            (&[Region::OnlyFirst, Region::OnlySecond], "the patterns are not equivalent")
        }
        "subset" => (&[Region::OnlyFirst], "the first pattern is not a subset of the second"),
        _ => (&[Region::Both], "the patterns are not disjoint"),
    };
    let first: PatternLiteral = input.parse()?;
    if input.parse::<Option<Token![,]>>()?.is_none() || input.is_empty() {
        return Err(Error::new(
            input.span(),
            "this check takes two patterns, with a comma between",
        ));
    }
    let second: PatternLiteral = input.parse()?;
    let Options { max_states, .. } = only_max_states(input)?;

    let parse = |literal: &PatternLiteral| {
        syntax::parse(&literal.text, literal.mode(false)).map_err(|error| literal.error(error))
    };
    let product = Product::new([&parse(&first)?, &parse(&second)?], max_states)
        .map_err(|error| Error::new(Span::call_site(), error))?;
    if let Some((witness, region)) = product.witness(forbidden) {
        let matches = match region {
            Region::OnlyFirst => "only the first matches",
            Region::OnlySecond => "only the second matches",
            Region::Both => "both match",
        };
        let message = format!("{denial}: {matches} {}", product.literal(&witness));
        return Err(Error::new(Span::call_site(), message));
    }
    let (first, second) = (first.dependencies, second.dependencies);
    Ok(quote!(const _: () = { #first #second };))
}

fn only_max_states(input: ParseStream) -> Result<Options> {
    let options = parse_options(input, Options::default())?;
    if options == (Options { max_states: options.max_states, ..Options::default() }) {
        return Ok(options);
    }
    let message = "a check builds no matcher, so its only option is `max_states`";
    Err(Error::new(Span::call_site(), message))
}
