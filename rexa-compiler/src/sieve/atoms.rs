//! Picks each rule's most telling clauses, cuts their strings down to *atoms*, and lays those out in a hash table.
//!
//! Nothing is known of the text but that the rules were written for it. So bytes that many rules share are taken to
//! be common in it, as are those that are common in any text.

use super::{
    bit_sets,
    clauses::{self, Clause},
    offsets, words,
};
use crate::{
    Options,
    analysis::{frequency, key_scan},
    byte_set::ByteSet,
    part::{Part, Storage, Value},
    sorted::{Sort, SortedMap, SortedSet},
};
use regex_syntax::hir::Hir;
use rexa_contract::{
    sieve::{Atom, CLAUSES, FOLD, KEY_BYTES, LONGEST_ATOM, SLOTS, slot},
    thresholds::{
        COMMONEST_FURTHER_CLAUSE, FILTER_BITS_PER_ATOM, FURTHEST_NEAR_CLAUSE, POSITIONS_PER_LINE,
    },
};

struct Rated {
    atoms: Vec<Atom>,
    /// About the share of lines that meet it.
    share: f32,
    /// As a clause's, if that is near.
    reach: Option<usize>,
}

/// The most telling clauses of each rule.
pub(super) struct Chosen(Vec<Vec<Rated>>);

impl Chosen {
    pub(super) fn new(hirs: &[&Hir]) -> Self {
        let all = Vec::from_iter(hirs.iter().map(|hir| clauses::of(hir)));
        let rater = Rater::new(&all);
        Self(all.iter().map(|it| choose(it.iter().map(|it| rater.clause(it)).collect())).collect())
    }

    /// The runtime's `Atoms`, for the rules that are `wanted`. `None` if too few of those have any to repay a pass.
    pub(super) fn describe(
        &self,
        wanted: impl Fn(usize) -> bool,
        options: Options,
    ) -> Option<Part> {
        let chosen = Vec::from_iter(
            self.0.iter().enumerate().map(|(rule, it)| if wanted(rule) { &it[..] } else { &[] }),
        );
        chosen.iter().filter(|clauses| !clauses.is_empty()).nth(1)?;

        let mut meets = SortedMap::<Atom, Vec<usize>>::new();
        for (rule, clauses) in chosen.iter().enumerate() {
            for (place, clause) in clauses.iter().enumerate() {
                let bit = (rule / 64 * CLAUSES + place) * 64 + rule % 64;
                clause.atoms.iter().for_each(|&atom| meets.entry(atom).or_default().push(bit));
            }
        }
        let free = |is_free: fn(Option<&Rated>) -> bool| {
            let by_place: [_; CLAUSES] = std::array::from_fn(|place| {
                words(chosen.len(), |rule| is_free(chosen[rule].get(place)))
            });
            let interleaved = |word: usize| by_place.each_ref().map(|words| words[word]);
            Value::slice((0..by_place[0].len()).flat_map(interleaved))
        };
        let reach = chosen.iter().copied().flatten().filter_map(|clause| clause.reach).max();
        let part = table(meets, options)
            .with("absent", free(|clause| clause.is_none()))
            .with("absent_or_far", free(|clause| clause.is_none_or(|it| it.reach.is_none())))
            .with("reach", reach.unwrap_or(0));
        Some(part.stored(Storage::Static))
    }
}

/// The rarest, and one that is near a match's start if there is any: only that serves a search within a window.
fn choose(mut clauses: Vec<Rated>) -> Vec<Rated> {
    clauses.order_by(|a, b| a.share.total_cmp(&b.share));
    let near = clauses.iter().position(|clause| clause.reach.is_some());
    if let Some(place @ CLAUSES..) = near {
        clauses.swap(CLAUSES - 1, place);
    }
    let is_wanted =
        |(place, it): &(usize, Rated)| *place == 0 || it.share <= COMMONEST_FURTHER_CLAUSE;
    clauses.into_iter().enumerate().take(CLAUSES).filter(is_wanted).map(|(_, it)| it).collect()
}

/// `Atoms` with the fields that find an atom, and the clauses that it meets.
fn table(meets: SortedMap<Atom, Vec<usize>>, options: Options) -> Part {
    let buckets = meets.len().next_power_of_two().min(SLOTS as usize);
    let bits = (FILTER_BITS_PER_ATOM[usize::from(!options.is_for_speed())] * buckets)
        .clamp(32, SLOTS as usize);
    let (mut filter, mut counts) = (vec![0_u8; bits / 8], vec![0; buckets]);
    let (mut atoms, slot) = (Vec::from_iter(meets), |atom: &Atom| slot(atom.key()) as usize);
    atoms.order_by_key(|(atom, _)| slot(atom) % buckets);
    for slot in atoms.iter().map(|(atom, _)| slot(atom)) {
        filter[slot % bits / 8] |= 1 << (slot % 8);
        counts[slot % buckets] += 1;
    }
    let from_key = |(atom, _): &(Atom, _)| {
        let bytes =
            atom.bytes.to_le_bytes().into_iter().take(atom.len.into()).skip(atom.key_offset.into());
        Vec::from_iter(bytes.map(|byte| ByteSet::only(byte).union(ByteSet::only(byte ^ FOLD))))
    };
    let keys = options
        .is_for_speed()
        .then(|| key_scan(&Vec::from_iter(atoms.iter().map(from_key)), options.target));
    Part::new("Atoms")
        .with("keys", keys.flatten())
        .with("filter", filter)
        .with("buckets", offsets(&counts))
        .with("atoms", Vec::from_iter(atoms.iter().flat_map(|(atom, _)| atom.encode())))
        .with("has_short_keys", atoms.iter().any(|(atom, _)| usize::from(atom.len) < KEY_BYTES))
        .with("meets", bit_sets(atoms.iter().map(|(_, bits)| &bits[..])))
}

struct Rater {
    /// By key: the share of the other rules whose strings hold it.
    shared: SortedMap<u32, f32>,
    /// By folded byte.
    frequencies: Vec<f32>,
}

impl Rater {
    fn new(rules: &[Vec<Clause>]) -> Self {
        let mut shared = SortedMap::new();
        for clauses in rules {
            let strings = clauses.iter().flat_map(|clause| &clause.strings);
            for key in SortedSet::from_iter(strings.flat_map(|it| it.windows(KEY_BYTES).map(word)))
            {
                // The first rule to hold it is no other rule.
                let each = 1.0 / rules.len() as f32;
                *shared.entry(key as u32).or_insert(-each) += each;
            }
        }
        let of = |byte: u8| frequency(ByteSet::only(byte));
        Self { shared, frequencies: (0..=u8::MAX).map(|it| of(it) + of(it ^ FOLD)).collect() }
    }

    fn clause(&self, clause: &Clause) -> Rated {
        let (atoms, shares): (_, Vec<f32>) = clause.strings.iter().map(|it| self.atom(it)).unzip();
        let reach = clause.reach.filter(|&reach| reach <= FURTHEST_NEAR_CLAUSE);
        Rated { atoms, share: shares.iter().sum(), reach }
    }

    /// The bytes around the rarest key of `string`, and about the share of lines that hold them.
    fn atom(&self, string: &[u8]) -> (Atom, f32) {
        let share = |key: &[u8], bytes: &[u8]| {
            let rate: f32 = bytes.iter().map(|&byte| self.frequencies[usize::from(byte)]).product();
            self.shared.get(&(word(key) as u32)).unwrap_or(&0.0) + POSITIONS_PER_LINE * rate
        };
        let keys = string.windows(KEY_BYTES).map(|key| share(key, key)).enumerate();
        let place = keys.min_by(|a, b| a.1.total_cmp(&b.1)).map_or(0, |(place, _)| place);
        let len = string.len().min(LONGEST_ATOM);
        let start = place.saturating_sub((LONGEST_ATOM - KEY_BYTES) / 2).min(string.len() - len);
        let bytes = &string[start..start + len];
        let atom = Atom { bytes: word(bytes), len: len as u8, key_offset: (place - start) as u8 };
        (atom, share(&string[place..string.len().min(place + KEY_BYTES)], bytes))
    }
}

fn word(bytes: &[u8]) -> u64 {
    bytes.iter().rfold(0, |word, &byte| word << 8 | u64::from(byte))
}
