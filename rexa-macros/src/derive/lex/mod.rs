//! `#[derive(Lex)]`.

mod grammar;

use crate::{call::Call, emit};
use grammar::{Grammar, Yield};
use proc_macro2::{Literal, Span, TokenStream};
use quote::{ToTokens, quote, quote_spanned};
use syn::{DeriveInput, Lifetime, parse::ParseStream, spanned::Spanned};

pub(crate) fn expand(call: &Call, input: ParseStream) -> syn::Result<TokenStream> {
    let item: DeriveInput = input.parse()?;
    let grammar = Grammar::read(&item, call.defaults);
    let is_bytes = grammar.as_ref().is_ok_and(Grammar::is_bytes);
    Ok(match grammar.and_then(|grammar| next_token(call, &grammar)) {
        Ok(body) => implement(call, &item, is_bytes.then(|| quote!([::core::primitive::u8])), body),
        // The enum still gets its methods, so that no second error follows where they are called.
        Err(error) => {
            let source = grammar::mentions_bytes(&item).then(|| quote!([::core::primitive::u8]));
            implement(call, &item, source, error.into_compile_error())
        }
    })
}

/// The source is `str` unless given. Its lifetime is the enum's first, if it has one.
fn implement(
    call: &Call,
    item: &DeriveInput,
    source: Option<TokenStream>,
    body: TokenStream,
) -> TokenStream {
    let (rexa, name) = (&call.rexa, &item.ident);
    let source = source.unwrap_or_else(|| quote!(::core::primitive::str));
    let own = item.generics.lifetimes().next().map(|parameter| parameter.lifetime.clone());
    let fresh = own.is_none().then(|| Lifetime::new("'s", Span::call_site()));
    let lifetime = own.as_ref().or(fresh.as_ref());
    let (parameters, arguments, bounds) = item.generics.split_for_impl();
    let widened = match &fresh {
        // The enum's parameters, less their `<`, follow the new one.
        Some(fresh) if !item.generics.params.is_empty() => {
            let rest = parameters.to_token_stream().into_iter().skip(1);
            quote!(<#fresh, #(#rest)*)
        }
        Some(fresh) => quote!(<#fresh>),
        None => quote!(#parameters),
    };
    let lexer = lexer_name();
    quote! {
        #[automatically_derived]
        impl #widened #rexa::Lex<#lifetime> for #name #arguments #bounds {
            type Source = #source;

            #[inline(always)]
            fn __next(
                #lexer: &mut #rexa::Lexer<#lifetime, Self>,
            ) -> ::core::option::Option<::core::result::Result<Self, #rexa::LexError>> {
                #body
            }
        }

        impl #parameters #name #arguments #bounds {
            /// An iterator over the tokens of `source`.
            #[inline]
            pub fn lexer<#fresh>(source: &#lifetime #source) -> #rexa::Lexer<#lifetime, Self> {
                #rexa::Lex::lexer(source)
            }
        }
    }
}

/// A name that no callback can see or shadow.
fn lexer_name() -> syn::Ident {
    syn::Ident::new("lexer", Span::mixed_site())
}

fn next_token(call: &Call, grammar: &Grammar) -> syn::Result<TokenStream> {
    let plan = rexa_compiler::lexer::compile(&grammar.for_compiler(), grammar.options)
        .map_err(|fault| grammar.rules[fault.index].pattern.error(fault.error))?;
    let (rexa, lexer, scanner) = (&call.rexa, lexer_name(), emit::scanner(call, &plan));
    let dependencies = grammar.rules.iter().map(|rule| &rule.pattern.dependencies);
    let dependencies = dependencies.filter(|items| !items.is_empty());
    let rules = grammar.rules.iter().enumerate();
    let mut arms = Vec::from_iter(rules.filter_map(|(index, rule)| {
        let label = Literal::usize_unsuffixed(index);
        Some((quote!(#label), token(call, rule.yields.as_ref()?)))
    }));
    // With no arm but those of tokens, plain variants come from a lookup and not from a jump.
    let last = arms.pop().map(|(_, token)| token);
    let last = last.unwrap_or_else(|| quote!(::core::result::Result::Err(#rexa::LexError)));
    let (labels, tokens): (Vec<_>, Vec<_>) = arms.into_iter().unzip();
    let scanned = syn::Ident::new("scanned", Span::mixed_site());
    Ok(quote! {
        let #scanned = {
            #({ #dependencies })*
            let (source, at) = #lexer.__place();
            (#scanner)(source, at)
        };
        #lexer.__move_to(#scanned);
        if #scanned.label == #rexa::__private::NO_TOKEN {
            return #lexer.__no_token();
        }
        ::core::option::Option::Some(match #scanned.label {
            #(#labels => #tokens,)*
            _ => #last,
        })
    })
}

fn token(call: &Call, Yield { variant, field, callback }: &Yield) -> TokenStream {
    let (rexa, lexer) = (&call.rexa, lexer_name());
    match (callback, field) {
        (None, None) => quote!(::core::result::Result::Ok(Self::#variant)),
        (None, Some(field)) => {
            let slice = quote_spanned!(*field=> #rexa::Lexer::slice(#lexer));
            quote!(::core::result::Result::Ok(Self::#variant(#slice)))
        }
        (Some(callback), _) => {
            let build =
                if field.is_some() { quote!(Self::#variant) } else { quote!(|()| Self::#variant) };
            quote_spanned!(callback.span()=> #rexa::__private::call_back(#lexer, #build, #callback))
        }
    }
}
