//! `is_match` with a Unicode class.
#![no_std]
#![no_main]

static REGEX: rexa::Regex = rexa::regex_dfa!(r"^\w{3,16}$");

probes::probe!(|input| REGEX.is_match(input));
