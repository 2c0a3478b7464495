//! `is_match` on a UUID.
#![no_std]
#![no_main]

static REGEX: rexa::bytes::Regex =
    rexa::regex_dfa!(br"^[0-9a-fA-F]{8}(?:-[0-9a-fA-F]{4}){3}-[0-9a-fA-F]{12}$");

probes::probe!(|input| REGEX.is_match(input.as_bytes()));
