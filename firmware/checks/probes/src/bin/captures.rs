//! `captures`, with groups whose places vary.
#![no_std]
#![no_main]

static REGEX: rexa::bytes::Regex = rexa::regex_dfa!(br"^\$GPGGA,([0-9]*),([0-9.]*),([NS])");

probes::probe!(|input| {
    let latitude = REGEX.captures(input.as_bytes()).and_then(|groups| groups.get(2));
    latitude.map_or(0, |found| found.start())
});
