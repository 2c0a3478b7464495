//! A set of bytes as two tables of 16 entries, so that two shuffles test a vector against it
//! (Hyperscan's Truffle). The second table holds the bytes beyond ASCII.

pub type Tables = [u8; 32];

/// The entry that holds `byte`, and its bit there.
#[inline(always)]
pub const fn locate(byte: u8) -> (usize, u8) {
    ((byte >> 7 << 4 | byte & 15) as usize, byte >> 4 & 7)
}

/// By a byte's high nibble: its bit in an entry, as a mask.
pub const BIT_BY_HIGH_NIBBLE: [u8; 16] = {
    let (mut masks, mut nibble) = ([0; 16], 0);
    while nibble < 16 {
        masks[nibble as usize] = 1 << locate(nibble << 4).1;
        nibble += 1;
    }
    masks
};
