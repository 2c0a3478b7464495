//! Lazy DFAs whose cache is small, shared, thrashed, or emptied in the middle of a search.

use rexa_compiler::{Options, compile, part::Part, syntax::Mode};
use rexa_runtime::parts::{self as rt, Automaton, FindEnd};
use rexa_test_loader::{
    load,
    oracle::{CONFIGURATIONS, Oracle, Subject},
    own_memory, replaced, units_read,
};
use rexa_test_support::{haystacks::Sampler, is_thorough, patterns};
use std::{
    sync::atomic::{AtomicU32, AtomicUsize, Ordering::Relaxed},
    thread,
};

/// Its DFA has two million states, and random text visits a new one at nearly each byte.
const EXPLOSIVE: &str = r"\b[ab]*a[ab]{20}\b";
const ALL_LAZY: Options = CONFIGURATIONS[9];

fn with_cache_of(words: usize, pattern: &str, mode: Mode) -> Part {
    let plan = compile(pattern, mode, ALL_LAZY).unwrap().describe();
    replaced(&plan, &|part| (part.name == "SharedMemory").then(|| own_memory(words)))
}

fn random_words(rng: &mut fastrand::Rng, len: usize) -> Vec<u8> {
    (0..len).map(|_| if rng.u8(..60) == 0 { b' ' } else { b'a' + rng.u8(..2) }).collect()
}

#[test]
fn random_patterns_agree_with_the_regex_crate_whatever_the_cache_holds() {
    for seed in crate::random::seeds(400) {
        let (rng, bytes) = (&mut fastrand::Rng::with_seed(seed), seed % 2 == 0);
        let pattern = patterns::random(rng, bytes);
        let (oracle, sampler) =
            (Oracle::reference(&pattern, bytes).unwrap(), Sampler::new(&pattern, bytes));
        let words = [0, 66, 160, 300, 1000, 20_000][rng.usize(..6)];
        let plan = with_cache_of(words, &pattern, if bytes { Mode::Bytes } else { Mode::Str });
        let subject = Subject::load(&plan, bytes);
        for _ in 0..4 {
            // Long runs of one piece reach the skips.
            let piece = |_| sampler.haystack(rng).repeat([1, 1, 30][rng.usize(..3)]);
            let haystack = Vec::from_iter((0..3).flat_map(piece));
            let start = rng.usize(..=haystack.len());
            let (expected, shown) = (oracle.answers(&haystack, start), haystack.escape_ascii());
            for pass in ["cold", "warm"] {
                let answers = subject.answers(&haystack, start);
                assert_eq!(
                    answers, expected,
                    "{pattern:?} on \"{shown}\" from {start}, {words} words, {pass}"
                );
            }
        }
    }
}

#[test]
fn a_walk_goes_on_past_its_checkpoints() {
    let pattern = r#""(?:[^"\\]|\\.)*"\b"#;
    let subject = Subject::load(&with_cache_of(20_000, pattern, Mode::Str), false);
    let haystack = format!("é \"{}\"x", r"aж\n".repeat(30_000)).into_bytes();
    let expected = Oracle::reference(pattern, false).unwrap().answers(&haystack, 0);
    assert_eq!(expected.matches.first(), Some(&(3..haystack.len() - 1)));
    (0..2).for_each(|_| assert_eq!(subject.answers(&haystack, 0), expected));
}

/// The units that `find_iter` reads for each byte. A lookup reads a unit, and a step of the VM reads it again.
fn reads_per_byte(subject: &Subject, haystack: &[u8]) -> f64 {
    let Subject::Bytes(regex) = subject else { unreachable!() };
    let before = units_read();
    assert!(regex.find_iter(haystack).count() > 0);
    (units_read() - before) as f64 / haystack.len() as f64
}

#[test]
fn text_that_thrashes_the_cache_takes_linear_time_and_leaves_it_usable() {
    let subject = Subject::load(&with_cache_of(20_000, EXPLOSIVE, Mode::Bytes), true);
    let rng = &mut fastrand::Rng::with_seed(1);
    let ordinary =
        format!("{}{} ", format!("{} ", "bbba".repeat(8)).repeat(200), "a".repeat(21)).into_bytes();
    reads_per_byte(&subject, &ordinary);
    let warm = reads_per_byte(&subject, &ordinary);

    let [short, long] =
        [5_000, 50_000].map(|len| reads_per_byte(&subject, &random_words(rng, len)));
    assert!(short > 1.5 * warm, "{short} reads a byte do not show thrashing, beside {warm}");
    assert!(long < 1.2 * short, "{long} reads a byte, and {short} for a tenth of the text");

    // The cache may fill up once more while the states of that text are built again.
    let again = [(); 3].map(|()| reads_per_byte(&subject, &ordinary));
    assert!(again[0] < 1.2 * warm && again[2] == warm, "{again:?}, and {warm} before");
}

#[test]
fn threads_that_keep_emptying_one_cache_get_right_answers() {
    let subject = &Subject::load(&with_cache_of(2_000, EXPLOSIVE, Mode::Bytes), true);
    let oracle = &Oracle::reference(EXPLOSIVE, true).unwrap();
    thread::scope(|scope| {
        for seed in 0..4 {
            scope.spawn(move || {
                let rng = &mut fastrand::Rng::with_seed(seed);
                for _ in 0..if is_thorough() { 200 } else { 10 } {
                    // Half of the threads make long walks through the cache, and half fill it.
                    let haystack = match seed % 2 {
                        0 => random_words(rng, 300),
                        _ => [random_words(rng, 4).repeat(300), vec![b'a'; 30]].concat(),
                    };
                    assert_eq!(subject.answers(&haystack, 0), oracle.answers(&haystack, 0));
                }
            });
        }
    });
}

struct Words(&'static [AtomicU32]);

impl rt::Memory for Words {
    fn words(&self, _: u32) -> &'static [AtomicU32] {
        self.0
    }
}

type Plain = rt::LazyDfa<rt::ByteReader, Words>;

/// Reads bytes, and after so many lets another DFA fill the cache, as another thread might.
struct Interrupted {
    bytes: rt::ByteReader,
    reads_left: AtomicUsize,
    other: Plain,
    filler: Vec<u8>,
}

impl rt::Reader for Interrupted {
    fn after(&self, haystack: &[u8], at: usize) -> Option<rt::Unit> {
        if self.reads_left.fetch_sub(1, Relaxed) == 1 {
            self.other.walk(&self.filler, 0, false, None);
        }
        self.bytes.after(haystack, at)
    }

    fn before(&self, haystack: &[u8], at: usize) -> Option<rt::Unit> {
        self.bytes.before(haystack, at)
    }
}

#[test]
fn a_cache_that_is_emptied_at_any_point_of_a_walk_changes_no_answer() {
    let words = &*Vec::from_iter((0..2_000).map(|_| AtomicU32::new(0))).leak();
    let lazy = |pattern| -> Plain {
        let plan = compile(pattern, Mode::Bytes, ALL_LAZY).unwrap();
        let test = plan.is_full_match.child("search").unwrap_or(&plan.is_full_match);
        let dfa = test.child("attempt").unwrap();
        let (reader, determinizer) =
            (dfa.child("reader").unwrap(), dfa.child("determinizer").unwrap());
        rt::LazyDfa { reader: load(reader), memory: Words(words), determinizer: load(determinizer) }
    };
    let Plain { reader: bytes, memory, determinizer } = lazy("(?:ab|ba)*c(?:ab)*d");
    let filler = Vec::from_iter(
        random_words(&mut fastrand::Rng::with_seed(1), 400)
            .into_iter()
            .filter(u8::is_ascii_alphabetic),
    );
    let reader =
        Interrupted { bytes, reads_left: 0.into(), other: lazy("(?:a|bb?)*a[ab]{20}"), filler };
    let dfa = &*Box::leak(Box::new(rt::LazyDfa { reader, memory, determinizer }));
    let text = format!("{}c{}", "abba".repeat(10), "ab".repeat(10));
    for (ending, matches) in [("d", true), ("ad", false)] {
        let haystack = format!("{text}{ending}").into_bytes();
        for reads in 1..=haystack.len() {
            // The first walk builds the states that the second is then robbed of.
            for reads in [0, reads] {
                dfa.reader.reads_left.store(reads, Relaxed);
                assert_eq!(
                    dfa.end(&haystack, 0, false, &mut Default::default()).is_some(),
                    matches,
                    "after {reads}"
                );
            }
            assert!(
                dfa.reader.reads_left.load(Relaxed).cast_signed() <= 0,
                "no interruption after {reads}"
            );
        }
    }
}

#[test]
fn a_thread_is_dropped_from_a_count_only_if_another_matches_all_that_it_does() {
    let rng = &mut fastrand::Rng::with_seed(1);
    let parts = [
        "a",
        "b",
        "[ab]",
        "a+",
        "b*?",
        "(?:a|ab)",
        "$",
        r"\b",
        "[ab]{0,6}",
        "[ab]{1,7}?",
        ".{2,9}",
        "(a{0,5})",
    ];
    for _ in 0..300 {
        let pattern =
            String::from_iter((0..rng.usize(2..6)).map(|_| parts[rng.usize(..parts.len())]));
        let subject = Subject::load(&with_cache_of(20_000, &pattern, Mode::Bytes), true);
        let oracle = Oracle::reference(&pattern, true).unwrap();
        for len in [5, 9, 14, 20, 40] {
            let haystack = Vec::from_iter((0..len).map(|_| b"aaabbb c"[rng.usize(..8)]));
            let shown = haystack.escape_ascii();
            assert_eq!(
                subject.answers(&haystack, 0),
                oracle.answers(&haystack, 0),
                "{pattern} on {shown}"
            );
        }
    }
}

#[test]
fn a_count_after_a_loop_takes_few_states() {
    // With a state for each way to place the `a`s, every byte of this text would be a new one.
    let subject = Subject::load(&with_cache_of(20_000, r"[ab]*a[ab]{0,40}\b", Mode::Bytes), true);
    let rng = &mut fastrand::Rng::with_seed(1);
    let (first, second) = (random_words(rng, 20_000), random_words(rng, 20_000));
    reads_per_byte(&subject, &first);
    let [new, known] = [&second, &second].map(|text| reads_per_byte(&subject, text));
    assert!(
        new < 1.01 * known && known < 2.5,
        "{new} reads a byte of new text, and {known} of known"
    );
}
