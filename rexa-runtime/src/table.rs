//! Reads from byte-string tables, usable in `const fn` and free of panic paths in a release build.
//!
//! Indices count entries, not bytes. One past a table's end is a fault of the compiler's, which a
//! debug build reports. The `_or_zero` reads are for tables that leave out their trailing zeros.
//!
//! Unoptimised, each method of a slice or a number is a call or several, so a debug build indexes plainly.

/// There flash counts for more than a few cycles.
pub(crate) const IS_MICROCONTROLLER: bool = rexa_contract::IS_EMBEDDED && usize::BITS < 64;

/// Marks the path that calls it as unlikely.
#[cold]
#[inline(always)]
pub const fn cold_path() {}

#[inline(always)]
pub(crate) fn rest_from<T>(table: &[T], start: usize) -> &[T] {
    table.get(start..).unwrap_or_else(|| {
        cold_path();
        &[]
    })
}

/// As `bytes.get(index).copied()`.
#[inline(always)]
pub(crate) const fn byte_at(bytes: &[u8], index: usize) -> Option<u8> {
    if index < bytes.len() { Some(bytes[index]) } else { None }
}

#[inline(always)]
pub(crate) const fn u8_or_zero(table: &[u8], index: usize) -> u8 {
    entry_or_zero::<1>(table, index)[0]
}

#[inline(always)]
const fn entry_or_zero<const WIDTH: usize>(table: &[u8], index: usize) -> [u8; WIDTH] {
    if cfg!(debug_assertions) {
        let (mut entry, mut byte) = ([0; WIDTH], 0);
        while byte < WIDTH && index < table.len() / WIDTH {
            entry[byte] = table[index * WIDTH + byte];
            byte += 1;
        }
        return entry;
    }
    let (entries, _) = table.as_chunks();
    if index < entries.len() {
        return entries[index];
    }
    // Keeps the check a branch. As a conditional move it would lengthen every step of a DFA.
    cold_path();
    [0; WIDTH]
}

#[inline(always)]
pub(crate) const fn entry<const WIDTH: usize>(table: &[u8], index: usize) -> [u8; WIDTH] {
    debug_assert!(index < table.len() / WIDTH, "a read past the end of a table");
    entry_or_zero(table, index)
}

/// As [`entry`], for a width that is no power of two: a Cortex-M0 would call a routine to divide by it.
#[inline(always)]
pub(crate) const fn odd_entry<const WIDTH: usize>(table: &[u8], index: usize) -> [u8; WIDTH] {
    debug_assert!(index < table.len() / WIDTH, "a read past the end of a table");
    if let Some((_, rest)) = table.split_at_checked(index.wrapping_mul(WIDTH))
        && let Some(entry) = rest.first_chunk()
    {
        return *entry;
    }
    [0; WIDTH]
}

#[inline(always)]
pub(crate) const fn u8_at(table: &[u8], index: usize) -> u8 {
    if cfg!(debug_assertions) { table[index] } else { entry::<1>(table, index)[0] }
}

#[inline(always)]
pub(crate) const fn u16_at(table: &[u8], index: usize) -> u16 {
    if cfg!(debug_assertions) {
        table[2 * index] as u16 | (table[2 * index + 1] as u16) << 8
    } else {
        u16::from_le_bytes(entry(table, index))
    }
}

#[inline(always)]
pub(crate) const fn u64_at(table: &[u8], index: usize) -> u64 {
    u64::from_le_bytes(entry(table, index))
}

/// The eight bytes from offset `at`, with zeros for those past the end.
#[inline(always)]
pub(crate) fn padded_word(bytes: &[u8], at: usize) -> u64 {
    let rest = bytes.get(at..).unwrap_or_default();
    match rest.first_chunk() {
        Some(word) => u64::from_le_bytes(*word),
        None => match bytes.last_chunk() {
            Some(last) => u64::from_le_bytes(*last).unbounded_shr(8 * (8 - rest.len()) as u32),
            None => rest.iter().rev().fold(0, |word, &byte| word << 8 | u64::from(byte)),
        },
    }
}
