//! What the derives share.
//!
//! A derive can see neither the target nor `$crate`. So it hands its item on to `rexa::__call!`,
//! which gives both to the function-like macro that does the work. That one parses a
//! `syn::DeriveInput`, and gets a [`Invocation`](crate::invocation::Invocation) as `regex_dfa!` does.

pub(crate) mod from_regex;
pub(crate) mod lex;
pub(crate) mod logos;
mod rules;

use crate::{hygiene::written_by, input::Scope};
use proc_macro2::{Ident, Span, TokenStream, TokenTree};
use quote::{ToTokens, quote};
use syn::{
    Attribute, DeriveInput, Path, Result, Token,
    meta::ParseNestedMeta,
    parse::{Parse, ParseStream},
    parse_quote,
};

/// A derive's whole output: a call of the procedural macro `worker` on `item`. `find_rexa` reads the
/// path to `__call!` from the item's attributes.
pub(crate) fn hand_on(
    worker: &str,
    item: TokenStream,
    find_rexa: fn(&[Attribute]) -> Result<Path>,
) -> TokenStream {
    let worker = Ident::new(worker, Span::call_site());
    match syn::parse2::<DeriveInput>(item.clone()).and_then(|input| find_rexa(&input.attrs)) {
        Ok(rexa) => quote!(#rexa::__call! { #worker text derive #item }),
        Err(error) => error.into_compile_error(),
    }
}

/// What [`hand_on`] gives its worker.
pub(crate) struct Derived {
    pub item: DeriveInput,
    /// A span from the derive's own expansion.
    origin: Span,
}

impl Parse for Derived {
    fn parse(input: ParseStream) -> Result<Self> {
        Ok(Self { origin: input.parse::<Ident>()?.span(), item: input.parse()? })
    }
}

impl Derived {
    /// A path or a type that names part of the item. rustc lets a derive, and no other macro, use
    /// what is deprecated without a warning.
    pub fn mention(&self, code: impl ToTokens) -> TokenStream {
        written_by(self.origin, code)
    }

    /// The lints that the user allows on the item, for the code of theirs that moves out of it.
    pub fn allowed_lints(&self) -> TokenStream {
        let allowed = self.item.attrs.iter().filter(|attribute| attribute.path().is_ident("allow"));
        quote!(#(#allowed)*)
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

/// As [`settings`] for the item itself. `using`, `define` and `possessive` go to `scope`, and [`hand_on`] has read
/// `crate = path`.
pub(crate) fn item_settings(
    item: &DeriveInput,
    scope: &mut Scope,
    mut visit: impl FnMut(ParseNestedMeta) -> Result<()>,
) -> Result<()> {
    settings(&item.attrs, |entry| match entry.path.get_ident() {
        Some(word) if word == "crate" => skip(&entry),
        Some(word) if word == "using" || word == "define" || word == "possessive" => {
            scope.read_option(&word.to_string(), word.span(), entry.input)
        }
        _ => visit(entry),
    })
}

pub(crate) fn crate_path(attributes: &[Attribute]) -> Result<Path> {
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
