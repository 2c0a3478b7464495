//! Sets and lexers: the outside suites' cases for them, and seeded random lexers.
#![allow(clippy::duplicated_attributes, reason = "clippy takes any two byte strings for the same")]

mod lexers;
mod sets;

use rexa_test_support::invocations::{Lexer, Set};

include!(concat!(env!("OUT_DIR"), "/many.rs"));
