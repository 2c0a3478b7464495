//! Regular expressions compiled to automata while your crate builds.
#![no_std]
