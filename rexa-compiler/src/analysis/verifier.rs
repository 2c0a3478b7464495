//! The table that checks a scanner's hit against the first bytes of each factor.

use super::factors::Factor;
use crate::part::Part;
use rexa_contract::scan::{KEYS, verifier};

/// With more factors than this, a verifier is slower than what it saves.
pub(super) const MOST_VERIFIED: usize = 1024;
const _: () = assert!(MOST_VERIFIED * KEYS <= verifier::MOST_ENTRIES);

/// How many factors a verifier compares a hit with, on average: those that share its first byte's key.
pub(super) fn comparisons(factors: &[Factor]) -> usize {
    let keys = Vec::from_iter(factors.iter().map(|factor| factor[0].keys()));
    let counts = (0..KEYS).map(|key| keys.iter().filter(|&&keys| keys >> key & 1 != 0).count());
    let (entries, pairs) =
        counts.fold((0, 0), |(entries, pairs), count| (entries + count, pairs + count * count));
    pairs / entries.max(1)
}

/// The runtime's `Verifier`.
pub(super) fn verifier(factors: &[Factor]) -> Part {
    let mut by_key: [Vec<(u64, u64)>; KEYS] = Default::default();
    for factor in factors {
        let tests =
            factor.iter().take(verifier::BYTES_COMPARED).rev().map(|set| set.mask_and_value());
        let test = tests.fold((0, 0), |(masks, values), (mask, value)| {
            (masks << 8 | u64::from(mask), values << 8 | u64::from(value))
        });
        let keys = factor[0].keys();
        for (key, tests) in by_key.iter_mut().enumerate() {
            if keys >> key & 1 != 0 && !tests.contains(&test) {
                tests.push(test);
            }
        }
    }
    let (mut index, mut entries) = (vec![0, 0], Vec::new());
    for tests in by_key {
        entries.extend(tests.into_iter().flat_map(|(mask, value)| verifier::encode(mask, value)));
        index.extend(((entries.len() / verifier::ENTRY_BYTES) as u16).to_le_bytes());
    }
    Part::new("Verifier").with("index", index).with("entries", entries)
}
