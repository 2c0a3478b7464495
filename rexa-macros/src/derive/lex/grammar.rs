//! Reads a lexer's rules from an enum's attributes.

use crate::{
    derive,
    input::{PatternLiteral, parse_options, refusal},
};
use proc_macro2::{Ident, Span, TokenStream, TokenTree};
use quote::quote;
use rexa_compiler::{
    Options,
    lexer::{self, Role},
};
use syn::{
    Attribute, Data, DeriveInput, Fields, LitByteStr, Meta, Result, Token, Variant,
    parse::{ParseStream, Parser},
    spanned::Spanned,
};

pub(super) struct Grammar {
    /// In the order of their declaration.
    pub rules: Vec<Rule>,
    pub options: Options,
}

pub(super) struct Rule {
    pub pattern: PatternLiteral,
    role: Role,
    /// `None` for a skip rule.
    pub yields: Option<Yield>,
}

pub(super) struct Yield {
    pub variant: Ident,
    /// Where its field's type is written.
    pub field: Option<Span>,
    pub callback: Option<TokenStream>,
}

impl Grammar {
    pub fn read(item: &DeriveInput, defaults: Options) -> Result<Self> {
        let Data::Enum(tokens) = &item.data else {
            let help = "each kind of token is a variant, with `#[token(..)]` or `#[regex(..)]`";
            return Err(refusal(item.ident.span(), "only an enum can derive `Lex`", help));
        };
        let (mut rules, mut options) = (Vec::new(), TokenStream::new());
        derive::item_settings(item, |entry| {
            let name = &entry.path;
            if name.is_ident("skip") {
                let missing = |_| entry.error("`skip` needs `=` and a pattern");
                let pattern = entry.value().map_err(missing)?.parse()?;
                rules.push(Rule { pattern, role: Role::Skip, yields: None });
            } else if name.is_ident("optimize") || name.is_ident("max_states") {
                let value: TokenTree = entry.value()?.parse()?;
                options.extend(quote!(, #name = #value));
            } else {
                let help = "its settings are `skip`, `optimize`, `max_states` and `crate`";
                return Err(refusal(name.span(), "a lexer has no such setting", help));
            }
            Ok(())
        })?;
        let options = (|input: ParseStream| parse_options(input, defaults)).parse2(options)?;
        let misplaced = |attribute: &&Attribute| role(attribute).is_some();
        if let Some(attribute) = item.attrs.iter().find(misplaced) {
            let help = "text that makes no token is `#[rexa(skip = \"..\")]`";
            return Err(refusal(attribute.path().span(), "this rule belongs on a variant", help));
        }
        for variant in &tokens.variants {
            derive::settings(&variant.attrs, |entry| {
                Err(entry.error("a lexer's settings belong on the enum"))
            })?;
            for (attribute, role) in variant.attrs.iter().filter_map(|a| Some((a, role(a)?))) {
                rules.push(
                    attribute.parse_args_with(|input: ParseStream| rule(input, role, variant))?,
                );
            }
        }
        if rules.is_empty() {
            let help = "put `#[token(\"..\")]` or `#[regex(\"..\")]` on a variant";
            return Err(refusal(item.ident.span(), "this lexer has no rules", help));
        }
        Ok(Self { rules, options })
    }

    pub fn is_bytes(&self) -> bool {
        self.rules.iter().any(|rule| rule.pattern.is_byte_literal)
    }

    pub fn for_compiler(&self) -> Vec<lexer::Rule> {
        let is_bytes = self.is_bytes();
        let convert = |Rule { pattern, role, yields }: &Rule| lexer::Rule {
            name: yields.as_ref().map_or("the skip rule".into(), |y| format!("`{}`", y.variant)),
            pattern: pattern.text.clone(),
            mode: pattern.mode(is_bytes),
            role: *role,
        };
        self.rules.iter().map(convert).collect()
    }
}

fn role(attribute: &Attribute) -> Option<Role> {
    let named = [("token", Role::Token), ("regex", Role::Regex)];
    named.into_iter().find(|(name, _)| attribute.path().is_ident(name)).map(|(_, role)| role)
}

/// Reads `pattern` or `pattern, callback`.
fn rule(input: ParseStream, role: Role, variant: &Variant) -> Result<Rule> {
    let pattern =
        if role == Role::Token { PatternLiteral::exact(input)? } else { input.parse()? };
    if !input.is_empty() {
        input.parse::<Token![,]>()?;
    }
    let rest: TokenStream = input.parse()?;
    refuse_logos_arguments(&rest)?;
    let callback = (!rest.is_empty()).then_some(rest);
    let field = match &variant.fields {
        Fields::Unit => None,
        Fields::Unnamed(fields) if fields.unnamed.len() == 1 => Some(fields.unnamed[0].ty.span()),
        _ => {
            let help = "a callback can return a tuple or a struct as that field";
            let cause = "a token has no field, or one with no name";
            return Err(refusal(variant.ident.span(), cause, help));
        }
    };
    Ok(Rule {
        pattern,
        role,
        yields: Some(Yield { variant: variant.ident.clone(), field, callback }),
    })
}

/// The arguments that logos takes after a pattern would otherwise pass for a callback's code.
fn refuse_logos_arguments(arguments: &TokenStream) -> Result<()> {
    let tokens = Vec::from_iter(arguments.clone());
    let is_comma = |token: &TokenTree| matches!(token, TokenTree::Punct(p) if p.as_char() == ',');
    for argument in tokens.split(is_comma) {
        let [TokenTree::Ident(name), after, ..] = argument else { continue };
        let is_set = matches!(after, TokenTree::Punct(punct) if punct.as_char() == '=');
        let help = match name.to_string().as_str() {
            "priority" if is_set => "in a tie `#[token]` wins, then the rule declared first",
            "callback" if is_set => "write the callback alone after the pattern",
            "allow_greedy" if is_set => "every repetition is allowed: leave it out",
            "ignore" if matches!(after, TokenTree::Group(_)) => "write `#[regex(\"(?i)..\")]`",
            _ => continue,
        };
        let cause = format!("a rule takes a pattern and a callback, and no `{name}`");
        return Err(refusal(name.span(), &cause, help));
    }
    Ok(())
}

/// Whether a grammar that cannot be read seems to be one over bytes.
pub(super) fn mentions_bytes(item: &DeriveInput) -> bool {
    let Data::Enum(tokens) = &item.data else { return false };
    let attributes = tokens.variants.iter().flat_map(|variant| &variant.attrs).chain(&item.attrs);
    let lists = attributes.filter_map(|attribute| match &attribute.meta {
        Meta::List(list) => Some(list.tokens.clone()),
        _ => None,
    });
    lists.flatten().any(|token| syn::parse2::<LitByteStr>(token.into()).is_ok())
}
