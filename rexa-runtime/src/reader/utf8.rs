//! UTF-8 decoding that tolerates invalid input.

use crate::table::u8_or_zero;

/// The width of the widest character.
pub(crate) const MOST_BYTES: usize = 4;

#[inline(always)]
pub(crate) const fn is_continuation(byte: u8) -> bool {
    byte & 0xC0 == 0x80
}

/// The code point and width of the character that starts at `at`, if a valid one does.
#[inline(always)]
pub(crate) const fn decode(bytes: &[u8], at: usize) -> Option<(u32, usize)> {
    let lead = u8_or_zero(bytes, at) as u32;
    if lead < 0x80 {
        return Some((lead, 1));
    }
    // Flipping the top bit leaves a continuation byte's payload, and anything else above 0x3F.
    let second = (u8_or_zero(bytes, at + 1) ^ 0x80) as u32;
    if lead < 0xE0 {
        let valid = lead >= 0xC2 && second < 0x40;
        return if valid { Some(((lead & 0x1F) << 6 | second, 2)) } else { None };
    }
    let third = (u8_or_zero(bytes, at + 2) ^ 0x80) as u32;
    if lead < 0xF0 {
        let code = (lead & 0x0F) << 12 | second << 6 | third;
        let valid = second | third < 0x40 && code >= 0x800 && code >> 11 != 0xD800 >> 11;
        return if valid { Some((code, 3)) } else { None };
    }
    let fourth = (u8_or_zero(bytes, at + 3) ^ 0x80) as u32;
    let code = (lead & 0x0F) << 18 | second << 12 | third << 6 | fourth;
    let valid = second | third | fourth < 0x40 && code >= 0x1_0000 && code <= 0x10_FFFF;
    if valid { Some((code, 4)) } else { None }
}

/// Where a character that holds the byte at `last` would start.
#[inline(always)]
pub(crate) const fn back_to_lead(bytes: &[u8], last: usize) -> usize {
    let mut lead = last;
    while lead > 0 && last - lead < 3 && is_continuation(u8_or_zero(bytes, lead)) {
        lead -= 1;
    }
    lead
}

/// Where an automaton starts reading for a match from `at` on, and from `floor` on. The assertions
/// that follow a character must see all of it.
#[inline(always)]
pub(crate) fn back_to_char(haystack: &[u8], at: usize, floor: usize) -> usize {
    back_to_lead(haystack, at).max(floor)
}

/// Whether `bytes` are the start of a valid character, and not yet all of it.
#[inline(always)]
pub(crate) fn is_unfinished(bytes: &[u8]) -> bool {
    // The second byte rules out overlong forms, surrogates, and code points past the last.
    let may_follow = |lead, second| match lead {
        0xE0 => matches!(second, 0xA0..=0xBF),
        0xED => matches!(second, 0x80..=0x9F),
        0xF0 => matches!(second, 0x90..=0xBF),
        0xF4 => matches!(second, 0x80..=0x8F),
        _ => is_continuation(second),
    };
    match *bytes {
        [0xC2..=0xF4] => true,
        [lead @ 0xE0..=0xF4, second] => may_follow(lead, second),
        [lead @ 0xF0..=0xF4, second, 0x80..=0xBF] => may_follow(lead, second),
        _ => false,
    }
}

/// The first offset from `at` on that is not inside a character of `text`, which is valid.
#[inline(always)]
pub(crate) fn boundary_from(text: &[u8], mut at: usize) -> usize {
    while at > 0 && is_continuation(crate::table::u8_or_zero(text, at)) {
        at += 1;
    }
    at
}
