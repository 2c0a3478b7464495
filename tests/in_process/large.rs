//! Patterns that are larger or deeper than random ones, on either side of each table's limits.

use rexa_compiler::{Engine, Options, syntax::Mode};
use rexa_test_loader::oracle::{CONFIGURATIONS, Oracle, Subject};

fn assert_right_answers(pattern: &str, configurations: &[Options], haystacks: &[String]) {
    assert_answers_of(pattern, pattern, configurations, haystacks);
}

/// `twin` is what the regex crate is given.
fn assert_answers_of(twin: &str, pattern: &str, configurations: &[Options], haystacks: &[String]) {
    let oracle = Oracle::reference(twin, false).unwrap();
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

#[test]
fn long_counts_with_few_threads_under_way() {
    // Each haystack is a front, a unit so many times or once more, and an end.
    for (pattern, front, unit, most, end) in [
        ("^[ -~]{1,16000}$", "", "a", 16000, ""),
        ("^.{1,16000}$", "", "é", 16000, ""),
        (r"^(\w{1,9000})$", "", "a", 9000, ""),
        ("^(?:/[^/]{1,255}){1,40}$", "", "/usr", 40, ""),
        ("^(?:/[^/]{1,255}){1,80}$", "/a/", "b", 255, ""),
        ("^a{1,16000}|b", "", "a", 16000, ""),
        ("^[a-z]{1,64}@[a-z]{1,17000}$", "me@", "a", 17000, ""),
        ("^[a-z]{1,17000}@[a-z]{1,17000}$", "me@", "a", 17000, ""),
        ("<([^<>]{0,17000})>", "<<!<", "a", 17000, ">"),
    ] {
        let haystacks =
            [0, 1, most, most + 1].map(|count| [front, &unit.repeat(count), end].concat());
        let simulated = Options { engine: Engine::Nfa, ..Options::default() };
        // So many copies of a Unicode class pass the regex crate's size limit. These texts need only a few letters.
        let twin = [r"\w", ".", "[^/]", "[^<>]"]
            .iter()
            .fold(pattern.to_owned(), |twin, class| twin.replace(class, "[a-zé]"));
        assert_answers_of(&twin, pattern, &[Options::default(), simulated], &haystacks);
    }
}

#[test]
fn long_counts_with_many_threads_under_way_are_refused() {
    for pattern in ["[ -~]{1,17000}$", "(?m)^(?s:.){1,17000}$", "^.*a.{17000}", "(?:^|,).{1,17000}"]
    {
        let error = rexa_compiler::compile(pattern, Mode::Str, Options::default()).err();
        assert!(error.is_some_and(|it| it.to_string().contains("under way at once")), "{pattern}");
    }
}
