//! Builds the *sieves* of many patterns, which name the few that a haystack is worth trying for.
//!
//! Both of a sieve's parts work on bytes, and loosen each pattern until it is cheap to follow: `prefixes` keeps its
//! beginning, and `clauses` its literals, of which `atoms` picks the most telling.

mod atoms;
mod clauses;
mod prefixes;

use crate::{
    Options,
    part::{Part, Value},
    sorted::SortedMap,
    syntax::Pattern,
};
use rexa_contract::sieve::{Bits, RULES_PER_SIEVE};

/// The runtime's `&[Sieve]`. It numbers the patterns by their place among these.
pub fn describe(patterns: &[&Pattern], options: Options) -> Value {
    Value::slice(patterns.chunks(RULES_PER_SIEVE).map(|chunk| sieve(chunk, options)))
}

/// Whether a sieve can rule `pattern` out by its literals.
pub(crate) fn has_atoms(pattern: &Pattern) -> bool {
    !clauses::of(&pattern.hir).is_empty()
}

fn sieve(patterns: &[&Pattern], options: Options) -> Part {
    let hirs = Vec::from_iter(patterns.iter().map(|pattern| &pattern.hir));
    // Its table takes more flash than all of the atoms do.
    let prefixes = options.is_for_speed().then(|| prefixes::describe(&hirs)).flatten();
    let is_unanchored = |rule: usize| prefixes.as_ref().is_none_or(|it| !it.rules.contains(&rule));
    let chosen = atoms::Chosen::new(&hirs);
    let unanchored_atoms = chosen.describe(is_unanchored, options);
    let all_atoms = prefixes.as_ref().and_then(|_| chosen.describe(|_| true, options));
    // The syntax tree counts what a look-around sees as part of the match. A 16-bit target must be able to name it.
    let shortest = |it: &&Pattern| {
        it.hir.properties().minimum_len().filter(|_| !it.has_look_around()).unwrap_or(0)
    };
    Part::new("Sieve")
        .with("shortest", patterns.iter().map(shortest).fold(u16::MAX.into(), usize::min))
        .with("unanchored", Value::slice(words(hirs.len(), is_unanchored)))
        .with("prefixes", prefixes.as_ref().map(|it| it.part.by_ref()))
        .with("unanchored_atoms", unanchored_atoms.as_ref().map(Part::by_ref))
        .with("all_atoms", all_atoms.as_ref().map(Part::by_ref))
        .counted_as("sieve")
}

/// A bit for each of `count` rules.
fn words(count: usize, has: impl Fn(usize) -> bool) -> Vec<u64> {
    let mut words = vec![0; count.div_ceil(64)];
    (0..count).filter(|&rule| has(rule)).for_each(|rule| words[rule / 64] |= 1 << (rule % 64));
    words
}

/// The runtime's `BitSets`, from the numbers of each set's bits.
fn bit_sets<'s>(sets: impl IntoIterator<Item = &'s [usize]>) -> Part {
    let (mut counts, mut table) = (Vec::new(), Vec::new());
    for set in sets {
        let mut words = SortedMap::new();
        set.iter().for_each(|bit| *words.entry((bit / 64) as u8).or_default() |= 1 << (bit % 64));
        counts.push(words.len());
        table.extend(words.into_iter().flat_map(|(word, bits)| Bits { word, bits }.encode()));
    }
    Part::new("BitSets").with("offsets", offsets(&counts)).with("words", table)
}

/// Where each of some lists starts if they stand in a row, and where the last ends, in 32 bits.
fn offsets(lengths: &[usize]) -> Vec<u8> {
    let (mut table, mut end) = (vec![0; 4], 0);
    for length in lengths {
        end += *length as u32;
        table.extend(end.to_le_bytes());
    }
    table
}
