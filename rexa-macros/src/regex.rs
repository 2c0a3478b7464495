//! `regex_dfa!`.

use crate::{
    call::Call,
    emit,
    input::{PatternLiteral, parse_options},
};
use proc_macro2::TokenStream;
use quote::quote;
use rexa_compiler::{plan::Plan, syntax::Mode};
use syn::parse::ParseStream;

pub(crate) fn expand(call: &Call, input: ParseStream) -> syn::Result<TokenStream> {
    let pattern: PatternLiteral = input.parse()?;
    let options = parse_options(input, call.defaults)?;
    let mode = pattern.mode(call.is_bytes_macro);
    let plan = rexa_compiler::compile(&pattern.text, mode, options)
        .map_err(|error| pattern.error(error))?;
    Ok(constant(call, &pattern, &plan))
}

/// The `Regex` that runs `plan`, as an expression.
pub(crate) fn constant(call: &Call, pattern: &PatternLiteral, plan: &Plan) -> TokenStream {
    let mode = pattern.mode(call.is_bytes_macro);
    let (rexa, dependencies) = (&call.rexa, &pattern.dependencies);
    let regex = if mode == Mode::Str { quote!(#rexa::Regex) } else { quote!(#rexa::bytes::Regex) };
    let compiled = emit::part(call, &plan.describe());
    quote!({
        #dependencies
        const REGEX: #regex = #regex::__new(#compiled);
        REGEX
    })
}
