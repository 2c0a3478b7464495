//! `regex_stream!`.

use crate::{
    call::Call,
    emit::automata,
    input::{PatternLiteral, parse_options},
};
use proc_macro2::TokenStream;
use quote::{format_ident, quote};
use syn::parse::ParseStream;

pub(crate) fn expand(call: &Call, input: ParseStream) -> syn::Result<TokenStream> {
    let pattern: PatternLiteral = input.parse()?;
    let options = parse_options(input, call.defaults)?;
    let plan = rexa_compiler::stream::compile(&pattern.text, pattern.mode(true), options)
        .map_err(|error| pattern.error(error))?;

    let (rexa, dependencies) = (&call.rexa, &pattern.dependencies);
    let reader = automata::reader(&plan.reader, &plan.contexts);
    let dfa = automata::dfa(&format_ident!("DFA"), &plan.dfa, &plan.reader);
    let feed = if plan.decodes { quote!(rt::CharFeed) } else { quote!(rt::ByteFeed) };
    Ok(quote!({
        use #rexa::__private as rt;
        #dependencies
        #reader
        #dfa
        const FEED: &dyn rt::Feed = &#feed { dfa: &DFA };
        const { #rexa::Stream::__new(FEED) }
    }))
}
