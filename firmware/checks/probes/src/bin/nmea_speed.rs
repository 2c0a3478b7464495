//! The same as `nmea`, built for speed.
#![no_std]
#![no_main]

static REGEX: rexa::bytes::Regex =
    rexa::regex_dfa!(br"^\$GP[A-Z]{3},[0-9A-Z.,-]*\*[0-9A-F]{2}$", optimize = speed);

probes::probe!(|input| REGEX.is_match(input.as_bytes()));
