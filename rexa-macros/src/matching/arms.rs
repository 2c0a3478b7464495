//! Reads the arms of a `regex_match!`.
//!
//! Guards and bodies stay tokens: syn parses expressions only with a feature that every user would
//! wait for. An expression holds no `=>` outside brackets, so that shows where each arm starts.

use crate::input::{PatternLiteral, refusal};
use proc_macro2::{Delimiter, Span, TokenStream, TokenTree};
use syn::{Attribute, Error, Ident, Lit, Result, Token, parse::ParseStream};

pub(super) struct Arm {
    pub attributes: Vec<Attribute>,
    /// `None` for `_`.
    pub pattern: Option<PatternLiteral>,
    pub guard: Option<TokenStream>,
    pub body: TokenStream,
}

impl Arm {
    /// Whether it may leave input that its pattern matches to later arms.
    pub(super) fn is_conditional(&self) -> bool {
        let is_cfg = |it: &Attribute| it.path().is_ident("cfg") || it.path().is_ident("cfg_attr");
        self.guard.is_some() || self.attributes.iter().any(is_cfg)
    }
}

/// `span` is that of their braces.
pub(super) fn read(input: ParseStream, span: Span) -> Result<Vec<Arm>> {
    let mut arms = Vec::<Arm>::new();
    while !input.is_empty() {
        if arms.last().is_some_and(|last| last.pattern.is_none() && !last.is_conditional()) {
            return Err(input.error("this arm is never taken: the `_` arm must be the last"));
        }
        let attributes = Attribute::parse_outer(input)?;
        let pattern =
            if input.parse::<Option<Token![_]>>()?.is_some() { None } else { Some(input.parse()?) };
        if input.peek(Token![|]) {
            let help = "write the `|` inside it, as in `\"yes|no\"`";
            return Err(refusal(input.span(), "an arm has one pattern", help));
        }
        arms.push(Arm { attributes, pattern, guard: read_guard(input)?, body: read_body(input)? });
    }
    if !arms.iter().any(|arm| arm.pattern.is_none() && arm.guard.is_none()) {
        let help =
            "add `_ => ..` as the last arm, with no guard, for input that no pattern matches";
        return Err(refusal(span, "the `_` arm is missing", help));
    }
    Ok(arms)
}

/// Whether `guard` binds variables, as `let Some(x) = y && x > 0` does. A `let` after `if` or `while` is that one's.
pub(super) fn is_let_chain(guard: &TokenStream) -> bool {
    let mut is_in_condition = false;
    guard.clone().into_iter().any(|token| {
        match &token {
            TokenTree::Ident(word) if word == "if" || word == "while" => is_in_condition = true,
            TokenTree::Group(group) if group.delimiter() == Delimiter::Brace => {
                is_in_condition = false
            }
            _ => {}
        }
        !is_in_condition && matches!(&token, TokenTree::Ident(word) if word == "let")
    })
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
    if ahead.peek(Token![#]) {
        return Attribute::parse_outer(&ahead).is_ok() && starts_arm(&ahead);
    }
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
