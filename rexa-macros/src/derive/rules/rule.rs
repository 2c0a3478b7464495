//! One rule of a lexer, and the expression for its variant.

use super::Arguments;
use crate::{
    derive::Derived,
    input::{PatternLiteral, refusal},
    invocation::Invocation,
};
use proc_macro2::{Ident, Span, TokenStream};
use quote::{quote, quote_spanned};
use rexa_compiler::lexer::{Dialect, Role};
use syn::{Fields, Result, Variant, parse::ParseStream, spanned::Spanned};

pub(in crate::derive) struct Rule {
    pub pattern: PatternLiteral,
    pub role: Role,
    pub arguments: Arguments,
    /// `None` for a skip rule.
    pub variant: Option<Ident>,
    /// Where the type of that variant's field is written.
    pub field: Option<Span>,
}

impl Rule {
    /// Reads a skip rule's pattern and arguments.
    pub fn skip(input: ParseStream, dialect: Dialect) -> Result<Self> {
        let bare = Self::bare_skip(input)?;
        Ok(Self { arguments: Arguments::read(input, dialect)?, ..bare })
    }

    /// Reads a skip rule's pattern alone.
    pub fn bare_skip(input: ParseStream) -> Result<Self> {
        Ok(Self {
            pattern: input.parse()?,
            role: Role::Skip,
            arguments: Arguments::default(),
            variant: None,
            field: None,
        })
    }

    pub(super) fn of_variant(
        input: ParseStream,
        role: Role,
        variant: &Variant,
        dialect: Dialect,
    ) -> Result<Self> {
        let pattern =
            if role == Role::Token { PatternLiteral::exact(input)? } else { input.parse()? };
        let arguments = Arguments::read(input, dialect)?;
        let field = match &variant.fields {
            Fields::Unit => None,
            Fields::Unnamed(fields) if fields.unnamed.len() == 1 => {
                Some(fields.unnamed[0].ty.span())
            }
            _ => {
                let help = "a callback can return a tuple or a struct as that field";
                let cause = "a token has no field, or one with no name";
                return Err(refusal(variant.ident.span(), cause, help));
            }
        };
        Ok(Self { pattern, role, arguments, variant: Some(variant.ident.clone()), field })
    }

    /// Whether it gives a variant that has no field, with no callback.
    pub(super) fn is_bare(&self) -> bool {
        self.variant.is_some() && self.field.is_none() && self.arguments.callback.is_none()
    }

    pub(super) fn path(&self, derived: &Derived) -> TokenStream {
        let variant = &self.variant;
        derived.mention(quote!(Self::#variant))
    }

    /// The variant, for a rule with no callback. `module` is where in rexa its `Lexer` is.
    pub fn plain_token(
        &self,
        invocation: &Invocation,
        derived: &Derived,
        module: Option<&str>,
        lexer: &Ident,
    ) -> TokenStream {
        let variant = self.path(derived);
        let Some((rexa, span)) = self.field.map(|field| invocation.at(field)) else {
            return variant;
        };
        let module = module.map(|name| Ident::new(name, span)).into_iter();
        quote_spanned!(span=> #variant(#rexa::#(#module::)*Lexer::slice(#lexer)))
    }

    /// If its variant has no field: a value whose type has that variant's name, for rustc's errors to show.
    pub fn bare_variant(&self, span: Span) -> Option<TokenStream> {
        let mut name = self.variant.clone().filter(|_| self.field.is_none())?;
        name.set_span(span);
        Some(quote_spanned!(span=> { struct #name; #name }))
    }

    /// The function that makes the variant of its field, or of `()`.
    pub fn constructor(&self, derived: &Derived) -> TokenStream {
        let variant = self.path(derived);
        if self.field.is_some() { variant } else { quote!(|()| #variant) }
    }
}
