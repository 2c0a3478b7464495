//! The front end for lazy-regex's users. With the first line changed, these tests pass on lazy-regex 3.6 too.

use rexa::compat::lazy_regex::*;
use std::borrow::Cow;

static WORD: Lazy<Regex> = lazy_regex!(r"^ab+$"i);
static FRAME: Lazy<BytesRegex> = bytes_lazy_regex!(r"(?-u:\xFF)+");
static FLAGGED: Lazy<BytesRegex> = lazy_regex!("a"iB);
static OTHER: Lazy<Vec<u8>> = Lazy::new(|| vec![1]);

#[test]
fn a_regex_is_a_static_reference_or_a_lazy_value() {
    let kept: &'static Regex = regex!("a+");
    let bytes: [&'static BytesRegex; 2] = [regex!("é"B), bytes_regex!("é")];
    assert!(kept.is_match("baa") && bytes.iter().all(|it| it.is_match("é".as_bytes())));
    assert!(WORD.is_match("ABb") && FRAME.is_match(b"\xFF") && FLAGGED.is_match(b"A"));
    assert_eq!((Lazy::force(&WORD).as_str(), OTHER.len()), ("^ab+$", 1));
    let groups: Captures = regex!("(b)").captures("ab").unwrap();
    assert_eq!(&groups[1], "b");
}

#[test]
fn a_suffix_sets_flags_for_the_whole_pattern() {
    assert!(regex_is_match!("x|k"i, "K") && !regex_is_match!("x|k", "K"));
    assert!(regex_is_match!("^b$"m, "a\nb\nc") && !regex_is_match!("^b$", "a\nb\nc"));
    assert!(regex_is_match!("a.b"s, "a\nb") && !regex_is_match!("a.b", "a\nb"));
    assert!(regex_is_match!("a b # no end"x, "ab") && !regex_is_match!("a b", "ab"));
    assert_eq!([regex_find!("a+"U, "aa"), regex_find!("a+?"U, "aa")], [Some("a"), Some("aa")]);
    assert!(!regex_is_match!("(?-i)k"i, "K") && regex_is_match!(r#"^" . $"#imsx, "\n\"\n"));
    assert_eq!(regex!("a b"ix).as_str(), "a b");
}

#[test]
fn the_text_is_any_expression_that_coerces() {
    let mut owned = String::from("ab");
    assert!(regex_is_match!("b", &owned,) && regex_is_match!("B", &owned.to_uppercase()));
    assert!(
        regex_is_match!("b", &mut owned) && regex_is_match!("1", &"1".parse::<String>().unwrap())
    );
    assert!(
        bytes_regex_is_match!("b", b"ab") && regex_is_match!("b"B, &owned.clone().into_bytes())
    );
    assert_eq!(bytes_regex_find!("b+", b"abb"), Some(&b"bb"[..]));
    assert_eq!(regex_find!("c", &owned), None);
}

#[test]
fn captures_are_a_tuple_with_empty_text_for_a_group_that_took_no_part() {
    assert_eq!(regex_captures!("(a)(?<x>b)?(c)", "-ac-"), Some(("ac", "a", "", "c")));
    assert_eq!(regex_captures!("(a)", "b"), None);
    assert_eq!(regex_captures!("a+", "baa"), Some("aa"));
    assert_eq!(bytes_regex_captures!("(a)(b)?", b"a"), Some((&b"a"[..], &b"a"[..], &b""[..])));
    let (.., last) =
        regex_captures!("(a)(b)(c)(d)(e)(f)(g)(h)(i)(j)(k)(l)(m)(n)(o)(p)(q)", "abcdefghijklmnopq")
            .unwrap();
    assert_eq!(last, "q");
    let pairs = regex_captures_iter!(r"(\w)=(\d)", "a=1 b=2").map(|it| it.extract().1);
    assert!(pairs.eq([["a", "1"], ["b", "2"]]));
    assert_eq!(regex_captures_iter!("a"B, b"aa").count(), 2);
}

#[test]
fn a_replacement_is_a_closure_over_the_groups_or_any_replacer() {
    fn doubled(groups: &Captures) -> String {
        groups[0].repeat(2)
    }
    let (text, mut count) = ("a1 b", 0);
    assert_eq!(
        regex_replace!(r"(\w)(\d)?", text, |_, letter, digit| format!("{digit}{letter}")),
        "1a b"
    );
    assert_eq!(
        regex_replace_all!(r"(\w)(\d)?", text, |_, _, digit: &str| digit.len().to_string()),
        "1 0"
    );
    assert_eq!(
        regex_replace_all!("[ab]", text, |_| {
            count += 1;
            count.to_string()
        },),
        "11 2"
    );
    assert_eq!(regex_replace_all!("[ab]", text, move |_| "$0"), "$01 $0");
    assert_eq!(regex_replace_all!("[ab]", text, |whole: &str| whole.to_uppercase()), "A1 B");
    assert_eq!(regex_replace_all!("([ab])", text, "<$1>"), "<a>1 <b>");
    assert_eq!(regex_replace_all!("[ab]", text, doubled), "aa1 bb");
    assert_eq!(regex_replace!("[ab]", text, String::from("c")), "c1 b");
    assert!(matches!(regex_replace!("z", text, ""), Cow::Borrowed("a1 b")));
    assert_eq!(*bytes_regex_replace!("a", b"aa", b"b"), *b"ba");
    assert_eq!(*bytes_regex_replace_all!("(a)(b)?", b"aab", |_, _, b: &[u8]| b.to_vec()), *b"b");
}

#[test]
fn removal_borrows_what_is_left_in_one_piece() {
    assert!(matches!(regex_remove!(r"\d+", "12ab3"), Cow::Borrowed("ab3")));
    assert!(matches!(regex_remove!(r"\d+$", "1ab3"), Cow::Borrowed("1ab")));
    assert!(matches!(regex_remove!("x"i, "ab"), Cow::Borrowed("ab")));
    assert_eq!(regex_remove!(r"\d", "a1b2"), "ab2");
    assert!(matches!(regex_remove_all!(r"\d", "12ab34"), Cow::Borrowed("ab")));
    assert!(matches!(regex_remove_all!(r"\d", "1234"), Cow::Borrowed("")));
    assert_eq!(regex_remove_all!(r"\d*", "1é2b3c"), "ébc");
    assert_eq!(*bytes_regex_remove!("a", b"bab a"), *b"bb a");
    assert_eq!(*bytes_regex_remove_all!("a", b"bab a"), *b"bb ");
}

#[test]
fn a_conditional_binds_the_named_groups() -> Result<(), std::num::ParseIntError> {
    assert_eq!(regex_if!(r"(?<n>\d+)(?<unit>k)?", "x12", (n.parse::<u8>()?, unit)), Some((12, "")));
    assert_eq!(regex_if!("a", "b", 1), None);
    assert_eq!(bytes_regex_if!("(?<all>a+)", b"baa", all.len(),), Some(2));
    Ok(())
}

#[test]
fn a_switch_takes_the_first_arm_that_matches_anywhere() {
    let kind = |text: &str| -> Option<i32> {
        regex_switch!(text,
            "yes|true"i => 1,
            r"(?<n>\d+)(?<rest>!)?" => {
                if n.len() > 3 {
                    return None;
                }
                n.parse::<i32>().ok()? + rest.len() as i32
            }
            "^no$" => match text.len() { 2 => -1, _ => -2 },
            "no" => std::cmp::max::<i32>(-3, -4),
            "no" => 0
        )
    };
    let texts = ["7 TRUE!", "a7!", "12345", "no", "snow", "?"];
    assert_eq!(texts.map(kind), [Some(1), Some(8), None, Some(-1), Some(-3), None]);
    assert_eq!(bytes_regex_switch!(b"ab", "c" => 0, "(?<b>b)" => b.len()), Some(1));
    assert_eq!(regex_switch!(&String::from("ab"), "a" => "kept"), Some("kept"));
}

#[test]
fn an_arm_may_leave_a_loop() {
    let mut seen = Vec::new();
    'lines: for line in ["a", "skip", "b", "c"] {
        regex_switch!(line, "skip" => { continue 'lines; }, "(?<it>[ab])" => seen.push(it));
        regex_if!("b", line, break);
    }
    assert_eq!(seen, ["a", "b"]);
}

#[test]
fn a_temporary_text_lives_to_the_end_of_the_statement() {
    assert_eq!(regex_find!("b", &"B".to_lowercase()), Some("b"));
    assert_eq!(regex_captures!("(b)", &"B".to_lowercase()), Some(("b", "b")));
    assert_eq!(regex_if!("(?<it>b)", &"B".to_lowercase(), it), Some("b"));
    assert_eq!(regex_replace!("a", &"B".to_lowercase(), |_| ""), "b");
}
