//! Items named as an expansion's locals may be. `.ci/steps/41-hygiene` replaces this file by one
//! with every word that the expansions hold.
#![allow(non_upper_case_globals, non_camel_case_types, dead_code, unused_imports)]

pub const at: () = ();
pub const found: () = ();
pub const input: () = ();
pub const lexer: () = ();
pub const start: () = ();
pub const __rexa_lexer: () = ();
pub const __rexa_text: () = ();
pub static haystack: () = ();
pub static source: () = ();
pub static text: () = ();
pub static __rexa_found: () = ();
pub use Variants::*;

pub enum Variants {
    byte,
    same,
    unit,
    __rexa_value,
    Ok,
    Err,
    Some,
    None,
}
