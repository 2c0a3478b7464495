//! Runs each vector fast path against `engine = table`, on inputs of every length up to five vectors
//! and around the larger block sizes, at every alignment. It has no `std`, so the vectors are those
//! that the target promises: NEON, simd128, SSE2, or else words, whose byte order matters.
#![no_std]
#![no_main]

#[cfg_attr(target_os = "none", path = "system/semihosted.rs")]
#[cfg_attr(target_os = "linux", path = "system/linux.rs")]
#[cfg_attr(target_family = "wasm", path = "system/node.rs")]
mod system;

use fastrand::Rng;
use rexa::{
    __private::{Level, PLANNED_VECTORS},
    bytes::{Regex, regex_dfa},
};

const LANES: usize = 16;
const LONGEST: usize = 600;
const INPUTS_PER_PLACE: usize = 3;

struct Case {
    fast: Regex,
    table: Regex,
    /// A match, then other pieces to build inputs from.
    pieces: &'static [&'static str],
}

macro_rules! cases {
    ($($pattern:literal: $pieces:expr;)*) => {&[$(Case {
        fast: regex_dfa!($pattern, optimize = speed),
        table: regex_dfa!($pattern, engine = table, optimize = speed),
        pieces: &$pieces,
    }),*]};
}

static CASES: &[Case] = cases! {
    // Scans for one byte, for rare bytes, for classes and for many literals.
    "q": ["q", "p", "ñ"];
    "qz": ["qz", "q", "z"];
    "(?i-u)a needle in a haystack of": ["A Needle in a haySTACK of", "a needle", "k of"];
    "(?i)Шерлок": ["шЕрлок", "Шерл", "ок"];
    "[g-k][0-9][m-t]x?": ["h5n", "k9", "tx"];
    "Holmes|Watson|Adler|Lestrade": ["Adler", "Holmes", "Watso", "Lestrade", "n"];
    "[a-z]{14}(?:ing|ed)?[a-z]": ["abcdefghijklmno", "ing", "zz"];
    r"\w+ing\b": ["sing", "ж", " ", "ing"];
    // Runs of a class.
    "[0-9]+": ["7", "/", ":", "2026"];
    "[a-z]{8,13}": ["abcdwxyz", "`", "{", "m"];
    r"(?-u)[!#%)+0-3AKZ_mq\x80\xD0\xFF]{3,}": ["!Z_", "q", "Ѐ", "$", "4"];
    r"(?-u)\b\w{2,40}\b": ["a_9", " ", "Z", "é"];
    r"\b\w{3,}\b": ["aж9", " ", "Z", "☃"];
    // States that loop.
    r#""[^"]*""#: ["\"a\"", "\"", "é", "b"];
    "(?m)[a-z].*$": ["a", "\n", "Ж", "0"];
    // Whole inputs of a fixed shape.
    r"^\d{4}-\d{2}$": ["2026-12", "٣", "-"];
    "^[0-9a-f]{8}-[0-9A-Fa-f]{28}$": ["0123abcd-0123456789abcdefABCDEF012345", "g"];
    r"^x[0-9]\w*\.[a-c]{3}$": ["x1_.abc", "ж", "."];
};

/// Fills `input` with pieces and runs of one byte, or else with the match stretched to fit. Half the
/// time one byte is then damaged.
fn fill(input: &mut [u8], pieces: &[&str], rng: &mut Rng) {
    let whole = pieces[0].as_bytes();
    if input.len() >= whole.len() && rng.bool() {
        let (cut, extra) = (rng.usize(..whole.len()), input.len() - whole.len());
        input.fill(if rng.bool() { whole[cut] } else { b'~' });
        input[..cut].copy_from_slice(&whole[..cut]);
        input[cut + extra..].copy_from_slice(&whole[cut..]);
    } else {
        let mut at = 0;
        while at < input.len() {
            let piece = pieces[rng.usize(..pieces.len())].as_bytes();
            let filler = if rng.bool() { piece[0] } else { b'~' };
            let run = if rng.bool() { 0 } else { rng.usize(..input.len()) };
            let bytes = piece.iter().copied().chain(core::iter::repeat_n(filler, run));
            input[at..].iter_mut().zip(bytes).for_each(|(slot, byte)| *slot = byte);
            at += piece.len() + run;
        }
    }
    if !input.is_empty() && rng.bool() {
        input[rng.usize(..input.len())] = rng.u8(..);
    }
}

/// Gives whether there is a match.
fn compare(Case { fast, table, .. }: &Case, input: &[u8], start: usize) -> bool {
    let answers = |regex: &Regex| {
        let (prefix, later) = (regex.find_prefix(input), regex.find_at(input, start));
        let spans = [prefix, later].map(|found| found.map(|found| found.range()));
        (regex.is_match(input), regex.is_full_match(input), spans)
    };
    let (expected, shown) = (answers(table), input.escape_ascii());
    assert_eq!(answers(fast), expected, "{fast} on {shown} from {start}");
    let [found, listed] =
        [fast, table].map(|regex| regex.find_iter(input).map(|found| found.range()));
    assert!(found.eq(listed), "{fast} on {shown}");
    expected.0
}

#[repr(align(16))]
struct Aligned([u8; LANES + LONGEST]);

/// What the runtime must use, and what the planner must have been told.
const VECTORS: (Level, &str) = if cfg!(any(target_arch = "aarch64", target_arch = "wasm32")) {
    (Level::Shuffles, "shuffles")
} else if cfg!(any(target_arch = "x86", target_arch = "x86_64")) {
    (Level::Baseline, "baseline")
} else {
    (Level::Word, "none")
};

fn check() {
    assert_eq!((Level::current(), PLANNED_VECTORS), VECTORS);
    let (rng, Aligned(buffer)) = (&mut Rng::with_seed(1), &mut Aligned([0; _]));
    let mut total = 0;
    for case in CASES {
        let mut outcomes = [0; 2];
        for len in (0..=5 * LANES + 1).chain(127..=129).chain(255..=257).chain([LONGEST]) {
            for alignment in (0..LANES).cycle().take(LANES * INPUTS_PER_PLACE) {
                let input = &mut buffer[alignment..][..len];
                fill(input, case.pieces, rng);
                outcomes[usize::from(compare(case, input, rng.usize(..=len)))] += 1;
            }
        }
        assert!(!outcomes.contains(&0), "{}: the inputs all gave one answer", case.fast);
        total += outcomes[0] + outcomes[1];
    }
    system::print(format_args!(
        "at level {:?}, the fast paths agree with the table on {total} inputs to {} patterns\n",
        Level::current(),
        CASES.len()
    ));
}
