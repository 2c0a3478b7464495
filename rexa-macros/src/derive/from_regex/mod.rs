//! `#[derive(FromRegex)]`: an inherent `from_regex` that tries each pattern on the whole input.

mod case;
mod field;

use crate::{call::Call, derive::item_settings, regex};
use case::Case;
use field::Conversion;
use proc_macro2::{Ident, Span, TokenStream};
use quote::quote;
use syn::{Data, DeriveInput, Error, Result, parse::ParseStream};

pub(crate) fn expand(call: &Call, input: ParseStream) -> Result<TokenStream> {
    let item: DeriveInput = input.parse()?;
    let (name, (generics, arguments, bounds)) = (&item.ident, item.generics.split_for_impl());
    let (method, errors) = match cases(call, &item) {
        Ok(cases) => (method(call, &item, &cases), None),
        Err(errors) => (stub(call), Some(errors.into_compile_error())),
    };
    Ok(quote! {
        #errors
        impl #generics #name #arguments #bounds {
            /// Parses all of `input` by the first `#[regex]` pattern that matches it.
            ///
            /// # Errors
            ///
            /// If no pattern matches, or a group's text is no value of its field's type.
            #method
        }
    })
}

fn cases<'a>(call: &Call, item: &'a DeriveInput) -> Result<Vec<Case<'a>>> {
    item_settings(item, |entry| Err(entry.error("`FromRegex` takes only `crate = path` here")))?;
    let cases = match &item.data {
        Data::Struct(data) => {
            vec![Case::new(call, quote!(Self), &item.ident, &item.attrs, &data.fields)?]
        }
        Data::Enum(data) => {
            if let Some(stray) = case::patterns(&item.attrs).next() {
                return Err(Error::new_spanned(
                    stray,
                    "in an enum, each variant has its own `#[regex]`",
                ));
            }
            all(data.variants.iter().map(|variant| {
                super::settings(&variant.attrs, |entry| {
                    Err(entry.error("`#[rexa]` belongs on a field, or on the enum"))
                })?;
                let name = &variant.ident;
                Case::new(call, quote!(Self::#name), name, &variant.attrs, &variant.fields)
            }))?
        }
        Data::Union(_) => {
            return Err(Error::new(item.ident.span(), "`FromRegex` takes a struct or an enum"));
        }
    };
    let is_bytes = |case: &Case| case.pattern.is_byte_literal;
    match cases.iter().find(|case| is_bytes(case) != is_bytes(&cases[0])) {
        Some(odd) => Err(Error::new(
            odd.pattern.span,
            "the patterns of an enum must all be string literals, or all be byte literals",
        )),
        None => Ok(cases),
    }
}

/// Every value, or every error.
fn all<T>(results: impl Iterator<Item = Result<T>>) -> Result<Vec<T>> {
    let (mut values, mut errors) = (Vec::new(), None::<Error>);
    for result in results {
        match (result, &mut errors) {
            (Ok(value), _) => values.push(value),
            (Err(error), Some(errors)) => errors.combine(error),
            (Err(error), None) => errors = Some(error),
        }
    }
    errors.map_or(Ok(values), Err)
}

fn method(call: &Call, item: &DeriveInput, cases: &[Case]) -> TokenStream {
    let rexa = &call.rexa;
    let [input, found] = ["input", "found"].map(|name| Ident::new(name, Span::mixed_site()));
    let haystack = match cases.first().is_some_and(|case| case.pattern.is_byte_literal) {
        true => quote!([::core::primitive::u8]),
        false => quote!(::core::primitive::str),
    };
    let fields = || cases.iter().flat_map(|case| &case.fields);
    let borrows = fields().filter_map(|field| field.lifetime);
    let is_generic = item.generics.type_params().next().is_some();
    let parsed = fields()
        .filter(|field| is_generic && field.conversion == Conversion::FromStr)
        .map(|field| field.value_type);
    let room = 1 + fields().map(|field| field.group).max().unwrap_or(0);
    let tries = cases.iter().map(|Case { constructor, pattern, plan, fields }| {
        let regex = regex::constant(call, pattern, plan);
        let fields = fields.iter().map(|field| field.initializer(rexa, &input, &found));
        quote! {
            if (#regex).captures_read(&mut #found, #input).is_some() {
                return ::core::result::Result::Ok(#constructor { #(#fields),* });
            }
        }
    });
    quote! {
        pub fn from_regex<'rexa_input>(#input: &'rexa_input #haystack) -> ::core::result::Result<Self, #rexa::ParseError>
        where #('rexa_input: #borrows,)* #(#parsed: ::core::str::FromStr,)*
        {
            let mut #found = #rexa::CaptureLocations::<#room>::new();
            #(#tries)*
            ::core::result::Result::Err(#rexa::ParseError::NoMatch)
        }
    }
}

/// Stands in after an error, so that each call of the method does not add another.
fn stub(call: &Call) -> TokenStream {
    let rexa = &call.rexa;
    quote! {
        pub fn from_regex<T>(_: T) -> ::core::result::Result<Self, #rexa::ParseError> {
            ::core::result::Result::Err(#rexa::ParseError::NoMatch)
        }
    }
}
