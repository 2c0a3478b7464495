//! What the derives share.
//!
//! A derive can see neither the target nor `$crate`. So it hands its item on to `rexa::__call!`,
//! which gives both to the function-like macro that does the work. That one parses a
//! `syn::DeriveInput`, and gets a [`Call`](crate::call::Call) as `regex_dfa!` does.

pub(crate) mod from_regex;
pub(crate) mod lex;

use proc_macro2::{Ident, Span, TokenStream, TokenTree};
use quote::quote;
use syn::{Attribute, DeriveInput, Path, Result, Token, meta::ParseNestedMeta, parse_quote};

/// A derive's whole output: a call of the procedural macro `worker` on `item`.
pub(crate) fn hand_on(worker: &str, item: TokenStream) -> TokenStream {
    let worker = Ident::new(worker, Span::call_site());
    match syn::parse2::<DeriveInput>(item.clone()).and_then(|input| crate_path(&input.attrs)) {
        Ok(rexa) => quote!(#rexa::__call! { #worker text #item }),
        Err(error) => error.into_compile_error(),
    }
}

/// Calls `visit` on each entry of each `#[rexa(..)]`.
pub(crate) fn settings(
    attributes: &[Attribute],
    mut visit: impl FnMut(ParseNestedMeta) -> Result<()>,
) -> Result<()> {
    let mut ours = attributes.iter().filter(|attribute| attribute.path().is_ident("rexa"));
    ours.try_for_each(|attribute| attribute.parse_nested_meta(&mut visit))
}

/// As [`settings`] for the item itself, leaving out the `crate = path` that [`hand_on`] has read.
pub(crate) fn item_settings(
    item: &DeriveInput,
    mut visit: impl FnMut(ParseNestedMeta) -> Result<()>,
) -> Result<()> {
    settings(
        &item.attrs,
        |entry| if entry.path.is_ident("crate") { skip(&entry) } else { visit(entry) },
    )
}

fn crate_path(attributes: &[Attribute]) -> Result<Path> {
    let mut path = None;
    settings(attributes, |entry| {
        if !entry.path.is_ident("crate") {
            return skip(&entry);
        }
        let given = entry.value().and_then(Path::parse_mod_style).map_err(|error| {
            syn::Error::new(error.span(), "`crate` takes `=` and the path to rexa, without quotes")
        })?;
        match path.replace(given) {
            Some(_) => Err(entry.error("`crate` is given twice")),
            None => Ok(()),
        }
    })?;
    Ok(path.unwrap_or_else(|| parse_quote!(::rexa)))
}

fn skip(entry: &ParseNestedMeta) -> Result<()> {
    while !entry.input.is_empty() && !entry.input.peek(Token![,]) {
        entry.input.parse::<TokenTree>()?;
    }
    Ok(())
}
