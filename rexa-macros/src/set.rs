//! `regex_set!`.

use crate::{emit, errors, input::Several, invocation::Invocation};
use proc_macro2::TokenStream;
use quote::quote;
use syn::parse::ParseStream;

pub(crate) fn expand(invocation: &Invocation, input: ParseStream) -> syn::Result<TokenStream> {
    let mut scope = invocation.scope();
    let several = Several::read(input, invocation.defaults, &mut scope)?;
    let (patterns, options) = (&several.patterns, several.options);
    let is_bytes = invocation.is_bytes_macro || several.has_byte_literal();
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
    let dependencies = several.dependencies(&scope);
    let compiled = emit::part(invocation, &plan.describe());
    Ok(quote!({
        #dependencies
        const SET: #set<#count> = #rexa::__private::#new(&[#(#texts),*], #compiled);
        SET
    }))
}
