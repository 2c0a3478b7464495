//! Replacement templates, against the regex crate. The patterns are compiled once, so that all the
//! time goes to templates.
#![no_main]

use rexa_compiler::Options;
use rexa_fuzz::Case;
use std::sync::LazyLock;

/// No group; names of every form, and groups that take no part; more groups than `Captures` holds.
const PATTERNS: [&str; 3] = [
    "a|",
    r"(?<g1>a+)(?<é>é)?(?<a.b[0]>b)|(?<_>\w)(?<n>)",
    "(a)(b)?(c)?(d)?(e)?(f)?(g)?(h)?(i)?(j)?(k)?(l)?(m)?(n)?(o)?(p)?(?<g1>q)?(r)?",
];
const TEXT: &str = "aaéb ab-abcdefghijklmnopqr ж";

type Pairs<Subject, Oracle> = LazyLock<[(Subject, Oracle); PATTERNS.len()]>;

static ON_STR: Pairs<rexa_runtime::Regex, regex::Regex> = LazyLock::new(|| {
    PATTERNS
        .map(|it| (rexa_test_loader::regex(it, Options::default()).unwrap(), it.parse().unwrap()))
});
static ON_BYTES: Pairs<rexa_runtime::bytes::Regex, regex::bytes::Regex> = LazyLock::new(|| {
    PATTERNS.map(|it| {
        (rexa_test_loader::bytes_regex(it, Options::default()).unwrap(), it.parse().unwrap())
    })
});

rexa_fuzz::target!(run, patterns = 0);

macro_rules! compare {
    ($subject:ident, $oracle:ident, $text:expr, $template:expr, $output:ty) => {{
        let (text, template) = ($text, $template);
        let expected = $oracle.replace_all(text, template);
        assert_eq!($subject.replace_all(text, template), expected, "{template:?} for {}", $oracle);
        let (mut found, mut expected) = <($output, $output)>::default();
        $subject.captures(text).unwrap().expand(template, &mut found);
        $oracle.captures(text).unwrap().expand(template, &mut expected);
        assert_eq!(found, expected, "{template:?} for {}", $oracle);
    }};
}

fn run(case: Case) -> Option<()> {
    for (subject, oracle) in &*ON_STR {
        compare!(subject, oracle, TEXT, case.template, String);
        let mut written = String::new();
        subject.replace_all_into(TEXT, case.template, &mut written).unwrap();
        assert_eq!(written, oracle.replace_all(TEXT, case.template), "{:?}", case.template);
    }
    // The last field need not be UTF-8.
    for (subject, oracle) in &*ON_BYTES {
        compare!(subject, oracle, TEXT.as_bytes(), case.haystack, Vec<u8>);
    }
    Some(())
}
