//! The forms that a pattern may take in source.
#![deny(warnings)]

mod nested;

use rexa::{Regex, bytes, regex_dfa};

const MONTH: &str = include_str!("month.txt");

#[test]
fn plain_and_raw_literals() {
    static SAME: [Regex; 3] = [
        regex_dfa!("\\d\u{22}é"),
        regex_dfa!(r#"\d"é"#),
        regex_dfa!(
            "\\d\"\
        é",
        ),
    ];
    for regex in &SAME {
        assert_eq!(regex.as_str(), r#"\d"é"#);
        assert!(regex.is_full_match("1\"é"));
    }
}

#[test]
fn bytes_in_a_byte_literal_mean_themselves() {
    static SAME: [bytes::Regex; 4] = [
        regex_dfa!(b"\xFF[\x80-\x82]+"),
        regex_dfa!(br"\xFF[\x80-\x82]+"),
        regex_dfa!(concat!(b"\xFF", br"[\x80-\x82]", '+')),
        bytes::regex_dfa!(b"\\\xFF[\x80-\x82]+"),
    ];
    for regex in &SAME {
        assert_eq!(regex.as_str(), r"\xFF[\x80-\x82]+");
        assert_eq!(regex.find(b"a\xFF\x80\x82\x83").map(|m| m.range()), Some(1..4));
        assert!(!regex.is_match("\u{FF}\u{80}".as_bytes()));
    }
}

#[test]
fn only_a_byte_literal_turns_unicode_off() {
    assert!(bytes::regex_dfa!(r"\w").is_match("é".as_bytes()));
    assert!(!bytes::regex_dfa!(br"\w").is_match("é".as_bytes()));
}

#[test]
fn concat_gives_what_rustc_gives() {
    macro_rules! check {
        ($($pattern:tt)*) => { assert_eq!(regex_dfa!($($pattern)*).as_str(), $($pattern)*) };
    }
    check!(concat!("a{", 0x10, '}', 1_000u32, -2, 1.50, true, 'é',));
    check!(::core::concat!["a", std::concat! { "b", stringify!(c) }]);
    check!(concat!("^", env!("CARGO_PKG_NAME"), include_str!("month.txt")));
}

#[test]
fn included_files() {
    assert_eq!(regex_dfa!(include_str!("month.txt")).as_str(), MONTH);
    assert_eq!(regex_dfa!(core::include_str!(concat!("../forms/", "month.txt"),)).as_str(), MONTH);
    let anchored =
        regex_dfa!(include_str!(concat!(env!("CARGO_MANIFEST_DIR"), "/tests/forms/month.txt")));
    assert_eq!(anchored.as_str(), MONTH);
    assert!(regex_dfa!(include_str!("setting.txt")).is_full_match("depth=3"));
}

#[test]
fn a_relative_path_starts_from_the_callers_folder() {
    assert_eq!(nested::WORD.as_str(), "beside");
    assert_eq!(nested::from_file!("month.txt").as_str(), MONTH);
}

#[test]
fn fragments_of_macro_rules() {
    macro_rules! literal {
        ($pattern:literal, $states:literal) => {
            regex_dfa!($pattern, max_states = $states)
        };
    }
    macro_rules! expression {
        ($pattern:expr, $option:ident = $value:expr) => {
            regex_dfa!(concat!("^", $pattern, "$"), $option = $value,)
        };
    }
    macro_rules! twice_removed {
        ($pattern:expr) => {
            expression!(concat!($pattern, "+"), engine = table)
        };
    }
    assert!(literal!("a+", 10).is_full_match("aa"));
    assert!(literal!(b"\xFF", 10).is_full_match(b"\xFF"));
    assert_eq!(
        expression!(include_str!("month.txt"), max_states = 99).as_str(),
        format!("^{MONTH}$")
    );
    assert_eq!(twice_removed!("a").as_str(), "^a+$");
}

#[test]
fn numbers_are_spelt_as_rustc_spells_them() {
    macro_rules! same {
        ($($part:tt)*) => {
            assert_eq!(rexa::regex_dfa!(concat!("a", $($part)*)).as_str(), concat!("a", $($part)*));
        };
    }
    same!(1E3, 1e+3, 1_0.5_0E-0_2, 2., 3f32, 1e3_f64, -1.50, -1E3);
    same!(0x1F, 0o17, 0b11, 1_000_u32, 007, -0x10, -0, 0x1f32, false, 'é');
}
