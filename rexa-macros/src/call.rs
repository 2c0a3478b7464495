//! What rexa's `macro_rules!` wrappers put before the user's input: `$crate`, the target with its
//! default for `optimize`, and which module's macro was called.

use proc_macro2::{Ident, TokenStream, TokenTree};
use rexa_compiler::{Optimize, Options, Target, Vectors};
use syn::{
    LitInt,
    parse::{ParseStream, Parser},
};

pub(crate) struct Call {
    /// The path to rexa, under whatever name the user has it.
    pub rexa: TokenTree,
    /// A procedural macro cannot see the target, so the wrapper tells it.
    pub defaults: Options,
    pub is_bytes_macro: bool,
}

/// Reads the wrapper's part of `input`, and gives the rest to `expand`.
pub(crate) fn expand(
    input: TokenStream,
    expand: fn(&Call, ParseStream) -> syn::Result<TokenStream>,
) -> TokenStream {
    let parser = |input: ParseStream| {
        let rexa = input.parse()?;
        let word_bits = input.parse::<LitInt>()?.base10_parse()?;
        let vectors = match &*input.parse::<Ident>()?.to_string() {
            "wide" => Vectors::Wide,
            "shuffles" => Vectors::Shuffles,
            "baseline" => Vectors::Baseline,
            _ => Vectors::None,
        };
        let optimize =
            if input.parse::<Ident>()? == "size" { Optimize::Size } else { Optimize::Speed };
        let is_bytes_macro = input.parse::<Ident>()? == "bytes";
        let defaults =
            Options { optimize, target: Target { vectors, word_bits }, ..Options::default() };
        expand(&Call { rexa, defaults, is_bytes_macro }, input)
    };
    // An expression that fails to compile has every type, so no second error follows from it.
    parser.parse2(input).unwrap_or_else(syn::Error::into_compile_error)
}
