//! `patterns!`. Each table becomes a `macro_rules!` that hands its definitions to another macro.

use crate::{
    input::{Scope, is_in_function, refusal},
    invocation::Invocation,
};
use proc_macro2::{TokenStream, TokenTree};
use quote::{ToTokens, format_ident, quote};
use std::{
    hash::{DefaultHasher, Hash, Hasher},
    sync::atomic::{AtomicUsize, Ordering},
};
use syn::{
    Attribute, Ident, Path, Result, Token, Visibility, braced,
    parse::{ParseStream, discouraged::Speculative},
    parse_quote,
    token::{Brace, Paren},
};

/// rustc lets no macro that a macro defines hide one of the prelude's.
const PRELUDE_MACROS: &str = "assert assert_eq assert_ne cfg cfg_select column compile_error concat dbg \
    debug_assert debug_assert_eq debug_assert_ne env eprint eprintln file format format_args include \
    include_bytes include_str line matches module_path option_env panic print println stringify \
    thread_local todo unimplemented unreachable vec write writeln";

/// How many tables this process has made. One call may be expanded twice, in two modules.
static TABLES: AtomicUsize = AtomicUsize::new(0);

pub(crate) fn expand(invocation: &Invocation, input: ParseStream) -> Result<TokenStream> {
    let (rest, mut tables) = (input.fork(), Vec::new());
    while !rest.is_empty() {
        tables.push(tokens_of_table(&rest)?);
    }
    if tables.len() <= 1 {
        return table(invocation, input);
    }
    // One table may use another, so each needs an expansion of its own.
    input.advance_to(&rest);
    let rexa = &invocation.rexa;
    Ok(quote!(#(#rexa::patterns! { #tables })*))
}

/// All up to the end of the next braces, and the options that follow them.
fn tokens_of_table(input: ParseStream) -> Result<TokenStream> {
    let (mut tokens, mut has_braces) = (TokenStream::new(), false);
    while !input.is_empty() && (!has_braces || input.peek(Token![,]) || starts_option(input)) {
        if has_braces && input.peek2(Token![=]) {
            tokens.extend([input.parse::<TokenTree>()?, input.parse()?]);
            match input.fork().call(Path::parse_mod_style) {
                Ok(_) => input.call(Path::parse_mod_style)?.to_tokens(&mut tokens),
                Err(_) => tokens.extend(input.parse::<Option<TokenTree>>()?),
            }
        } else if has_braces && starts_option(input) {
            tokens.extend([input.parse::<TokenTree>()?, input.parse()?]);
        } else {
            has_braces |= input.peek(Brace);
            tokens.extend([input.parse::<TokenTree>()?]);
        }
    }
    Ok(tokens)
}

fn starts_option(input: ParseStream) -> bool {
    input.peek(Ident) && (input.peek2(Token![=]) || input.peek2(Paren))
}

/// Reads `pub name { definitions }, options`.
fn table(invocation: &Invocation, input: ParseStream) -> Result<TokenStream> {
    let (attributes, visibility) = (Attribute::parse_outer(input)?, input.parse()?);
    if !input.peek(Ident) || !input.peek2(Brace) {
        let help = "write `patterns! { pub table { name = \"pattern\", .. } }`";
        return Err(refusal(input.span(), "a table is a name, and its patterns in braces", help));
    }
    let name: Ident = input.parse()?;
    if PRELUDE_MACROS.split_whitespace().any(|taken| name == taken) {
        let cause = format!("a table is a macro, and Rust has a `{name}!` already");
        return Err(refusal(name.span(), &cause, "give the table another name"));
    }
    let definitions;
    braced!(definitions in input);
    let mut scope = invocation.scope();
    // After a fault the table still exists, so that no use of it adds an error.
    let read = scope.read_definitions(&definitions);
    definitions.parse::<TokenStream>()?;
    read_options(input, &mut scope)?;
    scope.has_stand_ins |= read.is_err();
    let checked = scope.check();
    let errors = read.and(checked).err().map(syn::Error::into_compile_error);
    let (dependencies, definition) =
        (scope.items(), definition(&attributes, &visibility, &name, &scope));
    let conditions = attributes.iter().filter(|attribute| attribute.path().is_ident("cfg"));
    Ok(quote!(#(#conditions)* const _: () = { #errors #dependencies }; #definition))
}

fn read_options(input: ParseStream, scope: &mut Scope) -> Result<()> {
    while input.parse::<Option<Token![,]>>()?.is_some() {
        if starts_option(input) {
            let word: Ident = input.parse()?;
            if word != "using" && word != "define" {
                let help = "its options are `using` and `define`";
                return Err(refusal(word.span(), "a table has no such option", help));
            }
            scope.read_option(&word.to_string(), word.span(), input)?;
        }
    }
    Ok(())
}

fn definition(
    attributes: &[Attribute],
    visibility: &Visibility,
    name: &Ident,
    scope: &Scope,
) -> TokenStream {
    let table = scope.table();
    // An exported macro lives at its crate's root, so its name must be like no other.
    let mut hasher = DefaultHasher::new();
    (table.to_string(), TABLES.fetch_add(1, Ordering::Relaxed)).hash(&mut hasher);
    let unique = format_ident!("__rexa_patterns_{:x}", hasher.finish());
    // rustc warns of an exported macro in a function, and no other crate could name the table anyway.
    let within_crate: Visibility = parse_quote!(pub(crate));
    let is_local = matches!(visibility, Visibility::Public(word) if is_in_function(word.span));
    let visibility = if is_local { &within_crate } else { visibility };
    let is_public = matches!(visibility, Visibility::Public(_));
    let export = is_public.then(|| quote!(#[doc(hidden)] #[macro_export]));
    let inline = is_public.then(|| quote!(#[doc(inline)]));
    let conditions = attributes.iter().filter(|attribute| attribute.path().is_ident("cfg"));
    let listing = scope.definitions.own.iter().map(|(name, definition)| {
        format!("- `{name}`: `` {} ``", Vec::from_iter(definition.text.lines()).join(" "))
    });
    quote! {
        #(#conditions)*
        #export
        macro_rules! #unique {
            ([[$($next:tt)*] $($later:tt)*] $($input:tt)*) => { $($next)*! { [$($later)*] #table $($input)* } };
        }
        #(#attributes)*
        #[doc = ""]
        #[doc = "Named patterns, for the option `using` of rexa's macros."]
        #[doc = ""]
        #(#[doc = #listing])*
        #inline
        #visibility use #unique as #name;
    }
}
