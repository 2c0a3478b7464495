//! Each fast path against `engine = table`, at every CPU level, on inputs of every length around
//! the vector widths that lie against unreadable pages.
//!
//! The level is the whole process's, so this file holds one test that sets it.
#![cfg(unix)]

use rexa::__private::Level;
use rexa_compiler::{Engine, Options, Target, compile, syntax::Mode};
use rexa_test_loader::{oracle::Subject, type_at};
use rexa_test_support::{haystacks::Sampler, patterns};

/// A pattern, and the strategies that it must get, so that no path goes untested unnoticed. Each is a
/// method, the fields that lead on from its engine, and the type that stands there.
const PATHS: &[(&str, &[&str])] = &[
    ("q", &["find: LiteralSearch"]),
    ("[qx]", &["find: ByteRun"]),
    (
        "qz",
        &[
            "find.prefilter.factor.scanner.lead: Masked",
            "find: LiteralSearch",
            "is_match: LiteralSearch",
        ],
    ),
    ("(?i-u)e{3}qzjxk", &["find: LiteralSearch", "is_match: LiteralSearch"]),
    ("a longer one", &["find: Candidates", "is_match: Candidates"]),
    (
        "(?i-u)a needle in a haystack of some length",
        &["find.prefilter.factor.scanner.lead: Masked", "find.attempt: Positions"],
    ),
    ("(?i)Шерлок", &["find: Candidates", "find.attempt: Dfa"]),
    (r"Q[a-k]+[0-9]", &["find: Candidates"]),
    (r"[a-z]{9}-[a-z]{9}", &["find.prefilter.factor.scanner: Probes"]),
    (
        r"^[a-z].*(?:Holmes|Watson|Adler|Lestrade).*(?:; )+",
        &["find.factors.scanner.lead: Teddy", "is_match.factors: Factor"],
    ),
    (r"[a-z].*QZ.*", &["find.start.accelerator: Accelerator"]),
    ("[g-k][0-9][m-t]x?", &["find.prefilter.factor.scanner.lead: Truffle"]),
    ("Holmes|Watson|Adler|Lestrade", &["find.prefilter.factor.scanner.lead: Teddy"]),
    ("[a-z]{14}(?:ing|ed)?[a-z]", &["find.prefilter.factor.scanner: RunScan"]),
    (
        r"\w+ing\b",
        &["find.prefilter.factor.prefix.segments.bytes: ByteSet", "find.fallback: TwoPass"],
    ),
    (r"[a-c]{1,9}-[a-z]+ ?QZ.{0,3}", &["find.prefilter.factor.prefix.segments.bytes: ByteSet"]),
    (
        r"[a-c]+(?:QZ|JX)",
        &[
            "find.prefilter.factor.prefix.segments.bytes: ByteSet",
            "find.prefilter.verifier: Verifier",
        ],
    ),
    (
        r"QZ.{0,40}a.{20}b",
        &[
            "is_match.dfa: LazyDfa",
            "find.fallback.forward.dfa: LazyDfa",
            "find.prefilter.factor.scanner.lead: Masked",
        ],
    ),
    (r"QZ.{0,30}a.{20}|JX.{3}b|KQ-|[a-c]+.{0,9}ZJ", &["is_match.prefilter.inner: Verifier"]),
    (r"^[^;]{0,70}?;[a-f]{17}\w*a.{20}b", &["find.attempt: LazyDfa"]),
    (r"QZ[a-z]+JX[0-9]+KV", &["find.factors: Factor", "is_match.factors: Factor"]),
    (r"^(?:ab|c\w){20}$", &["is_match.first_bytes: Truffle", "is_match.last_bytes: Truffle"]),
    (r" ?\pL+|\s+(?:x\d\d)?|[^\s\pL]{1,3}", &["find: Tiles"]),
    (r"(?m).*$", &["find: Nearby"]),
    (r"(?m)^.*$", &["find.prefilter.factor.scanner: LineScan"]),
    (r"(?m)^\w+ .*QZ", &["find: Candidates"]),
    (r"\d+ \[\w+\]", &["find.prefilter.leapfrog.factors.scanner: ByteScan"]),
    (r"\w+\s+QZ", &["find.prefilter.factor.behind: Truffle"]),
    (r"[0-9]*QZ[a-z]*", &["is_match: LiteralSearch"]),
    (r"\w+\s+\w+", &["find: TwoPass"]),
    ("[0-9]+", &["find: ByteRun"]),
    ("[a-z]{8,13}", &["find: ByteRun"]),
    ("[a-z]{32,}", &["find: ByteRun"]),
    (r"(?-u)\b\w{2,40}\b", &["find: ByteRun"]),
    (r"\b\w{3,}\b", &["find: CharRun"]),
    (r"\pL{2,5}", &["find: CharRun"]),
    (r#""[^"]*""#, &["find.attempt.accelerator: Accelerator"]),
    (r"(?m)[a-z].*$", &["find.forward.dfa.accelerator: Accelerator"]),
    (r"[a-z]+\.txt$", &["find: Backward", "is_match: Backward"]),
    (r"^\d{4}-\d{2}$", &["is_match.decide: Shape", "find: Entire"]),
    ("^[0-9a-f]{8}-[0-9A-Fa-f]{28}$", &["is_match.decide: Shape"]),
    (r"^x[0-9]\w*\.[a-c]{3}$", &["is_match.decide: Shape"]),
    (r"^[+-]?[0-9]+(?:\.[0-9]*)?$", &["is_match.decide.rows: ShiftRows"]),
    (r"^(?:[0-9]{1,3}\.){3}[0-9]{1,3}$", &["is_match.decide.rows: ByteRows"]),
    (r"^\w+@\w+$", &["is_match.decide.rows: ShiftRows"]),
    (r"[a-z ]+[a-m]\b[ a-z]", &["is_match.decide.rows: ShiftRows"]),
];

/// The same for a target that has no memory for lazy DFAs.
const PATHS_WITHOUT_MEMORY: &[(&str, &[&str])] = &[
    (
        r"QZ.{0,40}a.{20}b",
        &[
            "is_match: Backtrack",
            "is_match.fallback: BitParallel",
            "find.fallback.search: Pike",
            "find.prefilter.factor.scanner.lead: Masked",
        ],
    ),
    (r"^[^;]{0,70}?;[a-f]{17}\w*a.{20}b", &["find: BacktrackAtStart"]),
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
    target: Target,
    lengths: impl Iterator<Item = usize>,
    rng: &mut fastrand::Rng,
    fenced: &mut Fenced,
) {
    let subject =
        |engine| Subject::new(pattern, true, Options { engine, target, ..Options::default() });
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
fn the_screen_skips_no_match_that_starts_long_before_the_first_hit() {
    let words = Vec::from_iter(('丁'..'丿').step_by(2).map(|first| format!("{first}的"))).join("|");
    for pattern in [r"\w+QZ\d", r"(?m)^.*QZ\d", r"\b[aя]{2,300}QZ", &format!("я*(?:{words})")] {
        let subject = |engine| {
            Subject::new(pattern, false, Options { engine, ..Options::default() }).unwrap()
        };
        let (tuned, plain) = (subject(Engine::Auto), subject(Engine::Nfa));
        for (skipped, prefix) in [(0, 400), (300, 0), (300, 2), (700, 200), (255, 1)] {
            for ending in ["QZ7", "丁的", "Q"] {
                let haystack = format!("{}\n{}{ending}", "-".repeat(skipped), "я".repeat(prefix));
                let answers = |subject: &Subject| subject.answers(haystack.as_bytes(), 0);
                assert_eq!(answers(&tuned), answers(&plain), "{pattern} on {haystack}");
            }
        }
    }
}

#[test]
fn a_long_haystack_that_lacks_a_required_literal_is_never_read_by_an_automaton() {
    let haystack = "ab 12 ab, 3456 a-b\n".repeat(500);
    for pattern in
        [r"\d+ \w+,? \[", r"(?<=ab)needle(?:x|y?)*", r"(?m)^\w+ .*@", r"(\d+)(?s:.*)=(\w)"]
    {
        let regex = rexa_test_loader::regex(pattern, Options::default()).unwrap();
        let before = rexa_test_loader::units_read();
        assert!(
            !regex.is_match(&haystack)
                && regex.find(&haystack).is_none()
                && regex.captures(&haystack).is_none()
        );
        assert_eq!(rexa_test_loader::units_read(), before, "{pattern}");
    }
}

#[test]
fn the_gate_of_a_scan_for_pairs_skips_no_word() {
    let words = many_words();
    let plan = compile(&words, Mode::Bytes, Options::default()).unwrap().describe();
    let regex = rexa::__private::bytes_regex(rexa_test_loader::load(&plan));
    let word = words.split('|').next().unwrap();
    // The gate skips the first filler, and stops at once in the second.
    for filler in [b'.', b'e'] {
        for at in 0..2100 {
            let gaps = [vec![filler; at], vec![filler; 9], vec![filler; 1100]];
            let haystack = gaps.join(word.as_bytes());
            let starts = Vec::from_iter(regex.find_iter(&haystack).map(|found| found.start()));
            assert_eq!(starts, [at, at + word.len() + 9]);
        }
    }
}

#[test]
fn fast_paths_agree_with_the_plain_table() {
    let (rng, fenced) = (&mut fastrand::Rng::with_seed(1), &mut Fenced::new());
    let many_words = many_words();
    let many_words = [(&many_words[..], &["find.prefilter.factor.scanner: PairScan"][..])];
    let on_host = PATHS.iter().chain(&many_words).map(|row| (row, Target::HOST));
    let without_memory = Target { has_dfa_memory: false, ..Target::HOST };
    let mut missed = Vec::new();
    for (&(pattern, parts), target) in
        on_host.chain(PATHS_WITHOUT_MEMORY.iter().map(|row| (row, without_memory)))
    {
        let plan = compile(pattern, Mode::Bytes, Options { target, ..Options::default() })
            .unwrap()
            .describe();
        for (path, expected) in parts.iter().map(|part| part.split_once(": ").unwrap()) {
            let found = type_at(&plan, path);
            missed.extend(
                (found != Some(expected)).then(|| format!("{path} is {found:?} for {pattern}")),
            );
        }
        compare(
            pattern,
            target,
            (0..=160).chain([191, 192, 193, 255, 256, 257, 1500, 3000]),
            rng,
            fenced,
        );
    }
    assert!(missed.is_empty(), "{missed:#?}");
    for _ in 0..200 {
        let lengths =
            [15, 16, 17, 31, 32, 33, 63, 64, 65, 129].map(|length| length + rng.usize(..8));
        compare(&patterns::random(rng, true), Target::HOST, lengths.into_iter(), rng, fenced);
    }
}
