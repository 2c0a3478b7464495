//! `regex_list!`.

use crate::{
    emit, errors,
    input::{PatternLiteral, Several},
    invocation::Invocation,
};
use proc_macro2::TokenStream;
use quote::quote;
use rexa_compiler::{Options, part::Part, sorted::Sort, syntax::Pattern};
use syn::parse::ParseStream;

pub(crate) fn expand(invocation: &Invocation, input: ParseStream) -> syn::Result<TokenStream> {
    let mut scope = invocation.scope();
    let several = Several::read_or_lines(input, invocation.defaults, &mut scope)?;
    let is_bytes = invocation.is_bytes_macro || several.has_byte_literal();
    // The patterns that parse are compiled even if others do not, so that one build shows every fault.
    let (mut literals, mut parsed, mut faults) = (Vec::new(), Vec::new(), Vec::new());
    for (index, literal) in several.patterns.iter().enumerate() {
        match literal.parsed(literal.mode(is_bytes), &scope) {
            Ok(pattern) => {
                literals.push((index, literal));
                parsed.push(pattern);
            }
            Err(error) => faults.push((index, error)),
        }
    }
    let list = rexa_compiler::list::compile(&Vec::from_iter(&parsed), is_bytes, several.options)
        .map_err(|more| {
            faults.extend(more.into_iter().map(|fault| {
                let (index, literal) = literals[fault.index];
                (index, literal.error(fault.error))
            }))
        });
    faults.order_by_key(|&(index, _)| index);
    errors::none(faults.into_iter().map(|(_, error)| error))?;

    let dependencies = several.dependencies(&scope);
    let list = constant(invocation, &list.expect("it had no fault"), is_bytes);
    Ok(quote!({ #dependencies #list }))
}

/// The plan of a list, from each pattern as it is written and as it is parsed.
pub(crate) fn compile(
    patterns: &[(&PatternLiteral, &Pattern)],
    is_bytes: bool,
    options: Options,
) -> syn::Result<Part> {
    let parsed = Vec::from_iter(patterns.iter().map(|&(_, parsed)| parsed));
    rexa_compiler::list::compile(&parsed, is_bytes, options).map_err(|faults| {
        errors::joined(faults.into_iter().map(|it| patterns[it.index].0.error(it.error)))
            .expect("a refusal has a fault")
    })
}

/// The `RegexList` that runs `plan`, as an expression.
pub(crate) fn constant(invocation: &Invocation, plan: &Part, is_bytes: bool) -> TokenStream {
    let (rexa, compiled) = (&invocation.rexa, emit::part(invocation, plan));
    let (list_type, new) = match is_bytes {
        true => (quote!(#rexa::bytes::RegexList), quote!(bytes_list)),
        false => (quote!(#rexa::RegexList), quote!(str_list)),
    };
    quote!({
        const LIST: #list_type = #rexa::__private::#new(#compiled);
        LIST
    })
}
