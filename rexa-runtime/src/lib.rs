//! The types and matching loops behind [rexa](https://docs.rs/rexa). Depend on that crate instead.
//!
//! `api` holds the types that users see. They call an `engine`, which an expansion puts together
//! from the parts in `dfa`, `lazy`, `nfa` and `fast`. Those read their input through `reader` and `simd`.
//! `captures`, `set`, `list`, `sieve`, `lexer` and `stream` hold the engines of the other methods and types.
//!
//! No search allocates, panics or recurses on its input. Table layouts and limits are `rexa_contract`'s.
#![no_std]
#![cfg_attr(not(feature = "simd"), forbid(unsafe_code))]
#![warn(clippy::undocumented_unsafe_blocks)]

#[cfg(feature = "alloc")]
extern crate alloc;
#[cfg(feature = "std")]
extern crate std;

#[warn(missing_docs)]
mod api;
mod backtrack;
mod captures;
mod dfa;
mod engine;
mod fast;
#[cfg(all(feature = "std", target_has_atomic = "32"))]
mod lazy;
mod lexer;
mod list;
mod nfa;
mod overrun;
mod predictive;
mod reader;
mod set;
mod sieve;
mod simd;
mod stream;
mod table;

pub use api::lexer::{Lex, LexError, Lexer, SpannedIter};
pub use api::stream::{Status, Stream};
pub use api::{bytes, logos, text::*};
pub use api::{fields::ParseError, locations::CaptureLocations};

/// The parts that expansions are made of. They change with any release.
#[doc(hidden)]
pub mod parts {
    pub use crate::api::{
        arms::Arms,
        constructors::*,
        fields::{Converted, FieldText, GroupPlaces},
        lexer::driver as lex_driver,
        logos::driver as logos_driver,
        subject::*,
    };
    #[cfg(all(feature = "std", target_has_atomic = "32"))]
    pub use crate::lazy::*;
    pub use crate::table::cold_path;
    pub use crate::{backtrack::*, captures::*};
    pub use crate::{dfa::*, engine::*, fast::*, lexer::*, nfa::*, reader::*, set::*, simd::*};
    pub use crate::{list::*, overrun::*, predictive::*, sieve::*, stream::*};
    pub use core::option::Option::{None, Some};
    pub use core::primitive::{u8, usize};
    pub use core::{convert::identity, marker::Copy, ops::Fn, option::Option};
    pub use rexa_contract::{IS_EMBEDDED, unicode};
}
