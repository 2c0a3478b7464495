//! Reads what follows the pattern of a rule: a callback, and named arguments.

use crate::input::{refusal, refuse_builder_flag};
use proc_macro2::{Delimiter, Ident, Spacing, TokenStream, TokenTree};
use rexa_compiler::lexer::Dialect;
use syn::{Error, LitBool, LitInt, Result, Token, parse::ParseStream};

#[derive(Default)]
pub(in crate::derive) struct Arguments {
    pub callback: Option<TokenStream>,
    pub priority: Option<i128>,
    pub ignores_case: bool,
}

impl Arguments {
    /// Reads `, argument` to the end of `input`.
    pub fn read(input: ParseStream, dialect: Dialect) -> Result<Self> {
        let mut arguments = Self::default();
        for argument in split(input)? {
            let Some(name) = name(&argument) else {
                arguments.set_callback(&argument)?;
                continue;
            };
            let value = &argument[if name == "ignore" { 1 } else { 2 }..];
            match (name.to_string().as_str(), dialect) {
                ("priority", _) if arguments.priority.is_some() => {
                    return Err(Error::new(name.span(), "`priority` is given twice"));
                }
                ("priority", _) => arguments.priority = Some(priority(name, value)?),
                (_, Dialect::Lex) => return Err(refuse_for_lex(name)),
                ("callback", _) if value.is_empty() => {
                    return Err(Error::new(
                        name.span(),
                        "`callback` needs a function or a closure",
                    ));
                }
                ("callback", _) => arguments.set_callback(value)?,
                ("ignore", _) => {
                    arguments.ignores_case = check_ignored(name, value).map(|()| true)?
                }
                // It lifts a check that rexa does not make.
                ("allow_greedy", _)
                    if syn::parse2::<LitBool>(value.iter().cloned().collect()).is_ok() => {}
                ("allow_greedy", _) => {
                    return Err(Error::new(name.span(), "`allow_greedy` is `true` or `false`"));
                }
                _ => {
                    let help = "its arguments are `callback`, `priority`, `ignore(case)` and `allow_greedy`";
                    return Err(refusal(
                        name.span(),
                        &format!("a rule has no argument `{name}`"),
                        help,
                    ));
                }
            }
        }
        Ok(arguments)
    }

    fn set_callback(&mut self, code: &[TokenTree]) -> Result<()> {
        match self.callback.replace(code.iter().cloned().collect()) {
            Some(_) => Err(Error::new(code[0].span(), "this rule has a callback already")),
            None => Ok(()),
        }
    }
}

/// Cuts at commas, but not at those of a callback, as in `parse::<u8, 16>` or `|_: &mut Lexer<'s, T>|`.
fn split(input: ParseStream) -> Result<Vec<Vec<TokenTree>>> {
    if !input.is_empty() && input.parse::<Option<Token![,]>>()?.is_none() {
        return Err(input.error("a comma is missing before this"));
    }
    let tokens = Vec::from_iter(input.parse::<TokenStream>()?);
    let mut arguments: Vec<Vec<TokenTree>> = Vec::new();
    for piece in tokens.split_inclusive(|token| is_punct(token, ',')) {
        let is_known = name(piece).is_some_and(|name| {
            ["priority", "callback", "ignore", "allow_greedy"].iter().any(|known| name == known)
        });
        match arguments.last_mut() {
            Some(last) if !is_known && is_unfinished(last) => last.extend_from_slice(piece),
            _ => arguments.push(piece.to_vec()),
        }
    }
    for argument in &mut arguments {
        if let Some(comma) = argument.pop_if(|token| is_punct(token, ','))
            && argument.is_empty()
        {
            return Err(Error::new(comma.span(), "an argument is missing before this comma"));
        }
    }
    Ok(arguments)
}

/// Whether a `<` is open. A comparison passes for one, which only leaves a slip to rustc to report.
fn is_unfinished(code: &[TokenTree]) -> bool {
    let mut open = 0_usize;
    for (index, token) in code.iter().enumerate() {
        if is_punct(token, '<') {
            open += 1;
        } else if is_punct(token, '>') && index > 0 && !is_punct(&code[index - 1], '-') {
            open = open.saturating_sub(1);
        }
    }
    open > 0
}

fn is_punct(token: &TokenTree, wanted: char) -> bool {
    matches!(token, TokenTree::Punct(punct) if punct.as_char() == wanted)
}

/// The name of an argument that is `name = ..` or `ignore(..)`.
fn name(argument: &[TokenTree]) -> Option<&Ident> {
    match argument {
        [TokenTree::Ident(name), TokenTree::Punct(sign), rest @ ..] if sign.as_char() == '=' => {
            let compares = sign.spacing() == Spacing::Joint
                && rest.first().is_some_and(|next| is_punct(next, '='));
            (!compares).then_some(name)
        }
        [TokenTree::Ident(name), TokenTree::Group(group), ..] => {
            (name == "ignore" && group.delimiter() == Delimiter::Parenthesis).then_some(name)
        }
        _ => None,
    }
}

fn priority(name: &Ident, value: &[TokenTree]) -> Result<i128> {
    let number = syn::parse2::<LitInt>(value.iter().cloned().collect());
    let span = value.first().map_or(name.span(), TokenTree::span);
    number
        .and_then(|number| number.base10_parse())
        .map_err(|_| Error::new(span, "`priority` takes an integer literal"))
}

fn check_ignored(name: &Ident, value: &[TokenTree]) -> Result<()> {
    let flags = match value {
        [TokenTree::Group(flags)] => flags.stream().to_string(),
        _ => String::new(),
    };
    if flags.trim_end_matches([',', ' ']) == "case" {
        return Ok(());
    }
    let help = "to ignore the case of ASCII letters alone, write `#[regex(\"(?i-u)..\")]`";
    Err(refusal(name.span(), "the only thing that a rule can ignore is `case`", help))
}

fn refuse_for_lex(name: &Ident) -> Error {
    if let Err(error) = refuse_builder_flag(name) {
        return error;
    }
    let help = match name.to_string().as_str() {
        "callback" => "write the callback alone after the pattern",
        "allow_greedy" => "every repetition is allowed: leave it out",
        "ignore" => "write `#[regex(\"(?i)..\")]`",
        _ => "options such as `using` belong on the enum, in `#[rexa(..)]`",
    };
    let cause = format!("a rule takes a pattern, a callback and a `priority`, and no `{name}`");
    refusal(name.span(), &cause, help)
}
