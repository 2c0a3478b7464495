//! The procedural macros behind [rexa](https://docs.rs/rexa). Depend on that crate instead.
//!
//! Each macro reads its input (`input`), calls the compiler, and writes the plan out (`emit`).
#![forbid(unsafe_code)]

mod call;
mod derive;
mod emit;
mod input;
mod regex;

use proc_macro::TokenStream;

#[doc(hidden)]
#[proc_macro]
pub fn regex(input: TokenStream) -> TokenStream {
    call::expand(input.into(), regex::expand).into()
}
