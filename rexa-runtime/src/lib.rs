//! The types and matching loops behind [rexa](https://docs.rs/rexa). Depend on that crate instead.
//!
//! Its modules form a stack, which this file lists from the bottom up. Each uses only those before it.
//!
//! No search allocates, panics or recurses on its input. Table layouts and limits are `rexa_contract`'s.
#![no_std]
#![cfg_attr(not(feature = "simd"), forbid(unsafe_code))]
#![warn(clippy::undocumented_unsafe_blocks)]

#[cfg(feature = "alloc")]
extern crate alloc;
#[cfg(feature = "std")]
extern crate std;

// Reading tables and text.
mod shared;
mod table;

mod reader;
mod simd;

// The roles of engines, and what an iterator keeps between searches.
mod engine;

mod overrun;

// Automata.
mod dfa;
mod nfa;

#[cfg(all(feature = "std", target_has_atomic = "32"))]
mod lazy;

// Shortcuts in front of those, and the engines that find groups.
mod fast;
mod predictive;

mod captures;

mod backtrack;

// One pattern, or many.
mod compiled;
mod lexer;
mod sieve;
mod stream;

mod list;
mod set;

// The public types.
#[warn(missing_docs)]
mod api;

pub use api::lexer::{Lex, LexError, Lexer, SpannedIter};
pub use api::stream::Stream;
pub use api::{bytes, logos, text::*};
pub use api::{fields::ParseError, locations::CaptureLocations};
pub use stream::Status;

/// The parts that expansions are made of. They change with any release.
#[doc(hidden)]
pub mod parts {
    pub use crate::api::{
        arms::Arms,
        constructors::*,
        fields::{Converted, FieldText, GroupPlaces},
        lexer::driver as lex_driver,
        logos::driver as logos_driver,
        outcome::*,
        subject::*,
    };
    #[cfg(all(feature = "std", target_has_atomic = "32"))]
    pub use crate::lazy::*;
    pub use crate::table::cold_path;
    pub use crate::{backtrack::*, captures::*, compiled::*};
    pub use crate::{dfa::*, engine::*, fast::*, lexer::*, nfa::*, reader::*, set::*, simd::*};
    pub use crate::{list::*, overrun::*, predictive::*, sieve::*, stream::*};
    pub use core::option::Option::{None, Some};
    pub use core::primitive::{u8, usize};
    pub use core::{convert::identity, marker::Copy, ops::Fn, option::Option};
    pub use rexa_contract::{IS_EMBEDDED, unicode};
}
