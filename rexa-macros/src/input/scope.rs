//! Reads the options `define`, `using` and `possessive`, and parses patterns under them.

use super::{Imports, PatternLiteral, refusal, tables};
use crate::errors;
use proc_macro2::{Literal, Span, TokenStream};
use quote::quote;
use rexa_compiler::{
    sorted::SortedMap,
    syntax::{self, Definition, Definitions, Flags, Mode, Pattern, Style},
};
use std::{cell::RefCell, rc::Rc};
use syn::{
    Error, Ident, Path, Result, Token, ext::IdentExt, parenthesized, parse::ParseStream,
    token::Paren,
};

const CHOOSE_POSSESSIVE: &str = "add `possessive = true` to read it as PCRE2 does, or `possessive = false` \
    to keep it as it is; a derive takes the option in `#[rexa(..)]`";

/// The named patterns that one macro call may use.
pub(crate) struct Scope<'c> {
    imports: &'c Imports,
    pub definitions: Definitions,
    /// Whether `a++` is possessive, if the user has said.
    possessive: Option<bool>,
    /// Some definition is faulty or cannot be read, so nothing may be concluded from their meaning.
    pub has_stand_ins: bool,
    /// As those of a [`PatternLiteral`].
    dependencies: TokenStream,
    /// Items that make rustc warn about the patterns parsed so far.
    warnings: RefCell<TokenStream>,
    /// Where each of its own definitions is written, in order.
    written: Vec<(String, Span)>,
}

impl<'c> Scope<'c> {
    pub fn new(imports: &'c Imports) -> Self {
        let (definitions, dependencies, warnings, written) = Default::default();
        Self {
            imports,
            definitions,
            possessive: None,
            has_stand_ins: false,
            dependencies,
            warnings,
            written,
        }
    }

    /// A scope whose own names hide these.
    pub fn inner(&self) -> Self {
        let definitions =
            Definitions { imported: vec![Rc::new(self.definitions.clone())], ..Default::default() };
        Self {
            definitions,
            possessive: self.possessive,
            has_stand_ins: self.has_stand_ins,
            ..Self::new(self.imports)
        }
    }

    /// Parses `literal` with these names, and keeps any warning about it for [`Self::items`].
    pub fn parse(&self, literal: &PatternLiteral, mode: Mode, flags: Flags) -> Result<Pattern> {
        let style = Style { flags, possessive: self.possessive == Some(true) };
        let pattern = syntax::parse_with(&literal.text, mode, style, &self.definitions)
            .map_err(|error| literal.error(error))?;
        if let (None, Some(doubt)) = (self.possessive, pattern.possessive_warning()) {
            let note = literal.placed(doubt.clone().help(CHOOSE_POSSESSIVE));
            self.warnings.borrow_mut().extend(errors::warning(
                "NOT_POSSESSIVE",
                &note,
                literal.span,
            ));
        }
        Ok(pattern)
    }

    /// What the expansion must hold once its patterns are parsed: the definitions' dependencies, and the warnings.
    pub fn items(&self) -> TokenStream {
        let (dependencies, warnings) = (&self.dependencies, &*self.warnings.borrow());
        quote!(#dependencies #warnings)
    }

    /// Reads what follows the word `using`, `define` or `possessive`, which stands at `span`.
    pub fn read_option(&mut self, word: &str, span: Span, input: ParseStream) -> Result<()> {
        if word == "possessive" {
            let value = input.parse::<Token![=]>().and_then(|_| input.parse::<syn::LitBool>());
            let message = "`possessive` takes `= true` or `= false`";
            self.possessive = Some(value.map_err(|_| Error::new(span, message))?.value);
            return Ok(());
        }
        if word == "using" {
            let path = input.parse::<Token![=]>().and_then(|_| input.call(Path::parse_mod_style));
            let message =
                "`using` takes `=` and the path of a table from `patterns!`, without quotes";
            self.import(path.map_err(|_| Error::new(span, message))?);
            return Ok(());
        }
        if !input.peek(Paren) {
            return Err(Error::new(
                span,
                "`define` takes a list, as in `define(hex = \"[0-9a-f]\")`",
            ));
        }
        let list;
        parenthesized!(list in input);
        self.read_definitions(&list)
    }

    /// Reads `name = pattern, ..` to the end of `input`.
    pub fn read_definitions(&mut self, input: ParseStream) -> Result<()> {
        while !input.is_empty() {
            let (name, pattern) = read_definition(input)?;
            // Otherwise Unicode is as it is where the name is used.
            let unicode = pattern.is_byte_literal.then_some(false);
            self.define(&name, pattern, unicode)?;
            if !input.is_empty() && input.parse::<Token![,]>().is_err() {
                return Err(input.error("a comma is missing before this"));
            }
        }
        Ok(())
    }

    pub fn define(
        &mut self,
        name: &Ident,
        pattern: PatternLiteral,
        unicode: Option<bool>,
    ) -> Result<()> {
        let (span, name) = (name.span(), name.unraw().to_string());
        let definition = Definition { text: pattern.text, unicode };
        if self.definitions.own.contains_key(&name) {
            return Err(Error::new(span, format!("`{name}` is defined twice")));
        }
        self.definitions.own.insert(name.clone(), definition);
        self.written.push((name, pattern.span));
        self.has_stand_ins |= pattern.is_stand_in;
        self.dependencies.extend(pattern.dependencies);
        Ok(())
    }

    fn import(&mut self, path: Path) {
        if let Some(table) = self.imports.get(path) {
            self.definitions.imported.push(table.definitions.clone());
            self.has_stand_ins |= table.has_stand_ins;
        }
    }

    /// Reports each faulty definition where it is written, and puts a stand-in in its place.
    pub fn check(&mut self) -> Result<()> {
        self.imports.stop_if_lacking()?;
        let faults = SortedMap::from_iter(self.definitions.replace_faulty());
        self.has_stand_ins |= !faults.is_empty();
        errors::none(
            self.written
                .iter()
                .filter_map(|(name, span)| Some(Error::new(*span, faults.get(name)?))),
        )
    }

    /// The literal from which [`Imports`] reads these names back.
    pub fn table(&self) -> Literal {
        Literal::string(&tables::encode(&self.definitions, self.has_stand_ins))
    }
}

/// Reads `name = pattern`.
pub(crate) fn read_definition(input: ParseStream) -> Result<(Ident, PatternLiteral)> {
    let span = input.span();
    let name = Ident::parse_any(input).and_then(|name| input.parse::<Token![=]>().map(|_| name));
    let help = "a definition is `name = \"pattern\"`";
    let name = name.map_err(|_| refusal(span, "this is not a name and `=`", help))?;
    Ok((name, input.parse()?))
}
