//! `regex_stream!`.

use crate::{
    call::Call,
    emit,
    input::{PatternLiteral, parse_options},
};
use proc_macro2::TokenStream;
use quote::quote;
use syn::parse::ParseStream;

pub(crate) fn expand(call: &Call, input: ParseStream) -> syn::Result<TokenStream> {
    let pattern: PatternLiteral = input.parse()?;
    let options = parse_options(input, call.defaults)?;
    let feed = rexa_compiler::stream::compile(&pattern.text, pattern.mode(true), options)
        .map_err(|error| pattern.error(error))?;

    let (rexa, dependencies) = (&call.rexa, &pattern.dependencies);
    let feed = emit::part(call, &feed);
    Ok(quote!({
        #dependencies
        const { #rexa::Stream::__new(#feed) }
    }))
}
