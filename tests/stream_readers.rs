//! `feed_from`, `feed_from_async` and `feed_from_io`, on a reader that plays a script.

use rexa::{
    Status::{self, Failed, Matched, Pending},
    Stream, regex_stream,
};
use std::{
    collections::VecDeque,
    future::poll_fn,
    io::{self, ErrorKind},
    pin::pin,
    task::{Context, Poll, Waker},
};

#[derive(Clone, Copy)]
enum Event<'a> {
    /// A buffer's worth. An empty one is the end of the input.
    Bytes(&'a [u8]),
    Fault(ErrorKind),
    /// An async reader is not ready, once.
    Wait,
}
use Event::{Bytes, Fault, Wait};

const END: Event = Bytes(b"");

/// It panics where a real reader would block for ever.
struct Script<'a> {
    events: VecDeque<Event<'a>>,
    buffer: &'a [u8],
    consumed: usize,
}

impl<'a> Script<'a> {
    fn new(events: impl IntoIterator<Item = Event<'a>>) -> Self {
        Self { events: events.into_iter().collect(), buffer: b"", consumed: 0 }
    }

    fn poll_fill(&mut self) -> Poll<Result<&'a [u8], ErrorKind>> {
        if self.buffer.is_empty() {
            match self.events.pop_front().expect("a read past the script would block") {
                Bytes(bytes) => self.buffer = bytes,
                Fault(kind) => return Poll::Ready(Err(kind)),
                Wait => return Poll::Pending,
            }
        }
        Poll::Ready(Ok(self.buffer))
    }

    fn fill(&mut self) -> Result<&'a [u8], ErrorKind> {
        ready(self.poll_fill())
    }

    fn advance(&mut self, amount: usize) {
        self.buffer = &self.buffer[amount..];
        self.consumed += amount;
    }
}

fn ready<T>(poll: Poll<T>) -> T {
    match poll {
        Poll::Ready(value) => value,
        Poll::Pending => panic!("the script waits"),
    }
}

/// Polls once, and then drops the future.
fn poll_once<F: Future>(future: F) -> Poll<F::Output> {
    pin!(future).poll(&mut Context::from_waker(Waker::noop()))
}

/// The same kind, as `embedded_io` has it.
fn embedded(kind: ErrorKind) -> embedded_io::ErrorKind {
    match kind {
        ErrorKind::Interrupted => embedded_io::ErrorKind::Interrupted,
        ErrorKind::TimedOut => embedded_io::ErrorKind::TimedOut,
        _ => panic!("no script has {kind}"),
    }
}

impl embedded_io::ErrorType for Script<'_> {
    type Error = embedded_io::ErrorKind;
}

impl io::Read for Script<'_> {
    fn read(&mut self, _: &mut [u8]) -> io::Result<usize> {
        panic!("a stream reads in place")
    }
}

impl embedded_io::Read for Script<'_> {
    fn read(&mut self, _: &mut [u8]) -> Result<usize, Self::Error> {
        panic!("a stream reads in place")
    }
}

impl embedded_io_async::Read for Script<'_> {
    async fn read(&mut self, _: &mut [u8]) -> Result<usize, Self::Error> {
        panic!("a stream reads in place")
    }
}

impl io::BufRead for Script<'_> {
    fn fill_buf(&mut self) -> io::Result<&[u8]> {
        Ok(self.fill()?)
    }

    fn consume(&mut self, amount: usize) {
        self.advance(amount);
    }
}

impl embedded_io::BufRead for Script<'_> {
    fn fill_buf(&mut self) -> Result<&[u8], Self::Error> {
        self.fill().map_err(embedded)
    }

    fn consume(&mut self, amount: usize) {
        self.advance(amount);
    }
}

impl embedded_io_async::BufRead for Script<'_> {
    async fn fill_buf(&mut self) -> Result<&[u8], Self::Error> {
        poll_fn(|_| self.poll_fill()).await.map_err(embedded)
    }

    fn consume(&mut self, amount: usize) {
        self.advance(amount);
    }
}

type Method = fn(&mut Stream, &mut Script) -> Result<Status, embedded_io::ErrorKind>;

const BLOCKING: Method =
    |stream, script| stream.feed_from(script as &mut dyn embedded_io::BufRead<Error = _>);
const ASYNC: Method = |stream, script| ready(poll_once(stream.feed_from_async(script)));
const STD: Method = |stream, script| {
    stream.feed_from_io(script as &mut dyn io::BufRead).map_err(|error| embedded(error.kind()))
};
const METHODS: [(&str, Method); 3] = [("blocking", BLOCKING), ("async", ASYNC), ("std", STD)];

const OK: Stream = regex_stream!(br"OK\r\n");
const PRICE: Stream = regex_stream!(r"\d€");

/// Reads `input` in buffers of every size, with each method.
#[track_caller]
fn assert_reads(stream: Stream, input: impl AsRef<[u8]>, status: Status, consumed: usize) {
    let input = input.as_ref();
    for (name, method) in METHODS {
        for size in 1..=input.len().max(1) {
            let mut stream = stream.clone();
            let mut script = Script::new(input.chunks(size).map(Bytes).chain([END]));
            let found = (method(&mut stream, &mut script), script.consumed, stream.feed(b""));
            assert_eq!(found, (Ok(status), consumed, status), "{name}, {size} at a time");
        }
    }
}

#[test]
fn the_last_byte_consumed_is_the_one_that_settles_a_match() {
    assert_reads(OK, "AT\r\nOK\r\nRING", Matched { end: 8 }, 8);
    assert_reads(PRICE, "٣$ ٣€€", Matched { end: 9 }, 9);
    assert_reads(regex_stream!("a+"), "baaa", Matched { end: 2 }, 2);
}

#[test]
fn what_an_assertion_looks_at_is_consumed() {
    assert_reads(regex_stream!("(?m)OK$"), "OK\n..", Matched { end: 2 }, 3);
    assert_reads(regex_stream!(r"OK\b"), "OKé OK☃..", Matched { end: 7 }, 10);
    assert_reads(regex_stream!(r"OK\b"), b"OK\xE0\x80..", Matched { end: 2 }, 4);
    assert_reads(regex_stream!(b"a(?=bcd)"), "abcabcd..", Matched { end: 4 }, 7);
}

#[test]
fn the_last_byte_consumed_is_the_one_that_settles_a_failure() {
    assert_reads(regex_stream!(b"^AT[+&]"), "AT!..", Failed, 3);
    assert_reads(regex_stream!(r"^\w+="), "aж☃=", Failed, 6);
}

#[test]
fn the_end_of_the_input_finishes_the_stream() {
    assert_reads(regex_stream!("OK$"), "OK OK", Matched { end: 5 }, 5);
    assert_reads(regex_stream!(r"OK\b"), b"OK\xE2\x98", Matched { end: 2 }, 4);
    assert_reads(regex_stream!("^$"), "", Matched { end: 0 }, 0);
    assert_reads(OK, "OK\r", Failed, 3);
    assert_reads(OK, "", Failed, 0);
}

#[test]
fn the_settling_byte_is_found_anywhere_in_a_long_buffer() {
    for before in (0..300).chain(4080..4110).chain(8180..8200).chain([20_000]) {
        for after in [0, 1, 17, 5000] {
            let input =
                [".".repeat(before), "7€".into(), "7€".repeat(after / 4), ".".repeat(after % 4)];
            let (input, end) = (input.concat(), before + 4);
            let mut script = Script::new([Bytes(input.as_bytes())]);
            let status = BLOCKING(&mut { PRICE }, &mut script);
            assert_eq!((status, script.consumed), (Ok(Matched { end: end as u64 }), end));
        }
    }
}

#[test]
fn a_settled_stream_reads_nothing() {
    for (name, method) in METHODS {
        let (mut matched, mut failed) = (OK, OK);
        matched.feed(b"OK\r\n");
        failed.finish();
        let needs_no_input = regex_stream!("a*");
        for (mut stream, status) in
            [(matched, Matched { end: 4 }), (failed, Failed), (needs_no_input, Matched { end: 0 })]
        {
            assert_eq!(method(&mut stream, &mut Script::new([])), Ok(status), "{name}");
        }
    }
}

#[test]
fn one_reader_serves_one_match_after_another() {
    for (name, method) in METHODS {
        // With no `END`, asking for a byte after the last reply would block.
        let mut script = Script::new([Bytes(b"K\r\n.OK\r\n..O"), Bytes(b"K\r\n")]);
        let mut stream = OK;
        assert_eq!(stream.feed(b"O"), Pending);
        for end in [4, 5, 6] {
            assert_eq!(method(&mut stream, &mut script), Ok(Matched { end }), "{name}");
            stream.reset();
        }
    }
}

/// `PRICE`'s input, with `event` in the middle of a character.
fn broken_by(event: Event) -> Script {
    Script::new([Bytes(b".7\xE2"), event, event, Bytes(b"\x82\xAC..")])
}

#[test]
fn an_error_loses_nothing() {
    let cases = METHODS.map(|(_, method)| (method, ErrorKind::TimedOut));
    let interruptions = [BLOCKING, ASYNC].map(|method| (method, ErrorKind::Interrupted));
    for (method, kind) in cases.into_iter().chain(interruptions) {
        let (mut stream, mut script) = (PRICE, broken_by(Fault(kind)));
        let outcomes = [(); 3].map(|()| (method(&mut stream, &mut script), script.consumed));
        let error = (Err(embedded(kind)), 3);
        assert_eq!(outcomes, [error, error, (Ok(Matched { end: 5 }), 5)]);
    }
}

#[test]
fn std_reads_again_when_interrupted() {
    let mut script = broken_by(Fault(ErrorKind::Interrupted));
    assert_eq!((STD(&mut { PRICE }, &mut script), script.consumed), (Ok(Matched { end: 5 }), 5));
}

#[test]
fn a_waiting_future_can_be_polled_again_or_dropped() {
    let expected = [Poll::Pending, Poll::Pending, Poll::Ready(Ok(Matched { end: 5 }))];

    let (mut stream, mut script) = (PRICE, broken_by(Wait));
    let mut kept = pin!(stream.feed_from_async(&mut script));
    assert_eq!([(); 3].map(|()| poll_once(&mut kept)), expected);

    let (mut stream, mut script) = (PRICE, broken_by(Wait));
    assert_eq!([(); 3].map(|()| poll_once(stream.feed_from_async(&mut script))), expected);
    assert_eq!(script.buffer, b"..");
}
