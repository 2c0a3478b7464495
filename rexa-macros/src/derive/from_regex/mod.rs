//! `#[derive(FromRegex)]`: an inherent `from_regex` that tries each pattern on the whole input.

mod case;
mod field;
mod search;

use crate::{
    arms::{Anchored, Trials},
    derive::{Derived, item_settings},
    errors::all,
    hygiene::Locals,
    input::{Scope, refusal},
    invocation::Invocation,
};
use case::Case;
use field::{Conversion, Field};
use proc_macro2::{Ident, Span, TokenStream};
use quote::quote;
use rexa_compiler::syntax::Pattern;
use syn::{Data, Error, Lifetime, Result, Type, parse::ParseStream};

pub(crate) fn expand(invocation: &Invocation, input: ParseStream) -> Result<TokenStream> {
    let derived: Derived = input.parse()?;
    let item = &derived.item;
    let (mut scope, mut dependencies) = (invocation.scope(), TokenStream::new());
    let (mut from_str, mut search) = (None, None);
    let settings = item_settings(item, &mut scope, |entry| {
        let (word, place) = match entry.path.get_ident() {
            Some(word) if word == "from_str" => (word, &mut from_str),
            Some(word) if word == "search" => (word, &mut search),
            _ => {
                let message = "`FromRegex` takes only `from_str`, `search`, `using`, `define`, `possessive` and `crate` here";
                return Err(entry.error(message));
            }
        };
        place
            .replace(word.span())
            .map_or(Ok(()), |_| Err(entry.error(format!("`{word}` is given twice"))))
    });
    let cases = settings
        .and_then(|()| scope.check())
        .and_then(|()| cases(invocation, &derived, &scope, &mut dependencies));
    let cases = cases.and_then(|cases| refuse_borrowing(from_str, cases));
    dependencies.extend(scope.items());

    let mut locals = Locals::beside(item);
    let names = ["input", "found", "text"].map(|name| locals.parameter(name));
    let lifetime = Lifetime::new(&format!("'{}", locals.unused("rexa_input")), Span::call_site());
    let writer =
        Writer { invocation, derived: &derived, names, tried: locals.local("arms"), lifetime };
    let (cases, errors) = cases.map_or_else(|errors| (None, Some(errors)), |cases| (cases, None));
    let methods =
        |cases| Ok((writer.method(cases)?, search.map(|_| writer.searches(cases)).transpose()?));
    let stubs = || (writer.stub(), search.map(|_| writer.search_stubs()));
    let ((method, searches), errors) = match cases.as_deref().map(methods) {
        Some(Ok(methods)) => (methods, None),
        Some(Err(errors)) => (stubs(), Some(errors)),
        None => (stubs(), errors),
    };
    let errors = errors.map(Error::into_compile_error);
    let from_str = from_str.map(|_| writer.parse_impl(cases.as_deref().unwrap_or_default()));
    let (name, (generics, arguments, bounds)) =
        (derived.mention(&item.ident), item.generics.split_for_impl());
    let (shields, allowed) = (locals.shields(), derived.allowed_lints());
    Ok(quote! {
            #errors
            #allowed
            const _: () = {
                #shields
                #dependencies
                impl #generics #name #arguments #bounds {
                    /// Parses all of `input` by the first `#[regex]` pattern that matches it.
                    ///
                    /// # Errors
                    ///
                    /// If no pattern matches, or a group's text is no value of its field's type.
                    #method
    #searches } #from_str
            };
        })
}

/// `None` if the meaning of some pattern is not known.
fn cases<'a>(
    invocation: &Invocation,
    derived: &'a Derived,
    scope: &Scope,
    dependencies: &mut TokenStream,
) -> Result<Option<Vec<Case<'a>>>> {
    let item = &derived.item;
    let cases = match &item.data {
        Data::Struct(data) => {
            vec![Case::new(
                invocation,
                scope,
                derived.mention(quote!(Self)),
                &item.ident,
                &item.attrs,
                &data.fields,
                dependencies,
            )?]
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
                let constructor = derived.mention(quote!(Self::#name));
                Case::new(
                    invocation,
                    scope,
                    constructor,
                    name,
                    &variant.attrs,
                    &variant.fields,
                    dependencies,
                )
            }))?
        }
        Data::Union(_) => {
            return Err(Error::new(item.ident.span(), "`FromRegex` takes a struct or an enum"));
        }
    };
    let Some(cases) = Option::<Vec<_>>::from_iter(cases) else { return Ok(None) };
    let is_bytes = |case: &Case| case.pattern.is_byte_literal;
    match cases.iter().find(|case| is_bytes(case) != is_bytes(&cases[0])) {
        Some(odd) => Err(Error::new(
            odd.pattern.span,
            "the patterns of an enum must all be string literals, or all be byte literals",
        )),
        None => Ok(Some(cases)),
    }
}

/// `from_str` is where that setting stands, if it does.
fn refuse_borrowing(from_str: Option<Span>, cases: Option<Vec<Case>>) -> Result<Option<Vec<Case>>> {
    let borrows =
        fields(cases.as_deref().unwrap_or_default()).any(|field| !field.lifetimes.is_empty());
    let Some(span) = from_str.filter(|_| borrows) else { return Ok(cases) };
    let help = "give each field a type that owns its text, such as `String`, or call `from_regex`";
    Err(refusal(span, "`FromStr` cannot give a value that borrows the input", help))
}

fn fields<'c, 'a>(cases: &'c [Case<'a>]) -> impl Iterator<Item = &'c Field<'a>> {
    cases.iter().flat_map(|case| &case.fields)
}

fn takes_bytes(cases: &[Case]) -> bool {
    cases.first().is_some_and(|case| case.pattern.is_byte_literal)
}

fn haystack(cases: &[Case]) -> TokenStream {
    if takes_bytes(cases) {
        quote!([::core::primitive::u8])
    } else {
        quote!(::core::primitive::str)
    }
}

struct Writer<'a> {
    invocation: &'a Invocation,
    derived: &'a Derived,
    /// The locals that hold the input, where its groups lie, and one group's text.
    names: [Ident; 3],
    /// The local that holds the variants which are still worth trying.
    tried: Ident,
    /// That of the input.
    lifetime: Lifetime,
}

impl Writer<'_> {
    fn method(&self, cases: &[Case]) -> Result<TokenStream> {
        let (rexa, [input, ..], lifetime) = (&self.invocation.rexa, &self.names, &self.lifetime);
        let (haystack, bounds) = (haystack(cases), self.bounds(cases));
        let body = self.first_that_matches(cases, Pattern::anchored, |value| value)?;
        Ok(quote! {
            pub fn from_regex<#lifetime>(#input: &#lifetime #haystack) -> ::core::result::Result<Self, #rexa::ParseError>
            #bounds
            { #body }
        })
    }

    /// A body that tries each case in turn, with the anchors of `anchor`, and gives what `finish` makes of its value.
    fn first_that_matches(
        &self,
        cases: &[Case],
        anchor: fn(Pattern) -> Pattern,
        finish: impl Fn(TokenStream) -> TokenStream,
    ) -> Result<TokenStream> {
        let Self { invocation, names: [input, found, _], tried, .. } = self;
        let (rexa, room) =
            (&invocation.rexa, 1 + fields(cases).map(|field| field.group).max().unwrap_or(0));
        let parsed = Vec::from_iter(cases.iter().map(|it| anchor(it.parsed.clone())));
        let anchored = cases.iter().zip(&parsed).map(|(it, parsed)| Anchored {
            literal: &it.pattern,
            parsed,
            options: it.options,
        });
        let trials = Trials::new(invocation, anchored.collect())?;
        let prologue = trials.prologue(tried, input);
        let tries = cases.iter().enumerate().map(|(index, case)| {
            let (trial, value) =
                (trials.trial(index, tried, input, Some(found)), finish(self.value(case)));
            quote!(if #trial { return ::core::result::Result::Ok(#value); })
        });
        Ok(quote! {
            let mut #found = #rexa::CaptureLocations::<#room>::new();
            #prologue
            #(#tries)*
            ::core::result::Result::Err(#rexa::ParseError::NoMatch)
        })
    }

    /// The value of `case`, from the groups that have been found. It returns if a field does not convert.
    fn value(&self, Case { constructor, fields, .. }: &Case) -> TokenStream {
        let fields =
            fields.iter().map(|it| it.initializer(self.invocation, self.derived, &self.names));
        quote!(#constructor { #(#fields),* })
    }

    /// The `where` clause of a method that makes values.
    fn bounds(&self, cases: &[Case]) -> TokenStream {
        let (lifetime, parsed) = (&self.lifetime, self.parsed_types(cases));
        let borrows = fields(cases).flat_map(|field| &field.lifetimes);
        quote!(where #(#lifetime: #borrows,)* #(#parsed: ::core::str::FromStr,)*)
    }

    /// The types that need a `FromStr` bound, since they may depend on a parameter.
    fn parsed_types<'a>(&self, cases: &[Case<'a>]) -> Vec<&'a Type> {
        let is_generic = self.derived.item.generics.type_params().next().is_some();
        let parsed = fields(cases)
            .filter(|field| is_generic && matches!(field.conversion, Conversion::FromStr));
        parsed.map(|field| field.value_type).collect()
    }

    fn parse_impl(&self, cases: &[Case]) -> TokenStream {
        let (rexa, item, input) = (&self.invocation.rexa, &self.derived.item, &self.names[0]);
        let (name, (generics, arguments, bounds)) =
            (self.derived.mention(&item.ident), item.generics.split_for_impl());
        let (bounds, parsed) =
            (bounds.into_iter().flat_map(|bounds| &bounds.predicates), self.parsed_types(cases));
        let as_bytes = takes_bytes(cases).then(|| quote!(.as_bytes()));
        quote! {
            #[automatically_derived]
            impl #generics ::core::str::FromStr for #name #arguments
            where #(#bounds,)* #(#parsed: ::core::str::FromStr,)*
            {
                type Err = #rexa::ParseError;

                #[inline]
                fn from_str(#input: &::core::primitive::str) -> ::core::result::Result<Self, #rexa::ParseError> {
                    Self::from_regex(#input #as_bytes)
                }
            }
        }
    }

    /// Stands in after an error, so that each call of the method does not add another.
    fn stub(&self) -> TokenStream {
        let rexa = &self.invocation.rexa;
        quote! {
            pub fn from_regex(_: impl ::core::marker::Sized) -> ::core::result::Result<Self, #rexa::ParseError> {
                ::core::result::Result::Err(#rexa::ParseError::NoMatch)
            }
        }
    }
}
