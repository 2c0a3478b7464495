//! `is_match` on an IPv4 address.
#![no_std]
#![no_main]

static REGEX: rexa::bytes::Regex = rexa::regex_dfa!(
    br"^(?:(?:25[0-5]|2[0-4]\d|1\d\d|[1-9]?\d)\.){3}(?:25[0-5]|2[0-4]\d|1\d\d|[1-9]?\d)$"
);

probes::probe!(|input| REGEX.is_match(input.as_bytes()));
