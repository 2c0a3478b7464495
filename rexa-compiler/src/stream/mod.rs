//! Compiles the patterns of a stream: one DFA, which settles at the earliest end of a match.

mod look_ahead;

use crate::{
    Engine, Error, Fault, Options,
    alphabet::Alphabet,
    construct,
    expr::{Expr, Units},
    look_around, lower,
    nfa::Direction,
    part::{Classifier, Part, Storage},
    subset::{self, Budget, Goal, Misfit, Start},
    syntax::{self, Mode, Pattern, Suspects},
    tables::{DfaTable, LabelledTable, Layout},
};
use rexa_contract::labels::MOST_PATTERNS;

/// A `&dyn Feed` of the runtime's.
pub fn compile(text: &str, mode: Mode, options: Options) -> Result<Part, Error> {
    compile_parsed(&syntax::parse(text, mode)?, options)
}

pub fn compile_parsed(pattern: &Pattern, options: Options) -> Result<Part, Error> {
    compile_several(&[pattern], options).map_err(|fault| fault.error)
}

/// For at least one pattern.
pub fn compile_several(patterns: &[&Pattern], options: Options) -> Result<Part, Fault> {
    if options.engine == Engine::Nfa {
        let error = Error::new("a stream cannot simulate an NFA: it keeps one DFA state")
            .help("leave out `engine`, or choose `table` or `direct`");
        return Err(Fault { index: 0, error });
    }
    if patterns.len() > MOST_PATTERNS {
        let error = Error::new(format!("a stream holds at most {MOST_PATTERNS} patterns"));
        return Err(Fault { index: MOST_PATTERNS, error });
    }
    describe(patterns, options).map_err(|refusal| {
        // The first pattern with which it is refused.
        let fits = |&index: &usize| describe(&patterns[..=index], options).is_ok();
        let index = Vec::from_iter(0..patterns.len() - 1).partition_point(fits);
        let (earlier, pattern) = (&patterns[..index], patterns[index]);
        let own = (index + 1 < patterns.len())
            .then(|| describe(&patterns[..=index], options).err())
            .flatten();
        Fault { index, error: blame(earlier, pattern, own.unwrap_or(refusal), options) }
    })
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

fn describe(patterns: &[&Pattern], options: Options) -> Result<Part, Refusal> {
    let lowered = lower::lower(patterns)?;
    let (exprs, alphabet) =
        (Vec::from_iter(lowered.exprs.iter().map(Expr::without_groups)), &lowered.alphabet);
    let exprs = Vec::from_iter(&exprs);
    let (mut nfa, mut start) =
        (construct::nfa(&exprs, alphabet, Direction::Forward)?, Start::Anywhere);
    if nfa.needs_history() {
        (nfa, start) = (look_around::from_the_edge(&exprs, alphabet)?, Start::Edge);
    }
    if nfa.overruns() {
        return look_ahead::describe(patterns, &lowered, options);
    }
    let budget = Budget::required(&nfa, options.max_states);
    let (dfa, _) = subset::minimal_dfa(&nfa, alphabet, start, Goal::Earliest, budget)?;
    let table = LabelledTable::new(&dfa, alphabet, Layout::for_stream(options), |accepted| {
        accepted[0] as usize
    })
    .expect("a pattern's index has 16 bits");
    // In `[r"OK\b", "OK"]`, the unit after the end says which has matched.
    if table.by_context {
        return look_ahead::describe(patterns, &lowered, options);
    }
    let names = table.labels();
    Ok(named(feed(table.dfa, alphabet, options), names, patterns.len()))
}

/// `feed`, which also says which pattern has matched if there are several.
fn named(feed: Part, labels: Part, count: usize) -> Part {
    if count == 1 {
        return feed;
    }
    Part::new("NamingFeed").with("feed", feed).with("patterns", labels).stored(Storage::Dyn("Feed"))
}

fn feed(table: DfaTable, alphabet: &Alphabet, options: Options) -> Part {
    let dfa = table.describe(&Classifier::new(alphabet, options.optimize));
    let feed = if alphabet.units == Units::Bytes { "ByteFeed" } else { "CharFeed" };
    Part::new(feed).with("dfa", dfa.by_ref()).stored(Storage::Dyn("Feed"))
}

/// `pattern` is refused in a stream that has the `earlier` ones too.
fn blame(earlier: &[&Pattern], pattern: &Pattern, refusal: Refusal, options: Options) -> Error {
    let culprit = match refusal {
        Refusal::Unbounded => pattern.culprit(Suspects::LookArounds, look_ahead::is_unbounded),
        // With no look-around, the text alone shows which count is to blame.
        _ if !pattern.has_look_around() => None,
        _ => pattern.culprit(Suspects::CountsAndLookArounds, |changed| {
            describe(&[earlier, &[changed]].concat(), options).is_err()
        }),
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
