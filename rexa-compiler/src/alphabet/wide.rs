//! What a pattern's sets tell apart beyond ASCII. Large sets, such as `\w`, recur from pattern to pattern, so
//! their tables are kept apart from the rest.

use super::class_named;
use crate::{expr::UnitSet, sorted::Sort};
use std::sync::LazyLock;

pub const FIRST_WIDE: u32 = 0x80;
pub const CODE_POINTS: u32 = 0x11_0000;
/// `\s` has so many ranges beyond ASCII.
const MANY_RANGES: usize = 8;

/// The long s and the Kelvin sign, which `(?i)` brings into ASCII words.
pub const FOLDED_INTO_ASCII: [(u32, u32); 2] = [(0x17F, 0x17F), (0x212A, 0x212A)];

/// `\w`, `\d` and `\s`.
pub static PERL_SETS: LazyLock<[UnitSet; 3]> =
    LazyLock::new(|| [r"\w", r"\d", r"\s"].map(|name| canonical(&class_named(name))));

/// Each list is in order, and holds a set only once.
#[derive(Clone, Debug, Default)]
pub struct WideSets {
    pub large: Vec<UnitSet>,
    pub small: Vec<UnitSet>,
}

impl WideSets {
    pub fn new(sets: &[&[(u32, u32)]]) -> Self {
        let is_wide = |set: &&&[(u32, u32)]| set.last().is_some_and(|range| range.1 >= FIRST_WIDE);
        let mut all = Vec::from_iter(sets.iter().filter(is_wide).map(|set| canonical(set)));
        all.retain(|set| !set.is_empty());
        all.order();
        all.dedup();
        let (large, small) = all.into_iter().partition(|set| set.len() >= MANY_RANGES);
        Self { large, small }
    }
}

/// The set's characters beyond ASCII, or else all the others, so that `\w`, `\W` and `[\w-]` give the same.
fn canonical(set: &[(u32, u32)]) -> UnitSet {
    let first = set.partition_point(|range| range.1 < FIRST_WIDE);
    let mut wide = set[first..set.partition_point(|range| range.0 < CODE_POINTS)].to_vec();
    if let Some(range) = wide.first_mut() {
        range.0 = range.0.max(FIRST_WIDE);
    }
    if wide.last().is_none_or(|range| range.1 < CODE_POINTS - 1) {
        return wide;
    }
    let mut from = FIRST_WIDE;
    let gap = |(first, last): (u32, u32)| {
        let start = std::mem::replace(&mut from, last + 1);
        (start < first).then(|| (start, first - 1))
    };
    wide.into_iter().filter_map(gap).collect()
}
