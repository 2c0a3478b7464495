//! Stack use does not grow with the input. This tells most in a debug build, where no call becomes a jump.

mod common;

use common::on_every_engine;
use rexa::{Regex, regex_dfa};
use std::thread;

/// Less than a byte for each repetition, so that even the smallest frame a step would overflow it.
const STACK: usize = 64 << 10;
const REPETITIONS: usize = 80_000;

/// `whole` is one long match, and `miss` holds none.
fn search_on_a_small_stack<const N: usize>(regexes: [(&str, Regex); N], whole: &str, miss: &str) {
    for (engine, regex) in regexes {
        let search = || {
            let everything = Some(0..whole.len());
            assert_eq!(regex.find(whole).map(|found| found.range()), everything);
            assert_eq!(regex.find_prefix(whole).map(|found| found.range()), everything);
            assert!(
                regex.is_match(whole)
                    && regex.is_full_match(whole)
                    && regex.const_is_full_match(whole)
            );
            assert!(regex.find(miss).is_none() && regex.find_prefix(miss).is_none());
            assert!(
                !regex.is_match(miss) && !regex.is_full_match(miss) && !regex.const_is_match(miss)
            );
        };
        on_a_small_stack(format!("{regex}, {engine}"), search);
    }
}

/// The name appears in the message of an overflow.
fn on_a_small_stack(name: String, work: impl FnOnce() + Send) {
    thread::scope(|scope| {
        thread::Builder::new().name(name).stack_size(STACK).spawn_scoped(scope, work).unwrap();
    });
}

#[test]
fn a_state_that_loops_on_itself() {
    let run = "a".repeat(REPETITIONS);
    search_on_a_small_stack(on_every_engine!(regex_dfa, "a+b"), &format!("{run}b"), &run);
}

#[test]
fn states_that_loop_through_each_other() {
    let escapes = r"\n".repeat(REPETITIONS);
    search_on_a_small_stack(
        on_every_engine!(regex_dfa, r#""(?:[^"\\]|\\.)*""#),
        &format!("\"{escapes}\""),
        &format!("\"{escapes}"),
    );
}

#[test]
fn unicode_classes_and_boundaries() {
    let word = "ж".repeat(REPETITIONS);
    search_on_a_small_stack(on_every_engine!(regex_dfa, r"\b\w+?\d\b"), &format!("{word}7"), &word);
}

#[test]
fn a_pattern_with_no_dfa() {
    let run = "a".repeat(REPETITIONS);
    search_on_a_small_stack(
        [("engine = auto", regex_dfa!("[ab]*a[ab]{20}c"))],
        &format!("{run}c"),
        &run,
    );
}

#[test]
fn groups_with_more_open_choices_than_the_backtracker_holds() {
    let regex = regex_dfa!("^(?:(a|ab)(b?))*(b)c");
    for count in [10, 500, REPETITIONS] {
        let text = "ab".repeat(count) + "c";
        on_a_small_stack(format!("{count} choices"), || {
            assert_eq!(regex.captures(&text).unwrap().get(3).unwrap().end(), 2 * count);
        });
    }
}

#[test]
fn many_matches_and_many_skipped_empty_ones() {
    let (letters, accents) = ("a,".repeat(REPETITIONS), "aé".repeat(REPETITIONS) + "a");
    for (engine, regex) in on_every_engine!(regex_dfa, r",|(?-u:\B)") {
        on_a_small_stack(engine.into(), || {
            assert_eq!(regex.find_iter(&letters).count(), REPETITIONS);
            assert_eq!(regex.split(&letters).count(), REPETITIONS + 1);
            // The only empty matches would split a character.
            assert!(regex.find(&accents).is_none());
        });
    }
}
