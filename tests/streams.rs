//! `regex_stream!` through the real macro. `in_process/streams.rs` tries random patterns.

use rexa::{
    Status::{self, Failed, Matched, Pending},
    Stream, regex_stream,
};

/// The first answer, and how many bytes it took.
fn settle(mut stream: Stream, input: &[u8]) -> (Status, usize) {
    let statuses = input.chunks(1).map(|byte| stream.feed(byte)).zip(1..);
    { statuses }.find(|&(status, _)| status != Pending).unwrap_or((Pending, input.len()))
}

macro_rules! assert_settles {
    ($pattern:literal, $input:expr, $status:expr, $bytes:expr) => {
        for stream in [
            regex_stream!($pattern),
            regex_stream!($pattern, optimize = size),
            regex_stream!($pattern, engine = direct),
        ] {
            assert_eq!(settle(stream, $input.as_ref()), ($status, $bytes), "{:?}", $pattern);
        }
    };
}

#[test]
fn a_match_comes_with_the_byte_that_settles_it() {
    assert_settles!(br"\r\n(?:OK|ERROR)\r\n", "AT\r\r\nOK\r\n..", Matched { end: 9 }, 9);
    assert_settles!("a+", "baaa", Matched { end: 2 }, 2);
    assert_settles!("abcd|bc", "abcd", Matched { end: 3 }, 3);
    assert_settles!(r"\d", "x٣x", Matched { end: 3 }, 3);
    assert_settles!("(?m)OK$", "OK\n.", Matched { end: 2 }, 3);
    assert_settles!(r"OK\b", "OKé OK☃.", Matched { end: 7 }, 10);
    assert_settles!(r"OK\b", b"OK\xE0\x80.", Matched { end: 2 }, 4);
    assert_settles!(r"(?-u:\xFF)\b", b"\xFF\xD0\xB6.", Matched { end: 1 }, 3);
    assert_settles!("OK$", "OK", Pending, 2);
}

#[test]
fn a_failure_comes_with_the_byte_that_settles_it() {
    assert_settles!("^AT[+&]", "AT!..", Failed, 3);
    assert_settles!("^a$", "aa.", Failed, 2);
    assert_settles!(r"^\w+!", "ж☃..", Failed, 5);
    assert_settles!(r"^\w+!", b"a\xFF.", Failed, 2);
    assert_settles!(r"^a\B", "a b", Failed, 2);
    assert_settles!("(?m)^AT", "no", Pending, 2);
}

#[test]
fn an_empty_piece_settles_what_needs_no_input() {
    assert_eq!(regex_stream!("a*").feed(b""), Matched { end: 0 });
    assert_eq!(regex_stream!("a^").feed(b""), Failed);
    assert_eq!(regex_stream!("a").feed(b""), Pending);
    assert_eq!(regex_stream!("^$").finish(), Matched { end: 0 });
}

#[test]
fn answers_stay_until_a_reset() {
    let mut stream = regex_stream!("ab");
    assert_eq!([stream.feed(b"a"), stream.finish(), stream.feed(b"b")], [Pending, Failed, Failed]);
    stream.reset();
    assert_eq!([stream.feed(b"xab"), stream.feed(b"ab"), stream.finish()], [Matched { end: 3 }; 3]);
}

#[test]
fn a_stream_is_a_small_constant_that_threads_can_share() {
    static STREAM: std::sync::Mutex<Stream> = std::sync::Mutex::new(regex_stream!(r"\w+!"));
    assert_eq!(STREAM.lock().unwrap().feed("ж!".as_bytes()), Matched { end: 3 });
    assert_eq!(size_of::<Stream>(), 16 + 2 * size_of::<usize>());
}

#[test]
fn what_follows_the_earliest_end_costs_no_states() {
    let mut stream = regex_stream!("OK(?:[ab]*a[ab]{30})?", max_states = 3);
    assert_eq!(stream.feed(b"OKa"), Matched { end: 2 });
}
