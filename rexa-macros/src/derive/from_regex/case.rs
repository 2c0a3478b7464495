//! A struct or a variant: its pattern, and which group fills each of its fields.

use super::field::Field;
use crate::{
    errors::all,
    input::{PatternLiteral, Scope, parse_options},
    invocation::Invocation,
};
use proc_macro2::{Ident, TokenStream};
use rexa_compiler::{Options, captures::Groups, syntax::Pattern};
use syn::{Attribute, Error, Fields, Result, ext::IdentExt, parse::ParseStream};

pub(super) struct Case<'a> {
    pub constructor: TokenStream,
    pub pattern: PatternLiteral,
    /// With no anchor added.
    pub parsed: Pattern,
    pub options: Options,
    pub fields: Vec<Field<'a>>,
}

pub(super) fn patterns(attributes: &[Attribute]) -> impl Iterator<Item = &Attribute> {
    attributes.iter().filter(|attribute| attribute.path().is_ident("regex"))
}

impl<'a> Case<'a> {
    /// `None` if the pattern's meaning is not known. It adds to `dependencies` either way.
    pub(super) fn new(
        invocation: &Invocation,
        outer: &Scope,
        constructor: TokenStream,
        name: &Ident,
        attributes: &[Attribute],
        fields: &'a Fields,
        dependencies: &mut TokenStream,
    ) -> Result<Option<Self>> {
        let mut attributes = patterns(attributes);
        let Some(attribute) = attributes.next() else {
            return Err(Error::new(
                name.span(),
                format!("`{name}` needs a pattern: `#[regex(\"...\")]`"),
            ));
        };
        if let Some(second) = attributes.next() {
            let message = format!("`{name}` has a pattern already: join the two with `|`");
            return Err(Error::new_spanned(second, message));
        }
        let mut scope = outer.inner();
        let (mut pattern, options) = attribute.parse_args_with(|input: ParseStream| {
            Ok((
                input.parse::<PatternLiteral>()?,
                parse_options(input, invocation.defaults, &mut scope)?,
            ))
        })?;
        let is_known = !pattern.is_stand_in && !scope.has_stand_ins;
        let parsed = is_known.then(|| pattern.parsed(pattern.mode(false), &scope));
        dependencies.extend([std::mem::take(&mut pattern.dependencies), scope.items()]);
        let Some(parsed) = parsed else { return Ok(None) };
        let parsed = parsed?;
        let groups = &Groups::new(&parsed.hir);
        let fields = all(fields.iter().zip(fields.members()).enumerate().map(
            |(position, (field, member))| {
                Field::new(field, member, group_of(field, position, groups)?, groups)
            },
        ))?;
        all(groups.names().map(|(index, group)| match fields.iter().any(|field| field.group == index) {
            true => Ok(()),
            false => Err(Error::new(pattern.span, format!(
                "the group `{group}` has no field in `{name}`\nhelp: add the field, or write the group as `(?:...)`"
            ))),
        }))?;
        Ok(Some(Self { constructor, pattern, parsed, options, fields }))
    }
}

/// A named field takes the group of its name, and a tuple's fields take the groups in order.
fn group_of(field: &syn::Field, position: usize, groups: &Groups) -> Result<usize> {
    let Some(ident) = &field.ident else {
        let count = groups.explicit.len();
        let message = format!(
            "field {position} has no group: it takes group {}, and the pattern has {count}",
            position + 1
        );
        return if position < count {
            Ok(position + 1)
        } else {
            Err(Error::new_spanned(&field.ty, message))
        };
    };
    let name = ident.unraw().to_string();
    groups.names().find(|(_, known)| *known == name).map(|(index, _)| index).ok_or_else(|| {
        let names: Vec<_> = groups.names().map(|(_, name)| format!("`{name}`")).collect();
        let others = if names.is_empty() { String::new() } else { format!("; it names {}", names.join(", ")) };
        Error::new(ident.span(), format!("the field `{name}` has no group\nhelp: write `(?<{name}>...)` in the pattern{others}"))
    })
}
