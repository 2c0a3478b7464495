//! `lopsided` with no groups. Capture tables would make that image the larger.
#![no_std]
#![no_main]

static REGEX: rexa::bytes::Regex =
    rexa::regex_dfa!(br"[ab]{9}a[ab]*", engine = table, optimize = speed);

probes::probe!(|input| REGEX.is_match(input.as_bytes()));
