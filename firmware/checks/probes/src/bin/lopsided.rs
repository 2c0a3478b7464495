//! `is_match` on a pattern whose reverse DFA alone has over 1,000 states, as plain tables.
#![no_std]
#![no_main]

static REGEX: rexa::bytes::Regex =
    rexa::regex_dfa!(br"([ab]{9})(a)([ab]*)", engine = table, optimize = speed);

probes::probe!(|input| REGEX.is_match(input.as_bytes()));
