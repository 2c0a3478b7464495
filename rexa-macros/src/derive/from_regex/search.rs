//! The methods of `#[rexa(search)]`, which find values within a longer text.

use super::{Case, Writer, haystack, takes_bytes};
use crate::{list, regex};
use proc_macro2::TokenStream;
use quote::quote;
use rexa_compiler::syntax::Pattern;
use syn::Result;

impl Writer<'_> {
    pub(super) fn searches(&self, cases: &[Case]) -> Result<TokenStream> {
        let Self { invocation, names: [input, found, _], tried: index, lifetime, .. } = self;
        let (rexa, haystack, bounds) = (&invocation.rexa, haystack(cases), self.bounds(cases));
        let (result, error) = (quote!(::core::result::Result), quote!(#rexa::ParseError));
        let (matches, numbers, values) =
            (self.matches(cases)?, 0..cases.len(), cases.iter().map(|it| self.value(it)));
        let rest = quote!(#rexa::__private::FieldText::text_after(#input, #found.get(0)).unwrap_or_default());
        let prefix = self.first_that_matches(
            cases,
            Pattern::anchored_at_start,
            |value| quote!((#value, #rest)),
        )?;
        Ok(quote! {
            /// Parses the leftmost match in `input`. Of the patterns that match there, the first is taken.
            ///
            /// # Errors
            ///
            /// If nothing matches, or a group's text is no value of its field's type.
            pub fn find_in<#lifetime>(#input: &#lifetime #haystack) -> #result<Self, #error> #bounds {
                ::core::iter::Iterator::next(&mut Self::find_all_in(#input)).unwrap_or(#result::Err(#error::NoMatch))
            }

            /// Parses each match in `input`. A group whose text is no value gives an error, and the search goes on.
            pub fn find_all_in<#lifetime>(#input: &#lifetime #haystack) -> impl ::core::iter::Iterator<Item = #result<Self, #error>> #bounds {
                ::core::iter::Iterator::map(#matches, move |(#index, #found)| match #index {
                    #(#numbers => #result::Ok(#values),)*
                    _ => #result::Err(#error::NoMatch),
                })
            }

            /// Parses the match at the start of `input`, and gives the rest of `input` too.
            ///
            /// # Errors
            ///
            /// If nothing matches there, or a group's text is no value of its field's type.
            pub fn from_prefix<#lifetime>(#input: &#lifetime #haystack) -> #result<(Self, &#lifetime #haystack), #error> #bounds {
                #prefix
            }
        })
    }

    /// An iterator of each match's case and groups.
    fn matches(&self, cases: &[Case]) -> Result<TokenStream> {
        let Self { invocation, names: [input, ..], .. } = self;
        if let [Case { pattern, parsed, options, .. }] = cases {
            let plan =
                rexa_compiler::compile_parsed(parsed, *options).map_err(|it| pattern.error(it))?;
            let regex = regex::constant(invocation, pattern, parsed.mode, &plan);
            return Ok(
                quote!(::core::iter::Iterator::zip(::core::iter::repeat(0), const { &#regex }.captures_iter(#input))),
            );
        }
        // A list has one set of options. They change no answer.
        let options = cases.first().map_or(invocation.defaults, |it| it.options);
        let options = if cases.iter().all(|it| it.options == options) {
            options
        } else {
            invocation.defaults
        };
        let patterns = Vec::from_iter(cases.iter().map(|it| (&it.pattern, &it.parsed)));
        let compiled = list::compile(&patterns, takes_bytes(cases), options)?;
        let list = list::constant(invocation, &compiled, takes_bytes(cases));
        Ok(quote!((#list).captures_iter(#input)))
    }

    /// They stand in after an error, so that each call does not add another.
    pub(super) fn search_stubs(&self) -> TokenStream {
        let rexa = &self.invocation.rexa;
        let (result, any) = (quote!(::core::result::Result), quote!(::core::marker::Sized));
        let failure = quote!(#result::Err(#rexa::ParseError::NoMatch));
        quote! {
            pub fn find_in(_: impl #any) -> #result<Self, #rexa::ParseError> { #failure }
            pub fn find_all_in(_: impl #any) -> ::core::iter::Empty<#result<Self, #rexa::ParseError>> { ::core::iter::empty() }
            pub fn from_prefix<RexaText>(_: RexaText) -> #result<(Self, RexaText), #rexa::ParseError> { #failure }
        }
    }
}
