//! A set of three patterns.
#![no_std]
#![no_main]

static SET: rexa::bytes::RegexSet<3> = rexa::regex_set![br"\r\nOK\r\n", br"ERROR", br"\+CSQ: \d+"];

probes::probe!(|input| SET.matches(input.as_bytes()).iter().count());
