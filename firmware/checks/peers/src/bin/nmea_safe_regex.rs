//! The pattern of `nmea` on safe-regex, which always matches the whole input.
#![no_std]
#![no_main]

probes::probe!(
    |input| safe_regex::regex!(br"\$GP[A-Z]{3},[-0-9A-Z.,]*\*[0-9A-F]{2}")
        .is_match(input.as_bytes()),
    on_panic = probes::exit(101)
);
