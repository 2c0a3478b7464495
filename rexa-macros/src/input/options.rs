//! Reads the options that follow a pattern.

use super::{Scope, evaluate::refusal};
use rexa_compiler::{Engine, Optimize, Options, nearest};
use syn::{Error, Ident, LitInt, LitStr, Result, Token, ext::IdentExt, parse::ParseStream};

#[derive(Clone, Copy, PartialEq)]
enum Name {
    Engine,
    Optimize,
    MaxStates,
    Using,
    Define,
    Possessive,
}

type Choices<T> = &'static [(&'static str, T)];

const NAMES: Choices<Name> = &[
    ("engine", Name::Engine),
    ("optimize", Name::Optimize),
    ("max_states", Name::MaxStates),
    ("possessive", Name::Possessive),
    ("using", Name::Using),
    ("define", Name::Define),
];
const ENGINES: Choices<Engine> = &[
    ("auto", Engine::Auto),
    ("table", Engine::Table),
    ("direct", Engine::Direct),
    ("nfa", Engine::Nfa),
];
const GOALS: Choices<Optimize> = &[("speed", Optimize::Speed), ("size", Optimize::Size)];
/// The settings of the regex crate's builder, and the flag that each stands for.
const BUILDER_FLAGS: Choices<&str> = &[
    ("case_insensitive", "i"),
    ("ignore_case", "i"),
    ("multi_line", "m"),
    ("dot_matches_new_line", "s"),
    ("crlf", "R"),
    ("swap_greed", "U"),
    ("ignore_whitespace", "x"),
    ("unicode", "-u"),
];

/// Reads `, engine = .., optimize = ..` and so on to the end of `input`, on top of `defaults`. The
/// patterns that they name go to `scope`, which is then checked.
pub(crate) fn parse_options(
    input: ParseStream,
    defaults: Options,
    scope: &mut Scope,
) -> Result<Options> {
    let mut options = defaults;
    let mut given = Vec::new();
    while !input.is_empty() {
        if input.parse::<Option<Token![,]>>()?.is_none() {
            let help = "options follow a comma, and `concat!` joins the parts of a pattern";
            return Err(refusal(input.span(), "a comma is missing before this", help));
        }
        if input.is_empty() {
            break;
        }
        let span = input.span();
        if let Ok(written) = input.fork().parse() {
            refuse_builder_flag(&written)?;
        }
        let (word, name) = choose(input, "option", NAMES)?;
        if matches!(name, Name::Using | Name::Define) {
            scope.read_option(word, span, input)?;
            continue;
        }
        if given.contains(&name) {
            return Err(Error::new(span, format!("the option `{word}` is given twice")));
        }
        given.push(name);
        if name == Name::Possessive {
            scope.read_option(word, span, input)?;
            continue;
        }
        if input.parse::<Option<Token![=]>>()?.is_none() || input.is_empty() {
            return Err(Error::new(span, format!("`{word}` needs `=` and a value")));
        }
        match name {
            Name::Engine => options.engine = choose(input, "engine", ENGINES)?.1,
            Name::Optimize => options.optimize = choose(input, "goal", GOALS)?.1,
            _ => options.max_states = Some(state_count(input)?),
        }
    }
    scope.check()?;
    Ok(options)
}

pub(crate) fn refuse_builder_flag(name: &Ident) -> Result<()> {
    let Some((_, flag)) = BUILDER_FLAGS.iter().find(|(setting, _)| name == setting) else {
        return Ok(());
    };
    let help = format!("flags belong in the pattern: start it with `(?{flag})`");
    Err(refusal(name.span(), &format!("there is no option `{name}`"), &help))
}

/// Reads a word that is one of `choices`.
fn choose<T: Copy>(
    input: ParseStream,
    what: &str,
    choices: Choices<T>,
) -> Result<(&'static str, T)> {
    let span = input.span();
    let words = || choices.iter().map(|choice| choice.0);
    let list = || {
        let quoted: Vec<_> = words().map(|word| format!("`{word}`")).collect();
        format!("the {what}s are {}", quoted.join(", "))
    };
    if !input.peek(Ident::peek_any) {
        let help = match input.parse::<LitStr>().map(|quoted| quoted.value()) {
            Ok(text) if words().any(|word| word == text) => {
                format!("write `{text}` without quotes")
            }
            _ => list(),
        };
        return Err(refusal(span, &format!("this names no {what}"), &help));
    }
    let written = Ident::parse_any(input)?.to_string();
    choices.iter().copied().find(|choice| choice.0 == written).ok_or_else(|| {
        // A short word gets less leeway: `dfa` is no slip for `nfa`.
        let slips = |word: &str| word.len().saturating_sub(3).min(2);
        let near = nearest(&written, words()).filter(|&(word, edits)| edits <= slips(word));
        let help = near.map_or_else(list, |(word, _)| format!("did you mean `{word}`? {}", list()));
        refusal(span, &format!("there is no {what} `{written}`"), &help)
    })
}

fn state_count(input: ParseStream) -> Result<usize> {
    let span = input.span();
    let count = input.parse::<LitInt>().and_then(|number| number.base10_parse()).ok();
    let stands_alone = input.is_empty() || input.peek(Token![,]) || input.peek(Ident);
    count.filter(|count| stands_alone && (1..=Options::MOST_STATES).contains(count)).ok_or_else(
        || {
            let most = Options::MOST_STATES;
            Error::new(span, format!("`max_states` takes an integer literal from 1 to {most}"))
        },
    )
}
