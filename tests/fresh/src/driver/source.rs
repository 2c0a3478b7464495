//! Writes a case's macro calls, under the options that make the macros write code.

use fastrand::Rng;
use rexa_compiler::{
    Engine, Optimize, Options, compile_parsed, stream,
    syntax::{self, Definitions, Mode, Pattern, Style},
};
use rexa_test_fresh::case::Case;
use rexa_test_support::{
    grammars::{Role, Rule},
    invocations::{self, ALL_LAZY, BOTH_GOALS},
};

const AUTO: &str = "engine = auto";
const DIRECT: &str = "engine = direct";
const SIZE: &str = "optimize = size";
/// These give only data, or code that the others give too.
const RARER: [&str; 4] = [
    "engine = table",
    "engine = nfa",
    "engine = nfa, optimize = size",
    "engine = direct, optimize = size",
];

/// An expression of the type `Built`, on one line. `None` for a stream that has no DFA.
pub fn of(case: &Case, rng: &mut Rng) -> Option<String> {
    let source = match case {
        Case::Regex { pattern, bytes, is_format } => {
            let options = if *is_format { [SIZE, other_than_size(rng)] } else { any_two(rng) };
            regexes(pattern, *bytes, false, options)
        }
        Case::LookAround { tree, bytes } => regexes(&tree.to_string(), *bytes, true, any_two(rng)),
        Case::Set { patterns, bytes } => {
            let sets = BOTH_GOALS.map(|goal| invocations::set(patterns, *bytes, goal));
            format!("Built::Sets([{}])", sets.join(","))
        }
        Case::List { patterns, bytes } => {
            let lists = BOTH_GOALS.map(|goal| invocations::list(patterns, *bytes, goal));
            format!("Built::Lists([{}])", lists.join(","))
        }
        Case::Stream(pattern) => streams(pattern)?,
        Case::LookAroundStream(tree) => streams(&tree.to_string())?,
        Case::Lexer(grammar) => lexers(&grammar.rules, grammar.bytes),
        Case::LookAroundLexer(tree) => {
            lexers(&[Rule { role: Role::Regex, text: tree.to_string() }], false)
        }
    };
    Some(source.replace('\n', " "))
}

fn other_than_size(rng: &mut Rng) -> &'static str {
    [AUTO, AUTO, ALL_LAZY, DIRECT][rng.usize(..4)]
}

fn any_two(rng: &mut Rng) -> [&'static str; 2] {
    let second = [DIRECT, DIRECT, SIZE, SIZE, RARER[rng.usize(..RARER.len())]][rng.usize(..5)];
    [if rng.bool() { AUTO } else { ALL_LAZY }, second]
}

fn parse(text: &str, bytes: bool, possessive: bool) -> Pattern {
    let (mode, style) =
        (if bytes { Mode::Bytes } else { Mode::Str }, Style { possessive, ..Style::default() });
    syntax::parse_with(text, mode, style, Definitions::NONE)
        .unwrap_or_else(|error| panic!("{error}"))
}

/// A refusal costs a second build of its whole batch, so the common ones are foreseen here.
fn lacks_a_dfa<T>(compiled: Result<T, rexa_compiler::Error>) -> bool {
    compiled.is_err_and(|error| is_excused(&error.to_string()))
}

/// Whether an error is one that a small, valid pattern may draw.
pub fn is_excused(message: &str) -> bool {
    message.contains("does not fit")
}

fn regexes(pattern: &str, bytes: bool, possessive: bool, options: [&str; 2]) -> String {
    let calls = options.map(|options| {
        let optimize = if options.contains(SIZE) { Optimize::Size } else { Optimize::Speed };
        let as_table = Options { engine: Engine::Table, optimize, ..Options::default() };
        let is_refused = (options.contains("table") || options.contains(DIRECT))
            && lacks_a_dfa(compile_parsed(&parse(pattern, bytes, possessive), as_table));
        let options = if is_refused { SIZE } else { options };
        invocations::regex(pattern, bytes, &format!("possessive = {possessive}, {options}"))
    });
    format!("Built::Regexes(&[{}])", calls.join(","))
}

fn streams(pattern: &str) -> Option<String> {
    if lacks_a_dfa(stream::compile_parsed(&parse(pattern, true, false), Options::default())) {
        return None;
    }
    let calls =
        BOTH_GOALS.map(|goal| format!("rexa::regex_stream!({pattern:?}, optimize = {goal})"));
    Some(format!("Built::Streams([{}])", calls.join(",")))
}

fn lexers(rules: &[Rule], bytes: bool) -> String {
    format!("Built::Lexers({})", invocations::lexers(rules, bytes))
}
