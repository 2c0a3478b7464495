//! `regex_list!` through rustc, and the macros that become a list when they have many patterns.

use rexa::{FromRegex, RegexList, regex_list, regex_match};

static AGENTS: RegexList = regex_list![
    r"Firefox/(?<version>\d+)",
    r"(?i)(?<tool>curl|wget)/(?<version>\S+)",
    r"(?<=\()(\w+);",
    r"^\w+",
];

#[test]
fn the_first_rule_wins_wherever_it_matches() {
    let (rule, groups) = AGENTS.first_captures("Mozilla (X11; WGET/1) Firefox/128").unwrap();
    assert_eq!((rule, groups.len(), &groups["version"]), (0, 2, "128"));
    let (rule, groups) = AGENTS.first_captures("- CURL/8.5").unwrap();
    assert_eq!((rule, &groups["tool"], &groups[2]), (1, "CURL", "8.5"));
    assert!(AGENTS.first_captures("- firefox/1").is_none() && !AGENTS.is_match(""));
    assert!(AGENTS.matching("a (X11; curl/1").eq([1, 2, 3]));
}

#[test]
fn iterators_give_the_matches_of_an_alternation() {
    let text = "Firefox/1 (X11; wget/2 Firefox/3";
    let expected = [(0, "Firefox/1"), (2, "X11;"), (1, "wget/2"), (0, "Firefox/3")];
    assert!(AGENTS.find_iter(text).map(|(rule, found)| (rule, found.as_str())).eq(expected));
    let first_groups =
        AGENTS.captures_iter(text).map(|(_, groups)| groups.get(1).unwrap().as_str());
    assert!(first_groups.eq(["1", "X11", "wget", "3"]));
}

#[test]
fn a_rule_is_a_whole_regex() {
    let rule = &AGENTS[1];
    assert_eq!(
        (rule.shortest_match("a curl/88"), rule.find_prefix("curl/8 a").unwrap().end()),
        (Some(8), 6)
    );
    assert!(
        rule.is_full_match("wget/1")
            && !rule.is_full_match("wget/1 ")
            && rule.const_is_match("curl/1")
    );
    assert_eq!(rule.replace_all("curl/1 wget/2", "$version"), "1 2");
    assert!(AGENTS.get(4).is_none());
}

#[test]
fn groups_past_those_that_are_held_are_the_winner_s() {
    let list = regex_list!["(!)", "(a)(b)(c)(d)(e)(f)(g)(h)(i)(j)(k)(l)(m)(n)(o)(p)(q)(r)"];
    let text = "abcdefghijklmnopqr";
    assert_eq!(&list.first_captures(text).unwrap().1[18], "r");
    assert_eq!(&list.captures_iter(text).next().unwrap().1[17], "q");
}

#[test]
fn a_file_may_have_a_mark_and_blank_lines_and_nothing_is_a_comment() {
    let list = regex_list!(lines = include_str!("forms/rules.txt"), define(word = r"\w+"));
    assert_eq!(
        format!("{list:?}"),
        r##"RegexList(["Firefox/(\\d+)", "# (?&word) ", "(?i)curl$"])"##
    );
    assert!(list.matching("Firefox/1 # a CURL").eq([0, 1, 2]) && !list.is_match("# a"));
    assert_eq!(regex_list!(lines = "a\rb\r").len(), 2);
}

#[test]
fn every_option_gives_the_same_matches() {
    macro_rules! lists {
        ($($option:ident = $value:tt),*) => { [$(regex_list![r"(\d+)px", r"\d+", r"é\b", $option = $value]),*] };
    }
    for list in
        lists![optimize = size, engine = nfa, engine = table, engine = direct, max_states = 2]
    {
        let found = list
            .captures_iter("7px 12 éa é")
            .map(|(rule, groups)| (rule, groups.get_match().range()));
        assert!(found.eq([(0, 0..3), (1, 4..6), (2, 11..13)]));
    }
}

#[test]
fn an_empty_list_matches_nothing() {
    let list: RegexList = regex_list![];
    assert!(list.is_empty() && !list.is_match("") && list.find_iter("a").next().is_none());
}

#[test]
fn a_match_of_many_arms_takes_the_first_whose_guard_holds() {
    fn route(path: &str) -> (u8, &str) {
        regex_match!(path, {
            r"/r[0-9]+/(?<id>0+)" if id.len() > 1 => (100, id),
            r"/r0/(?<id>[0-9]+)" => (0, id),
            r"/r1/(?<id>[0-9]+)" => (1, id),
            r"/r2/(?<id>[0-9]+)" => (2, id),
            r"/r3/(?<id>[0-9]+)" => (3, id),
            r"/r4/(?<id>[0-9]+)" => (4, id),
            r"/r5/(?<id>[0-9]+)" => (5, id),
            r"/r6/(?<id>[0-9]+)" => (6, id),
            r"/r7/(?<id>[0-9]+)" => (7, id),
            r"/r8/(?<id>[0-9]+)" => (8, id),
            r"/r9/(?<id>[0-9]+)" => (9, id),
            r"/r10/(?<id>[0-9]+)" => (10, id),
            r"/r11/(?<id>[0-9]+)" => (11, id),
            r"/r12/(?<id>[0-9]+)" => (12, id),
            r"/r13/(?<id>[0-9]+)" => (13, id),
            r"/r14/(?<id>[0-9]+)" => (14, id),
            r"/r15/(?<id>[0-9]+)" => (15, id),
            r"/r16/(?<id>[0-9]+)" => (16, id),
            r"/r17/(?<id>[0-9]+)" => (17, id),
            r"/r18/(?<id>[0-9]+)" => (18, id),
            r"/r19/(?<id>[0-9]+)" => (19, id),
            r"/r20/(?<id>[0-9]+)" => (20, id),
            r"/r21/(?<id>[0-9]+)" => (21, id),
            r"/r22/(?<id>[0-9]+)" => (22, id),
            r"/r23/(?<id>[0-9]+)" => (23, id),
            r"/r24/(?<id>[0-9]+)" => (24, id),
            r"/r25/(?<id>[0-9]+)" => (25, id),
            r"/r26/(?<id>[0-9]+)" => (26, id),
            r"/r27/(?<id>[0-9]+)" => (27, id),
            r"/r28/(?<id>[0-9]+)" => (28, id),
            r"/r29/(?<id>[0-9]+)" => (29, id),
            r"/r30/(?<id>[0-9]+)" => (30, id),
            r"/r31/(?<id>[0-9]+)" => (31, id),
            r"/r32/(?<id>[0-9]+)" => (32, id),
            r"/r33/(?<id>[0-9]+)" => (33, id),
            "/.*" => (101, ""),
            _ => (102, ""),
        })
    }
    let paths = ["/r0/5", "/r33/42", "/r7/0", "/r7/00", "/r34/1", "r1/1"];
    assert_eq!(
        paths.map(route),
        [(0, "5"), (33, "42"), (7, "0"), (100, "00"), (101, ""), (102, "")]
    );
}

#[derive(FromRegex, Debug, PartialEq)]
enum Setting {
    #[regex("V0=([0-9]+)")]
    V0(u8),
    #[regex("V1=([0-9]+)")]
    V1(u8),
    #[regex("V2=([0-9]+)")]
    V2(u8),
    #[regex("V3=([0-9]+)")]
    V3(u8),
    #[regex("V4=([0-9]+)")]
    V4(u8),
    #[regex("V5=([0-9]+)")]
    V5(u8),
    #[regex("V6=([0-9]+)")]
    V6(u8),
    #[regex("V7=([0-9]+)")]
    V7(u8),
    #[regex("V8=([0-9]+)")]
    V8(u8),
    #[regex("V9=([0-9]+)")]
    V9(u8),
    #[regex("V10=([0-9]+)")]
    V10(u8),
    #[regex("V11=([0-9]+)")]
    V11(u8),
    #[regex("V12=([0-9]+)")]
    V12(u8),
    #[regex("V13=([0-9]+)")]
    V13(u8),
    #[regex("V14=([0-9]+)")]
    V14(u8),
    #[regex("V15=([0-9]+)")]
    V15(u8),
    #[regex("V16=([0-9]+)")]
    V16(u8),
    #[regex("V17=([0-9]+)")]
    V17(u8),
    #[regex("V18=([0-9]+)")]
    V18(u8),
    #[regex("V19=([0-9]+)")]
    V19(u8),
    #[regex("V20=([0-9]+)")]
    V20(u8),
    #[regex("V21=([0-9]+)")]
    V21(u8),
    #[regex("V22=([0-9]+)")]
    V22(u8),
    #[regex("V23=([0-9]+)")]
    V23(u8),
    #[regex("V24=([0-9]+)")]
    V24(u8),
    #[regex("V25=([0-9]+)")]
    V25(u8),
    #[regex("V26=([0-9]+)")]
    V26(u8),
    #[regex("V27=([0-9]+)")]
    V27(u8),
    #[regex("V28=([0-9]+)")]
    V28(u8),
    #[regex("V29=([0-9]+)")]
    V29(u8),
    #[regex("V30=([0-9]+)")]
    V30(u8),
    #[regex("V31=([0-9]+)")]
    V31(u8),
    #[regex("V32=([0-9]+)")]
    V32(u8),
    #[regex("V33=([0-9]+)")]
    V33(u8),
}

#[test]
fn an_enum_of_many_variants_parses_each() {
    assert_eq!(
        ["V0=1", "V33=7"].map(Setting::from_regex),
        [Ok(Setting::V0(1)), Ok(Setting::V33(7))]
    );
    assert_eq!(Setting::from_regex("V34=1"), Err(rexa::ParseError::NoMatch));
    assert!(matches!(Setting::from_regex("V3=256"), Err(rexa::ParseError::Field { .. })));
}
