//! `regex_set!`.

use crate::{
    emit, errors,
    input::{PatternLiteral, parse_options},
    invocation::Invocation,
};
use proc_macro2::TokenStream;
use quote::quote;
use syn::{
    Ident, Token,
    parse::{Parse, ParseStream, Parser},
    token::{Bracket, Paren},
};

pub(crate) fn expand(invocation: &Invocation, input: ParseStream) -> syn::Result<TokenStream> {
    let listed = parse_list(input)?;
    let has_list = listed.is_some();
    let patterns = listed.map_or_else(|| parse_patterns(input), Ok)?;
    let comma = (patterns.is_empty() && !has_list && !input.is_empty()).then(|| quote!(,));
    let rest: TokenStream = input.parse()?;
    let mut scope = invocation.scope();
    let options = (|input: ParseStream| parse_options(input, invocation.defaults, &mut scope))
        .parse2(quote!(#comma #rest))?;
    let is_bytes =
        invocation.is_bytes_macro || patterns.iter().any(|pattern| pattern.is_byte_literal);
    let parsed =
        errors::all(patterns.iter().map(|pattern| pattern.parsed(pattern.mode(is_bytes), &scope)))?;
    let plan = rexa_compiler::set::compile_parsed(&parsed, options)
        .map_err(|fault| patterns[fault.index].error(fault.error))?;

    let (rexa, count) = (&invocation.rexa, patterns.len());
    let (set, new) = match is_bytes {
        true => (quote!(#rexa::bytes::RegexSet), quote!(bytes_set)),
        false => (quote!(#rexa::RegexSet), quote!(str_set)),
    };
    let texts = patterns.iter().map(|pattern| &pattern.text);
    let dependencies =
        patterns.iter().map(|pattern| pattern.dependencies.clone()).chain([scope.items()]);
    let compiled = emit::part(invocation, &plan.describe());
    Ok(quote!({
        #({ #dependencies })*
        const SET: #set<#count> = #rexa::__private::#new(&[#(#texts),*], #compiled);
        SET
    }))
}

/// Reads `[..]` or `&[..]`, as `RegexSet::new` takes its patterns.
fn parse_list(input: ParseStream) -> syn::Result<Option<Vec<PatternLiteral>>> {
    if input.peek(Token![&]) && input.peek2(Bracket) {
        input.parse::<Token![&]>()?;
    }
    if !input.peek(Bracket) {
        return Ok(None);
    }
    let list;
    syn::bracketed!(list in input);
    let patterns = list.parse_terminated(PatternLiteral::parse, Token![,])?;
    Ok(Some(patterns.into_iter().collect()))
}

/// Reads patterns up to the comma before the first option, or before the end.
fn parse_patterns(input: ParseStream) -> syn::Result<Vec<PatternLiteral>> {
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
