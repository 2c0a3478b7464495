//! Random haystacks for a pattern: strings sampled from it, damaged copies of those, and filler.

use crate::{one_in, parse, pick};
use fastrand::Rng;
use regex_syntax::hir::{Class, Hir, HirKind};

/// Word and other characters of every encoded length, and the line ends.
const FILLER: &[&str] = &[
    "a", "a", "b", "c", "k", "A", "Z", "0", "_", " ", " ", "-", ".", "\n", "\r", "\r\n", "\0", "é",
    "\u{A0}", "ж", "٣", "\u{212A}", "中", "☃", "𝛃", "💩",
];
/// Stray, cut-off, overlong, surrogate and out-of-range sequences.
const INVALID_UTF8: &[&[u8]] = &[
    b"\xFF",
    b"\x80",
    b"\xB6",
    b"\xD0",
    b"\xE4\xB8",
    b"\xF0\x9D\x9B",
    b"\xC0\x80",
    b"\xED\xA0\x80",
    b"\xF4\x90\x80\x80",
];

/// Sampling stops here, so that nested repetitions stay short.
const MAX_SAMPLE: usize = 300;

/// Up to a few hundred bytes that often hold matches of `pattern` and near misses. They are valid
/// UTF-8 unless `bytes`.
///
/// # Panics
/// If the pattern is not valid.
pub fn random(rng: &mut Rng, pattern: &str, bytes: bool) -> Vec<u8> {
    Sampler::new(pattern, bytes).haystack(rng)
}

/// `count` haystacks for a long comparison, from each of `samplers` in turn.
pub fn near_misses(rng: &mut Rng, samplers: &[Sampler], count: usize) -> Vec<Vec<u8>> {
    samplers.iter().cycle().take(count).map(|sampler| sampler.mostly_short(rng)).collect()
}

/// Makes many haystacks for one pattern, and parses it once.
pub struct Sampler {
    /// Without it, there are examples.
    hir: Option<Hir>,
    examples: Vec<String>,
    bytes: bool,
}

impl Sampler {
    /// # Panics
    /// If the pattern is not valid.
    pub fn new(pattern: &str, bytes: bool) -> Self {
        let hir =
            parse(pattern, bytes).unwrap_or_else(|| panic!("{pattern:?} is not a valid pattern"));
        Self { hir: Some(hir), examples: Vec::new(), bytes }
    }

    /// Takes its samples from real text, of which there must be some, and not from a pattern.
    pub fn of_examples(examples: Vec<String>) -> Self {
        Self { hir: None, examples, bytes: false }
    }

    /// Mostly one near miss or one sample, and one time in fifty up to a few thousand bytes.
    fn mostly_short(&self, rng: &mut Rng) -> Vec<u8> {
        match rng.u32(..50) {
            0 => self.repetitive(rng),
            1..=10 => self.haystack(rng),
            11..=18 => self.sample(rng),
            19..=26 => [self.near_miss(rng), self.sample(rng)].concat(),
            _ => self.near_miss(rng),
        }
    }

    /// Engines hand over to others only after many failed attempts, which repeats bring about.
    fn repetitive(&self, rng: &mut Rng) -> Vec<u8> {
        let most = pick(rng, &[400, 400, 1000, 4000]);
        let (length, mut haystack) = (rng.usize(200..most), Vec::new());
        while haystack.len() < length {
            let mut piece = self.near_miss(rng);
            if piece.is_empty() || rng.bool() {
                piece.extend(self.filler(rng));
            }
            haystack.extend(piece.repeat(1 + rng.usize(..=length / piece.len())));
            if rng.bool() {
                haystack.extend(self.sample(rng));
            }
        }
        haystack
    }

    /// As [`random`].
    pub fn haystack(&self, rng: &mut Rng) -> Vec<u8> {
        // Anchored patterns need a sample that stands alone.
        let length = match rng.u32(..12) {
            0..=1 => return self.sample(rng),
            2 => return self.near_miss(rng),
            3..=6 => rng.usize(..12),
            7..=9 => rng.usize(..70),
            _ => rng.usize(..300),
        };
        let mut haystack = Vec::new();
        while haystack.len() < length {
            match rng.u32(..10) {
                0..=1 => haystack.extend(self.sample(rng)),
                2..=4 => haystack.extend(self.near_miss(rng)),
                // A stretch long enough for a vector loop to skip.
                5 => haystack.extend(
                    self.filler(rng).repeat(rng.usize(..=(length - haystack.len()).min(70))),
                ),
                _ => haystack.extend(self.filler(rng)),
            }
        }
        haystack
    }

    fn filler(&self, rng: &mut Rng) -> &'static [u8] {
        if self.bytes && one_in(rng, 6) {
            pick(rng, INVALID_UTF8)
        } else {
            pick(rng, FILLER).as_bytes()
        }
    }

    /// A match, if the pattern's assertions happen to hold.
    fn sample(&self, rng: &mut Rng) -> Vec<u8> {
        let Some(hir) = &self.hir else {
            return self.examples[rng.usize(..self.examples.len())].clone().into();
        };
        let mut sample = Vec::new();
        append_sample(rng, hir, &mut sample);
        sample
    }

    /// A sample with one part cut, added or replaced.
    fn near_miss(&self, rng: &mut Rng) -> Vec<u8> {
        let mut sample = self.sample(rng);
        let is_continuation = |at: usize| sample.get(at).is_some_and(|byte| byte & 0xC0 == 0x80);
        let cuts: Vec<usize> =
            (0..=sample.len()).filter(|&at| self.bytes || !is_continuation(at)).collect();
        let cut = rng.usize(..cuts.len());
        let (at, next) = (cuts[cut], cuts[(cut + 1).min(cuts.len() - 1)]);
        let (removed, added) = match rng.u32(..5) {
            0 => (0..at, &[][..]),
            1 => (at..sample.len(), &[][..]),
            2 => (at..next, &[][..]),
            3 => (at..at, self.filler(rng)),
            _ => (at..next, self.filler(rng)),
        };
        sample.splice(removed, added.iter().copied());
        sample
    }
}

fn append_sample(rng: &mut Rng, hir: &Hir, out: &mut Vec<u8>) {
    if out.len() >= MAX_SAMPLE {
        return;
    }
    match hir.kind() {
        HirKind::Empty | HirKind::Look(_) => {}
        HirKind::Literal(literal) => out.extend(&literal.0),
        HirKind::Class(class) => append_member(rng, class, out),
        HirKind::Repetition(repeat) => {
            let extra = pick(rng, &[1, 3, 3, 3, 8, 40]);
            let most = repeat.max.unwrap_or(u32::MAX).min(repeat.min + extra);
            for _ in 0..rng.u32(repeat.min..=most) {
                append_sample(rng, &repeat.sub, out);
            }
        }
        HirKind::Capture(group) => append_sample(rng, &group.sub, out),
        HirKind::Concat(parts) => parts.iter().for_each(|part| append_sample(rng, part, out)),
        HirKind::Alternation(branches) => {
            let branch = rng.usize(..branches.len());
            append_sample(rng, &branches[branch], out);
        }
    }
}

/// Favours the ends of ranges, where mistakes are, and the filler, which other parts may match too.
fn append_member(rng: &mut Rng, class: &Class, out: &mut Vec<u8>) {
    match class {
        Class::Bytes(class) => {
            if let Some(range) = rng.choice(class.ranges()) {
                let inside = rng.u8(range.start()..=range.end());
                out.push(pick(rng, &[range.start(), range.end(), inside, inside]));
            }
        }
        Class::Unicode(class) => {
            let Some(range) = rng.choice(class.ranges()) else { return };
            let inside = rng.char(range.start()..=range.end());
            let unusual = pick(rng, &[range.start(), range.end(), inside, inside]);
            let is_member =
                |c: &char| class.iter().any(|range| (range.start()..=range.end()).contains(c));
            let common = (0..3).find_map(|_| pick(rng, FILLER).chars().find(is_member));
            out.extend(common.unwrap_or(unusual).encode_utf8(&mut [0; 4]).as_bytes());
        }
    }
}
