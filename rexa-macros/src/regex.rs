//! `regex_dfa!`.

use crate::{
    emit,
    input::{PatternLiteral, parse_options},
    invocation::Invocation,
};
use proc_macro2::TokenStream;
use quote::quote;
use rexa_compiler::{plan::Plan, syntax::Mode};
use syn::parse::ParseStream;

pub(crate) fn expand(invocation: &Invocation, input: ParseStream) -> syn::Result<TokenStream> {
    let mut pattern: PatternLiteral = input.parse()?;
    let mut scope = invocation.scope();
    let options = parse_options(input, invocation.defaults, &mut scope)?;
    let parsed = pattern.parsed(pattern.mode(invocation.is_bytes_macro), &scope)?;
    let plan =
        rexa_compiler::compile_parsed(&parsed, options).map_err(|error| pattern.error(error))?;
    pattern.dependencies.extend(scope.items());
    Ok(constant(invocation, &pattern, parsed.mode, &plan))
}

/// The `Regex` that runs `plan`, as an expression.
pub(crate) fn constant(
    invocation: &Invocation,
    pattern: &PatternLiteral,
    mode: Mode,
    plan: &Plan,
) -> TokenStream {
    let (rexa, dependencies) = (&invocation.rexa, &pattern.dependencies);
    let (regex, new) = match mode {
        Mode::Str => (quote!(#rexa::Regex), quote!(str_regex)),
        _ => (quote!(#rexa::bytes::Regex), quote!(bytes_regex)),
    };
    let compiled = emit::part(invocation, &plan.describe());
    quote!({
        #dependencies
        const REGEX: #regex = #rexa::__private::#new(#compiled);
        REGEX
    })
}
