//! Works out the parameters of an enum's `impl Logos`.
//!
//! Unless `lifetime = ..` is given, logos calls the source's lifetime `'s` whatever the enum does, and
//! makes it every lifetime of a type that `type T = ..` names. Users' attributes rely on both.

use super::settings::Settings;
use crate::{errors, hygiene::with_contents, input::refusal};
use proc_macro2::{Ident, Span, TokenStream, TokenTree};
use quote::{ToTokens, quote};
use syn::{Error, GenericParam, Generics, Lifetime, Result, Type, WherePredicate};

pub(super) struct Header<'a> {
    generics: &'a Generics,
    settings: &'a Settings,
    pub source: Lifetime,
    /// The enum's lifetime that `source` stands for under another name.
    renamed: Option<&'a Lifetime>,
}

impl<'a> Header<'a> {
    pub fn new(generics: &'a Generics, settings: &'a Settings) -> Self {
        let own = || generics.lifetimes().map(|parameter| &parameter.lifetime);
        let renamed = own().next().filter(|_| settings.lifetime.is_none() && own().count() == 1);
        let mut name = String::from("'s");
        while renamed.is_none() && own().any(|lifetime| lifetime.to_string() == name) {
            name.push('_');
        }
        let chosen = settings.lifetime.clone().flatten();
        let source = chosen.unwrap_or_else(|| Lifetime::new(&name, Span::call_site()));
        Self { generics, settings, source, renamed }
    }

    pub fn check(&self) -> Result<()> {
        let Self { generics, settings, .. } = self;
        match (&settings.lifetime, generics.lifetimes().nth(1)) {
            (None, Some(second)) => {
                let help = format!(
                    "write `#[logos(lifetime = {})]`, or `lifetime = none`",
                    second.lifetime
                );
                let cause = "the enum has several lifetimes, so it must say which is the source's";
                return Err(refusal(second.lifetime.span(), cause, &help));
            }
            (Some(Some(chosen)), _) if !self.is_own(chosen) => {
                return Err(Error::new(
                    chosen.span(),
                    format!("the enum has no lifetime `{chosen}`"),
                ));
            }
            _ => {}
        }
        let strays = settings
            .types
            .iter()
            .filter(|(name, _)| generics.type_params().all(|own| own.ident != *name));
        let strays = strays.map(|(name, _)| {
            Error::new(name.span(), format!("the enum has no type parameter `{name}`"))
        });
        let open = generics
            .type_params()
            .map(|own| &own.ident)
            .filter(|name| self.concrete(name).is_none());
        errors::none(strays.chain(open.map(|name| {
            let help = format!("write `#[logos(type {name} = ..)]`");
            refusal(name.span(), &format!("the lexer needs a type for `{name}`"), &help)
        })))
    }

    fn is_own(&self, lifetime: &Lifetime) -> bool {
        self.generics.lifetimes().any(|own| own.lifetime.ident == lifetime.ident)
    }

    fn concrete(&self, parameter: &Ident) -> Option<&Type> {
        self.settings.types.iter().find(|(name, _)| name == parameter).map(|(_, ty)| ty)
    }

    /// What follows `impl`, with its brackets.
    pub fn parameters(&self) -> TokenStream {
        let fresh = (self.renamed.is_none() && !self.is_own(&self.source))
            .then_some(&self.source)
            .into_iter();
        let kept = self.generics.params.iter().filter_map(|parameter| match parameter {
            GenericParam::Lifetime(own) => Some(self.adapt(own)),
            GenericParam::Type(own) => self.concrete(&own.ident).is_none().then(|| {
                let (name, bounds) = (&own.ident, &own.bounds);
                self.adapt(quote!(#name: #bounds))
            }),
            GenericParam::Const(own) => {
                let (name, ty) = (&own.ident, &own.ty);
                Some(quote!(const #name: #ty))
            }
        });
        quote!(<#(#fresh,)* #(#kept),*>)
    }

    /// What follows the enum's name: its arguments, and the bounds on its lifetimes.
    pub fn arguments(&self) -> TokenStream {
        let arguments = self.generics.params.iter().map(|parameter| match parameter {
            GenericParam::Lifetime(own) => self.adapt(&own.lifetime),
            GenericParam::Type(own) => match self.concrete(&own.ident) {
                Some(ty) if self.settings.lifetime.is_none() => {
                    self.with_source(ty.to_token_stream(), None)
                }
                Some(ty) => ty.to_token_stream(),
                None => own.ident.to_token_stream(),
            },
            GenericParam::Const(own) => own.ident.to_token_stream(),
        });
        let bounds = self.generics.where_clause.iter().flat_map(|clause| &clause.predicates);
        let bounds = bounds
            .filter(|bound| matches!(bound, WherePredicate::Lifetime(_)))
            .map(|bound| self.adapt(bound));
        quote!(<#(#arguments),*> where #(#bounds),*)
    }

    /// The user's `code`, which may call the source's lifetime by the enum's name for it.
    pub fn adapt(&self, code: impl ToTokens) -> TokenStream {
        let code = code.into_token_stream();
        if self.renamed.is_some() { self.with_source(code, self.renamed) } else { code }
    }

    /// `code` with the source's lifetime in place of `replaced`, or else of every one, even unwritten.
    fn with_source(&self, code: TokenStream, replaced: Option<&Lifetime>) -> TokenStream {
        let is_punct = |token: &TokenTree, wanted| matches!(token, TokenTree::Punct(p) if p.as_char() == wanted);
        let (mut changed, mut tokens) = (TokenStream::new(), code.into_iter().peekable());
        while let Some(token) = tokens.next() {
            let is_replaced = |name: &TokenTree| {
                replaced.is_none_or(|lifetime| lifetime.ident == name.to_string())
            };
            if is_punct(&token, '\'') && tokens.next_if(is_replaced).is_some() {
                self.source.to_tokens(&mut changed);
            } else if let TokenTree::Group(group) = &token {
                changed.extend([with_contents(group, self.with_source(group.stream(), replaced))]);
            } else {
                let is_elided = is_punct(&token, '&')
                    && !tokens.peek().is_some_and(|next| is_punct(next, '\''));
                changed.extend([token]);
                (is_elided && replaced.is_none()).then_some(&self.source).to_tokens(&mut changed);
            }
        }
        changed
    }
}
