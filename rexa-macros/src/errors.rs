//! Reports several faults in one build, and warnings.

use proc_macro2::{Span, TokenStream};
use quote::quote;
use syn::{Error, Ident, Result};

/// Every value, or every error.
pub(crate) fn all<T>(results: impl IntoIterator<Item = Result<T>>) -> Result<Vec<T>> {
    let (mut values, mut errors) = (Vec::new(), Vec::new());
    for result in results {
        match result {
            Ok(value) => values.push(value),
            Err(error) => errors.push(error),
        }
    }
    none(errors).map(|()| values)
}

/// Fails with all of `errors`, if there are any.
pub(crate) fn none(errors: impl IntoIterator<Item = Error>) -> Result<()> {
    joined(errors).map_or(Ok(()), Err)
}

pub(crate) fn joined(errors: impl IntoIterator<Item = Error>) -> Option<Error> {
    let mut errors = errors.into_iter();
    let mut first = errors.next()?;
    first.extend(errors);
    Some(first)
}

/// An item that makes rustc warn at `span`, with `name` and `note`. On stable Rust a macro can warn
/// only by using something deprecated.
pub(crate) fn warning(name: &str, note: &str, span: Span) -> TokenStream {
    let name = Ident::new(name, span);
    quote!(const _: () = { #[deprecated(note = #note)] const #name: () = (); #name };)
}
