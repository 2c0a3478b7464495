//! The pattern of `nmea` as plain Rust.
#![no_std]
#![no_main]

probes::probe!(|input| match input.as_bytes() {
    [b'$', b'G', b'P', a, b, c, b',', body @ .., b'*', high, low] => {
        [a, b, c].iter().all(|byte| byte.is_ascii_uppercase())
            && body.iter().all(|byte| matches!(byte, b'0'..=b'9' | b'A'..=b'Z' | b','..=b'.'))
            && [high, low].iter().all(|byte| matches!(byte, b'0'..=b'9' | b'A'..=b'F'))
    }
    _ => false,
});
