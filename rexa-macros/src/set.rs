//! `regex_set!`.

use crate::{
    call::Call,
    emit,
    input::{PatternLiteral, parse_options},
};
use proc_macro2::TokenStream;
use quote::quote;
use syn::{
    Ident, Token,
    parse::{ParseStream, Parser},
};

pub(crate) fn expand(call: &Call, input: ParseStream) -> syn::Result<TokenStream> {
    let patterns = parse_patterns(input)?;
    let comma = (patterns.is_empty() && !input.is_empty()).then(|| quote!(,));
    let rest: TokenStream = input.parse()?;
    let options =
        (|input: ParseStream| parse_options(input, call.defaults)).parse2(quote!(#comma #rest))?;
    let is_bytes = call.is_bytes_macro || patterns.iter().any(|pattern| pattern.is_byte_literal);
    let sources = Vec::from_iter(patterns.iter().map(|p| (p.text.as_str(), p.mode(is_bytes))));
    let plan = rexa_compiler::set::compile(&sources, options)
        .map_err(|fault| patterns[fault.index].error(fault.error))?;

    let (rexa, count) = (&call.rexa, patterns.len());
    let set = if is_bytes { quote!(#rexa::bytes::RegexSet) } else { quote!(#rexa::RegexSet) };
    let texts = patterns.iter().map(|pattern| &pattern.text);
    let dependencies = patterns.iter().map(|pattern| &pattern.dependencies);
    let compiled = emit::part(call, &plan.describe());
    Ok(quote!({
        #({ #dependencies })*
        const SET: #set<#count> = #set::__new(&[#(#texts),*], #compiled);
        SET
    }))
}

/// Reads patterns up to the comma before the first option, or before the end.
fn parse_patterns(input: ParseStream) -> syn::Result<Vec<PatternLiteral>> {
    let mut patterns = Vec::new();
    let is_option = |ahead: ParseStream| ahead.peek(Ident) && ahead.peek2(Token![=]);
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
