//! Patterns that are larger or deeper than random ones, on either side of each table's limits.

use rexa_compiler::Options;
use rexa_test_loader::oracle::{CONFIGURATIONS, Oracle, Subject};

fn assert_right_answers(pattern: &str, configurations: &[Options], haystacks: &[String]) {
    let oracle = Oracle::reference(pattern, false).unwrap();
    for &options in configurations {
        let subject = Subject::new(pattern, false, options).unwrap();
        for haystack in haystacks.iter().map(String::as_bytes) {
            let context = format!("{pattern} on {}, {options:?}", haystack.escape_ascii());
            assert_eq!(subject.answers(haystack, 0), oracle.answers(haystack, 0), "{context}");
        }
    }
}

#[test]
fn loops_may_nest_deeply() {
    let pattern = format!("{}ab{}c", "(?:".repeat(100), ")+".repeat(100));
    let haystacks = [0, 1, 5, 40].map(|count| format!("xa{}c ab", "ab".repeat(count)));
    assert_right_answers(&pattern, &[Options::default()], &haystacks);
}

#[test]
fn counts_around_the_widths_of_tables() {
    for count in [8, 9, 10, 30, 31, 32, 33, 62, 63, 64, 65, 253, 254, 255, 256, 257] {
        let haystacks = [count - 1, count, count + 1].map(|len| "a".repeat(len));
        for pattern in [format!("[ab]{{{count}}}"), format!("^(?:a|bc){{{count}}}$")] {
            assert_right_answers(&pattern, &CONFIGURATIONS, &haystacks);
        }
    }
}

#[test]
fn classes_of_characters_around_the_most_that_a_table_holds() {
    for count in 251..=256 {
        let letters =
            Vec::from_iter(('一'..).take(count).map(|letter| format!("{letter}{letter}")));
        let haystacks = [letters.join(" "), letters.concat(), letters[count - 1].clone()];
        assert_right_answers(
            &format!(r"\b(?:{})\b", letters.join("|")),
            &CONFIGURATIONS[..2],
            &haystacks,
        );
    }
}
