//! `#[derive(Logos)]`: logos's attributes, in front of the compiler that `Lex` uses.

mod generics;
mod settings;

use super::{
    Derived,
    rules::{Grammar, Rule},
};
use crate::{
    hygiene::Locals,
    input::{Scope, is_closure, refusal},
    invocation::Invocation,
};
use generics::Header;
use proc_macro2::{Ident, TokenStream};
use quote::{quote, quote_spanned};
use rexa_compiler::{
    lexer::{self, Dialect, Role},
    syntax::{Flags, Mode, Pattern},
};
use settings::Settings;
pub(crate) use settings::crate_path;
use syn::{Error, Result, Type, parse::ParseStream, spanned::Spanned};

pub(crate) fn expand(invocation: &Invocation, input: ParseStream) -> Result<TokenStream> {
    let derived: Derived = input.parse()?;
    let (item, rexa) = (&derived.item, &invocation.rexa);
    let (mut settings, mut grammar) =
        (Settings::default(), Grammar::new(invocation, Dialect::Logos));
    let read = settings.read(&item.attrs, &mut grammar).and_then(|()| {
        grammar.read_settings(item, |entry, _| {
            let help = "it takes `using`, `define`, `optimize`, `max_states` and `possessive`; logos's settings go in `#[logos(..)]`";
            Err(refusal(entry.path.span(), "`#[rexa]` has no such setting here", help))
        })
    });
    let (header, is_utf8) = (Header::new(&item.generics, &settings), settings.utf8 != Some(false));
    let read = read.and_then(|()| header.check()).and_then(|()| grammar.read_variants(item));
    let scanner = read
        .and_then(|()| grammar.scanner(invocation, |rule, scope| meaning(rule, scope, is_utf8)));

    let mut locals = Locals::beside(item);
    let writer = Writer {
        invocation,
        derived: &derived,
        header: &header,
        lexer: locals.local("lexer"),
        value: locals.local("value"),
        scan: locals.local("scan"),
        prefixes: locals.local("prefixes"),
    };
    // After an error the enum still gets its methods, so that no second one follows where they are called.
    let body = scanner.map_or_else(Error::into_compile_error, |scanner| {
        writer.next_token(&grammar, &scanner, &settings)
    });
    let source =
        if is_utf8 { quote!(::core::primitive::str) } else { quote!([::core::primitive::u8]) };
    let or_unit = |ty: &Option<Type>| ty.as_ref().map_or(quote!(()), |ty| header.adapt(ty));
    let (extras, error) = (or_unit(&settings.extras), or_unit(&settings.error));
    let (name, parameters, arguments) =
        (derived.mention(&item.ident), header.parameters(), header.arguments());
    let (shields, allowed, dependencies) =
        (locals.shields(), derived.allowed_lints(), grammar.dependencies());
    let (lifetime, lexer) = (&header.source, &writer.lexer);
    // As under logos, a callback can use the trait with no import. Its name would hide any other `Logos`.
    let mut callbacks =
        grammar.rules.iter().flat_map(|it| &it.arguments.callback).chain(&settings.error_callback);
    let anonymously =
        (item.ident == "Logos" || !callbacks.any(names_the_trait)).then(|| quote!(as _));
    Ok(quote! {
        #allowed
        const _: () = {
            #shields
            #dependencies
            use #rexa::logos::Logos #anonymously;

            #[automatically_derived]
            impl #parameters #rexa::logos::Logos<#lifetime> for #name #arguments {
                type Extras = #extras;
                type Source = #source;
                type Error = #error;

                #[inline]
                fn lex(
                    #lexer: &mut #rexa::logos::Lexer<#lifetime, Self>,
                ) -> ::core::option::Option<::core::result::Result<Self, <Self as #rexa::logos::Logos<#lifetime>>::Error>> {
                    #body
                }
            }
        };
    })
}

/// A rule's pattern and its priority.
fn meaning(rule: &Rule, scope: &Scope, is_utf8: bool) -> Result<(Pattern, i128)> {
    let Rule { pattern: literal, arguments, .. } = rule;
    // A byte literal turns Unicode off, and may still match `str`.
    let parse = |case_insensitive| {
        scope.parse(literal, literal.mode(true), Flags { case_insensitive, ..Flags::default() })
    };
    let mut pattern = parse(arguments.ignores_case)?;
    if is_utf8 {
        if !pattern.hir.properties().is_utf8() {
            let help = "to read `&[u8]`, put `#[logos(utf8 = false)]` on the enum";
            return Err(refusal(
                literal.span,
                "this rule can match bytes that are not UTF-8",
                help,
            ));
        }
        pattern.mode = Mode::Str;
    }
    let priority = match (arguments.priority, rule.role) {
        (Some(given), _) => given,
        (None, Role::Token) => {
            2 * parse(false)?.hir.properties().minimum_len().unwrap_or(0) as i128
        }
        (None, _) => lexer::specificity(&pattern.hir),
    };
    Ok((pattern, priority))
}

struct Writer<'a> {
    invocation: &'a Invocation,
    derived: &'a Derived,
    header: &'a Header<'a>,
    /// The locals.
    lexer: Ident,
    value: Ident,
    scan: Ident,
    prefixes: Ident,
}

impl Writer<'_> {
    fn next_token(
        &self,
        grammar: &Grammar,
        scanner: &TokenStream,
        settings: &Settings,
    ) -> TokenStream {
        let Self { invocation: Invocation { rexa, .. }, lexer, value, scan, prefixes, .. } = self;
        let driver = quote!(#rexa::__private::logos_driver);
        let bare = |variant| quote!(return ::core::option::Option::Some(::core::result::Result::Ok(#variant)));
        let no_token = quote! {
            if #driver::take_error(#lexer, #value, #prefixes) { #driver::Action::Refuse } else { return ::core::option::Option::None }
        };
        let action = grammar.dispatch(
            self.invocation,
            self.derived,
            &quote!(#value.label),
            bare,
            |rule| self.action(rule),
            &no_token,
        );
        let own_error = settings.error_callback.as_ref().map_or(
            quote!(::core::default::Default::default()),
            |callback| {
                let (returned, (_, span)) =
                    (self.returned_by(callback), self.invocation.at(callback.span()));
                quote_spanned!(span=> ::core::convert::Into::into(#returned))
            },
        );
        quote! {
            let (#scan, #prefixes) = #scanner;
            loop {
                let #value = #driver::scan(#lexer, #scan);
                if !#driver::move_to(#lexer, #value, #prefixes) {
                    return ::core::option::Option::None;
                }
                let #value = #action;
                return ::core::option::Option::Some(match #value {
                    #driver::Action::Emit(#value) => ::core::result::Result::Ok(#value),
                    #driver::Action::Skip => continue,
                    #driver::Action::Fail(#value) => ::core::result::Result::Err(#value),
                    #driver::Action::Refuse => ::core::result::Result::Err(#own_error),
                });
            }
        }
    }

    fn action(&self, rule: &Rule) -> TokenStream {
        let Self { invocation, derived, header, lexer, .. } = self;
        let Some(callback) = &rule.arguments.callback else {
            let (rexa, token) =
                (&invocation.rexa, rule.plain_token(invocation, derived, Some("logos"), lexer));
            return quote!(#rexa::__private::logos_driver::Action::Emit(#token));
        };
        let (returned, lifetime, (rexa, span)) =
            (self.returned_by(callback), &header.source, invocation.at(callback.span()));
        if rule.variant.is_none() {
            let error = quote!(<Self as #rexa::logos::Logos<#lifetime>>::Error);
            return quote_spanned!(span=> #rexa::__private::logos_driver::SkipOutcome::<#error>::into_action(#returned));
        }
        let constructor = rule.constructor(derived);
        match rule.bare_variant(span) {
            Some(name) => {
                quote_spanned!(span=> #rexa::__private::logos_driver::bare_action::<Self, _, _>(#name, #constructor, #returned))
            }
            None => {
                quote_spanned!(span=> #rexa::__private::logos_driver::action::<Self, _, _>(#constructor, #returned))
            }
        }
    }

    /// A function is called directly, so that it may take `&Lexer` too.
    fn returned_by(&self, callback: &TokenStream) -> TokenStream {
        let (lexer, (rexa, span), callback) =
            (&self.lexer, self.invocation.at(callback.span()), self.header.adapt(callback));
        if is_closure(&callback) {
            quote_spanned!(span=> #rexa::__private::logos_driver::call(#lexer, #callback))
        } else {
            quote_spanned!(span=> (#callback)(&mut *#lexer))
        }
    }
}

fn names_the_trait(callback: &TokenStream) -> bool {
    let text = callback.to_string().replace(char::is_whitespace, "");
    ["asLogos>", "asLogos<", "Logos::lex"].iter().any(|form| text.contains(form))
}
