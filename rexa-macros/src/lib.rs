//! The procedural macros behind rexa.

#[allow(dead_code, unused_imports)]
mod input;
