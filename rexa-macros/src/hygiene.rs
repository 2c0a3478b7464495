//! Keeps an expansion's names and the user's apart.
//!
//! Rust's hygiene does not reach items: where a `const`, a `static` or an imported variant is named
//! `x`, a macro's `let x` is a pattern that compares with it. A function of that name in a nearer
//! block hides the item, and may itself be shadowed.

use proc_macro2::{Group, Ident, Span, TokenStream, TokenTree};
use quote::{ToTokens, quote};
use rexa_compiler::sorted::SortedSet;
use syn::ext::IdentExt;

/// Names an expansion's locals.
pub(crate) struct Locals {
    /// Each word of the user's code that will stand in their scope.
    taken: SortedSet<String>,
    named: Vec<Ident>,
}

impl Locals {
    pub fn beside(code: impl ToTokens) -> Self {
        let mut taken = SortedSet::new();
        map_leaves(code.into_token_stream(), &mut |token| {
            if let TokenTree::Ident(word) = token {
                taken.insert(word.unraw().to_string());
            }
        });
        Self { taken, named: Vec::new() }
    }

    /// `stem`, made longer while the user's code has that word.
    pub fn unused(&self, stem: &str) -> String {
        let mut name = stem.to_owned();
        while self.taken.contains(&name) {
            name.push('_');
        }
        name
    }

    /// A parameter, whose name shows in the user's docs. No expression of theirs may be in its scope.
    pub fn parameter(&mut self, stem: &str) -> Ident {
        let name = Ident::new(&self.unused(stem), Span::mixed_site());
        self.named.push(name.clone());
        name
    }

    /// A macro in the user's code may name an item that the code itself does not, so this has a prefix.
    pub fn local(&mut self, stem: &str) -> Ident {
        self.parameter(&format!("__rexa_{stem}"))
    }

    /// The items that must stand in a block around the locals.
    pub fn shields(&self) -> TokenStream {
        let names = &self.named;
        quote!(#(fn #names() {})*)
    }
}

/// `code` as if `author` had written it, so that lints pass over it. Errors still point at the user's.
pub(crate) fn written_by(author: Span, code: impl ToTokens) -> TokenStream {
    map_leaves(code.into_token_stream(), &mut |token| {
        // The span of `$crate` says which crate it means.
        if !matches!(token, TokenTree::Ident(word) if word == "$crate") {
            token.set_span(author.located_at(token.span()));
        }
    })
}

fn map_leaves(code: TokenStream, change: &mut impl FnMut(&mut TokenTree)) -> TokenStream {
    let map = |mut token| {
        match &token {
            TokenTree::Group(group) => {
                token = with_contents(group, map_leaves(group.stream(), change))
            }
            _ => change(&mut token),
        }
        token
    };
    code.into_iter().map(map).collect()
}

pub(crate) fn with_contents(group: &Group, contents: TokenStream) -> TokenTree {
    let mut changed = Group::new(group.delimiter(), contents);
    changed.set_span(group.span());
    changed.into()
}
