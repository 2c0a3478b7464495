//! Look-around: random trees against the plain backtracker, and recorded patterns against fancy-regex.

use crate::{
    production,
    regexes::{self, CONST_METHODS, SEARCH_METHODS},
};
use fastrand::Rng;
use rexa_compiler::{
    Engine, Options, compile_parsed,
    syntax::{self, Definitions, Mode, Style},
};
use rexa_test_loader::{
    oracle::{CONFIGURATIONS, Subject},
    verify,
};
use rexa_test_support::{
    haystacks::{Sampler, near_misses},
    look_around,
};

const HAYSTACKS: usize = 200;
/// `is_match`, `find` and `captures`.
const RECORDED_METHODS: usize = 3;

pub fn random(rng: &mut Rng) -> usize {
    let tree = look_around::random(rng);
    let mode = if rng.u8(..4) == 0 && !tree.is_nullable() { Mode::Bytes } else { Mode::Str };
    let haystacks = Vec::from_iter((0..HAYSTACKS).map(|_| look_around::mostly_short_haystack(rng)));
    let engines_for_groups = verify::look_around(&tree, mode, &haystacks, &CONFIGURATIONS).len();
    let plans = regexes::plan_count(&verify::parse_tree(&tree, mode));
    (plans * (SEARCH_METHODS + CONST_METHODS) + engines_for_groups) * haystacks.len()
}

pub fn recorded(rng: &mut Rng) -> usize {
    let (text, examples) = draw_recorded(rng);
    let style = Style { possessive: true, ..Style::default() };
    let pattern = syntax::parse_with(&text, Mode::Str, style, Definitions::NONE);
    let pattern = pattern.unwrap_or_else(|error| panic!("{error}"));
    let peer = fancy_regex::Regex::new(&text).expect("it gave the recorded answers");
    let haystacks = near_misses(rng, &[Sampler::of_examples(examples)], HAYSTACKS);
    // fancy-regex gives up on a haystack that makes it backtrack too much.
    let cases = Vec::from_iter(haystacks.iter().filter_map(|haystack| {
        let haystack = str::from_utf8(haystack).expect("near misses of text are text");
        let groups = peer.captures(haystack).ok()?;
        Some((haystack, groups.map(|it| Vec::from_iter(it.iter().map(|it| Some(it?.range()))))))
    }));
    let mut comparisons = 0;
    // The others insist on a DFA, which few of these have.
    let may_simulate = |options: &Options| matches!(options.engine, Engine::Auto | Engine::Nfa);
    for options in CONFIGURATIONS.into_iter().filter(may_simulate) {
        let plan = compile_parsed(&pattern, options).unwrap_or_else(|error| panic!("{error}"));
        let Subject::Str(regex) = Subject::load(&plan.describe(), false) else { unreachable!() };
        for (haystack, groups) in &cases {
            let whole = groups.as_ref().and_then(|groups| groups[0].clone());
            let found = regex.captures(haystack);
            let found = found.map(|it| Vec::from_iter(it.iter().map(|it| Some(it?.range()))));
            assert_eq!(
                (regex.is_match(haystack), regex.find(haystack).map(|it| it.range()), &found),
                (whole.is_some(), whole, groups),
                "{text:?} on {haystack:?}, {options:?}"
            );
            comparisons += RECORDED_METHODS;
        }
    }
    comparisons
}

/// A pattern, and text to run it on.
fn draw_recorded(rng: &mut Rng) -> (String, Vec<String>) {
    let all = production::data().look_around();
    let lines = all.production.iter().flat_map(|case| &case.runs).map(|(line, _)| line.clone());
    let lines = Vec::from_iter(lines);
    let tokenizers = all.tokenizers.into_iter().map(|it| (it.pattern, lines.clone()));
    let cases = all.suite.into_iter().chain(all.production);
    let cases = cases.map(|case| (case.pattern, case.runs.into_iter().map(|run| run.0).collect()));
    rng.choice(Vec::from_iter(cases.chain(tokenizers))).expect("there are patterns")
}
