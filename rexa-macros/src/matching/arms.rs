//! Reads the arms of a `regex_match!`.
//!
//! Guards and bodies stay tokens: syn parses expressions only with a feature that every user would
//! wait for. An expression holds no `=>` outside brackets, so that shows where each arm starts.

use crate::input::{PatternLiteral, refusal};
use proc_macro2::{Delimiter, Span, TokenStream, TokenTree};
use syn::{Error, Ident, Lit, Result, Token, parse::ParseStream};

pub(super) struct Arm {
    pub pattern: PatternLiteral,
    pub guard: Option<TokenStream>,
    pub body: TokenStream,
}

/// The arms that have a pattern, and the body of the `_` arm. `span` is that of their braces.
pub(super) fn read(input: ParseStream, span: Span) -> Result<(Vec<Arm>, TokenStream)> {
    let mut arms = Vec::new();
    while !input.peek(Token![_]) {
        if input.is_empty() {
            let help = "add `_ => ..` as the last arm, for input that no pattern matches";
            return Err(refusal(span, "the `_` arm is missing", help));
        }
        let pattern = input.parse()?;
        if input.peek(Token![|]) {
            let help = "write the `|` inside it, as in `\"yes|no\"`";
            return Err(refusal(input.span(), "an arm has one pattern", help));
        }
        arms.push(Arm { pattern, guard: read_guard(input)?, body: read_body(input)? });
    }
    input.parse::<Token![_]>()?;
    if input.peek(Token![if]) {
        return Err(input.error("the `_` arm takes all other input, so it has no guard"));
    }
    let otherwise = read_body(input)?;
    if !input.is_empty() {
        return Err(input.error("this arm is never taken: the `_` arm must be the last"));
    }
    Ok((arms, otherwise))
}

fn read_guard(input: ParseStream) -> Result<Option<TokenStream>> {
    let Some(word) = input.parse::<Option<Token![if]>>()? else { return Ok(None) };
    let mut guard = TokenStream::new();
    while !input.is_empty() && !input.peek(Token![=>]) {
        guard.extend([input.parse::<TokenTree>()?]);
    }
    if guard.is_empty() {
        return Err(Error::new(word.span, "a condition is missing after this"));
    }
    Ok(Some(guard))
}

/// Reads `=> expression`, and the comma after it.
fn read_body(input: ParseStream) -> Result<TokenStream> {
    let arrow: Token![=>] = input.parse()?;
    let mut body = TokenStream::new();
    while !input.is_empty() {
        if input.peek(Token![=>]) {
            let help = "an arm starts with a pattern or `_`, after a comma";
            return Err(refusal(input.span(), "no arm starts before this `=>`", help));
        }
        let token: TokenTree = input.parse()?;
        let is_comma = matches!(&token, TokenTree::Punct(punct) if punct.as_char() == ',');
        let may_end = is_comma
            || matches!(&token, TokenTree::Group(group) if matches!(group.delimiter(), Delimiter::Brace | Delimiter::None));
        let ends = may_end && (input.is_empty() || starts_arm(input));
        if !(ends && is_comma) {
            body.extend([token]);
        }
        if ends {
            break;
        }
    }
    if body.is_empty() {
        return Err(Error::new(arrow.spans[0], "an expression is missing after this `=>`"));
    }
    Ok(body)
}

/// Whether what could be a pattern lies ahead, and after it `=>` or a guard.
fn starts_arm(input: ParseStream) -> bool {
    let ahead = input.fork();
    if ahead.parse::<Lit>().is_ok() {
        return ahead.peek(Token![=>]) || ahead.peek(Token![if]) || ahead.peek(Token![|]);
    }
    let is_one_token = ahead.peek(Token![_]) || ahead.peek(syn::token::Paren);
    let is_head = if is_one_token {
        ahead.parse::<TokenTree>().is_ok()
    } else {
        let is_path = (ahead.peek(Ident) || ahead.peek(Token![::]))
            && ahead.call(syn::Path::parse_mod_style).is_ok();
        is_path && (ahead.parse::<Token![!]>().is_err() || ahead.parse::<TokenTree>().is_ok())
    };
    is_head && (ahead.peek(Token![=>]) || ahead.peek(Token![if]))
}
