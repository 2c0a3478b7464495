//! No method allocates, on any engine, not even at its first call.

mod common;

use common::on_every_engine;
use std::{
    alloc::{GlobalAlloc, Layout, System},
    cell::Cell,
    hint::black_box,
};

thread_local! {
    /// Each test's thread counts its own.
    static ALLOCATIONS: Cell<usize> = const { Cell::new(0) };
}

struct Counting;

// SAFETY: every request goes unchanged to the system's allocator. The provided `realloc` and
// `alloc_zeroed` call `alloc`, so they are counted too.
unsafe impl GlobalAlloc for Counting {
    unsafe fn alloc(&self, layout: Layout) -> *mut u8 {
        ALLOCATIONS.set(ALLOCATIONS.get() + 1);
        unsafe { System.alloc(layout) }
    }

    unsafe fn dealloc(&self, pointer: *mut u8, layout: Layout) {
        unsafe { System.dealloc(pointer, layout) }
    }
}

#[global_allocator]
static ALLOCATOR: Counting = Counting;

fn allocations_in<T>(work: impl FnOnce() -> T) -> usize {
    let before = ALLOCATIONS.get();
    black_box(work());
    ALLOCATIONS.get() - before
}

/// A pattern for each kind of fast path, and one with no DFA.
macro_rules! regexes {
    ($($compile:ident)::+) => {
        [
            on_every_engine!($($compile)::+, ""),
            on_every_engine!($($compile)::+, "Holmes"),
            on_every_engine!($($compile)::+, "(?i)holmes|watson|шерлок"),
            on_every_engine!($($compile)::+, r"\b\w+\b"),
            on_every_engine!($($compile)::+, r"\w+@[a-z]+\.org"),
            on_every_engine!($($compile)::+, "^[0-9a-f]{8}-[0-9a-f]{8}$"),
            on_every_engine!($($compile)::+, r"(?<user>\w+)@(.*)\.(\w*)"),
            on_every_engine!($($compile)::+, "^([0-9a-f]+)-([0-9a-f]+)$"),
            on_every_engine!($($compile)::+, "^(.)(.)(.)(.)(.)(.)(.)(.)(.)(.)(.)(.)(.)(.)(.)(.)(.)(.)"),
            on_every_engine!($($compile)::+, r#""[^"]*""#),
            on_every_engine!($($compile)::+, r"(?<!\w)((?>\w+))(?!\d)"),
            on_every_engine!($($compile)::+, r"(?<=e[a-z]* )((?>[a-z]+ ?))(?=.*s)"),
        ]
        .into_iter()
        .flatten()
        .chain([("no DFA", $($compile)::+!("[a-z ]*a[a-z ]{40}s"))])
    };
}

macro_rules! assert_no_method_allocates {
    ($engine:expr, $regex:expr, $haystack:expr) => {
        let (regex, haystack) = (&$regex, $haystack);
        let counts = [
            ("is_match", allocations_in(|| regex.is_match(haystack))),
            ("is_match_at", allocations_in(|| regex.is_match_at(haystack, 1))),
            ("is_full_match", allocations_in(|| regex.is_full_match(haystack))),
            ("const_is_match", allocations_in(|| regex.const_is_match(haystack))),
            ("const_is_full_match", allocations_in(|| regex.const_is_full_match(haystack))),
            ("find", allocations_in(|| regex.find(haystack))),
            ("find_at", allocations_in(|| regex.find_at(haystack, 1))),
            ("find_prefix", allocations_in(|| regex.find_prefix(haystack))),
            ("find_iter", allocations_in(|| regex.find_iter(haystack).count())),
            ("split", allocations_in(|| regex.split(haystack).count())),
            ("splitn", allocations_in(|| regex.splitn(haystack, 3).count())),
            (
                "captures",
                allocations_in(|| {
                    regex.captures(haystack).map(|found| (found.get(18), found.name("user")))
                }),
            ),
            (
                "captures_iter",
                allocations_in(|| {
                    regex.captures_iter(haystack).map(|found| found.iter().count()).max()
                }),
            ),
            (
                "captures_read",
                allocations_in(|| {
                    regex.captures_read(&mut rexa::CaptureLocations::<20>::new(), haystack)
                }),
            ),
            ("capture_names", allocations_in(|| regex.capture_names().count())),
            ("as_str", allocations_in(|| regex.as_str())),
            ("clone", allocations_in(|| regex.clone())),
        ];
        for (method, count) in counts {
            assert_eq!(count, 0, "{method} of {regex}, {}", $engine);
        }
    };
}

fn haystacks() -> [String; 3] {
    let prose = r#"Шерлок Holmes wrote "come at once" to watson@example.org and then he waited for some ten or twelve days. "#;
    [String::new(), "0123abcd-4567cdef".into(), prose.repeat(20)]
}

#[test]
fn the_counter_sees_an_allocation() {
    assert_eq!(allocations_in(|| Box::new(1)), 1);
}

#[test]
fn no_method_on_str_allocates() {
    for (engine, regex) in regexes!(rexa::regex_dfa) {
        for haystack in haystacks() {
            assert_no_method_allocates!(engine, regex, haystack.as_str());
        }
    }
}

#[test]
fn no_method_of_a_list_allocates() {
    let list = rexa::regex_list![
        r"(?<user>\w+)@(.*)\.org",
        "(?i)holmes",
        "^[0-9a-f]+-",
        r"(?<=he )\w+",
        "[a-z ]*a[a-z ]{40}s"
    ];
    for haystack in haystacks() {
        let firsts = || (list.is_match(&haystack), list.first_captures(&haystack));
        let counts = || {
            [
                list.matching(&haystack).count(),
                list.find_iter(&haystack).count(),
                list.captures_iter(&haystack).count(),
            ]
        };
        assert_eq!([allocations_in(firsts), allocations_in(counts)], [0, 0]);
        for rule in 0..list.len() {
            assert_no_method_allocates!("in a list", list[rule], haystack.as_str());
        }
    }
}

#[test]
fn replacing_into_a_sink_does_not_allocate() {
    let (haystack, mut out) = ("a=1 b=2", String::with_capacity(16));
    let pair = rexa::regex_dfa!(r"(?<key>\w+)=(\w+)");
    assert_eq!(allocations_in(|| pair.replace_all_into(haystack, "$2:${key}", &mut out)), 0);
    assert_eq!(out, "1:a 2:b");
}

#[test]
fn parsing_into_fields_does_not_allocate() {
    #[derive(rexa::FromRegex, PartialEq)]
    #[regex(r"(\w+)=([0-9]+),(.*)")]
    struct Setting<'a>(&'a str, u8, f32);
    assert_eq!(
        allocations_in(|| assert!(Setting::from_regex("a=1,2") == Ok(Setting("a", 1, 2.0)))),
        0
    );
    assert_eq!(allocations_in(|| assert!(Setting::from_regex("a=300,2").is_err())), 0);
}

#[test]
fn no_method_on_bytes_allocates() {
    for (engine, regex) in regexes!(rexa::bytes::regex_dfa) {
        for haystack in haystacks() {
            assert_no_method_allocates!(engine, regex, haystack.as_bytes());
            assert_no_method_allocates!(
                engine,
                regex,
                &[b"\xFF", haystack.as_bytes(), b"\xD0"].concat()[..]
            );
        }
    }
}

#[test]
fn no_set_allocates() {
    let set = rexa::regex_set!["Holmes", r"\b\w+@", "come.{0,90}waited", "[a-z ]*a[a-z ]{40}s"];
    for haystack in haystacks() {
        assert_eq!(allocations_in(|| set.is_match(&haystack)), 0);
        assert_eq!(allocations_in(|| set.matches(&haystack).iter().count()), 0);
    }
}

#[test]
fn no_lexer_allocates() {
    #[derive(rexa::Lex)]
    #[rexa(skip = " +")]
    enum Code {
        #[regex(r"\w+", |lexer| lexer.slice().len() > 1)]
        Word,
    }
    #[derive(rexa::Lex)]
    #[rexa(optimize = size)]
    enum Table {
        #[regex(r#""[^"]*""#)]
        Text,
    }
    for haystack in haystacks() {
        assert_eq!(allocations_in(|| Code::lexer(&haystack).spanned().count()), 0);
        assert_eq!(allocations_in(|| Code::lexer(&haystack).morph::<Table>().count()), 0);
    }
}
