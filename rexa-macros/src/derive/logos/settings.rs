//! Reads an enum's `#[logos(..)]`.

use crate::{
    derive::rules::{Arguments, Grammar, Rule},
    input::{read_definition, refusal},
};
use proc_macro2::{Ident, TokenStream, TokenTree};
use rexa_compiler::lexer::Dialect;
use syn::{
    Attribute, Error, Lifetime, LitBool, LitStr, Path, Result, Token, Type,
    ext::IdentExt,
    parenthesized,
    parse::{Parse, ParseStream},
    token::Paren,
};

#[derive(Default)]
pub(super) struct Settings {
    pub extras: Option<Type>,
    pub error: Option<Type>,
    pub error_callback: Option<TokenStream>,
    pub utf8: Option<bool>,
    /// The source's. The inner `None` is `lifetime = none`.
    pub lifetime: Option<Option<Lifetime>>,
    pub types: Vec<(Ident, Type)>,
}

impl Settings {
    /// Skip rules and subpatterns go to `grammar`. What was read before an error is kept.
    pub fn read(&mut self, attributes: &[Attribute], grammar: &mut Grammar) -> Result<()> {
        each_entry(attributes, |name, input| self.read_entry(name, input, grammar))
    }

    fn read_entry(
        &mut self,
        name: &Ident,
        input: ParseStream,
        grammar: &mut Grammar,
    ) -> Result<()> {
        match name.to_string().as_str() {
            "crate" => skip_entry(input),
            // logos draws its automaton there, which changes nothing in the lexer.
            "export_dir" => value::<LitStr>(name, input).map(drop),
            "extras" => once(name, &mut self.extras, value(name, input)?),
            "utf8" => once(name, &mut self.utf8, value::<LitBool>(name, input)?.value),
            "error" if input.peek(Paren) => self.read_error_with_callback(name, input),
            "error" => once(name, &mut self.error, value(name, input)?),
            "lifetime" => once(name, &mut self.lifetime, value::<SourceLifetime>(name, input)?.0),
            "type" => {
                let parameter: Ident = input.parse()?;
                if self.types.iter().any(|(known, _)| *known == parameter) {
                    return Err(Error::new(
                        parameter.span(),
                        format!("`{parameter}` has a type already"),
                    ));
                }
                value(&parameter, input).map(|ty| self.types.push((parameter, ty)))
            }
            "subpattern" => {
                let (name, pattern) = read_definition(input)?;
                let unicode = Some(!pattern.is_byte_literal);
                grammar.scope.define(&name, pattern, unicode)
            }
            "skip" => read_skip(name, input).map(|rule| grammar.rules.push(rule)),
            "source" => Err(refusal(
                name.span(),
                "the source is `str` or `[u8]`",
                "for `[u8]`, write `utf8 = false`",
            )),
            _ => {
                let help = "its settings are `skip`, `extras`, `error`, `subpattern`, `utf8`, `type`, `lifetime` and `crate`";
                Err(refusal(name.span(), &format!("`#[logos]` has no setting `{name}`"), help))
            }
        }
    }

    fn read_error_with_callback(&mut self, name: &Ident, input: ParseStream) -> Result<()> {
        let list;
        parenthesized!(list in input);
        once(name, &mut self.error, list.parse()?)?;
        let Arguments { callback, priority: None, ignores_case: false } =
            Arguments::read(&list, Dialect::Logos)?
        else {
            return Err(Error::new(name.span(), "`error` takes only a type and a callback"));
        };
        self.error_callback = callback;
        Ok(())
    }
}

/// The path to the module `rexa::logos`.
pub(crate) fn crate_path(attributes: &[Attribute]) -> Result<Path> {
    let mut path = None;
    each_entry(attributes, |name, input| {
        if name != "crate" {
            return skip_entry(input);
        }
        let given = input.parse::<Token![=]>().and_then(|_| input.call(Path::parse_mod_style));
        let message = "`crate` takes `=` and the path to `rexa::logos`, without quotes";
        once(name, &mut path, given.map_err(|error| Error::new(error.span(), message))?)
    })?;
    path.map_or_else(|| crate::derive::crate_path(attributes), Ok)
}

/// Calls `visit` on each entry of each `#[logos(..)]`, after its first word.
fn each_entry(
    attributes: &[Attribute],
    mut visit: impl FnMut(&Ident, ParseStream) -> Result<()>,
) -> Result<()> {
    let mut ours = attributes.iter().filter(|attribute| attribute.path().is_ident("logos"));
    ours.try_for_each(|attribute| {
        attribute.parse_args_with(|input: ParseStream| {
            while !input.is_empty() {
                visit(&Ident::parse_any(input)?, input)?;
                if !input.is_empty() {
                    input.parse::<Token![,]>()?;
                }
            }
            Ok(())
        })
    })
}

/// Passes over an entry, with the commas between a type's `<` and `>`.
fn skip_entry(input: ParseStream) -> Result<()> {
    while !input.is_empty() && !input.peek(Token![,]) {
        let is_assigned = input.peek(Token![=]);
        input.parse::<TokenTree>()?;
        if is_assigned && input.fork().parse::<Type>().is_ok() {
            input.parse::<Type>()?;
        }
    }
    Ok(())
}

fn read_skip(name: &Ident, input: ParseStream) -> Result<Rule> {
    if input.peek(Token![=]) {
        let help = "write `skip \"..\"`, or `skip(\"..\", callback)`";
        return Err(refusal(name.span(), "`skip` takes no `=` here", help));
    }
    if !input.peek(Paren) {
        return Rule::bare_skip(input);
    }
    let list;
    parenthesized!(list in input);
    Rule::skip(&list, Dialect::Logos)
}

/// Reads `= value`.
fn value<T: Parse>(name: &Ident, input: ParseStream) -> Result<T> {
    if input.parse::<Option<Token![=]>>()?.is_none() {
        return Err(Error::new(name.span(), format!("`{name}` needs `=` and a value")));
    }
    input.parse()
}

fn once<T>(name: &Ident, setting: &mut Option<T>, value: T) -> Result<()> {
    match setting.replace(value) {
        Some(_) => Err(Error::new(name.span(), format!("`{name}` is given twice"))),
        None => Ok(()),
    }
}

struct SourceLifetime(Option<Lifetime>);

impl Parse for SourceLifetime {
    fn parse(input: ParseStream) -> Result<Self> {
        let error = input.error("`lifetime` is one of the enum's lifetimes, or `none`");
        if input.peek(Lifetime) {
            return Ok(Self(Some(input.parse()?)));
        }
        input.parse::<Ident>().ok().filter(|word| word == "none").map(|_| Self(None)).ok_or(error)
    }
}
