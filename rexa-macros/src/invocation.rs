//! What rexa's `macro_rules!` wrappers put before the user's input: `$crate`, the target with its
//! default for `optimize`, and which module's macro was called.

use crate::input::{Imports, Scope};
use proc_macro2::{Ident, Span, TokenStream, TokenTree};
use quote::quote;
use rexa_compiler::{Optimize, Options, Target, Vectors};
use syn::{
    LitInt,
    parse::{ParseStream, Parser},
};

pub(crate) struct Invocation {
    /// The path to rexa, under whatever name the user has it.
    pub rexa: TokenTree,
    /// A procedural macro cannot see the target, so the wrapper tells it.
    pub defaults: Options,
    pub is_bytes_macro: bool,
    imports: Imports,
}

impl Invocation {
    /// The path to rexa and a span, for code whose errors belong at the user's `place`, and which
    /// lints must still know for a macro's.
    pub fn at(&self, place: Span) -> (TokenTree, Span) {
        let (mut rexa, span) = (self.rexa.clone(), self.rexa.span().located_at(place));
        rexa.set_span(span);
        (rexa, span)
    }

    /// A scope with no names yet.
    pub fn scope(&self) -> Scope<'_> {
        Scope::new(&self.imports)
    }
}

type Expand = fn(&Invocation, ParseStream) -> syn::Result<TokenStream>;

/// As [`expand`], for a macro that stands for an expression. Several errors are then a block.
pub(crate) fn expand_expression(worker: &str, input: TokenStream, expand: Expand) -> TokenStream {
    expand_with(worker, input, expand, |errors| {
        let (is_one, errors) = ((&errors).into_iter().count() == 1, errors.into_compile_error());
        if is_one { errors } else { quote!({ #errors }) }
    })
}

/// Reads the wrapper's part of `input`, and gives the rest to `expand`. `worker` is the name of the
/// procedural macro.
pub(crate) fn expand(worker: &str, input: TokenStream, expand: Expand) -> TokenStream {
    expand_with(worker, input, expand, syn::Error::into_compile_error)
}

fn expand_with(
    worker: &str,
    input: TokenStream,
    expand: Expand,
    report: fn(syn::Error) -> TokenStream,
) -> TokenStream {
    let whole = input.clone();
    let parser = |input: ParseStream| {
        let imports = input.parse()?;
        let rexa = input.parse()?;
        let word_bits = input.parse::<LitInt>()?.base10_parse()?;
        let vectors = match &*input.parse::<Ident>()?.to_string() {
            "wide" => Vectors::Wide,
            "shuffles" => Vectors::Shuffles,
            "baseline" => Vectors::Baseline,
            _ => Vectors::None,
        };
        let has_dfa_memory = input.parse::<Ident>()? == "lazy";
        let optimize =
            if input.parse::<Ident>()? == "size" { Optimize::Size } else { Optimize::Speed };
        let is_bytes_macro = input.parse::<Ident>()? == "bytes";
        let target =
            Target { vectors, word_bits, is_embedded: optimize == Optimize::Size, has_dfa_memory };
        let defaults = Options { optimize, target, ..Options::default() };
        let invocation = Invocation { rexa, defaults, is_bytes_macro, imports };
        let expansion = expand(&invocation, input);
        let Some(fetch) = invocation.imports.fetch(&invocation.rexa, worker, whole) else {
            return expansion;
        };
        input.parse::<TokenStream>()?;
        Ok(fetch)
    };
    // An expression that fails to compile has every type, so no second error follows from it.
    parser.parse2(input).unwrap_or_else(report)
}
