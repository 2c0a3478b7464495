//! Chooses the cheapest vector scan that finds every factor. Costs are in cycles a byte, with AVX2.

use super::{
    ByteSet,
    factors::Factor,
    frequency::{frequency, narrowed, repeated},
};

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct MaskedProbe {
    pub offset: u8,
    pub mask: u8,
    pub value: u8,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct TruffleProbe {
    pub offset: u8,
    pub set: ByteSet,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct TeddyProbe {
    pub offset: u8,
    pub low: [u8; 16],
    pub high: [u8; 16],
}

/// Probes that see every block of 64 positions, and more for the blocks that pass those.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Probes<P> {
    pub lead: Vec<P>,
    pub rest: Vec<P>,
}

impl<P> Probes<P> {
    fn map<Q>(self, probe: impl Fn(P) -> Q) -> Probes<Q> {
        let each = |probes: Vec<P>| probes.into_iter().map(&probe).collect();
        Probes { lead: each(self.lead), rest: each(self.rest) }
    }
}

#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Scanner {
    /// Rare bytes, or a letter's two cases.
    Masked(Probes<MaskedProbe>),
    /// Any classes.
    Truffle(Probes<TruffleProbe>),
    /// Teddy: several factors told apart in eight buckets.
    Teddy(Probes<TeddyProbe>),
    /// So many members of a class in a row.
    Run { set: ByteSet, length: usize },
    /// A shift-or table on pairs of bytes.
    Fdr(Vec<u8>),
}

const MOST_LEAD_PROBES: usize = 4;
const MOST_PROBES: usize = 7;
const BUCKETS: usize = 8;
/// Past these counts of factors, the buckets of either context let nearly everything through.
const MOST_FOR_BUCKETS: usize = 96;
const MOST_FOR_PAIRS: usize = 1024;

const MASKED_PROBE_COST: f32 = 0.012;
const MEMBER_PROBE_COST: f32 = 0.05;
const BUCKET_PROBE_COST: f32 = 0.045;
/// A mispredicted branch, when a block passes the lead probes.
const SURPRISE_COST: f32 = 30.0;
const RUN_COST: f32 = 0.15;
const PAIRS_COST: f32 = 1.4;

/// A scanner and what it costs, with its hits followed up.
pub(super) type Priced = (Scanner, f32);

/// No factor may be empty. `hit_cost` is in cycles.
pub(super) fn cheapest(factors: &[Factor], hit_cost: f32) -> Option<Priced> {
    let span = factors.iter().map(Vec::len).min()?;
    let merged = merge(factors.iter(), span);
    let mut candidates =
        vec![masked(&merged, hit_cost), members(&merged, hit_cost), run(&merged, hit_cost)];
    if (2..=MOST_FOR_PAIRS).contains(&factors.len()) {
        let mut sorted: Vec<&Factor> = factors.iter().collect();
        // A bucket is as blunt as its bluntest factor, and sharper the more alike its factors are.
        let sharpness = |factor: &Factor| {
            factor.iter().take(PAIR_BYTES).filter(|&&set| frequency(set) < 0.5).count()
        };
        sorted.sort_by_cached_key(|&factor| (sharpness(factor), factor));
        sorted.dedup();
        if sorted.len() <= MOST_FOR_BUCKETS {
            candidates.push(buckets(&sorted, span, hit_cost));
        }
        if sorted.len() > BUCKETS && candidates.iter().all(|(_, cost)| *cost > PAIRS_COST) {
            candidates.push(pairs(&sorted, hit_cost));
        }
    }
    candidates.into_iter().min_by(|a, b| a.1.total_cmp(&b.1))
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
        let Some((offset, rate)) = unused.iter().map(rate_with).min_by(|a, b| a.1.total_cmp(&b.1))
        else {
            break;
        };
        if ranked.last().is_some_and(|&(_, before)| rate > 0.97 * before) {
            break;
        }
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
        let passing_blocks = (64.0 * rates[count - 1]).min(1.0);
        let rest_cost = SURPRISE_COST / 64.0 + probe_cost * (rates.len() - count) as f32;
        (count, probe_cost * count as f32 + passing_blocks * rest_cost)
    };
    let costs = (1..=lead.len().min(MOST_LEAD_PROBES)).map(cost_with);
    let (count, cost) =
        costs.fold((0, f32::MAX), |best, next| if next.1 < best.1 { next } else { best });
    let rest = lead.split_off(count);
    (Probes { lead, rest }, cost + rates[rates.len() - 1] * hit_cost)
}

fn masked(merged: &Factor, hit_cost: f32) -> Priced {
    let tests: Vec<(u8, u8)> = merged.iter().map(|set| set.mask_and_value()).collect();
    // What a mask lets through beside a wide class, such as `:` and `;` beside digits, tends to lie next to it.
    let trusted = |(&(mask, value), &set): (_, &ByteSet)| match ByteSet::matching(mask, value) {
        passing if passing == set || set.iter().nth(4).is_none() => passing,
        _ => ByteSet::ALL,
    };
    let passing = tests.iter().zip(merged).map(trusted).collect();
    let (offsets, cost) = pick_offsets(&[passing], MASKED_PROBE_COST, hit_cost);
    let probe = |offset: usize| MaskedProbe {
        offset: offset as u8,
        mask: tests[offset].0,
        value: tests[offset].1,
    };
    (Scanner::Masked(offsets.map(probe)), cost)
}

fn members(merged: &Factor, hit_cost: f32) -> Priced {
    let (offsets, cost) = pick_offsets(std::slice::from_ref(merged), MEMBER_PROBE_COST, hit_cost);
    let probe = |offset: usize| TruffleProbe { offset: offset as u8, set: merged[offset] };
    (Scanner::Truffle(offsets.map(probe)), cost)
}

fn run(merged: &Factor, hit_cost: f32) -> Priced {
    let set = merged.iter().copied().fold(ByteSet::EMPTY, ByteSet::union);
    // A text made of the class alone would be one long run. Words are not that long.
    let (first, each) = (frequency(set), frequency(set).sqrt().min(0.75));
    let is_wordlike = merged.len() >= 4 && set.iter().all(|byte| byte != b' ' && byte < 0x80);
    let rate = if is_wordlike { (1..merged.len()).fold(first, |rate, _| rate * each) } else { 1.0 };
    (Scanner::Run { set, length: merged.len() }, RUN_COST + rate * hit_cost)
}

fn into_buckets<'w>(sorted: &'w [&'w Factor]) -> impl Iterator<Item = &'w [&'w Factor]> {
    let bound = |bucket: usize| bucket * sorted.len() / BUCKETS;
    (0..BUCKETS)
        .map(move |bucket| &sorted[bound(bucket)..bound(bucket + 1)])
        .filter(|bucket| !bucket.is_empty())
}

fn buckets(sorted: &[&Factor], span: usize, hit_cost: f32) -> Priced {
    let passing = |set: ByteSet| {
        let (lows, highs) = set.iter().fold((0_u16, 0_u16), |(lows, highs), byte| {
            (lows | 1 << (byte & 15), highs | 1 << (byte >> 4))
        });
        ByteSet::with_nibbles(lows, highs)
    };
    let lane =
        |bucket: &[&Factor]| merge(bucket.iter().copied(), span).into_iter().map(passing).collect();
    let lanes: Vec<Factor> = into_buckets(sorted).map(lane).collect();
    let (offsets, cost) = pick_offsets(&lanes, BUCKET_PROBE_COST, hit_cost);
    let probe = |offset: usize| {
        let mut probe = TeddyProbe { offset: offset as u8, low: [0; 16], high: [0; 16] };
        for (bucket, lane) in lanes.iter().enumerate() {
            for byte in lane[offset].iter() {
                probe.low[usize::from(byte & 15)] |= 1 << bucket;
                probe.high[usize::from(byte >> 4)] |= 1 << bucket;
            }
        }
        probe
    };
    (Scanner::Teddy(offsets.map(probe)), cost)
}

/// Four pairs cover this many bytes.
const PAIR_BYTES: usize = 5;

fn pairs(sorted: &[&Factor], hit_cost: f32) -> Priced {
    let mut table = vec![0xFF; 4096];
    let mut rate = 0.0;
    for (bucket, factors) in into_buckets(sorted).enumerate() {
        let mut bucket_rate = 1.0;
        for offset in 0..PAIR_BYTES - 1 {
            // For each key of the first byte, the keys of the second.
            let (mut allowed, mut share) = ([0_u32; 32], 0.0);
            for factor in factors {
                let [first, second] = [offset, offset + 1].map(|at| factor.get(at).copied());
                let (firsts, seconds) =
                    (first.map_or(u32::MAX, ByteSet::keys), second.map_or(u32::MAX, ByteSet::keys));
                (0..32)
                    .filter(|key| firsts >> key & 1 != 0)
                    .for_each(|key| allowed[key] |= seconds);
                share += first.map_or(1.0, frequency) * second.map_or(1.0, frequency);
            }
            for key in (0..1024).filter(|key| allowed[key & 31] >> (key >> 5) & 1 != 0) {
                table[4 * key + 3 - offset] &= !(1 << bucket);
            }
            bucket_rate = narrowed(bucket_rate, share.min(1.0));
        }
        rate += bucket_rate;
    }
    (Scanner::Fdr(table), PAIRS_COST + rate * hit_cost)
}
