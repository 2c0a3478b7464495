//! `regex_match!`.

use rexa::regex_match;
use std::{
    num::ParseIntError,
    pin::pin,
    task::{Context, Poll, Waker},
};

#[test]
fn the_first_arm_that_matches_the_whole_input_is_taken() {
    let kind = |text: &str| {
        regex_match!(text, {
            "a|ab" => 0,
            "(?m)[a-z]+$" => 1,
            concat!("[0-9]", "+") => { 2 }
            "" => 3,
            _ => 4
        })
    };
    assert_eq!(["ab", "abc", "12", "", "abc\n", "12a"].map(kind), [0, 1, 2, 3, 4, 4]);
}

#[test]
fn named_groups_become_variables_that_borrow_the_input() {
    fn rate(line: &str) -> Option<(&str, Option<&str>)> {
        regex_match!(line, {
            r"RATE (?<hz>[0-9]+)(?<unit>k|M)?" => Some((hz, unit)),
            r"(?<unused>TYPE) (-)?(?<type>.*)" => Some((r#type, None)),
            _ => None,
        })
    }
    assert_eq!(rate("RATE 48k"), Some(("48", Some("k"))));
    assert_eq!(rate("RATE 48"), Some(("48", None)));
    assert_eq!(rate("TYPE -x"), Some(("x", None)));
}

#[test]
fn a_byte_literal_makes_the_input_bytes() {
    let payload = |frame: &'static [u8]| regex_match!(frame, { br"\x7E(?<data>.*)\xFF" => data, "(?<letter>é)" => letter, _ => b"" });
    assert_eq!(payload(b"\x7E\x80\xFF"), b"\x80");
    assert_eq!(payload("é".as_bytes()), "é".as_bytes());
    assert!(regex_match!(b"ok", { b"ok" => true, _ => false }));
    assert!(regex_match!(vec![0xFF_u8], { b"." => true, _ => false }));
}

#[test]
fn the_input_is_evaluated_once_and_not_moved() {
    let (owned, mut calls) = (String::from("b"), 0);
    assert!(regex_match!(owned, { "a" => false, "b" => true, _ => false }));
    let mut next = || {
        calls += 1;
        owned.clone()
    };
    assert_eq!(regex_match!(next(), { "a" => 0, "(?<b>b)" => b.len(), _ => 2 }), 1);
    assert_eq!(regex_match!(next(), { _ => 2 }), 2);
    assert_eq!(calls, 2);
}

#[test]
fn a_guard_may_pass_the_input_on() {
    let size = |text: &str, strict: bool| {
        regex_match!(text, {
            "(?<n>[0-9]+)" if n.len() < 3 => "small",
            "[0-9]+" if strict || text == "000" => "refused",
            "[0-9]+" => "large",
            _ => "no number",
        })
    };
    assert_eq!(
        [size("12", true), size("123", true), size("123", false)],
        ["small", "refused", "large"]
    );
}

#[test]
fn control_flow_works_inside() {
    fn sum(lines: &[&str]) -> Result<u8, ParseIntError> {
        let mut total = 0;
        for line in lines {
            total += regex_match!(line, {
                "(?<n>[0-9]+)" => n.parse::<u8>()?,
                "#.*" => continue,
                "end" => break,
                _ => return Ok(0),
            });
        }
        Ok(total)
    }
    assert_eq!(sum(&["1", "# 9", "2", "end", "4"]), Ok(3));
    assert_eq!(sum(&["1", "?"]), Ok(0));
    assert!(sum(&["300"]).is_err());

    let waiting = async { regex_match!("a1", { "a(?<n>.)" => async { n }.await, _ => "" }) };
    let waiting: &mut (dyn Future<Output = &str> + Send + Unpin) = &mut pin!(waiting);
    assert_eq!(pin!(waiting).poll(&mut Context::from_waker(Waker::noop())), Poll::Ready("1"));
}

#[test]
fn bodies_end_where_those_of_a_match_do() {
    macro_rules! either {
        ($text:expr, $pattern:expr => $body:expr) => {
            regex_match!($text, { "a" => 0, $pattern => $body, _ => 9 })
        };
    }
    let value = |text: &str| {
        regex_match!(text, {
            "if" => if text.is_empty() { 0 } else { 1 }
            "generic" => Result::<usize, _>::map_err(text.parse::<usize>(), drop).unwrap_or(2),
            "nested (?<rest>.*)" => regex_match!(rest, { "(?<rest>.).*" => rest.len() + 2, _ => 0 }),
            "fragment" => either!("bb", "(?<b>b+)" => b.len() + 2),
            _ => { 5 }
        }, engine = nfa)
    };
    assert_eq!(["if", "generic", "nested abc", "fragment", ""].map(value), [1, 2, 3, 4, 5]);
}

#[test]
fn arms_too_large_to_compare_still_match() {
    let is_late =
        |text: &str| regex_match!(text, { "[ab]*a[ab]{20}" => true, "a+" => false, _ => false });
    assert!(is_late(&"a".repeat(21)) && !is_late("aa"));
}

#[test]
fn cfg_leaves_an_arm_out() {
    let reply = |text: &str| {
        regex_match!(text, {
            #[cfg(any())]
            "(?<all>ping)" => missing(all),
            #[cfg(all(test, not(any())))]
            "p[a-z]+" => { "kept" }
            #[allow(unused_variables)]
            "ping|1" => { let unused = 0; "one" }
            #[cfg(not(test))]
            _ => "left out",
            #[cfg(test)]
            _ => "none",
        })
    };
    assert_eq!(["ping", "1", "2"].map(reply), ["kept", "one", "none"]);
}

#[test]
fn cfg_leaves_an_arm_out_of_a_list() {
    macro_rules! with_arms {
        ($text:expr, $($number:literal)*) => {
            regex_match!($text, {
                #[cfg(any())]
                "[0-9]+" => missing,
                $(concat!($number) => $number,)*
                _ => 0,
            })
        };
    }
    let number = |text: &str| with_arms!(text, 1 2 3 4 5 6 7 8 9 10 11 12 13 14 15 16 17 18 19 20 21 22 23 24 25 26 27 28 29 30 31 32 33);
    assert_eq!(["1", "33", "34"].map(number), [1, 33, 0]);
}

/// `match` takes `if let` from Rust 1.95 on.
#[test]
fn a_guard_may_bind_variables_for_its_body() {
    let value = |text: &str, extra: Option<u8>| {
        regex_match!(text, {
            "(?<n>[0-9]+)(?<unused>k)?" if let Ok(n) = n.parse::<u8>() && let Some(extra) = extra => n + extra,
            "(?<n>[0-9]+)" if n.len() == 1 || if let Some(extra) = extra { extra == 0 } else { false } => 1,
            "none" if let Some(extra) = extra => extra,
            _ if let Some(extra) = extra && extra > 8 => 9,
            "[0-9]+" => 2,
            _ => 0,
        })
    };
    assert_eq!([value("5", Some(2)), value("5", None), value("300", Some(0))], [7, 1, 1]);
    assert_eq!(
        [value("none", Some(4)), value("300", Some(9)), value("300", None), value("none", None)],
        [4, 9, 2, 0]
    );
}
