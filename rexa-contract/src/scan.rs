//! The limits of the vector scans, and the layouts of their tables.

/// How many positions a scan tests at a time.
pub const BLOCK: usize = u64::BITS as usize;

/// A probe's offset is below this, so one bounds check covers every load for a block.
pub const REACH: usize = 32;

/// A literal factor is cut off after this many bytes.
pub const LONGEST_FACTOR: usize = 24;
const _: () = assert!(LONGEST_FACTOR <= REACH, "a probe could not reach a factor's last byte");

/// The most probes that see every block. The runtime has a kernel for each count.
pub const MOST_LEAD_PROBES: usize = 4;

/// The most members in a row that a scan can ask for. It steps on by a block less that many.
pub const LONGEST_RUN: usize = BLOCK / 2;
const _: () = assert!(LONGEST_FACTOR <= LONGEST_RUN && LONGEST_RUN <= REACH);

/// Teddy and FDR keep a bit of a byte for each bucket of factors.
pub const BUCKETS: usize = u8::BITS as usize;

/// FDR and the verifier index their tables by this many low bits of a byte.
pub const KEY_BITS: u32 = 5;
pub const KEYS: usize = 1 << KEY_BITS;

#[inline(always)]
pub const fn key(byte: u8) -> usize {
    byte as usize % KEYS
}

/// A shift-or table on pairs of bytes. An entry has a byte for each offset in a factor, with a bit
/// set for each bucket that cannot have that pair there.
pub mod fdr {
    use super::{KEY_BITS, KEYS};

    pub const OFFSETS: usize = 4;
    /// How many positions one scan speaks for. A block's last lack the pairs after them.
    pub const SETTLED: usize = super::BLOCK + 1 - OFFSETS;
    pub const TABLE_BYTES: usize = KEYS * KEYS * OFFSETS;

    /// The entry for two keys.
    #[inline(always)]
    pub const fn entry(first: usize, second: usize) -> usize {
        second << KEY_BITS | first
    }

    /// The byte for an entry and an offset. The last offset is the lowest, as shift-or needs it.
    pub const fn cell(entry: usize, offset: usize) -> usize {
        OFFSETS * entry + OFFSETS - 1 - offset
    }

    /// The same byte in the layout for vectors.
    #[inline(always)]
    pub const fn plane_cell(entry: usize, offset: usize) -> usize {
        offset * KEYS * KEYS + entry
    }
}

/// Candidate verification: a mask and a value for the first bytes of each factor, listed by key.
pub mod verifier {
    pub const BYTES_COMPARED: usize = size_of::<u64>();
    /// For each key and after the last, the 16-bit number of its first entry.
    pub const INDEX_BYTES: usize = 2 * (super::KEYS + 1);
    pub const ENTRY_BYTES: usize = 2 * BYTES_COMPARED;
    pub const MOST_ENTRIES: usize = u16::MAX as usize;

    pub const fn encode(mask: u64, value: u64) -> [u8; ENTRY_BYTES] {
        ((value as u128) << 64 | mask as u128).to_le_bytes()
    }

    #[inline(always)]
    pub const fn admits(entry: [u8; ENTRY_BYTES], word: u64) -> bool {
        let bits = u128::from_le_bytes(entry);
        word & bits as u64 == (bits >> 64) as u64
    }
}
