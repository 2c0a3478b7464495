//! `find` on the pattern of `lopsided`, which shows what that image leaves out.
#![no_std]
#![no_main]

static REGEX: rexa::bytes::Regex =
    rexa::regex_dfa!(br"([ab]{9})(a)([ab]*)", engine = table, optimize = speed);

probes::probe!(|input| REGEX.find(input.as_bytes()).map_or(0, |found| found.start()));
