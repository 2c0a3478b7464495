//! Guesses how often bytes occur. A wrong guess costs speed, never an answer.
//!
//! Each byte gets its share of the kind of text that it is at home in: letters of English prose, digits and punctuation
//! of logs and code, and the rest of Russian or Chinese in UTF-8, whichever has more of it.

use crate::byte_set::ByteSet;
use rexa_contract::thresholds::GAP_FREQUENCY;

/// Shares of the letters `a` to `z`, and `а` to `я`, per thousand letters.
const ENGLISH: [u8; 26] = [
    82, 15, 28, 43, 127, 22, 20, 61, 70, 2, 8, 40, 24, 67, 75, 19, 1, 60, 63, 91, 28, 10, 24, 2,
    20, 1,
];
const RUSSIAN: [u8; 32] = [
    80, 16, 45, 17, 30, 85, 9, 17, 74, 12, 35, 44, 32, 67, 110, 28, 47, 55, 63, 26, 3, 10, 5, 14,
    7, 4, 1, 19, 17, 3, 6, 20,
];

/// Two thirds of Chinese text is continuation bytes, spread about evenly over 64 values.
const CONTINUATION: f32 = 0.01;

const fn share(byte: u8) -> f32 {
    const fn letter(per_thousand: u8, share_of_text: f32) -> f32 {
        per_thousand as f32 / 1000.0 * share_of_text
    }
    match byte {
        b' ' => 0.15,
        b'a'..=b'z' => letter(ENGLISH[(byte - b'a') as usize], 0.7) + 0.001,
        b'A'..=b'Z' => letter(ENGLISH[(byte - b'A') as usize], 0.03) + 0.0005,
        b'\n' | b'.' | b',' => 0.02,
        b'0'..=b'9' => 0.008,
        b'\t' | b'\r' | b'"' | b'\'' | b'-' | b'/' | b':' | b';' | b'_' | b'(' | b')' => 0.01,
        b'!'..=b'~' => 0.003,
        0xB0..=0xBF => letter(RUSSIAN[(byte - 0xB0) as usize], 0.42).max(CONTINUATION),
        0x80..=0x8F => letter(RUSSIAN[(byte - 0x70) as usize], 0.42).max(CONTINUATION),
        // These end Russian capitals, which are rarer than any small letter.
        0x90..=0xAF => 0.8 * CONTINUATION,
        0xD0 => 0.3,
        0xD1 => 0.13,
        0xE4..=0xE9 => 0.05,
        0xC3 | 0xE2 | 0xE3 | 0xEF => 0.01,
        0 => 0.005,
        _ => 0.0002,
    }
}

const SHARES: [f32; 256] = {
    let (mut shares, mut byte) = ([0.0; 256], 0);
    while byte < 256 {
        shares[byte] = share(byte as u8);
        byte += 1;
    }
    shares
};

/// The share of positions that hold a member of `set`.
pub(crate) fn frequency(mut set: ByteSet) -> f32 {
    let (shares, mut sums) = (&SHARES, [0.0_f32; 2]);
    while let Some(byte) = set.pop() {
        sums[(byte >> 7) as usize] += shares[byte as usize];
    }
    sums[0].max(sums[1]).min(1.0)
}

/// How often `set` holds a byte near one that it is known to hold. Digits come in numbers and
/// capitals in names of constants, so a wide class tells next to nothing the second time.
pub(super) fn repeated(set: ByteSet, frequency: f32) -> f32 {
    if set.iter().nth(7).is_some() { frequency.sqrt().sqrt() } else { frequency.sqrt() }
}

/// What is left of a rate of hits after one more test. Bytes near each other are not independent,
/// so a later test is trusted less than the first. And any one byte is common in some text.
pub(super) fn narrowed(rate: f32, frequency: f32) -> f32 {
    if rate >= 1.0 { frequency.max(0.002) } else { rate * (frequency * (2.0 - frequency)).min(1.0) }
}

/// The share of positions at which `length` members of `set` stand in a row.
pub(super) fn run_rate(set: ByteSet, length: usize) -> f32 {
    // A text made of the class alone would be one long run. Words are not that long.
    if length < 4 || set.contains(b' ') || !set.is_apart_from(ByteSet::HIGH) {
        return 1.0;
    }
    frequency(set) * frequency(set).sqrt().min(0.75).powi(length as i32 - 1)
}

impl ByteSet {
    /// Whether it holds most of the ASCII in a text.
    pub(super) fn is_broad(self) -> bool {
        frequency(self.without(Self::HIGH)) >= GAP_FREQUENCY
    }
}
