//! Streams of seeded random patterns, cut everywhere, against regex-automata on the whole input.

use rexa::{Status, Stream};
use rexa_compiler::{
    stream,
    syntax::{self, Definitions, Mode, Style},
};
use rexa_runtime::parts::new_stream;
use rexa_test_loader::{load, oracle::CONFIGURATIONS, verify};
use rexa_test_support::{haystacks::Sampler, look_around, patterns};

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
        verify::stream(&pattern, (0..5).map(|_| short(sampler.haystack(rng))));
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
        verify::stream(pattern, inputs);
    }
}

/// The status after each byte and at the end, with the pattern that has matched.
fn outcomes(stream: &mut Stream, input: &[u8]) -> Vec<(Status, Option<usize>)> {
    stream.reset();
    let mut all =
        Vec::from_iter(input.chunks(1).map(|it| (stream.feed(it), stream.matched_pattern())));
    all.push((stream.finish(), stream.matched_pattern()));
    all
}

#[test]
fn several_patterns_give_the_earliest_end_and_the_first_that_has_it() {
    let mut ties = 0;
    for seed in crate::random::seeds(600) {
        let rng = &mut fastrand::Rng::with_seed(seed);
        let mut texts = [(); 3].map(|()| match seed % 2 {
            0 => patterns::random(rng, true),
            _ => look_around::with_trailing_context(rng, true).to_string(),
        });
        // Random patterns seldom end together.
        texts[0] = format!(
            "(?:{}(?x)\n){}",
            texts[rng.usize(..3)],
            ["", r"\b", "(?m:$)", "(?=.b)"][rng.usize(..4)]
        );
        let options = CONFIGURATIONS[seed as usize / 2 % 2 * 2];
        let style = Style { possessive: seed % 2 == 1, ..Style::default() };
        let parsed = texts
            .each_ref()
            .map(|it| syntax::parse_with(it, Mode::Bytes, style, Definitions::NONE).unwrap());
        let build = |patterns: &[_]| {
            Some(new_stream(load(&stream::compile_several(patterns, options).ok()?)))
        };
        let each = Option::<Vec<_>>::from_iter(parsed.iter().map(|it| build(&[it])));
        let Some((mut each, mut all)) = each.zip(build(&parsed.each_ref())) else { continue };
        for index in 0..9 {
            let input = match seed % 2 {
                0 => Sampler::new(&texts[1 + index % 2], true).haystack(rng),
                _ => look_around::haystack(rng).into_bytes(),
            };
            let end = |(pattern, stream)| match outcomes(stream, &input)[input.len()] {
                (Status::Matched { end }, Some(0)) => Some((end, pattern)),
                (Status::Failed, None) => None,
                other => panic!("{other:?} from pattern {pattern} of {texts:?}"),
            };
            let ends = Vec::from_iter(each.iter_mut().enumerate().filter_map(end));
            let expected = ends.iter().min().map_or((Status::Failed, None), |&(end, pattern)| {
                ties += ends.iter().filter(|it| it.0 == end).count() - 1;
                (Status::Matched { end }, Some(pattern))
            });
            let mut settled = outcomes(&mut all, &input)
                .into_iter()
                .skip_while(|&it| it == (Status::Pending, None));
            assert!(
                settled.all(|it| it == expected),
                "{texts:?} on \"{}\": not {expected:?}",
                input.escape_ascii()
            );
        }
    }
    assert!(ties > crate::random::seeds(600).count(), "only {ties} ties");
}
