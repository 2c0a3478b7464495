//! Compiles a pattern for a stream: one DFA, which settles at the earliest end of a match.

use crate::{
    Engine, Error, Options,
    expr::{self, Units},
    nfa::Direction,
    part::{Part, Storage},
    subset::{self, Budget, Goal, Start},
    syntax::{self, Mode},
    tables::{Classifier, DfaTable, Layout},
    thompson,
};

/// A `&dyn Feed` of the runtime's.
pub fn compile(text: &str, mode: Mode, options: Options) -> Result<Part, Error> {
    compile_parsed(&syntax::parse(text, mode)?, options)
}

pub fn compile_parsed(pattern: &syntax::Pattern, options: Options) -> Result<Part, Error> {
    if options.engine == Engine::Nfa {
        return Err(Error::new("a stream cannot simulate an NFA: it keeps one DFA state")
            .help("leave out `engine`, or choose `table` or `direct`"));
    }
    let lowered = expr::lower(&[pattern])?;
    let (expr, alphabet) = (lowered.exprs[0].without_groups(), &lowered.alphabet);
    let nfa = thompson::build(&[&expr], alphabet, Direction::Forward)
        .map_err(|error| pattern.blame_repetition(error))?;
    let budget = Budget::required(&nfa, options.max_states);
    let (dfa, _) = subset::minimal_dfa(&nfa, alphabet, Start::Anywhere, Goal::Earliest, budget)
        .map_err(|overrun| {
            let error = Error::new(format!(
                "a stream needs a DFA, and this one does not fit: {overrun}"
            ))
            .help("lower the repetition's count, or keep it from matching what comes before it")
            .help(format!(
                "or raise the limit with `max_states = N`, up to {}",
                Options::MOST_STATES
            ))
            .help("or collect the input and search it with `regex_dfa!`, which needs no DFA");
            pattern.blame_repetition(error)
        })?;
    let classifier = Classifier::new(alphabet, options.optimize);
    let dfa = DfaTable::new(&dfa, alphabet, Layout::plain(options)).describe(&classifier);
    let feed = if alphabet.units == Units::Bytes { "ByteFeed" } else { "CharFeed" };
    Ok(Part::new(feed).with("dfa", dfa.by_ref()).stored(Storage::Dyn("Feed")))
}
