//! Chooses the cheapest vector scan that finds every factor. Costs are in cycles a byte.

use super::{
    factors::Factor,
    frequency::{frequency, narrowed, repeated, run_rate},
};

use crate::{
    Target, Vectors,
    byte_set::ByteSet,
    part::{Part, Value},
    sorted::{Sort, SortedSet},
};
use rexa_contract::{
    scan::{BLOCK, BUCKETS, KEYS, MOST_LEAD_PROBES, fdr},
    thresholds::{
        FDR_COST, FEW_PROBES, KEY_HIT_CYCLES, KEY_LOOKUP_COST, LINES_COST, MOST_FOR_FDR,
        MOST_FOR_TEDDY, MOST_PROBES, NEAR_PENALTY, SCAN_COSTS_IF_WIDE, SCAN_COSTS_WITH_SHUFFLES,
        SCAN_COSTS_WITHOUT_SHUFFLES, SHARED_LEAD_PROBES, SURPRISE_COST, WASTED_SEARCH_COST,
        WORD_PROBE_COST_IN_BITS, WORD_REACH,
    },
};
use std::ops::RangeInclusive;

/// Probes that see every block, and more for the blocks that pass those.
#[derive(Clone)]
pub(super) struct Probes<P> {
    lead: Vec<P>,
    rest: Vec<P>,
}

impl<P> Probes<P> {
    fn map<Q>(self, probe: impl Fn(P) -> Q) -> Probes<Q> {
        let each = |probes: Vec<P>| probes.into_iter().map(&probe).collect();
        Probes { lead: each(self.lead), rest: each(self.rest) }
    }
}

#[derive(Clone)]
pub(super) enum Scanner {
    /// What they are in words, and the probes.
    Probes(&'static str, Probes<Part>),
    /// So many members of a class in a row.
    Run {
        set: ByteSet,
        length: usize,
    },
    Byte(u8),
    /// The start of each line.
    Lines,
    /// A shift-or table on pairs of bytes.
    Fdr {
        table: Vec<u8>,
        planes: Option<Vec<u8>>,
        /// A far quicker scanner, which may let far more through.
        gate: Option<Box<Scanner>>,
    },
}

impl Scanner {
    /// The quickest scan for the members of `set`, and perhaps a few other bytes.
    pub(super) fn for_class(set: ByteSet) -> Self {
        let (mask, value) = set.mask_and_value();
        let (words, probe) = match mask.count_zeros() {
            0 => return Self::Byte(value),
            1..=2 => (MASKED_WORDS, masked_probe(0, (mask, value))),
            _ => (TRUFFLE_WORDS, set.probe(0)),
        };
        Self::Probes(words, Probes { lead: vec![probe], rest: Vec::new() })
    }

    /// Whether it is the kind that a lone literal gets, which is the quickest.
    pub(super) fn is_masked(&self) -> bool {
        matches!(self, Self::Probes(_, Probes { lead, .. }) if lead[0].name == "Masked")
    }

    pub(super) fn lead_count(&self) -> usize {
        if let Self::Probes(_, Probes { lead, .. }) = self { lead.len() } else { 0 }
    }

    /// In cycles a byte.
    pub(super) fn cost_without_hits(&self, target: Target) -> f32 {
        let costs = Costs::on(target, 0.0);
        match self {
            Self::Probes(_, Probes { lead, .. }) if self.is_masked() => {
                lead.len() as f32 * costs.masked
            }
            Self::Probes(_, Probes { lead, .. }) => lead.len() as f32 * costs.truffle,
            Self::Run { .. } => costs.run,
            Self::Byte(_) => costs.masked / 2.0,
            Self::Lines => LINES_COST,
            Self::Fdr { .. } => FDR_COST,
        }
    }

    /// A type of the runtime's that implements `Scan`.
    pub(super) fn describe(&self) -> Part {
        match self {
            Self::Probes(words, Probes { lead, rest }) => Part::new("Probes")
                .with("lead", Value::array(lead))
                .with("rest", Value::slice(rest))
                .says(words),
            Self::Run { set, length } => Part::new("RunScan")
                .with("member", set.probe(0))
                .with("length", *length)
                .says("a scan for a run"),
            Self::Byte(byte) => Part::wrapping("ByteScan", *byte),
            Self::Lines => Part::new("LineScan").says("a scan for line starts"),
            Self::Fdr { table, planes, gate } => Part::new("PairScan")
                .with(
                    "pairs",
                    Part::new("Fdr").with("table", table.clone()).with("planes", planes.clone()),
                )
                .with("gate", gate.as_ref().map(|it| it.describe().by_ref()))
                .says("a scan for pairs of bytes"),
        }
    }

    /// For text in which each probe tells less than it is expected to.
    fn with_most_in_lead(mut self) -> Self {
        if let Self::Probes(_, Probes { lead, rest }) = &mut self {
            lead.extend(rest.drain(..rest.len().min(MOST_LEAD_PROBES - lead.len())));
        }
        self
    }

    /// With just `count` probes in the lead. If there are fewer in all, the last is repeated.
    pub(super) fn with_lead_of(mut self, count: usize) -> Self {
        if let Self::Probes(_, Probes { lead, rest }) = &mut self {
            lead.append(rest);
            lead.resize(lead.len().max(count), lead[lead.len() - 1].clone());
            *rest = lead.split_off(count);
        }
        self
    }

    /// How many positions the hits of one scan speak for.
    pub(super) fn positions_settled(&self) -> usize {
        match self {
            Self::Probes(..) => BLOCK,
            Self::Run { length, .. } => BLOCK + 1 - length,
            Self::Byte(_) | Self::Lines => 1,
            Self::Fdr { .. } => fdr::SETTLED,
        }
    }
}

const MASKED_WORDS: &str = "a scan for rare bytes";
const TRUFFLE_WORDS: &str = "a scan for classes";

/// What one probe of each kind costs, a scan for a run, and following up a hit.
#[derive(Clone, Copy)]
struct Costs {
    masked: f32,
    truffle: f32,
    teddy: f32,
    run: f32,
    hit: f32,
    has_shuffles: bool,
}

impl Costs {
    fn on(target: Target, hit: f32) -> Self {
        let [masked, truffle, teddy, run] = match target.vectors {
            Vectors::Wide => SCAN_COSTS_IF_WIDE,
            Vectors::Shuffles => SCAN_COSTS_WITH_SHUFFLES,
            Vectors::Baseline => SCAN_COSTS_WITHOUT_SHUFFLES,
            Vectors::None => {
                let [_, truffle, teddy, run] = SCAN_COSTS_WITHOUT_SHUFFLES;
                [WORD_PROBE_COST_IN_BITS / target.word_bits as f32, truffle, teddy, run]
            }
        };
        Self { masked, truffle, teddy, run, hit, has_shuffles: target.has_shuffles() }
    }
}

/// A scanner and what it costs, with its hits followed up.
pub(super) type Priced = (Scanner, f32);

/// No factor may be empty. `hit_cost` is in cycles.
pub(super) fn cheapest(factors: &[Factor], hit_cost: f32, target: Target) -> Option<Priced> {
    let costs = Costs::on(target, hit_cost);
    let span = factors.iter().map(Vec::len).min()?;
    let (merged, has_few_letters) = (merge(factors.iter(), span), has_few_letters(factors));
    let mut candidates = vec![masked(&merged, costs), truffle(&merged, costs), run(&merged, costs)];
    if (2..=MOST_FOR_FDR).contains(&factors.len()) {
        let mut sorted: Vec<&Factor> = factors.iter().collect();
        // A bucket passes all that any of its factors does. So those that pass much share buckets, and
        // the rest go with those that they are most like.
        let selectivity = |factor: &Factor| {
            factor.iter().take(PAIR_BYTES).filter(|&&set| frequency(set) < 0.5).count()
        };
        sorted.order_by_key(|&factor| (selectivity(factor), factor));
        sorted.dedup();
        if sorted.len() <= MOST_FOR_TEDDY {
            // The other scanners merge the factors, and in such text let too much through.
            if target.has_shuffles() && sorted.len() > 1 && has_few_letters {
                candidates.clear();
            }
            candidates.push(teddy(&sorted, span, costs));
        }
        let has_teddy = target.has_shuffles() && sorted.len() <= BUCKETS;
        if !has_teddy && candidates.iter().all(|(_, cost)| *cost > FDR_COST) {
            // The later a candidate, the more it tells apart, whatever the estimates make of its hits.
            let is_quick = |it: &&Priced| it.0.cost_without_hits(target) < FDR_COST / 4.0;
            let gate =
                candidates.iter().filter(|it| !matches!(it.0, Scanner::Run { .. })).rfind(is_quick);
            let gate = gate.map(|it| Box::new(it.0.clone()));
            candidates.push(fdr(&sorted, gate, hit_cost, target));
        }
    }
    let (scanner, cost) = candidates.into_iter().min_by(|a, b| a.1.total_cmp(&b.1))?;
    Some((if has_few_letters { scanner.with_most_in_lead() } else { scanner }, cost))
}

/// Whether the factors use a few bytes over and over, as those for DNA do. The text is then likely to be made of
/// just those bytes, however rare they are elsewhere.
pub(super) fn has_few_letters(factors: &[Factor]) -> bool {
    const LETTERS: RangeInclusive<usize> = 3..=4;
    const FEWEST_USES: usize = 12;
    // Factors that differ only in their classes name the same letters once.
    let named = |factor: &Factor| {
        let narrow = factor.iter().filter(|set| set.len() <= 2);
        Vec::from_iter(
            narrow.filter_map(|set| set.iter().next().as_ref().map(u8::to_ascii_lowercase)),
        )
    };
    let mut words = Vec::from_iter(factors.iter().map(named));
    words.order();
    words.dedup_by(|longer, word| longer.starts_with(word));
    let uses = words.concat();
    let letters = SortedSet::from_iter(uses.iter().copied());
    uses.len() >= FEWEST_USES
        && LETTERS.contains(&letters.len())
        && letters.iter().all(u8::is_ascii_alphabetic)
}

/// A scan that only says whether one of `factors` may be there, and is mostly made on short haystacks. `None` if
/// there is no such scan that is both small and far quicker than a DFA.
pub(super) fn for_literals(factors: &[Factor], target: Target) -> Option<Scanner> {
    match factors {
        [literal] => {
            let (scanner, _) = masked(literal, Costs::on(target, WASTED_SEARCH_COST));
            Some(if has_few_letters(factors) { scanner.with_most_in_lead() } else { scanner })
        }
        _ if factors.len() > MOST_FOR_TEDDY || !target.has_shuffles() => None,
        _ => cheapest(factors, WASTED_SEARCH_COST, target)
            .map(|(scanner, _)| scanner)
            .filter(|scanner| matches!(scanner, Scanner::Probes(..))),
    }
}

/// The runtime's `KeyScan`, if that is quicker than to look up every position.
pub(crate) fn key_scan(factors: &[Factor], target: Target) -> Option<Part> {
    let (scanner, _) =
        cheapest(factors, KEY_HIT_CYCLES, target).filter(|it| it.1 < KEY_LOOKUP_COST)?;
    let scanner = scanner.with_lead_of(SHARED_LEAD_PROBES);
    let part = Part::new("KeyScan")
        .with("scanner", scanner.describe().by_ref())
        .with("tail", factors.iter().map(Vec::len).min()?)
        .with("settled", scanner.positions_settled());
    Some(part)
}

/// The first `span` positions of all these factors at once.
fn merge<'w>(factors: impl Iterator<Item = &'w Factor>, span: usize) -> Factor {
    let mut merged = vec![ByteSet::EMPTY; span];
    let sets = &mut merged[..];
    for factor in factors {
        let (factor, mut offset) = (&factor[..], 0);
        while offset < span {
            sets[offset] = sets[offset].union(factor[offset]);
            offset += 1;
        }
    }
    merged
}

/// The most telling offsets in order, each with the rate of hits that is left after it. `lanes`
/// holds, for each bucket, the bytes that a probe at each offset would let through.
fn rank_offsets(lanes: &[Factor]) -> Vec<(usize, f32)> {
    let mut frequencies: Vec<Vec<f32>> =
        lanes.iter().map(|sets| sets.iter().map(|&set| frequency(set)).collect()).collect();
    let (mut ranked, mut rates) = (Vec::<(usize, f32)>::new(), vec![1.0; lanes.len()]);
    let mut unused = Vec::from_iter(0..lanes[0].len());
    while ranked.len() < MOST_PROBES {
        let rate_with = |&offset: &usize| -> (usize, f32) {
            let lanes = rates.iter().zip(&frequencies);
            (offset, lanes.map(|(&rate, lane)| narrowed(rate, lane[offset])).sum())
        };
        // Bytes of one word go together: a text with many `SMTP` has `M` and `P` two apart.
        let doubted = |&(offset, rate): &(usize, f32)| {
            let is_near = ranked.iter().any(|(other, _)| other.abs_diff(offset) <= WORD_REACH);
            if is_near { NEAR_PENALTY * rate } else { rate }
        };
        let last_rate = ranked.last().map_or(f32::MAX, |&(_, rate)| rate);
        let telling = unused.iter().map(rate_with).filter(|&(_, rate)| rate <= 0.97 * last_rate);
        let Some((offset, rate)) = telling.min_by(|a, b| doubted(a).total_cmp(&doubted(b))) else {
            break;
        };
        ranked.push((offset, rate));
        unused.retain(|&other| other != offset);
        for ((rate, lane), sets) in rates.iter_mut().zip(&mut frequencies).zip(lanes) {
            *rate = narrowed(*rate, lane[offset]);
            for &other in unused.iter().filter(|&&other| sets[other] == sets[offset]) {
                lane[other] = repeated(sets[other], lane[other]);
            }
        }
    }
    ranked
}

/// Splits the best offsets into lead and rest, where that costs least.
fn pick_offsets(lanes: &[Factor], probe_cost: f32, hit_cost: f32) -> (Probes<usize>, f32) {
    let (mut lead, rates): (Vec<usize>, Vec<f32>) = rank_offsets(lanes).into_iter().unzip();
    let cost_with = |count: usize| {
        let passing_blocks = (BLOCK as f32 * rates[count - 1]).min(1.0);
        let rest_cost = SURPRISE_COST / BLOCK as f32 + probe_cost * (rates.len() - count) as f32;
        (count, probe_cost * count as f32 + passing_blocks * rest_cost)
    };
    let costs = (1..=lead.len().min(MOST_LEAD_PROBES)).map(cost_with);
    let (count, cost) =
        costs.fold((0, f32::MAX), |best, next| if next.1 < best.1 { next } else { best });
    let rest = lead.split_off(count);
    (Probes { lead, rest }, cost + rates[rates.len() - 1] * hit_cost)
}

fn masked(merged: &Factor, costs: Costs) -> Priced {
    let tests: Vec<(u8, u8)> = merged.iter().map(|set| set.mask_and_value()).collect();
    // What a mask lets through beside a wide class, such as `:` and `;` beside digits, tends to lie next to it.
    // It is still the best that there is without shuffles.
    let trusted = |(&(mask, value), &set): (_, &ByteSet)| match ByteSet::matching(mask, value) {
        passing if passing == set || !costs.has_shuffles || set.iter().nth(4).is_none() => passing,
        _ => ByteSet::ALL,
    };
    let passing = tests.iter().zip(merged).map(trusted).collect();
    let (mut offsets, cost) = pick_offsets(&[passing], costs.masked, costs.hit);
    // Those masks still turn most false hits away, and only a block with a hit pays for them.
    for (offset, &(mask, value)) in tests.iter().enumerate() {
        let Probes { lead, rest } = &mut offsets;
        let is_new = lead.len() + rest.len() < FEW_PROBES
            && !lead.contains(&offset)
            && !rest.contains(&offset);
        if is_new && frequency(ByteSet::matching(mask, value)) < 0.25 {
            rest.push(offset);
        }
    }
    (Scanner::Probes(MASKED_WORDS, offsets.map(|offset| masked_probe(offset, tests[offset]))), cost)
}

fn masked_probe(offset: usize, (mask, value): (u8, u8)) -> Part {
    Part::new("Masked").with("offset", offset).with("mask", mask).with("value", value)
}

fn truffle(merged: &Factor, costs: Costs) -> Priced {
    let (offsets, cost) = pick_offsets(std::slice::from_ref(merged), costs.truffle, costs.hit);
    let probe = |offset: usize| merged[offset].probe(offset);
    (Scanner::Probes(TRUFFLE_WORDS, offsets.map(probe)), cost)
}

fn run(merged: &Factor, costs: Costs) -> Priced {
    let set = merged.iter().copied().fold(ByteSet::EMPTY, ByteSet::union);
    // Where one position is much rarer than the rest, a run lets through what that would turn away.
    let is_even = merged.iter().all(|&own| 4.0 * frequency(own) >= frequency(set));
    let rate = if is_even { run_rate(set, merged.len()) } else { 1.0 };
    (Scanner::Run { set, length: merged.len() }, costs.run + rate * costs.hit)
}

fn into_buckets<'w>(sorted: &'w [&'w Factor]) -> impl Iterator<Item = &'w [&'w Factor]> {
    let bound = |bucket: usize| bucket * sorted.len() / BUCKETS;
    (0..BUCKETS)
        .map(move |bucket| &sorted[bound(bucket)..bound(bucket + 1)])
        .filter(|bucket| !bucket.is_empty())
}

fn teddy(sorted: &[&Factor], span: usize, costs: Costs) -> Priced {
    let passing = |set: ByteSet| {
        let (lows, highs) = set.iter().fold((0_u16, 0_u16), |(lows, highs), byte| {
            (lows | 1 << (byte & 15), highs | 1 << (byte >> 4))
        });
        ByteSet::with_nibbles(lows, highs)
    };
    let lane =
        |bucket: &[&Factor]| merge(bucket.iter().copied(), span).into_iter().map(passing).collect();
    let lanes: Vec<Factor> = into_buckets(sorted).map(lane).collect();
    let (offsets, cost) = pick_offsets(&lanes, costs.teddy, costs.hit);
    let probe = |offset: usize| {
        let (mut low, mut high) = (vec![0; 16], vec![0; 16]);
        for (bucket, lane) in lanes.iter().enumerate() {
            for byte in lane[offset].iter() {
                low[usize::from(byte & 15)] |= 1 << bucket;
                high[usize::from(byte >> 4)] |= 1 << bucket;
            }
        }
        let [low, high] = [low, high].map(Value::ByteArray);
        Part::new("Teddy").with("offset", offset).with("low", low).with("high", high)
    };
    (Scanner::Probes("a Teddy scan for several literals", offsets.map(probe)), cost)
}

/// How many bytes FDR's pairs cover.
const PAIR_BYTES: usize = fdr::OFFSETS + 1;

fn fdr(sorted: &[&Factor], gate: Option<Box<Scanner>>, hit_cost: f32, target: Target) -> Priced {
    let mut table = vec![0xFF; fdr::TABLE_BYTES];
    let mut planes = table.clone();
    // Digits have the keys of letters.
    let passing = |set: Option<ByteSet>| set.map_or(1.0, |set| frequency(set.with_same_keys()));
    let mut rate = 0.0;
    for (bucket, factors) in into_buckets(sorted).enumerate() {
        let mut bucket_rate = 1.0;
        for offset in 0..fdr::OFFSETS {
            // For each key of the first byte, the keys of the second.
            let (mut allowed, mut share) = ([0_u32; KEYS], 0.0);
            for factor in factors {
                let [first, second] = [offset, offset + 1].map(|at| factor.get(at).copied());
                let (firsts, seconds) =
                    (first.map_or(u32::MAX, ByteSet::keys), second.map_or(u32::MAX, ByteSet::keys));
                (0..KEYS)
                    .filter(|key| firsts >> key & 1 != 0)
                    .for_each(|key| allowed[key] |= seconds);
                share += passing(first) * passing(second);
            }
            for (first, seconds) in allowed.into_iter().enumerate() {
                for second in (0..KEYS).filter(|key| seconds >> key & 1 != 0) {
                    table[fdr::cell(fdr::entry(first, second), offset)] &= !(1 << bucket);
                    planes[fdr::plane_cell(fdr::entry(first, second), offset)] &= !(1 << bucket);
                }
            }
            bucket_rate = narrowed(bucket_rate, share.min(1.0));
        }
        rate += bucket_rate;
    }
    let planes = (target.vectors == Vectors::Wide).then_some(planes);
    (Scanner::Fdr { table, planes, gate }, FDR_COST + rate * hit_cost)
}
