//! Builds the perfect hash table of a lexer's keywords.

use super::spelling::Word;
use crate::{
    part::{Label, Part},
    sorted::Sort,
};
use rexa_contract::keywords::{Entry, bucket, hash, key_masks, slot};
use std::cmp::Reverse;

/// With slots to spare and small buckets, nearly every seed works.
const SEEDS: u64 = 32;
const DISPLACEMENTS: u16 = 4096;

pub(super) fn entry(word: &Word, label: Label) -> Entry {
    let number = |byte: fn(&(u8, bool)) -> u8| {
        word.iter().rev().fold(0, |all, it| all << 8 | u128::from(byte(it)))
    };
    let mask = number(|&(_, either_case)| if either_case { !0x20 } else { !0 });
    Entry { text: number(|&(byte, _)| byte), mask, label, len: word.len() as u16 }
}

/// What the hash sees of an entry. No two in a table may have the same.
pub(super) fn key(entry: &Entry, folds: bool) -> u128 {
    entry.text & key_masks(folds)[usize::from(entry.len)]
}

/// `part` with the fields of the table.
pub(super) fn fill(part: Part, entries: &[Entry], folds: bool) -> Option<Part> {
    let keys = Vec::from_iter(entries.iter().map(|entry| key(entry, folds)));
    let mut seeds = (1..=SEEDS).map(|n| n.wrapping_mul(0xD6E8_FEB8_6659_FD93) | 1);
    let (seed, (displacements, slots)) =
        seeds.find_map(|seed| Some((seed, place(&keys, seed)?)))?;
    let slots = slots
        .into_iter()
        .flat_map(|held| held.map_or(Entry::default(), |index| entries[index]).encode());
    let displacements = Vec::from_iter(displacements.into_iter().flat_map(u16::to_le_bytes));
    Some(
        part.with("folds", folds)
            .with("seed", seed)
            .with("displacements", displacements)
            .with("entries", Vec::from_iter(slots)),
    )
}

/// Each bucket's displacement, and the key that each slot holds. The fullest buckets choose first.
fn place(keys: &[u128], seed: u64) -> Option<(Vec<u16>, Vec<Option<usize>>)> {
    let hashes = Vec::from_iter(keys.iter().map(|&key| hash(key, seed)));
    let mut buckets = vec![Vec::new(); keys.len().div_ceil(2)];
    let (mut displacements, mut slots) =
        (vec![0; buckets.len()], vec![None; keys.len() + keys.len() / 4]);
    for (index, &hash) in hashes.iter().enumerate() {
        buckets[bucket(hash, displacements.len())].push(index);
    }
    let mut order = Vec::from_iter(0..buckets.len());
    order.order_by_key(|&index| Reverse(buckets[index].len()));
    for index in order {
        let (members, count) = (&buckets[index], slots.len());
        let targets = |displacement| {
            Vec::from_iter(members.iter().map(|&key| slot(hashes[key], displacement, count)))
        };
        let are_free = |targets: &[usize]| {
            (0..targets.len())
                .all(|n| slots[targets[n]].is_none() && !targets[..n].contains(&targets[n]))
        };
        displacements[index] =
            (0..DISPLACEMENTS).find(|&displacement| are_free(&targets(displacement)))?;
        for (target, &key) in targets(displacements[index]).into_iter().zip(members) {
            slots[target] = Some(key);
        }
    }
    Some((displacements, slots))
}
