//! `regex_dfa!`.

use crate::{
    call::Invocation,
    emit,
    input::{PatternLiteral, parse_options},
};
use proc_macro2::TokenStream;
use quote::quote;
use rexa_compiler::{plan::Plan, syntax::Mode};
use syn::parse::ParseStream;

pub(crate) fn expand(call: &Invocation, input: ParseStream) -> syn::Result<TokenStream> {
    let mut pattern: PatternLiteral = input.parse()?;
    let mut scope = call.scope();
    let options = parse_options(input, call.defaults, &mut scope)?;
    let parsed = pattern.parsed(pattern.mode(call.is_bytes_macro), &scope)?;
    let plan =
        rexa_compiler::compile_parsed(&parsed, options).map_err(|error| pattern.error(error))?;
    pattern.dependencies.extend(scope.dependencies);
    Ok(constant(call, &pattern, parsed.mode, &plan))
}

/// The `Regex` that runs `plan`, as an expression.
pub(crate) fn constant(
    call: &Invocation,
    pattern: &PatternLiteral,
    mode: Mode,
    plan: &Plan,
) -> TokenStream {
    let (rexa, dependencies) = (&call.rexa, &pattern.dependencies);
    let (regex, new) = match mode {
        Mode::Str => (quote!(#rexa::Regex), quote!(str_regex)),
        _ => (quote!(#rexa::bytes::Regex), quote!(bytes_regex)),
    };
    let compiled = emit::part(call, &plan.describe());
    quote!({
        #dependencies
        const REGEX: #regex = #rexa::__private::#new(#compiled);
        REGEX
    })
}
