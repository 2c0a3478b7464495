//! Runs the batch of conformance cases that the build script chose, and panics at a wrong answer.
#![no_std]
#![no_main]

use semihosting::println;

#[allow(dead_code, reason = "without REXA_DATA there are no cases")]
enum Search {
    Str(rexa::Regex, &'static str),
    Bytes(rexa::bytes::Regex, &'static [u8]),
}

struct Case {
    name: &'static str,
    search: Search,
    /// Only so many matches are listed.
    limit: Option<usize>,
    /// Each is group 0, then the others if the case lists them.
    matches: &'static [&'static [Option<(usize, usize)>]],
}

static CASES: &[Case] = include!(concat!(env!("OUT_DIR"), "/cases.rs"));

macro_rules! check {
    ($case:ident, $regex:ident, $haystack:ident) => {{
        let Case { name, limit, matches, .. } = $case;
        assert_eq!($regex.is_match($haystack), !matches.is_empty(), "{name}: is_match");
        let spans = $regex.find_iter($haystack).map(|found| Some((found.start(), found.end())));
        let listed = spans.take(limit.unwrap_or(usize::MAX));
        assert!(listed.eq(matches.iter().map(|groups| groups[0])), "{name}: find_iter");
        let mut all_captures = $regex.captures_iter($haystack);
        for groups in *matches {
            let captures = all_captures.next().expect(name);
            let spans =
                captures.iter().map(|group| group.map(|group| (group.start(), group.end())));
            assert!(spans.take(groups.len()).eq(groups.iter().copied()), "{name}: captures");
        }
    }};
}

fn check_look_around() {
    static STRONG: rexa::bytes::Regex =
        rexa::regex_dfa!(br"^(?=.*[A-Z])(?=.*[0-9])(?!.*\s).{12,}$");
    let passwords = ["Tr0ubadorish", "Tr0ubador ish", "tr0ubadorish", "Troubadorish", "Tr0ubador"];
    let verdicts =
        core::hint::black_box(passwords).map(|password| STRONG.is_match(password.as_bytes()));
    assert_eq!(verdicts, [true, false, false, false, false]);
    let found =
        rexa::regex_dfa!(br"(?<=T=)[0-9]+(?= ?C)").find(core::hint::black_box(b"T=7 F, T=21 C"));
    assert_eq!(found.map(|found| found.range()), Some(9..11));
    println!("look-around passes");
}

#[probes::entry]
fn main() -> ! {
    check_look_around();
    for case in CASES {
        match &case.search {
            Search::Str(regex, haystack) => check!(case, regex, haystack),
            Search::Bytes(regex, haystack) => check!(case, regex, haystack),
        }
    }
    match CASES.len() {
        0 => println!("skipped the conformance cases: REXA_DATA is not set"),
        count => println!("{count} conformance cases pass"),
    }
    probes::exit(0)
}
