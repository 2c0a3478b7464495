//! One expansion of each engine, reader and layout, exported so that machine code is made for it.
//!
//! The constants are evaluated with the target's byte order and word size.
#![no_std]

use core::hint::black_box;
use rexa::{Status, Stream, bytes::Regex, bytes::regex_dfa, regex_stream};

static REGEXES: &[Regex] = &[
    regex_dfa!(br"^\$GP[A-Z]{3},[0-9A-Z.,-]*\*[0-9A-F]{2}$", optimize = size),
    regex_dfa!(br"^[0-9a-f]{300}$", optimize = size),
    regex_dfa!(br"(?m)^(\w+)=(.*)$", optimize = size),
    regex_dfa!(r"\b(\w{3,16})\b", optimize = size),
    regex_dfa!(r"\b(?-u:\xFF)", optimize = size),
    regex_dfa!(r"\b(\w+)ing\b", optimize = speed),
    regex_dfa!(br"^\d{4}-\d\d$", optimize = speed),
    regex_dfa!(br"Holmes|Watson|Adler", optimize = speed),
    regex_dfa!(br"[ab]*a[ab]{8}", engine = table, optimize = speed),
    regex_dfa!(br"[0-9]+x", engine = direct),
    regex_dfa!(br"(?<=T=)((?>[0-9]+x?))(?= ?C)", optimize = speed),
    regex_dfa!(br"(a|ab)(c|bcd)*.{20}z", engine = nfa, optimize = speed),
];

const STREAMS: [Stream; 2] = [regex_stream!(br"\r\nOK\r\n"), regex_stream!(r"\b\w+\b")];

static SET: rexa::bytes::RegexSet<2> = rexa::regex_set![b"^GET ", br"\d{3}"];

#[derive(rexa::Lex)]
enum Token {
    #[token(b"set")]
    Set,
    #[regex(b"[a-z]+")]
    Name,
}

#[derive(rexa::FromRegex)]
#[regex(b"BAUD=([0-9]+)")]
struct Baud(u32);

const _: () = {
    let [small, fast] = [
        regex_dfa!(r"^\p{Lu}\w{2}\b", optimize = size),
        regex_dfa!(r"^\p{Lu}\w{2}\b", optimize = speed),
    ];
    assert!(small.const_is_match("Ж中𝛃!".as_bytes()) && fast.const_is_match("Ж中𝛃!".as_bytes()));
    assert!(!small.const_is_match("Ж中💩".as_bytes()) && !fast.const_is_match("Ж中💩".as_bytes()));
    assert!(regex_dfa!(b"a{1100}").const_is_full_match(&[b'a'; 1100]));
};

// A real-time system has `std`, and a microcontroller's stack.
#[cfg(target_os = "espidf")]
const _: () = assert!(matches!(rexa::__private::PLANNED_GOAL.as_bytes(), b"size"));

#[unsafe(no_mangle)]
extern "C" fn count_answers(input: &[u8; 64]) -> usize {
    let answers = |regex: &Regex| {
        let groups = regex.captures(input).map_or(0, |groups| groups.iter().flatten().count());
        let tests = usize::from(regex.is_match(input)) + usize::from(regex.is_full_match(input));
        groups + tests + regex.find_iter(input).count()
    };
    let settled = STREAMS.map(|mut stream| usize::from(stream.feed(input) != Status::Pending));
    let rate = Baud::from_regex(input).map_or(0, |Baud(rate)| rate as usize);
    let others = [SET.matches(input).iter().count(), Token::lexer(input).flatten().count(), rate];
    black_box(REGEXES).iter().map(answers).chain(settled).chain(others).sum()
}

#[panic_handler]
fn panic(_: &core::panic::PanicInfo) -> ! {
    loop {
        core::hint::spin_loop();
    }
}
