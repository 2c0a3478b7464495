//! The procedural macros behind rexa.
