//! A field: what its type asks for, and the expression that fills it.

use crate::{
    derive::{Derived, settings},
    invocation::Invocation,
};
use proc_macro2::{Ident, TokenStream, TokenTree};
use quote::{ToTokens, quote, quote_spanned};
use rexa_compiler::captures::Groups;
use syn::{
    Error, ExprPath, GenericArgument, Lifetime, LitInt, Member, PathArguments, Result, Type,
    ext::IdentExt, spanned::Spanned,
};

const INTEGERS: [&str; 12] =
    ["u8", "u16", "u32", "u64", "u128", "usize", "i8", "i16", "i32", "i64", "i128", "isize"];

pub(super) enum Conversion {
    Str,
    Bytes,
    Integer { radix: u8 },
    FromStr,
    With(ExprPath),
}

pub(super) struct Field<'a> {
    member: Member,
    pub group: usize,
    is_option: bool,
    /// The field's type, or what its `Option` holds.
    pub value_type: &'a Type,
    pub conversion: Conversion,
    /// How long it may borrow the input.
    pub lifetimes: Vec<Lifetime>,
}

impl<'a> Field<'a> {
    pub(super) fn new(
        field: &'a syn::Field,
        member: Member,
        group: usize,
        groups: &Groups,
    ) -> Result<Self> {
        let held = held_by_option(&field.ty);
        if held.is_none() && !groups.explicit[group - 1].is_certain {
            let message = format!(
                "the group of the field `{}` may take no part in a match\nhelp: make the field an `Option`",
                name(&member)
            );
            return Err(Error::new_spanned(&field.ty, message));
        }
        let value_type = bare(held.unwrap_or(&field.ty));
        let (conversion, lifetimes) = match (value_type, chosen_conversion(field)?) {
            (_, Some(with @ Conversion::With(_))) => {
                (with, lifetimes(value_type.to_token_stream()))
            }
            (_, Some(chosen)) => (chosen, Vec::new()),
            (Type::Reference(reference), None) => {
                let conversion = match bare(&reference.elem) {
                    target if is_named(target, "str") => Conversion::Str,
                    Type::Slice(slice) if is_named(&slice.elem, "u8") => Conversion::Bytes,
                    _ => {
                        return Err(Error::new_spanned(
                            value_type,
                            "a field that borrows the input is `&str` or `&[u8]`",
                        ));
                    }
                };
                (conversion, Vec::from_iter(reference.lifetime.clone()))
            }
            _ if INTEGERS.iter().any(|integer| is_named(value_type, integer)) => {
                (Conversion::Integer { radix: 10 }, Vec::new())
            }
            _ => (Conversion::FromStr, Vec::new()),
        };
        Ok(Self { member, group, is_option: held.is_some(), value_type, conversion, lifetimes })
    }

    /// `member: value`, which returns a `ParseError` if the group's text does not convert.
    pub(super) fn initializer(
        &self,
        invocation: &Invocation,
        derived: &Derived,
        [input, found, text]: &[Ident; 3],
    ) -> TokenStream {
        let (Self { member, group, value_type, .. }, rexa) = (self, &invocation.rexa);
        let (field_text, name) = (quote!(#rexa::__private::FieldText), name(member));
        let (span, value_type) = (value_type.span(), derived.mention(value_type));
        let value = match &self.conversion {
            Conversion::Str => quote!(#field_text::str_field(#text)),
            Conversion::Bytes => quote!(#field_text::bytes_field(#text)),
            Conversion::Integer { radix } => {
                quote_spanned!(span=> #field_text::integer_field::<#value_type>(#text, #radix))
            }
            Conversion::FromStr => {
                quote_spanned!(span=> #field_text::parsed_field::<#value_type>(#text))
            }
            Conversion::With(function) => {
                let (rexa, span) = invocation.at(function.span());
                quote_spanned!(span=> #rexa::__private::Converted::<#value_type>::converted_field(#function(#text)))
            }
        };
        // A field's use is placed from its name to the end of its value.
        let (member, question_mark) = (derived.mention(member), quote_spanned!(derived.origin=> ?));
        let group = quote!(#field_text::group_text(#input, #rexa::__private::GroupPlaces::place_of(&#found, #group)));
        let error = quote!(#rexa::ParseError::Field { name: #name });
        if self.is_option {
            quote!(#member: #group.map(|#text| #value.ok_or(#error)).transpose() #question_mark)
        } else {
            quote!(#member: #group.and_then(|#text| #value).ok_or(#error) #question_mark)
        }
    }
}

fn name(member: &Member) -> String {
    match member {
        Member::Named(name) => name.unraw().to_string(),
        Member::Unnamed(position) => position.index.to_string(),
    }
}

/// What the field's attributes ask for.
fn chosen_conversion(field: &syn::Field) -> Result<Option<Conversion>> {
    if let Some(stray) = super::case::patterns(&field.attrs).next() {
        return Err(Error::new_spanned(stray, "`#[regex]` belongs on the struct or the variant"));
    }
    let mut chosen = None;
    settings(&field.attrs, |entry| {
        let conversion = if entry.path.is_ident("radix") {
            let number: LitInt = entry.value()?.parse()?;
            let radix = number.base10_parse().ok().filter(|radix| (2..=36).contains(radix));
            Conversion::Integer {
                radix: radix.ok_or_else(|| Error::new(number.span(), "a radix is from 2 to 36"))?,
            }
        } else if entry.path.is_ident("with") {
            let function = entry.value().and_then(|value| value.parse());
            let message = "`with` takes `=` and the path of a function, without quotes";
            Conversion::With(function.map_err(|error| Error::new(error.span(), message))?)
        } else {
            return Err(entry.error("a field takes only `radix = N` or `with = path`"));
        };
        let message = match (&chosen, &conversion) {
            (None, _) => None,
            (Some(Conversion::With(_)), Conversion::With(_)) => Some("`with` is given twice"),
            (Some(Conversion::Integer { .. }), Conversion::Integer { .. }) => {
                Some("`radix` is given twice")
            }
            _ => Some("a field takes `radix` or `with`, and not both"),
        };
        chosen = Some(conversion);
        message.map_or(Ok(()), |message| Err(entry.error(message)))
    })?;
    Ok(chosen)
}

/// The lifetimes that a type names, but for `'static`.
fn lifetimes(ty: TokenStream) -> Vec<Lifetime> {
    let (mut found, mut apostrophe) = (Vec::new(), None);
    for token in ty {
        match (token, apostrophe.take()) {
            (TokenTree::Group(group), _) => found.extend(lifetimes(group.stream())),
            (TokenTree::Punct(punct), _) if punct.as_char() == '\'' => {
                apostrophe = Some(punct.span())
            }
            (TokenTree::Ident(ident), Some(apostrophe)) if ident != "static" => {
                found.push(Lifetime { apostrophe, ident })
            }
            _ => {}
        }
    }
    found
}

/// Without parentheses, nor the invisible ones round a `$type` of `macro_rules!`.
fn bare(ty: &Type) -> &Type {
    match ty {
        Type::Group(group) => bare(&group.elem),
        Type::Paren(paren) => bare(&paren.elem),
        _ => ty,
    }
}

fn is_named(ty: &Type, name: &str) -> bool {
    matches!(bare(ty), Type::Path(path) if path.path.is_ident(name))
}

fn held_by_option(ty: &Type) -> Option<&Type> {
    let Type::Path(path) = bare(ty) else { return None };
    let last = path.path.segments.last().filter(|last| last.ident == "Option")?;
    let PathArguments::AngleBracketed(arguments) = &last.arguments else { return None };
    match arguments.args.first()? {
        GenericArgument::Type(held) => Some(held),
        _ => None,
    }
}
