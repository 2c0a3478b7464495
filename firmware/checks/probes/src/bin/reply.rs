//! `is_match` with no anchor.
#![no_std]
#![no_main]

static REGEX: rexa::bytes::Regex = rexa::regex_dfa!(br"\r\n(?:OK|ERROR)\r\n");

probes::probe!(|input| REGEX.is_match(input.as_bytes()));
