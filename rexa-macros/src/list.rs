//! `regex_list!`.

use crate::{emit, errors, input::Several, invocation::Invocation};
use proc_macro2::TokenStream;
use quote::quote;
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
    faults.sort_by_key(|&(index, _)| index);
    errors::none(faults.into_iter().map(|(_, error)| error))?;

    let rexa = &invocation.rexa;
    let (list_type, new) = match is_bytes {
        true => (quote!(#rexa::bytes::RegexList), quote!(bytes_list)),
        false => (quote!(#rexa::RegexList), quote!(str_list)),
    };
    let dependencies = several.dependencies(&scope);
    let compiled = emit::part(invocation, &list.expect("it had no fault"));
    Ok(quote!({
        #dependencies
        const LIST: #list_type = #rexa::__private::#new(#compiled);
        LIST
    }))
}
