//! Each fast path against `engine = table`, at every CPU level, on inputs of every length around
//! the vector widths that lie against unreadable pages.
//!
//! The level is the whole process's, so this file holds one test that sets it.
#![cfg(unix)]

use rexa::__private::Level;
use rexa_compiler::{Engine, Options, compile, syntax::Mode};
use rexa_test_loader::oracle::Subject;
use rexa_test_support::{haystacks::Sampler, patterns};

/// Patterns, each with the parts that its plan must name, so that no path goes untested unnoticed.
const PATHS: &[(&str, &[&str])] = &[
    ("q", &["ByteRun"]),
    ("qz", &["Masked", "Positions"]),
    ("(?i-u)a needle in a haystack of some length", &["Masked", "Positions"]),
    ("(?i)Шерлок", &["Candidates"]),
    ("[g-k][0-9][m-t]x?", &["Truffle"]),
    ("Holmes|Watson|Adler|Lestrade", &["Teddy"]),
    ("[a-z]{14}(?:ing|ed)?[a-z]", &["Run {"]),
    (r"\w+ing\b", &["longest: None"]),
    (r"[a-c]{1,9}-[a-z]+ ?QZ.{0,3}", &["longest: None"]),
    (r"[a-c]+(?:QZ|JX)", &["longest: None", "Verifier"]),
    (r"QZ.{0,40}a.{20}b", &["BitParallel(Nowhere)", "Pike(Nowhere)", "Masked"]),
    (r"QZ.{0,30}a.{20}|JX.{3}b|KQ-|[a-c]+.{0,9}ZJ", &["inner: Some"]),
    (r"(?m)^.*$", &["Nearby"]),
    (r"\w+\s+\w+", &["TwoPass"]),
    ("[0-9]+", &["ByteRun"]),
    ("[a-z]{8,13}", &["ByteRun"]),
    ("[a-z]{32,}", &["ByteRun"]),
    (r"(?-u)\b\w{2,40}\b", &["ByteRun", "whole_words: true"]),
    (r"\b\w{3,}\b", &["CharRun", "whole_words: true"]),
    (r"\pL{2,5}", &["CharRun"]),
    (r#""[^"]*""#, &["Accelerator"]),
    (r"(?m)[a-z].*$", &["Accelerator"]),
    (r"[a-z]+\.txt$", &["Backward"]),
    (r"^\d{4}-\d{2}$", &["Shape"]),
    ("^[0-9a-f]{8}-[0-9A-Fa-f]{28}$", &["Shape"]),
    (r"^x[0-9]\w*\.[a-c]{3}$", &["Shape"]),
    (r"^[+-]?[0-9]+(?:\.[0-9]*)?$", &["Shift"]),
    (r"^(?:[0-9]{1,3}\.){3}[0-9]{1,3}$", &["rows: Bytes"]),
    (r"^\w+@\w+$", &["Shift"]),
    (r"[a-z ]+[a-m]\b[ a-z]", &["Shift"]),
];

/// More words than Teddy's buckets can hold.
fn many_words() -> String {
    let rng = &mut fastrand::Rng::with_seed(7);
    let word = |_| String::from_iter((0..rng.usize(4..9)).map(|_| rng.lowercase()));
    Vec::from_iter((0..150).map(word)).join("|")
}

/// A page between two that cannot be read.
struct Fenced {
    _pages: region::Allocation,
    page: &'static mut [u8],
}

impl Fenced {
    fn new() -> Self {
        let size = region::page::size();
        let mut pages = region::alloc(3 * size, region::Protection::NONE).unwrap();
        // SAFETY: the middle page lies in `pages`, which lives as long as this slice and is not used otherwise.
        let page = unsafe {
            let middle = pages.as_mut_ptr::<u8>().add(size);
            region::protect(middle, size, region::Protection::READ_WRITE).unwrap();
            std::slice::from_raw_parts_mut(middle, size)
        };
        Self { _pages: pages, page }
    }

    /// A copy of `bytes`, `gap` bytes from the fence before or from the one after.
    fn place(&mut self, bytes: &[u8], at_end: bool, gap: usize) -> &[u8] {
        let start = if at_end { self.page.len() - bytes.len() - gap } else { gap };
        let copy = &mut self.page[start..start + bytes.len()];
        copy.copy_from_slice(bytes);
        copy
    }
}

/// `length` bytes: samples of the pattern, cut anywhere, with filler of any length between them.
fn haystack(rng: &mut fastrand::Rng, sampler: &Sampler, length: usize) -> Vec<u8> {
    let mut bytes = Vec::new();
    while bytes.len() < length {
        let sample = sampler.haystack(rng);
        if let Some(&byte) = rng.choice(&sample).filter(|_| rng.bool()) {
            bytes.extend(std::iter::repeat_n(byte, rng.usize(..=length)));
        }
        bytes.extend(sample);
        bytes.extend(rng.bool().then_some(b'~'));
    }
    if rng.bool() { bytes[..length].to_vec() } else { bytes.split_off(bytes.len() - length) }
}

fn compare(
    pattern: &str,
    lengths: impl Iterator<Item = usize>,
    rng: &mut fastrand::Rng,
    fenced: &mut Fenced,
) {
    let subject = |engine| Subject::new(pattern, true, Options { engine, ..Options::default() });
    let tuned = subject(Engine::Auto).unwrap();
    // Where there is no table, the VM with no prefilter is the plain twin.
    let plain_nfa = Options {
        engine: Engine::Nfa,
        optimize: rexa_compiler::Optimize::Size,
        ..Options::default()
    };
    let plain = subject(Engine::Table).or_else(|_| Subject::new(pattern, true, plain_nfa)).unwrap();
    let sampler = Sampler::new(pattern, true);
    let mut haystacks = Vec::from_iter(lengths.map(|length| haystack(rng, &sampler, length)));
    haystacks.extend((0..12).map(|_| sampler.haystack(rng)).filter(|sample| sample.len() < 2000));
    for haystack in haystacks {
        let start = rng.usize(..=haystack.len());
        let expected = plain.answers(&haystack, start);
        for level in Level::ALL.into_iter().filter(|&level| Level::cap(level) == level) {
            for (at_end, gap) in [(false, 0), (true, 0), (false, rng.usize(1..64))] {
                let answers = tuned.answers(fenced.place(&haystack, at_end, gap), start);
                let shown = haystack.escape_ascii();
                assert_eq!(answers, expected, "{pattern:?} on \"{shown}\" from {start}, {level:?}");
            }
        }
    }
}

#[test]
fn fast_paths_agree_with_the_plain_table() {
    let (rng, fenced) = (&mut fastrand::Rng::with_seed(1), &mut Fenced::new());
    let many_words = many_words();
    for &(pattern, parts) in PATHS.iter().chain(&[(&many_words[..], &["Fdr"][..])]) {
        let plan = format!("{:?}", compile(pattern, Mode::Bytes, Options::default()).unwrap());
        for part in parts {
            assert!(plan.contains(part), "the plan for {pattern:?} has no {part}");
        }
        compare(pattern, (0..=160).chain([191, 192, 193, 255, 256, 257, 1500, 3000]), rng, fenced);
    }
    for _ in 0..200 {
        let lengths =
            [15, 16, 17, 31, 32, 33, 63, 64, 65, 129].map(|length| length + rng.usize(..8));
        compare(&patterns::random(rng, true), lengths.into_iter(), rng, fenced);
    }
}
