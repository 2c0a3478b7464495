//! Searches at every level of vectors, groups on every engine, and templates, against the regex crate.
#![no_main]

use rexa_fuzz::Case;
use rexa_runtime::parts::Level;
use rexa_test_loader::verify;

rexa_fuzz::target!(run, patterns = 1);

fn run(mut case: Case) -> Option<()> {
    let [pattern, ..] = case.patterns;
    case.suits_oracles(pattern).then_some(())?;
    let mut haystacks = case.haystacks(pattern, 4);
    // Fast paths hand over to other engines only after many failed attempts.
    let piece = &haystacks[case.rng.usize(..haystacks.len())];
    haystacks.push([&piece.repeat(700 / (piece.len() + 1))[..], &haystacks[1]].concat());
    Level::cap(case.level);
    match case.rng.u8(..8) {
        0 | 1 => drop(verify::groups(pattern, case.mode(), &haystacks)),
        2 => replace(&case, &haystacks)?,
        _ => {
            let with_start = |haystack: Vec<u8>| {
                let start = case.rng.usize(..=haystack.len());
                (haystack, start)
            };
            let cases = Vec::from_iter(haystacks.into_iter().map(with_start));
            verify::search(pattern, case.bytes, &cases, &[case.options], &Level::ALL);
        }
    }
    Some(())
}

fn replace(case: &Case, haystacks: &[Vec<u8>]) -> Option<()> {
    let ([pattern, ..], template) = (case.patterns, case.template);
    macro_rules! compare {
        ($subject:ident, $oracle:ident, $text:expr, $template:expr) => {{
            let (text, context) = ($text, format!("{pattern:?} with {template:?} on {:?}", $text));
            for limit in [0, 2] {
                let expected = $oracle.replacen(text, limit, $template);
                assert_eq!($subject.replacen(text, limit, $template), expected, "{context}");
                assert!($subject.splitn(text, limit).eq($oracle.splitn(text, limit)), "{context}");
            }
            assert!($subject.split(text).eq($oracle.split(text)), "{context}");
        }};
    }
    if case.bytes {
        let subject = rexa_test_loader::bytes_regex(pattern, case.options).ok()?;
        let oracle = regex::bytes::Regex::new(pattern).unwrap();
        for haystack in haystacks {
            compare!(subject, oracle, haystack, template.as_bytes());
        }
    } else {
        let subject = rexa_test_loader::regex(pattern, case.options).ok()?;
        let oracle = regex::Regex::new(pattern).unwrap();
        for text in haystacks.iter().map(|haystack| str::from_utf8(haystack).unwrap()) {
            compare!(subject, oracle, text, template);
            let mut written = String::new();
            subject.replace_all_into(text, template, &mut written).unwrap();
            assert_eq!(written, oracle.replace_all(text, template), "{pattern:?}, {template:?}");
        }
    }
    Some(())
}
