//! Reads the options that follow a pattern.

use super::evaluate::refusal;
use rexa_compiler::{Engine, Optimize, Options};
use syn::{Error, Ident, LitInt, LitStr, Result, Token, ext::IdentExt, parse::ParseStream};

#[derive(Clone, Copy, PartialEq)]
enum Name {
    Engine,
    Optimize,
    MaxStates,
}

type Choices<T> = &'static [(&'static str, T)];

const NAMES: Choices<Name> =
    &[("engine", Name::Engine), ("optimize", Name::Optimize), ("max_states", Name::MaxStates)];
const ENGINES: Choices<Engine> = &[
    ("auto", Engine::Auto),
    ("table", Engine::Table),
    ("direct", Engine::Direct),
    ("nfa", Engine::Nfa),
];
const GOALS: Choices<Optimize> = &[("speed", Optimize::Speed), ("size", Optimize::Size)];

/// Reads `, engine = .., optimize = .., max_states = N` to the end of `input`, on top of `defaults`.
pub(crate) fn parse_options(input: ParseStream, defaults: Options) -> Result<Options> {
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
        let (word, name) = choose(input, "option", NAMES)?;
        if given.contains(&name) {
            return Err(Error::new(span, format!("the option `{word}` is given twice")));
        }
        given.push(name);
        if input.parse::<Option<Token![=]>>()?.is_none() || input.is_empty() {
            return Err(Error::new(span, format!("`{word}` needs `=` and a value")));
        }
        match name {
            Name::Engine => options.engine = choose(input, "engine", ENGINES)?.1,
            Name::Optimize => options.optimize = choose(input, "goal", GOALS)?.1,
            Name::MaxStates => options.max_states = Some(state_count(input)?),
        }
    }
    Ok(options)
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
        let lower = written.to_lowercase();
        // A short word gets less leeway: `dfa` is no slip for `nfa`.
        let slips = |word: &str| word.len().saturating_sub(3).min(2);
        let near = words().find(|word| edit_distance(word, &lower) <= slips(word));
        let help = near.map_or_else(list, |word| format!("did you mean `{word}`? {}", list()));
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

/// Levenshtein's distance, over bytes.
fn edit_distance(a: &str, b: &str) -> usize {
    let mut row: Vec<usize> = (0..=b.len()).collect();
    for x in a.bytes() {
        let mut diagonal = row[0];
        row[0] += 1;
        for (j, y) in b.bytes().enumerate() {
            let best = (diagonal + usize::from(x != y)).min(row[j] + 1).min(row[j + 1] + 1);
            diagonal = std::mem::replace(&mut row[j + 1], best);
        }
    }
    row[b.len()]
}
