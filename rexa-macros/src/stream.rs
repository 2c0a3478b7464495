//! `regex_stream!`.

use crate::{
    emit,
    input::{PatternLiteral, parse_options},
    invocation::Invocation,
};
use proc_macro2::TokenStream;
use quote::quote;
use syn::parse::ParseStream;

pub(crate) fn expand(invocation: &Invocation, input: ParseStream) -> syn::Result<TokenStream> {
    let mut pattern: PatternLiteral = input.parse()?;
    let mut scope = invocation.scope();
    let options = parse_options(input, invocation.defaults, &mut scope)?;
    let feed = rexa_compiler::stream::compile_parsed(
        &pattern.parsed(pattern.mode(true), &scope)?,
        options,
    )
    .map_err(|error| pattern.error(error))?;
    pattern.dependencies.extend(scope.items());

    let (rexa, dependencies) = (&invocation.rexa, &pattern.dependencies);
    let feed = emit::part(invocation, &feed);
    Ok(quote!({
        #dependencies
        const { #rexa::__private::new_stream(&#feed) }
    }))
}
