//! A field: what its type asks for, and the expression that fills it.

use crate::derive::settings;
use proc_macro2::{Ident, TokenStream, TokenTree};
use quote::{quote, quote_spanned};
use rexa_compiler::captures::Groups;
use syn::{
    Error, GenericArgument, Lifetime, LitInt, Member, PathArguments, Result, Type, ext::IdentExt,
    spanned::Spanned,
};

const INTEGERS: [&str; 12] =
    ["u8", "u16", "u32", "u64", "u128", "usize", "i8", "i16", "i32", "i64", "i128", "isize"];

#[derive(Clone, Copy, PartialEq)]
pub(super) enum Conversion {
    Str,
    Bytes,
    Integer { radix: u8 },
    FromStr,
}

pub(super) struct Field<'a> {
    member: Member,
    pub group: usize,
    is_option: bool,
    /// The field's type, or what its `Option` holds.
    pub value_type: &'a Type,
    pub conversion: Conversion,
    /// How long it borrows the input.
    pub lifetime: Option<&'a Lifetime>,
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
        let (conversion, lifetime) = match (value_type, radix(field)?) {
            (_, Some(radix)) => (Conversion::Integer { radix }, None),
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
                (conversion, reference.lifetime.as_ref())
            }
            _ if INTEGERS.iter().any(|integer| is_named(value_type, integer)) => {
                (Conversion::Integer { radix: 10 }, None)
            }
            _ => (Conversion::FromStr, None),
        };
        Ok(Self { member, group, is_option: held.is_some(), value_type, conversion, lifetime })
    }

    /// `member: value`, which returns a `ParseError` if the group's text does not convert.
    pub(super) fn initializer(
        &self,
        rexa: &TokenTree,
        input: &Ident,
        found: &Ident,
    ) -> TokenStream {
        let Self { member, group, value_type, .. } = self;
        let (field_text, name) = (quote!(#rexa::__private::FieldText), name(member));
        let text = Ident::new("text", input.span());
        let value = match self.conversion {
            Conversion::Str => quote!(#field_text::text(#text)),
            Conversion::Bytes => quote!(#field_text::bytes(#text)),
            Conversion::Integer { radix } => {
                quote_spanned!(value_type.span()=> #field_text::integer::<#value_type>(#text, #radix))
            }
            Conversion::FromStr => {
                quote_spanned!(value_type.span()=> #field_text::parsed::<#value_type>(#text))
            }
        };
        let group = quote!(#field_text::group(#input, #found.get(#group)));
        let error = quote!(#rexa::ParseError::Field { name: #name });
        if self.is_option {
            quote!(#member: #group.map(|#text| #value.ok_or(#error)).transpose()?)
        } else {
            quote!(#member: #group.and_then(|#text| #value).ok_or(#error)?)
        }
    }
}

fn name(member: &Member) -> String {
    match member {
        Member::Named(name) => name.unraw().to_string(),
        Member::Unnamed(position) => position.index.to_string(),
    }
}

fn radix(field: &syn::Field) -> Result<Option<u8>> {
    if let Some(stray) = super::case::patterns(&field.attrs).next() {
        return Err(Error::new_spanned(stray, "`#[regex]` belongs on the struct or the variant"));
    }
    let mut radix = None;
    settings(&field.attrs, |entry| {
        if !entry.path.is_ident("radix") {
            return Err(entry.error("a field takes only `radix = N`"));
        }
        let number: LitInt = entry.value()?.parse()?;
        let given = number.base10_parse().ok().filter(|radix| (2..=36).contains(radix));
        match radix
            .replace(given.ok_or_else(|| Error::new(number.span(), "a radix is from 2 to 36"))?)
        {
            Some(_) => Err(entry.error("`radix` is given twice")),
            None => Ok(()),
        }
    })?;
    Ok(radix)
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
