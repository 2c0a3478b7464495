//! Streams, cut everywhere, against regex-automata on the whole input.

use crate::oracle::CONFIGURATIONS;
use regex_automata::{Input, nfa::thompson, nfa::thompson::pikevm::PikeVM, util::syntax};
use rexa_compiler::Engine;
use rexa_runtime::{Status, Stream};

/// The end of the input, and a unit of each context that an assertion can tell apart.
const SEQUELS: [&[u8]; 8] =
    [b"", b"a", b" ", b"\n", b"\r", "é".as_bytes(), "☃".as_bytes(), b"\xFF"];

struct Oracle(PikeVM);

impl Oracle {
    fn new(pattern: &str) -> Self {
        let mut builder = PikeVM::builder();
        builder.syntax(syntax::Config::new().utf8(false));
        Self(builder.thompson(thompson::Config::new().utf8(false)).build(pattern).unwrap())
    }

    fn answer(&self, input: &[u8]) -> Status {
        let found = self.0.find(&mut self.0.create_cache(), Input::new(input).earliest(true));
        found.map_or(Status::Failed, |found| Status::Matched { end: found.end() as u64 })
    }

    /// The length of the shortest prefix of whole characters after which nothing can change a match.
    fn settled_by(&self, input: &[u8], end: usize) -> Option<usize> {
        let matched = Status::Matched { end: end as u64 };
        (end..=input.len()).find(|&len| {
            let agrees = |sequel: &&[u8]| self.answer(&[&input[..len], sequel].concat()) == matched;
            !ends_inside_char(&input[..len]) && SEQUELS.iter().all(agrees)
        })
    }
}

fn ends_inside_char(input: &[u8]) -> bool {
    let tail = input.utf8_chunks().last().map_or(&[][..], |chunk| chunk.invalid());
    str::from_utf8(tail).is_err_and(|error| error.error_len().is_none())
}

/// The status after each prefix of `input`, fed a byte at a time, and then the final one.
fn bytewise(stream: &mut Stream, input: &[u8]) -> (Vec<Status>, Status) {
    stream.reset();
    let pieces = [&[][..]].into_iter().chain(input.chunks(1));
    (pieces.map(|piece| stream.feed(piece)).collect(), stream.finish())
}

fn check(stream: &mut Stream, input: &[u8], expected: Status, due: Option<usize>, context: &str) {
    let (statuses, last) = bytewise(stream, input);
    assert_eq!(last, expected, "{context}");
    let pending = statuses.iter().take_while(|&&status| status == Status::Pending).count();
    assert!(statuses[pending..].iter().all(|&status| status == expected), "{context}");
    assert!(due.is_none_or(|due| pending <= due), "{context}: due at {due:?}, came at {pending}");
    for (cut, &status) in statuses.iter().enumerate() {
        stream.reset();
        assert_eq!(stream.feed(&input[..cut]), status, "{context}, cut at {cut}");
        assert_eq!(stream.feed(&input[cut..]), statuses[input.len()], "{context}, cut at {cut}");
        assert_eq!(stream.finish(), expected, "{context}, cut at {cut}");
    }
}

/// Any cut of each input gives the earliest end of a match, as soon as it is settled.
pub fn stream(pattern: &str, inputs: impl Iterator<Item = Vec<u8>>) {
    let oracle = Oracle::new(pattern);
    let cases = Vec::from_iter(inputs.map(|input| {
        let expected = oracle.answer(&input);
        let Status::Matched { end } = expected else { return (expected, None, input) };
        (expected, oracle.settled_by(&input, end as usize), input)
    }));
    let has_dfa = |options: &rexa_compiler::Options| {
        !matches!(options.engine, Engine::Nfa | Engine::Table) && options.max_states.is_none()
    };
    for options in CONFIGURATIONS.into_iter().filter(has_dfa) {
        match crate::stream(pattern, options) {
            Ok(mut stream) => cases.iter().for_each(|(expected, due, input)| {
                let context = format!("{pattern:?} on \"{}\", {options:?}", input.escape_ascii());
                check(&mut stream, input, *expected, *due, &context);
            }),
            Err(error) => assert!(error.to_string().contains("does not fit"), "{error}"),
        }
    }
}
