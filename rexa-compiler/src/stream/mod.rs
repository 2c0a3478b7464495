//! Compiles a pattern for a stream: one DFA, which settles at the earliest end of a match.

mod look_ahead;

use crate::{
    Engine, Error, Options,
    alphabet::Alphabet,
    expr::{self, Units},
    look_around,
    nfa::Direction,
    part::{Part, Storage},
    subset::{self, Budget, Goal, Misfit, Start},
    syntax::{self, Mode, Pattern, Suspects},
    tables::{Classifier, DfaTable, Layout},
    thompson,
};

/// A `&dyn Feed` of the runtime's.
pub fn compile(text: &str, mode: Mode, options: Options) -> Result<Part, Error> {
    compile_parsed(&syntax::parse(text, mode)?, options)
}

pub fn compile_parsed(pattern: &Pattern, options: Options) -> Result<Part, Error> {
    if options.engine == Engine::Nfa {
        return Err(Error::new("a stream cannot simulate an NFA: it keeps one DFA state")
            .help("leave out `engine`, or choose `table` or `direct`"));
    }
    describe(pattern, options).map_err(|refusal| blame(pattern, refusal, options))
}

enum Refusal {
    /// A look-ahead may read any distance past a match's end.
    Unbounded,
    Misfit(Misfit),
    Other(Error),
}

impl From<Error> for Refusal {
    fn from(error: Error) -> Self {
        Self::Other(error)
    }
}

impl From<Misfit> for Refusal {
    fn from(misfit: Misfit) -> Self {
        Self::Misfit(misfit)
    }
}

fn describe(pattern: &Pattern, options: Options) -> Result<Part, Refusal> {
    let lowered = expr::lower(&[pattern])?;
    let (expr, alphabet) = (lowered.exprs[0].without_groups(), &lowered.alphabet);
    let (mut nfa, mut start) =
        (thompson::build(&[&expr], alphabet, Direction::Forward)?, Start::Anywhere);
    if nfa.needs_history() {
        (nfa, start) = (look_around::from_the_edge(&expr, alphabet)?, Start::Edge);
    }
    if nfa.overruns() {
        return look_ahead::describe(pattern, &lowered, options);
    }
    let budget = Budget::required(&nfa, options.max_states);
    let (dfa, _) = subset::minimal_dfa(&nfa, alphabet, start, Goal::Earliest, budget)?;
    Ok(feed(DfaTable::new(&dfa, alphabet, Layout::plain(options)), alphabet, options))
}

fn feed(table: DfaTable, alphabet: &Alphabet, options: Options) -> Part {
    let dfa = table.describe(&Classifier::new(alphabet, options.optimize));
    let feed = if alphabet.units == Units::Bytes { "ByteFeed" } else { "CharFeed" };
    Part::new(feed).with("dfa", dfa.by_ref()).stored(Storage::Dyn("Feed"))
}

fn blame(pattern: &Pattern, refusal: Refusal, options: Options) -> Error {
    let culprit = match refusal {
        Refusal::Unbounded => pattern.culprit(Suspects::LookArounds, look_ahead::is_unbounded),
        // With no look-around, the text alone shows which count is to blame.
        _ if !pattern.has_look_around() => None,
        _ => pattern
            .culprit(Suspects::CountsAndLookArounds, |changed| describe(changed, options).is_err()),
    };
    let collect = "or collect the input and search it with `regex_dfa!`, which needs no DFA";
    let error = match refusal {
        Refusal::Unbounded => {
            Error::new("a stream can look only a bounded distance past a match's end, and this has no bound")
                .help(r"give each repetition in it a bound, as in `(?=\s{0,8}\()`, or make that text part of the match")
                .help("or collect the input and search it with `regex_dfa!`")
                .about_look_around()
        }
        Refusal::Misfit(misfit) => {
            Error::new(format!("a stream needs a DFA, and this one does not fit: {misfit}"))
                .help(match &culprit {
                    Some(culprit) if !culprit.is_count => "leave this out, or simplify it",
                    _ => "lower the repetition's count, or keep it from matching what comes before it",
                })
                .help(format!("or raise the limit with `max_states = N`, up to {}", Options::MOST_STATES))
                .help(collect)
        }
        Refusal::Other(error) => error,
    };
    match culprit {
        Some(culprit) => error.at(&pattern.text, culprit.span),
        None => pattern.blame_repetition(error),
    }
}
