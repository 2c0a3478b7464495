//! Threads share regexes whose DFAs are built while they search.
//!
//! CI also runs this under ThreadSanitizer. It has no test harness, whose channels that would take for races.

use rexa::{Regex, regex_dfa};
use std::thread;

/// A regex, and the same pattern on Pike's VM, which shares nothing.
macro_rules! with_oracle {
    ($pattern:literal) => {
        [regex_dfa!($pattern), regex_dfa!($pattern, engine = nfa)]
    };
}

const FIELDS: [Regex; 2] = with_oracle!(r"(\w+)\s(.{0,40}b)(.{1,30}?) (a+)");
/// Random text visits a new state of this one at nearly each byte, so it fills its cache several times over.
static EXPLOSIVE: [Regex; 2] = with_oracle!("[a-z]*a[ab]{90}([b-z])(?:cdefghijklmnopqrstuvwxyz)?");

fn answers(regex: &Regex, line: &str) -> (bool, Option<Vec<Option<std::ops::Range<usize>>>>) {
    let groups = regex.captures(line);
    (
        regex.is_match(line),
        groups.map(|groups| groups.iter().map(|group| Some(group?.range())).collect()),
    )
}

fn search(seed: u64) {
    let rng = &mut fastrand::Rng::with_seed(seed);
    for ([regex, oracle], longest_word, count) in [(&FIELDS, 9, 100), (&EXPLOSIVE, 160, 50)] {
        for _ in 0..count {
            let word =
                |_| String::from_iter((0..rng.usize(..longest_word)).map(|_| rng.char('a'..='b')));
            let line = Vec::from_iter((0..4).map(word)).join(" ");
            assert_eq!(answers(regex, &line), answers(oracle, &line), "{regex} on {line}");
        }
    }
}

fn main() {
    let threads = [0, 1, 2, 3].map(|seed| thread::spawn(move || search(seed)));
    threads.into_iter().for_each(|thread| thread.join().expect("the same answers"));
}
