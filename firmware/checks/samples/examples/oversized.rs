//! Must be refused on a 16-bit target: its DFA takes over 64 KiB.
#![no_std]

pub static REGEX: rexa::bytes::Regex =
    rexa::regex_dfa!(br"^abcdefghijklmnopqrstuvwxyz[0-9]{1300}$", engine = table, optimize = speed);
