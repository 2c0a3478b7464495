//! Streams of seeded random patterns, cut everywhere, against regex-automata on the whole input.

use regex_automata::{Input, nfa::thompson, nfa::thompson::pikevm::PikeVM, util::syntax};
use rexa::{Status, Stream};
use rexa_compiler::Engine;
use rexa_test_loader::oracle::CONFIGURATIONS;
use rexa_test_support::{haystacks::Sampler, patterns};

/// The end of the input, and a unit of each kind that an assertion can tell apart.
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

fn check_pattern(pattern: &str, inputs: impl Iterator<Item = Vec<u8>>) {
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
        match rexa_test_loader::stream(pattern, options) {
            Ok(mut stream) => cases.iter().for_each(|(expected, due, input)| {
                let context = format!("{pattern:?} on \"{}\", {options:?}", input.escape_ascii());
                check(&mut stream, input, *expected, *due, &context);
            }),
            Err(error) => assert!(error.to_string().contains("does not fit"), "{error}"),
        }
    }
}

#[test]
fn any_cut_gives_the_earliest_end_as_soon_as_it_is_settled() {
    for seed in crate::random::seeds(800) {
        let rng = &mut fastrand::Rng::with_seed(seed);
        let pattern = patterns::random(rng, seed % 2 == 0);
        let sampler = Sampler::new(&pattern, true);
        let short = |mut input: Vec<u8>| {
            input.truncate(40);
            input
        };
        check_pattern(&pattern, (0..5).map(|_| short(sampler.haystack(rng))));
    }
}

#[test]
fn broken_characters_read_as_they_do_in_a_whole_input() {
    const BYTES: [u8; 9] = [b'a', b' ', 0x80, 0x9D, 0xB6, 0xD0, 0xE0, 0xED, 0xF0];
    for pattern in
        [r"\w\b", r"\b{end}", r".\B", r"\B(?-u:[\x80-\xFF])", r"^\W*\w$", r"\b{start-half}$"]
    {
        let inputs = (0..BYTES.len().pow(4)).step_by(5).map(|number| {
            Vec::from_iter((0..4).map(|place| BYTES[number / BYTES.len().pow(place) % BYTES.len()]))
        });
        check_pattern(pattern, inputs);
    }
}
