//! Fetches the tables that `using` names.
//!
//! A macro cannot look a path up. So `patterns!` makes each table a `macro_rules!`, and a macro that lacks some tables
//! expands to a call of the first. Each puts its definitions in front of the input and calls the next, and the last calls
//! the macro again:
//!
//! ```text
//! net! { [[colour] [worker]] ("colour" "net") input }   =>   worker! { [] COLOUR NET ("colour" "net") input }
//! ```

use super::tables::{Decoder, Table};
use proc_macro2::{Span, TokenStream, TokenTree};
use quote::{ToTokens, quote};
use rexa_compiler::sorted::SortedMap;
use std::cell::RefCell;
use syn::{
    Error, Ident, LitStr, Path, Result, parenthesized,
    parse::{Parse, ParseStream},
    token::Bracket,
};

/// The tables that a macro has been called back with.
#[derive(Default)]
pub(crate) struct Imports {
    tables: SortedMap<String, Table>,
    /// Those that it has asked for in vain.
    lacking: RefCell<SortedMap<String, Path>>,
}

impl Imports {
    pub(super) fn get(&self, path: Path) -> Option<&Table> {
        let key = path.to_token_stream().to_string().replace(char::is_whitespace, "");
        let table = self.tables.get(&key);
        if table.is_none() {
            self.lacking.borrow_mut().insert(key, path);
        }
        table
    }

    /// Spares work whose result [`Self::fetch`] will replace. No user sees the error.
    pub(super) fn stop_if_lacking(&self) -> Result<()> {
        match self.lacking.borrow().is_empty() {
            true => Ok(()),
            false => Err(Error::new(Span::call_site(), "a table has not been fetched")),
        }
    }

    /// What the macro `worker` must expand to in place of its result, if it lacks a table.
    pub fn fetch(&self, rexa: &TokenTree, worker: &str, input: TokenStream) -> Option<TokenStream> {
        let (lacking, worker) = (self.lacking.borrow(), Ident::new(worker, Span::call_site()));
        let (keys, mut paths) =
            (Vec::from_iter(lacking.keys()).into_iter().rev(), lacking.values());
        let first = paths.next()?;
        Some(quote!(#first! { [#([#paths])* [#rexa::__private::#worker]] (#(#keys)*) #input }))
    }
}

impl Parse for Imports {
    fn parse(input: ParseStream) -> Result<Self> {
        let (mut imports, mut decoder) = (Self::default(), Decoder::default());
        while input.peek(Bracket) {
            input.parse::<TokenTree>()?;
            let mut tables = Vec::new();
            while input.peek(LitStr) {
                let table = decoder.decode(&input.parse::<LitStr>()?.value());
                tables.push(table.ok_or_else(|| input.error("this is no table of `patterns!`"))?);
            }
            let keys;
            parenthesized!(keys in input);
            for table in tables {
                imports.tables.insert(keys.parse::<LitStr>()?.value(), table);
            }
        }
        Ok(imports)
    }
}
