//! What the compiler and the runtime of [rexa](https://docs.rs/rexa) must agree on. It is internal
//! and promises nothing.
//!
//! Each layout, opcode and limit stands here once, with the function that writes an entry beside the
//! one that reads it. Where one limit rests on another, a `const` assertion says so.
//!
//! Tables are byte strings, and their numbers are little-endian on every target.
#![no_std]
#![forbid(unsafe_code)]

pub mod backtrack;
pub mod byte_set;
pub mod captures;
pub mod context;
pub mod dfa;
pub mod keywords;
pub mod labels;
pub mod overrun;
pub mod program;
pub mod reader;
pub mod scan;
pub mod sieve;
pub mod thresholds;
pub mod trailing;
pub mod unicode;

/// The target has no operating system, or a real-time one, whose threads have a few kilobytes of stack.
pub const IS_EMBEDDED: bool = cfg!(any(
    target_os = "none",
    target_os = "espidf",
    target_os = "nuttx",
    target_os = "rtems",
    target_os = "solid_asp3",
    target_os = "xous",
));
