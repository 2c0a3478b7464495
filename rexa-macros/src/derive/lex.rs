//! `#[derive(Lex)]`.

use super::{
    Derived,
    rules::{Grammar, Rule},
};
use crate::{
    hygiene::Locals,
    input::{refusal, refuse_builder_flag},
    invocation::Invocation,
};
use proc_macro2::{Ident, Span, TokenStream};
use quote::{ToTokens, quote, quote_spanned};
use rexa_compiler::lexer::Dialect;
use syn::{
    Data, DeriveInput, Error, Lifetime, LitByteStr, Meta, Result, meta::ParseNestedMeta,
    parenthesized, parse::ParseStream, spanned::Spanned, token::Paren,
};

pub(crate) fn expand(invocation: &Invocation, input: ParseStream) -> Result<TokenStream> {
    let derived: Derived = input.parse()?;
    let mut locals = Locals::beside(&derived.item);
    let (names, mut grammar) =
        (["lexer", "label"].map(|stem| locals.local(stem)), Grammar::new(invocation, Dialect::Lex));
    let read = read(&derived.item, &mut grammar);
    let is_bytes = match read {
        Ok(()) => grammar.rules.iter().any(|rule| rule.pattern.is_byte_literal),
        Err(_) => mentions_bytes(&derived.item),
    };
    let scanner = read.and_then(|()| {
        grammar.scanner(invocation, |rule, scope| {
            let pattern = rule.pattern.parsed(rule.pattern.mode(is_bytes), scope)?;
            Ok((pattern, rule.arguments.priority.unwrap_or(0)))
        })
    });
    // After an error the enum still gets its methods, so that no second one follows where they are called.
    let body = scanner.map_or_else(Error::into_compile_error, |scanner| {
        next_token(invocation, &derived, &grammar, &scanner, &names)
    });
    let (shields, allowed, dependencies) =
        (locals.shields(), derived.allowed_lints(), grammar.dependencies());
    let impls = Impls::new(invocation, &derived, is_bytes);
    let (of_trait, inherent) =
        (impls.of_trait(&names[0], &body, grammar.remembers), impls.inherent());
    Ok(quote! {
        #allowed
        const _: () = { #shields #dependencies #of_trait };
        #inherent
    })
}

fn read(item: &DeriveInput, grammar: &mut Grammar) -> Result<()> {
    grammar.read_settings(item, |entry, rules| {
        if !entry.path.is_ident("skip") {
            return Err(unknown_setting(&entry));
        }
        rules.push(if entry.input.peek(Paren) {
            let list;
            parenthesized!(list in entry.input);
            Rule::skip(&list, Dialect::Lex)?
        } else {
            Rule::bare_skip(
                entry.value().map_err(|_| entry.error("`skip` needs `=` and a pattern"))?,
            )?
        });
        let Some(callback) = rules.last().and_then(|rule| rule.arguments.callback.as_ref()) else {
            return Ok(());
        };
        Err(refusal(
            callback.span(),
            "a skip rule takes no callback",
            "derive `rexa::logos::Logos`, whose skip rules do",
        ))
    })?;
    grammar.read_variants(item)?;
    if grammar.rules.is_empty() {
        let help = "put `#[token(\"..\")]` or `#[regex(\"..\")]` on a variant";
        return Err(refusal(item.ident.span(), "this lexer has no rules", help));
    }
    Ok(())
}

fn unknown_setting(entry: &ParseNestedMeta) -> Error {
    if let Some(Err(error)) = entry.path.get_ident().map(refuse_builder_flag) {
        return error;
    }
    let name = entry.path.to_token_stream().to_string();
    let help = match name.as_str() {
        "extras" | "error" | "lifetime" | "type" => {
            format!("derive `rexa::logos::Logos` instead, which takes `{name}` in `#[logos(..)]`")
        }
        "subpattern" => {
            "write `define(name = \"..\")`, or derive `rexa::logos::Logos` instead".into()
        }
        "utf8" | "source" => "the source is `[u8]` if any rule is a byte literal".into(),
        _ => "its settings are `skip`, `using`, `define`, `optimize`, `max_states`, `possessive` and `crate`"
            .into(),
    };
    refusal(entry.path.span(), "a lexer has no such setting", &help)
}

/// Whether a grammar that cannot be read seems to be one over bytes.
fn mentions_bytes(item: &DeriveInput) -> bool {
    let Data::Enum(tokens) = &item.data else { return false };
    let attributes = tokens.variants.iter().flat_map(|variant| &variant.attrs).chain(&item.attrs);
    let lists = attributes.filter_map(|attribute| match &attribute.meta {
        Meta::List(list) => Some(list.tokens.clone()),
        _ => None,
    });
    lists.flatten().any(|token| syn::parse2::<LitByteStr>(token.into()).is_ok())
}

struct Impls<'a> {
    invocation: &'a Invocation,
    derived: &'a Derived,
    source: TokenStream,
    /// The source's: the enum's first, or else a fresh one.
    lifetime: Lifetime,
    is_fresh: bool,
}

impl<'a> Impls<'a> {
    fn new(invocation: &'a Invocation, derived: &'a Derived, is_bytes: bool) -> Self {
        let source =
            if is_bytes { quote!([::core::primitive::u8]) } else { quote!(::core::primitive::str) };
        let own = derived.item.generics.lifetimes().next().map(|own| own.lifetime.clone());
        let is_fresh = own.is_none();
        let lifetime = own.unwrap_or_else(|| Lifetime::new("'s", Span::call_site()));
        Self { invocation, derived, source, lifetime, is_fresh }
    }

    fn of_trait(&self, lexer: &Ident, body: &TokenStream, remembers: bool) -> TokenStream {
        let Self { invocation: Invocation { rexa, .. }, derived, source, lifetime, is_fresh } =
            self;
        let (name, generics) = (derived.mention(&derived.item.ident), &derived.item.generics);
        let (own, arguments, bounds) = generics.split_for_impl();
        let memory = if remembers { quote!(#rexa::__private::Overruns) } else { quote!(()) };
        let parameters = match is_fresh {
            true if generics.params.is_empty() => quote!(<#lifetime>),
            // The enum's parameters, less their `<`, follow the new one.
            true => {
                let rest = own.to_token_stream().into_iter().skip(1);
                quote!(<#lifetime, #(#rest)*)
            }
            false => own.to_token_stream(),
        };
        quote! {
            #[automatically_derived]
            impl #parameters #rexa::Lex<#lifetime> for #name #arguments #bounds {
                type Source = #source;
                type __Memory = #memory;

                #[inline(always)]
                fn __next(
                    #lexer: &mut #rexa::Lexer<#lifetime, Self>,
                ) -> ::core::option::Option<::core::result::Result<Self, #rexa::LexError>> {
                    #body
                }
            }
        }
    }

    fn inherent(&self) -> TokenStream {
        let Self { invocation: Invocation { rexa, .. }, derived, source, lifetime, is_fresh } =
            self;
        let (name, generics) = (derived.mention(&derived.item.ident), &derived.item.generics);
        let (parameters, arguments, bounds) = generics.split_for_impl();
        let mut locals = Locals::beside(quote!(#name #generics #bounds));
        let (text, fresh) = (locals.parameter("source"), is_fresh.then_some(lifetime));
        let shields = locals.shields();
        quote! {
            const _: () = {
                #shields
                impl #parameters #name #arguments #bounds {
                    /// An iterator over the tokens of `source`.
                    #[inline]
                    pub fn lexer<#fresh>(#text: &#lifetime #source) -> #rexa::Lexer<#lifetime, Self> {
                        #rexa::Lexer::new(#text)
                    }
                }
            };
        }
    }
}

fn next_token(
    invocation: &Invocation,
    derived: &Derived,
    grammar: &Grammar,
    scanner: &TokenStream,
    [lexer, label]: &[Ident; 2],
) -> TokenStream {
    let rexa = &invocation.rexa;
    let token = |rule: &Rule| match &rule.arguments.callback {
        None => {
            let token = rule.plain_token(invocation, derived, None, lexer);
            quote!(::core::result::Result::Ok(#token))
        }
        Some(callback) => {
            let (constructor, (rexa, span)) =
                (rule.constructor(derived), invocation.at(callback.span()));
            match rule.bare_variant(span) {
                Some(name) => {
                    quote_spanned!(span=> #rexa::__private::bare_call_back(#lexer, #name, #constructor, #callback))
                }
                None => {
                    quote_spanned!(span=> #rexa::__private::call_back(#lexer, #constructor, #callback))
                }
            }
        }
    };
    let driver = quote!(#rexa::__private::lex_driver);
    let some = |token| quote!(::core::option::Option::Some(#token));
    let bare = |variant| some(quote!(::core::result::Result::Ok(#variant)));
    let dispatch = grammar.dispatch(
        invocation,
        derived,
        &quote!(#label),
        bare,
        |rule| some(token(rule)),
        &quote!(#driver::no_token(#lexer)),
    );
    quote! {
        let #label = #driver::advance(#lexer, #scanner);
        #dispatch
    }
}
