//! Four patterns in one image, which share their code.
#![no_std]
#![no_main]

use rexa::{bytes::Regex, regex_dfa};

static TIME: Regex = regex_dfa!(br"^\d\d:\d\d:\d\d$");
static DATE: Regex = regex_dfa!(br"^\d{4}-\d\d-\d\d$");
static MAC: Regex = regex_dfa!(br"^[0-9A-F]{2}(?::[0-9A-F]{2}){5}$");
static NUMBER: Regex = regex_dfa!(br"^[+-]?\d+(?:\.\d+)?$");

probes::probe!(|input| {
    let input = input.as_bytes();
    TIME.is_match(input) || DATE.is_match(input) || MAC.is_match(input) || NUMBER.is_match(input)
});
