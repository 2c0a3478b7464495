//! No input makes a macro or a derive panic, from its options and attributes to its expansion.
//!
//! An input is text: the name of a procedural macro, then its tokens.
#![no_main]

// A procedural macro's crate cannot be linked to. Its modules run here, on proc-macro2's own tokens.
extern crate proc_macro2 as proc_macro;

#[path = "../../rexa-macros/src/arms.rs"]
mod arms;
#[path = "../../rexa-macros/src/check.rs"]
mod check;
#[path = "../../rexa-macros/src/derive/mod.rs"]
mod derive;
#[allow(clippy::useless_conversion, reason = "the two kinds of token stream are one here")]
#[path = "../../rexa-macros/src/emit/mod.rs"]
mod emit;
#[path = "../../rexa-macros/src/errors.rs"]
mod errors;
#[path = "../../rexa-macros/src/hygiene.rs"]
mod hygiene;
#[path = "../../rexa-macros/src/input/mod.rs"]
mod input;
#[path = "../../rexa-macros/src/invocation.rs"]
mod invocation;
#[path = "../../rexa-macros/src/lazy_regex.rs"]
mod lazy_regex;
#[path = "../../rexa-macros/src/list.rs"]
mod list;
#[path = "../../rexa-macros/src/matching/mod.rs"]
mod matching;
#[path = "../../rexa-macros/src/patterns.rs"]
mod patterns;
#[path = "../../rexa-macros/src/regex.rs"]
mod regex;
#[path = "../../rexa-macros/src/set.rs"]
mod set;
#[path = "../../rexa-macros/src/stream.rs"]
mod stream;

use libfuzzer_sys::Corpus;
use proc_macro2::TokenStream;
use quote::quote;

type Expand = fn(&invocation::Invocation, syn::parse::ParseStream) -> syn::Result<TokenStream>;

libfuzzer_sys::fuzz_target!(|input: &[u8]| -> Corpus {
    run(input).map_or(Corpus::Reject, |()| Corpus::Keep)
});
libfuzzer_sys::fuzz_mutator!(|data: &mut [u8], size: usize, max_size: usize, seed: u32| {
    rexa_fuzz::write_back(&rexa_fuzz::tokens::mutate(&data[..size], seed), data, max_size)
});

fn run(input: &[u8]) -> Option<()> {
    let (worker, text) = str::from_utf8(input).ok()?.split_once(' ')?;
    // These would read whichever file or variable the fuzzer came to name, or the source of a public table.
    let reads_source = worker == "patterns" && text.replace("pub(", "").contains("pub");
    (!text.contains("include_str") && !text.contains("env") && !reads_source).then_some(())?;
    let mut tokens: TokenStream = text.parse().ok()?;
    let (expand, find_rexa): (Expand, Option<fn(&_) -> _>) = match worker {
        "check" => (check::expand, None),
        "lazy_regex" => (lazy_regex::expand, None),
        "patterns" => (patterns::expand, None),
        "regex" => (regex::expand, None),
        "regex_list" => (list::expand, None),
        "regex_match" => (matching::expand, None),
        "regex_set" => (set::expand, None),
        "stream" => (stream::expand, None),
        "from_regex" => (derive::from_regex::expand, Some(derive::crate_path)),
        "lex" => (derive::lex::expand, Some(derive::crate_path)),
        "logos" => (derive::logos::expand, Some(derive::logos::crate_path)),
        _ => return None,
    };
    if let Some(find_rexa) = find_rexa {
        derive::hand_on(worker, tokens.clone(), find_rexa);
        tokens = quote!(derive #tokens);
    }
    // What the wrappers put in front, after the table that `using = table` would fetch.
    let input = quote!([] "5:false1:118:6:digits6:[0-9]+0:0:" ("table") rexa 64 wide lazy speed text #tokens);
    if find_rexa.is_some() || matches!(worker, "check" | "patterns") {
        invocation::expand(worker, input, expand);
    } else {
        invocation::expand_expression(worker, input, expand);
    }
    Some(())
}
