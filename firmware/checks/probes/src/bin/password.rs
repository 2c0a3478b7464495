//! `is_match` of a rule with three look-aheads.
#![no_std]
#![no_main]

static REGEX: rexa::bytes::Regex = rexa::regex_dfa!(br"^(?=.*[A-Z])(?=.*[0-9])(?!.*\s).{12,}$");

probes::probe!(|input| REGEX.is_match(input.as_bytes()));
