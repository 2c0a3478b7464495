//! `assert_equivalent!`, `assert_subset!` and `assert_disjoint!`.

use crate::{
    input::{PatternLiteral, Scope, parse_options},
    invocation::Invocation,
};
use proc_macro2::{Span, TokenStream};
use quote::quote;
use rexa_compiler::{
    Options,
    compare::{Comparison, Region},
};
use syn::{Error, Ident, Result, Token, parse::ParseStream};

pub(crate) fn expand(invocation: &Invocation, input: ParseStream) -> Result<TokenStream> {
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
    let mut scope = invocation.scope();
    let Options { max_states, .. } = only_max_states(input, &mut scope)?;
    let passed = || {
        let items = [&first.dependencies, &second.dependencies, &scope.items()];
        quote!(const _: () = { #(#items)* };)
    };
    if first.is_stand_in || second.is_stand_in || scope.has_stand_ins {
        return Ok(passed());
    }

    let parse = |literal: &PatternLiteral| literal.parsed(literal.mode(false), &scope);
    let product = Comparison::new([&parse(&first)?, &parse(&second)?], max_states)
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
    Ok(passed())
}

fn only_max_states(input: ParseStream, scope: &mut Scope) -> Result<Options> {
    let options = parse_options(input, Options::default(), scope)?;
    if options == (Options { max_states: options.max_states, ..Options::default() }) {
        return Ok(options);
    }
    let message = "a check builds no matcher, so its only options are `max_states`, `possessive`, `using` and `define`";
    Err(Error::new(Span::call_site(), message))
}
