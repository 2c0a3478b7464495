//! `Captures` and the methods that give them, through the real macro, beside the regex crate.

mod common;

use common::on_every_engine;
use rexa::{CaptureLocations, regex_dfa};

const HAYSTACKS: [&str; 9] = [
    "",
    "2026-12-18",
    "٢٠٢٦-12-18",
    "GET /index.html 200",
    "PUT /путь 404 ",
    "key=value; other=, last=ы",
    "abab",
    "a.b.c,d",
    "x,y,z,,w,v,",
];

/// A pattern for each engine and each kind of step.
macro_rules! regexes {
    ($($compile:ident)::+) => {
        [
            on_every_engine!($($compile)::+, "b*"),
            on_every_engine!($($compile)::+, r"([0-9]{4})-(?<rest>.*)([0-9])"),
            on_every_engine!($($compile)::+, r"^(?<year>\d{4})-(\d{2})-(\d{2})$"),
            on_every_engine!($($compile)::+, r"^(?:(GET)|(PUT)) (\S+) [1-5](.*?)( )?$"),
            on_every_engine!($($compile)::+, r"^(GET|PUT) (/[^ ]*)( [0-9]{3})?"),
            on_every_engine!($($compile)::+, r"^([a-z])(?:\.([a-z]+))+(.*),(.)$"),
            on_every_engine!($($compile)::+, r"(?<key>\w+)=(\w*)\b"),
            on_every_engine!($($compile)::+, "(.*),(.*),(.*),(.*),"),
            on_every_engine!($($compile)::+, "(?:(a)|(b)|(c){0}())*"),
        ]
        .into_iter()
        .flatten()
        .chain([("no DFA", $($compile)::+!("(.*)[a=](.{0,20})(e)"))])
    };
}

macro_rules! assert_like_the_regex_crate {
    ($regexes:expr, $oracle:ty, $convert:expr) => {
        for (engine, regex) in $regexes {
            let oracle = <$oracle>::new(regex.as_str()).unwrap();
            assert!(regex.capture_names().eq(oracle.capture_names()), "{regex}");
            assert_eq!(regex.captures_len(), oracle.captures_len(), "{regex}");
            for haystack in HAYSTACKS.map($convert) {
                // `Debug` shows each group's index, name, place and text.
                let ours =
                    (Vec::from_iter(regex.captures_iter(haystack)), regex.captures(haystack));
                let theirs =
                    (Vec::from_iter(oracle.captures_iter(haystack)), oracle.captures(haystack));
                assert_eq!(format!("{ours:?}"), format!("{theirs:?}"), "{regex}, {engine}");
            }
        }
    };
}

#[test]
fn groups_in_str_are_the_regex_crates() {
    assert_like_the_regex_crate!(regexes!(rexa::regex_dfa), regex::Regex, |text| text);
}

#[test]
fn groups_in_bytes_are_the_regex_crates() {
    assert_like_the_regex_crate!(
        regexes!(rexa::bytes::regex_dfa),
        regex::bytes::Regex,
        str::as_bytes
    );
}

#[test]
fn groups_past_those_held_are_found_again() {
    let regex = regex_dfa!(r"\b(.)(.)(.)(.)(.)(.)(.)(.)(.)(.)(.)(.)(.)(.)(.)(.)(-)?(?<late>.+?)\b");
    let found = regex.captures_at("xx abcdefghijklmnopqr st", 1).unwrap();
    assert_eq!((&found[15], &found[16], &found["late"]), ("n", "o", "pqr"));
    assert_eq!((found.get(17), found.get(19), found.get(usize::MAX)), (None, None, None));
    assert_eq!(found.iter().len(), 19);
}

#[test]
fn locations_hold_the_first_groups_of_the_last_search_alone() {
    let (three, one) = (regex_dfa!("(a)(b)(c)"), regex_dfa!("(c)"));
    let mut found = CaptureLocations::<3>::new();
    assert_eq!(three.captures_read(&mut found, "abc").unwrap().range(), 0..3);
    assert_eq!([2, 3].map(|index| found.get(index)), [Some((1, 2)), None]);
    one.captures_read(&mut found, "abc");
    assert_eq!([1, 2].map(|index| found.get(index)), [Some((2, 3)), None]);
    assert!(one.captures_read_at(&mut found, "abc", 4).is_none() && found.get(0).is_none());
    assert_eq!(three.captures_read(&mut CaptureLocations::<0>::new(), " abc").unwrap().start(), 1);
}

#[test]
fn a_start_inside_a_character_moves_past_it() {
    assert_eq!(&regex_dfa!("(.?)").captures_at("яb", 1).unwrap()[1], "b");
}

#[test]
fn extract_gives_the_groups_that_took_part() {
    assert_eq!(regex_dfa!("(a)b|c(d)").captures("cd").unwrap().extract(), ("cd", ["d"]));
}

#[test]
#[should_panic = "asked for 2 groups, but must ask for 1"]
fn extract_needs_the_right_count() {
    regex_dfa!("(a)").captures("a").unwrap().extract::<2>();
}

#[test]
#[should_panic = "number of capture groups can vary"]
fn extract_needs_a_fixed_count() {
    regex_dfa!("(a)?").captures("a").unwrap().extract::<1>();
}

#[test]
#[should_panic = "no group at index '1'"]
fn indexing_needs_a_group_that_took_part() {
    let _ = &regex_dfa!("(a)?").captures("b").unwrap()[1];
}

#[test]
#[should_panic = "no group named 'b'"]
fn indexing_needs_a_known_name() {
    let _ = &regex_dfa!("(?<a>a)").captures("a").unwrap()["b"];
}

#[test]
fn generated_code_takes_runs_of_every_length() {
    let regexes = [
        regex_dfa!("^([^;]*);(x*)"),
        regex_dfa!("^(x*);(.*)(..)$"),
        regex_dfa!(r"(?-u)^(\w*);(\w{3,80})"),
        regex_dfa!(r"^([^;]*);(.*?) \{(\w*)\}$"),
        regex_dfa!(r"(\S+);(.*)(\{)([^}]{0,40})"),
        regex_dfa!("([^ ]+?)(x{17})(;x*!)?"),
    ];
    for regex in regexes {
        let oracle = regex::Regex::new(regex.as_str()).unwrap();
        for (len, middle) in (0..100).flat_map(|len| [(len, "-"), (len, "é")]) {
            let line = format!("{0};{0}{middle}{0} {{{0}}}", "x".repeat(len));
            let found = regex
                .captures(&line)
                .map(|all| Vec::from_iter(all.iter().map(|it| it.map(|it| it.range()))));
            let expected = oracle
                .captures(&line)
                .map(|all| Vec::from_iter(all.iter().map(|it| it.map(|it| it.range()))));
            assert_eq!(found, expected, "{regex} on {line}");
        }
    }
}

#[test]
fn a_wide_character_after_a_wide_literal_in_one_check_of_positions() {
    static PRICE: rexa::Regex = rexa::regex_dfa!(r"^é(\d{2})(?:-(x+))?");
    assert_eq!(&PRICE.captures("é٤2-xx").unwrap()[1], "٤2");
    assert!(PRICE.captures("éж2-xx").is_none());
}

/// As one slice pattern, each letter would double the time that rustc takes.
#[test]
fn a_long_literal_in_any_case_builds_as_code() {
    let header = rexa::regex_dfa!(
        "(?i-u)^contentsecuritypolicyreportonlyheader: *([0-9]+)(?:,([0-9]+))?",
        optimize = size
    );
    assert_eq!(&header.captures("ContentSecurityPolicyReportOnlyHeader: 12,3").unwrap()[2], "3");
    assert!(header.captures("ContentSecurityPolicyReportOnlyHeadex: 12,3").is_none());
}
