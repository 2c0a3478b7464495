//! Reads the options `define`, `using` and `possessive`, and parses patterns under them.
//!
//! A macro cannot look a path up. So `patterns!` makes each table a `macro_rules!`, and a macro
//! that meets `using = table` expands to a call of that, which calls it again with the definitions
//! in front of its input.

use super::{PatternLiteral, refusal};
use crate::errors;
use proc_macro2::{Span, TokenStream, TokenTree};
use quote::{ToTokens, quote};
use rexa_compiler::syntax::{self, Case, Definition, Definitions, Mode, Pattern, Style};
use std::{
    cell::{OnceCell, RefCell},
    collections::BTreeMap,
};
use syn::{
    Error, Ident, LitBool, LitStr, Path, Result, Token, braced,
    ext::IdentExt,
    parenthesized,
    parse::{Parse, ParseStream},
    token::{Brace, Paren},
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
            Definitions { imported: vec![self.definitions.clone()], ..Default::default() };
        Self {
            definitions,
            possessive: self.possessive,
            has_stand_ins: self.has_stand_ins,
            ..Self::new(self.imports)
        }
    }

    /// Parses `literal` with these names, and keeps any warning about it for [`Self::items`].
    pub fn parse(&self, literal: &PatternLiteral, mode: Mode, case: Case) -> Result<Pattern> {
        let style = Style { case, possessive: self.possessive == Some(true) };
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
            return self.import(path.map_err(|_| Error::new(span, message))?);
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

    fn import(&mut self, path: Path) -> Result<()> {
        let Some(table) = self.imports.tables.get(&key(&path)) else {
            let error = Error::new_spanned(&path, "this table has not been fetched");
            self.imports.wanted.get_or_init(|| path);
            return Err(error);
        };
        self.definitions.imported.push(table.definitions.clone());
        self.has_stand_ins |= table.has_stand_ins;
        Ok(())
    }

    /// Reports each faulty definition where it is written, and puts a stand-in in its place.
    pub fn check(&mut self) -> Result<()> {
        let mut faults = BTreeMap::from_iter(self.definitions.replace_faulty());
        self.has_stand_ins |= !faults.is_empty();
        errors::none(
            self.written
                .iter()
                .filter_map(|(name, span)| Some(Error::new(*span, faults.remove(name)?))),
        )
    }

    /// The tokens from which [`Imports`] reads these names back.
    pub fn table(&self) -> TokenStream {
        let (has_stand_ins, definitions) =
            (self.has_stand_ins, write_definitions(&self.definitions));
        quote!({ #has_stand_ins #definitions })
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

/// The tables that a macro has been called back with.
#[derive(Default)]
pub(crate) struct Imports {
    tables: BTreeMap<String, Table>,
    /// The first one that the macro asked for in vain.
    wanted: OnceCell<Path>,
}

struct Table {
    has_stand_ins: bool,
    definitions: Definitions,
}

impl Imports {
    /// What the macro `worker` must expand to in place of its result, if it lacks a table.
    pub fn fetch(&self, rexa: &TokenTree, worker: &str, input: TokenStream) -> Option<TokenStream> {
        let path = self.wanted.get()?;
        let (worker, key) = (Ident::new(worker, Span::call_site()), key(path));
        Some(quote!(#path! { [#rexa::__private::#worker] #key #input }))
    }
}

impl Parse for Imports {
    fn parse(input: ParseStream) -> Result<Self> {
        let mut imports = Self::default();
        while input.peek(Brace) {
            let table;
            braced!(table in input);
            let has_stand_ins = table.parse::<LitBool>()?.value;
            let table = Table { has_stand_ins, definitions: parse_definitions(&table)? };
            imports.tables.insert(input.parse::<LitStr>()?.value(), table);
        }
        Ok(imports)
    }
}

fn key(path: &Path) -> String {
    path.to_token_stream().to_string().replace(char::is_whitespace, "")
}

fn write_definitions(Definitions { own, imported }: &Definitions) -> TokenStream {
    let own = own.iter().map(|(name, Definition { text, unicode })| {
        let unicode = unicode.iter();
        quote!(#name #text #(#unicode)*)
    });
    let imported = imported.iter().map(write_definitions);
    quote!(#(#own)* #({ #imported })*)
}

fn parse_definitions(input: ParseStream) -> Result<Definitions> {
    let mut definitions = Definitions::default();
    while input.peek(LitStr) {
        let (name, text) = (input.parse::<LitStr>()?.value(), input.parse::<LitStr>()?.value());
        let unicode = input.parse::<Option<LitBool>>()?.map(|truth| truth.value);
        definitions.own.insert(name, Definition { text, unicode });
    }
    while !input.is_empty() {
        let imported;
        braced!(imported in input);
        definitions.imported.push(parse_definitions(&imported)?);
    }
    Ok(definitions)
}
