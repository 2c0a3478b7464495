//! `find`, which walks forward and then back.
#![no_std]
#![no_main]

static REGEX: rexa::bytes::Regex = rexa::regex_dfa!(br"[0-9]+\.[0-9]+,[NS]");

probes::probe!(|input| REGEX.find(input.as_bytes()).map_or(0, |found| found.start()));
