//! `regex_stream!`.

use crate::{
    call::Invocation,
    emit,
    input::{PatternLiteral, parse_options},
};
use proc_macro2::TokenStream;
use quote::quote;
use syn::parse::ParseStream;

pub(crate) fn expand(call: &Invocation, input: ParseStream) -> syn::Result<TokenStream> {
    let mut pattern: PatternLiteral = input.parse()?;
    let mut scope = call.scope();
    let options = parse_options(input, call.defaults, &mut scope)?;
    let feed = rexa_compiler::stream::compile_parsed(
        &pattern.parsed(pattern.mode(true), &scope)?,
        options,
    )
    .map_err(|error| pattern.error(error))?;
    pattern.dependencies.extend(scope.dependencies);

    let (rexa, dependencies) = (&call.rexa, &pattern.dependencies);
    let feed = emit::part(call, &feed);
    Ok(quote!({
        #dependencies
        const { #rexa::__private::new_stream(#feed) }
    }))
}
