//! The macros of `rexa::compat::lazy_regex`. Each is a call of a method on a static regex.
//!
//! The wrapper gives the macro's name, without `bytes_`, and then its arguments. Each expression is one token.

use crate::{
    errors,
    hygiene::Locals,
    input::{PatternLiteral, is_closure, refusal},
    invocation::Invocation,
    regex,
};
use proc_macro2::{Delimiter, Ident, Span, TokenStream, TokenTree};
use quote::quote;
use rexa_compiler::{
    captures::Groups,
    syntax::{Flags, Mode},
};
use std::ops::Range;
use syn::{
    Error, LitStr, Result, Token,
    parse::{ParseStream, Parser},
};

pub(crate) fn expand(invocation: &Invocation, input: ParseStream) -> Result<TokenStream> {
    let name = input.parse::<Ident>()?.to_string();
    if lacks_pattern(&input.fork().parse()?, name == "regex_switch") {
        return stand_in(invocation, input);
    }
    if name == "regex_switch" {
        return switch(invocation, input);
    }
    let (pattern, mut arguments) = (Pattern::read(invocation, input)?, Vec::new());
    while input.parse::<Option<Token![,]>>()?.is_some() && !input.is_empty() {
        arguments.push(input.parse::<TokenTree>()?);
    }
    let (Pattern { regex, prefix, .. }, rexa) = (&pattern, &invocation.rexa);
    let module = quote!(#rexa::compat::lazy_regex);
    Ok(match (&name[..], &arguments[..]) {
        ("regex", []) => regex.clone(),
        ("lazy_regex", []) => quote!(#module::Lazy::new(|| ::core::clone::Clone::clone(#regex))),
        ("regex_is_match", [text]) => quote!(#regex.is_match(#text)),
        ("regex_find", [text]) => {
            let as_text = pattern.as_text();
            quote!(#regex.find(#text).as_ref().map(#as_text))
        }
        ("regex_captures", [text]) => {
            let tuple = pattern.reader(pattern.all_groups(), |groups| match groups {
                [whole] => whole.clone(),
                _ => quote!((#(#groups),*)),
            });
            quote!(#regex.captures(#text).as_ref().map(#tuple))
        }
        ("regex_captures_iter", [text]) => quote!(#regex.captures_iter(#text)),
        ("regex_replace" | "regex_replace_all", [text, replacement]) => {
            let (method, replacer) = (word(&name["regex_".len()..]), pattern.replacer(replacement));
            quote!(#regex.#method(#text, #replacer))
        }
        ("regex_remove" | "regex_remove_all", [text]) => {
            let what = if name == "regex_remove" { "match" } else { "all_matches" };
            let function = word(&format!("{prefix}remove_{what}"));
            quote!(#module::#function(#regex, #text))
        }
        ("regex_if", [text, body]) => {
            pattern.branch(text, &quote!(#body), &quote!(::core::option::Option::None))?
        }
        _ => {
            let wanted = match &name[..] {
                "regex" | "lazy_regex" => "a pattern alone",
                "regex_replace" | "regex_replace_all" => "a pattern, a text and a replacement",
                "regex_if" => "a pattern, a text and an expression",
                _ => "a pattern and a text",
            };
            return Err(Error::new(Span::call_site(), format!("`{name}!` takes {wanted}")));
        }
    })
}

/// rust-analyzer drops a string with a suffix on its way through a `macro_rules!`.
fn lacks_pattern(input: &TokenStream, is_switch: bool) -> bool {
    let tokens = Vec::from_iter(input.clone());
    let is_mark = |index: usize, mark| matches!(tokens.get(index), Some(TokenTree::Punct(it)) if it.as_char() == mark);
    let is_pattern = |index: usize| match &tokens[index] {
        TokenTree::Group(group) => group.delimiter() != Delimiter::Brace,
        token => syn::parse2::<LitStr>(token.clone().into()).is_ok(),
    };
    match is_switch {
        true => (1..tokens.len())
            .any(|at| is_mark(at, '=') && is_mark(at + 1, '>') && !is_pattern(at - 1)),
        false => tokens.is_empty() || is_mark(0, ','),
    }
}

/// A value of any type for rust-analyzer, and an error for rustc.
fn stand_in(invocation: &Invocation, input: ParseStream) -> Result<TokenStream> {
    input.parse::<Option<Token![,]>>()?;
    let (rexa, text) = (&invocation.rexa, input.parse::<Option<TokenTree>>()?.into_iter());
    input.parse::<TokenStream>()?;
    Ok(quote!({
        #[cfg(not(rust_analyzer))]
        ::core::compile_error!("a pattern is missing: it is a string literal, with any flags as its suffix");
        #(let _ = &#text;)*
        #rexa::__private::never_called()
    }))
}

/// As in lazy-regex, the text is evaluated for each arm that is tried, and commas between arms are optional.
fn switch(invocation: &Invocation, input: ParseStream) -> Result<TokenStream> {
    let (text, mut branches): (TokenTree, _) = (input.parse()?, Vec::new());
    input.parse::<Token![,]>()?;
    while !input.is_empty() {
        let pattern: TokenTree = input.parse()?;
        let (arrow, mut body) = (input.parse::<Token![=>]>()?, Vec::<TokenTree>::new());
        // An expression holds no `=>` outside brackets, so the token before one starts the next arm.
        while !input.is_empty() && !input.peek2(Token![=>]) {
            body.push(input.parse()?);
        }
        body.pop_if(|last| matches!(last, TokenTree::Punct(it) if it.as_char() == ','));
        if body.is_empty() {
            return Err(Error::new(arrow.spans[0], "an expression is missing after this `=>`"));
        }
        let pattern =
            (|input: ParseStream| Pattern::read(invocation, input)).parse2(pattern.into());
        branches.push(pattern.map(|pattern| (pattern, quote!(#(#body)*))));
    }
    let none = quote!(::core::option::Option::None);
    errors::all(branches)?
        .iter()
        .try_rfold(none, |later, (pattern, body)| pattern.branch(&text, body, &later))
}

struct Pattern<'i> {
    invocation: &'i Invocation,
    literal: PatternLiteral,
    groups: Groups,
    /// A `&'static Regex`.
    regex: TokenStream,
    /// `bytes_`, or nothing for `str`.
    prefix: &'static str,
    /// The path to the types for its kind of text.
    types: TokenStream,
}

impl<'i> Pattern<'i> {
    fn read(invocation: &'i Invocation, input: ParseStream) -> Result<Self> {
        let (literal, suffix) = PatternLiteral::with_suffix(input)?;
        if let Some(unknown) = suffix.chars().find(|&letter| !"imsxUB".contains(letter)) {
            let help = "the flags are `i`, `m`, `s`, `x` and `U`, and `B` for bytes";
            return Err(refusal(literal.span, &format!("there is no flag `{unknown}`"), help));
        }
        let flags = Flags {
            case_insensitive: suffix.contains('i'),
            multi_line: suffix.contains('m'),
            dot_matches_new_line: suffix.contains('s'),
            ignore_whitespace: suffix.contains('x'),
            swap_greed: suffix.contains('U'),
            ..Flags::default()
        };
        let (rexa, scope) = (&invocation.rexa, invocation.scope());
        let mode = literal.mode(invocation.is_bytes_macro || suffix.contains('B'));
        let parsed = scope.parse(&literal, mode, flags)?;
        let plan = rexa_compiler::compile_parsed(&parsed, invocation.defaults)
            .map_err(|error| literal.error(error))?;
        let (prefix, types) =
            if mode == Mode::Str { ("", quote!(#rexa)) } else { ("bytes_", quote!(#rexa::bytes)) };
        let (warnings, constant) =
            (scope.items(), regex::constant(invocation, &literal, mode, &plan));
        let regex = quote!((const { #warnings &#constant }));
        Ok(Self { invocation, literal, groups: plan.groups, regex, prefix, types })
    }

    /// The function from a `&Match` to its text.
    fn as_text(&self) -> TokenStream {
        let types = &self.types;
        if self.prefix.is_empty() {
            quote!(#types::Match::as_str)
        } else {
            quote!(#types::Match::as_bytes)
        }
    }

    fn all_groups(&self) -> Range<usize> {
        0..1 + self.groups.explicit.len()
    }

    /// A closure on `&Captures`, whose body `write` makes of the texts of `groups`. One that took no part is empty.
    ///
    /// Only this stands in a block, since that would end the life of any temporary in the user's text.
    fn reader(
        &self,
        groups: impl Iterator<Item = usize>,
        write: impl FnOnce(&[TokenStream]) -> TokenStream,
    ) -> TokenStream {
        let (mut locals, as_text) = (Locals::beside(TokenStream::new()), self.as_text());
        let found = locals.local("found");
        let text =
            |index: usize| quote!(#found.get(#index).as_ref().map(#as_text).unwrap_or_default());
        let types = &self.types;
        let (body, shields) = (write(&Vec::from_iter(groups.map(text))), locals.shields());
        quote!({ #shields move |#found: &#types::Captures<'_>| #body })
    }

    /// A closure takes the text of each group. Anything else is a `Replacer` already.
    fn replacer(&self, replacement: &TokenTree) -> TokenStream {
        if !is_closure(&quote!(#replacement)) {
            return quote!(#replacement);
        }
        let mut locals = Locals::beside(replacement);
        let (closure, typed) =
            (locals.local("closure"), word(&locals.unused("__rexa_with_groups")));
        let text = if self.prefix.is_empty() {
            quote!(::core::primitive::str)
        } else {
            quote!([::core::primitive::u8])
        };
        let (shields, parameters) = (locals.shields(), self.all_groups().map(|_| &text));
        let call = self.reader(self.all_groups(), |groups| quote!(#closure(#(#groups),*)));
        // The bound gives the closure the types of its arguments, and makes rustc count them.
        quote!({
            #shields
            fn #typed<T, F: ::core::ops::FnMut(#(&#parameters),*) -> T>(#closure: F) -> F { #closure }
            let mut #closure = #typed(#replacement);
            #call
        })
    }

    /// `Some(body)` if it matches `text`, with the named groups as variables, and else `otherwise`.
    fn branch(
        &self,
        text: &TokenTree,
        body: &TokenStream,
        otherwise: &TokenStream,
    ) -> Result<TokenStream> {
        let Self { invocation: Invocation { rexa, .. }, regex, .. } = self;
        let names = errors::all(self.groups.names().map(|(_, name)| self.literal.variable(name)))?;
        let texts =
            self.reader(self.groups.names().map(|(index, _)| index), |texts| quote!((#(#texts,)*)));
        let found = match names.is_empty() {
            true => quote!(#regex.is_match(#text).then_some(())),
            false => quote!(#regex.captures(#text).as_ref().map(#texts)),
        };
        // Otherwise rustc would warn of a name that the body does not use, and of a body that leaves the function.
        Ok(quote!(match #found {
            ::core::option::Option::Some((#(#names @ _,)*)) => ::core::option::Option::Some(match (#(#names,)*) {
                _ if true => #body,
                _ => #rexa::__private::never_called(),
            }),
            ::core::option::Option::None => #otherwise,
        }))
    }
}

fn word(name: &str) -> Ident {
    Ident::new(name, Span::call_site())
}
