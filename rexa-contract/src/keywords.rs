//! A lexer's table of keywords: a perfect hash, by hash and displace.

/// The longest keyword in the table, in bytes.
pub const LONGEST: usize = 16;

/// One slot. A text is its keyword if it is as long, and has the same bits wherever `mask` has one.
#[derive(Clone, Copy, Default)]
pub struct Entry {
    pub text: u128,
    pub mask: u128,
    pub label: u16,
    /// 0 in a vacant slot.
    pub len: u16,
}

impl Entry {
    pub const BYTES: usize = 2 * LONGEST + 4;

    pub fn encode(self) -> impl Iterator<Item = u8> {
        let words = [self.text, self.mask].into_iter().flat_map(u128::to_le_bytes);
        words.chain([self.label, self.len].into_iter().flat_map(u16::to_le_bytes))
    }

    #[inline(always)]
    pub fn decode(bytes: &[u8; Self::BYTES]) -> Self {
        let word =
            |at: usize| u128::from_le_bytes(bytes[at..].first_chunk().copied().unwrap_or_default());
        let [.., a, b, c, d] = *bytes;
        Self {
            text: word(0),
            mask: word(LONGEST),
            label: u16::from_le_bytes([a, b]),
            len: u16::from_le_bytes([c, d]),
        }
    }
}

/// The bits that a hash takes from a text of each length. With `folds`, none tells a letter's case.
pub const fn key_masks(folds: bool) -> [u128; LONGEST + 1] {
    let all = u128::from_le_bytes([if folds { !0x20 } else { !0 }; LONGEST]);
    let (mut masks, mut len) = ([0; LONGEST + 1], 1);
    while len <= LONGEST {
        masks[len] = all >> (8 * (LONGEST - len));
        len += 1;
    }
    masks
}

#[inline(always)]
pub const fn hash(key: u128, seed: u64) -> u64 {
    let high = ((key >> 64) as u64).wrapping_mul(0x9E37_79B9_7F4A_7C15).rotate_left(32);
    (key as u64 ^ high).wrapping_mul(seed)
}

/// Which of `count` buckets a hash falls in. Each has a 16-bit displacement.
#[inline(always)]
pub const fn bucket(hash: u64, count: usize) -> usize {
    (((hash >> 32) * count as u64) >> 32) as usize
}

#[inline(always)]
pub const fn slot(hash: u64, displacement: u16, count: usize) -> usize {
    let mixed = ((hash >> 24) as u32 ^ displacement as u32).wrapping_mul(0x9E37_79B1);
    ((mixed as u64 * count as u64) >> 32) as usize
}
