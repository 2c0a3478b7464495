//! `regex_stream!`.

use crate::{
    emit, errors,
    input::{Several, parse_options, refusal, starts_list},
    invocation::Invocation,
};
use proc_macro2::TokenStream;
use quote::quote;
use syn::parse::ParseStream;

pub(crate) fn expand(invocation: &Invocation, input: ParseStream) -> syn::Result<TokenStream> {
    let (mut scope, span) = (invocation.scope(), input.span());
    let several = match starts_list(input) {
        true => Several::read(input, invocation.defaults, &mut scope)?,
        false => Several {
            patterns: vec![input.parse()?],
            options: parse_options(input, invocation.defaults, &mut scope)?,
        },
    };
    let patterns = &several.patterns;
    if patterns.is_empty() {
        return Err(refusal(
            span,
            "this stream has no pattern",
            "put at least one in the brackets",
        ));
    }
    let parsed = errors::all(patterns.iter().map(|it| it.parsed(it.mode(true), &scope)))?;
    let feed = rexa_compiler::stream::compile_several(&Vec::from_iter(&parsed), several.options)
        .map_err(|fault| patterns[fault.index].error(fault.error))?;

    let (rexa, dependencies) = (&invocation.rexa, several.dependencies(&scope));
    let feed = emit::part(invocation, &feed);
    Ok(quote!({
        #dependencies
        const { #rexa::__private::new_stream(&#feed) }
    }))
}
