//! Compiles a pattern for a stream: one DFA, which settles at the earliest end of a match.

use crate::{
    Engine, Error, Options,
    alphabet::{Alphabet, Context},
    dfa::{DEAD, Dfa, StateId, Verdict},
    expr::{self, Units},
    hopcroft, look_around,
    nfa::{Direction, Nfa},
    part::{Part, Storage},
    subset::{self, Budget, Goal, Start},
    syntax::{self, Mode},
    tables::{Classifier, DfaTable, LabelledTable, Layout},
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
    describe(pattern, options).map_err(|error| pattern.blame_repetition(error))
}

fn describe(pattern: &syntax::Pattern, options: Options) -> Result<Part, Error> {
    let lowered = expr::lower(&[pattern])?;
    let (expr, alphabet) = (lowered.exprs[0].without_groups(), &lowered.alphabet);
    let (mut nfa, mut start) =
        (thompson::build(&[&expr], alphabet, Direction::Forward)?, Start::Anywhere);
    if nfa.needs_history() {
        (nfa, start) = (look_around::from_the_edge(&expr, alphabet)?, Start::Edge);
    }
    if nfa.overruns() {
        return late(pattern, options);
    }
    let dfa = earliest(&nfa, alphabet, start, options)?;
    Ok(feed(DfaTable::new(&dfa, alphabet, Layout::plain(options)), alphabet, options))
}

fn earliest(nfa: &Nfa, alphabet: &Alphabet, start: Start, options: Options) -> Result<Dfa, Error> {
    let budget = Budget::required(nfa, options.max_states);
    let built = subset::minimal_dfa(nfa, alphabet, start, Goal::Earliest, budget);
    built.map(|(dfa, _)| dfa).map_err(|misfit| {
        Error::new(format!("a stream needs a DFA, and this one does not fit: {misfit}"))
            .help("lower the repetition's count, or keep it from matching what comes before it")
            .help(format!(
                "or raise the limit with `max_states = N`, up to {}",
                Options::MOST_STATES
            ))
            .help("or collect the input and search it with `regex_dfa!`, which needs no DFA")
    })
}

fn feed(table: DfaTable, alphabet: &Alphabet, options: Options) -> Part {
    let dfa = table.describe(&Classifier::new(alphabet, options.optimize));
    let feed = if alphabet.units == Units::Bytes { "ByteFeed" } else { "CharFeed" };
    Part::new(feed).with("dfa", dfa.by_ref()).stored(Storage::Dyn("Feed"))
}

/// For a look-ahead past the match's end. A state knows how many bytes lie between.
fn late(pattern: &syntax::Pattern, options: Options) -> Result<Part, Error> {
    let lowered = expr::lower_by_width(&[pattern])?;
    let alphabet = &lowered.alphabet;
    let expr = look_around::anywhere_from_the_edge(&lowered.exprs[0].without_groups(), alphabet);
    // With any delay, no state accepts on a condition but at the edge.
    let delayed = look_around::delayed(&[&expr], alphabet, 1)?
        .ok_or_else(|| look_around::too_far("a stream"))?;
    let dfa = earliest(&delayed.nfa, alphabet, Start::Edge, options)?;
    let dfa = hopcroft::minimize(&settled_early(dfa, alphabet, delayed.delay as u32));
    let table =
        LabelledTable::new(&dfa, alphabet, Layout::plain(options), |lates| lates[0] as usize);
    let table = table.expect("a delay fits a label");
    let part = Part::new("LateFeed")
        .with("labels", table.labels())
        .with("feed", feed(table.dfa, alphabet, options));
    Ok(part.stored(Storage::Dyn("Feed")))
}

/// `dfa` accepts a match `delay` bytes late, so that the first to be accepted is the first to end. This accepts
/// it as soon as every way on would.
fn settled_early(mut dfa: Dfa, alphabet: &Alphabet, delay: u32) -> Dfa {
    let states = 0..dfa.state_count() as StateId;
    let at_edge = Vec::from_iter(
        states.clone().map(|state| dfa.verdict(state).0[Context::Edge as usize].last().copied()),
    );
    let mut is_settled = Vec::from_iter(at_edge.iter().map(|&late| late >= Some(delay)));
    for late in (0..delay).rev() {
        for state in states.clone().filter(|&state| at_edge[state as usize] == Some(late)) {
            let agrees = |(class, &next): (usize, &StateId)| {
                is_settled[next as usize]
                    && at_edge[next as usize] == Some(late + alphabet.width(class) as u32)
            };
            is_settled[state as usize] = dfa.row(state).iter().enumerate().all(agrees);
        }
    }
    // Two verdicts for each lateness: at the edge alone, and anywhere.
    let verdict =
        |late: u32, contexts: u8| {
            Verdict(Context::ALL.map(|context| {
                Vec::from_iter((contexts >> context as u8 & 1 != 0).then_some(late))
            }))
        };
    let verdicts = (0..=at_edge.iter().flatten().copied().max().unwrap_or(0)).flat_map(|late| {
        [verdict(late, 1 << Context::Edge as u8), verdict(late, dfa.contexts_ahead)]
    });
    dfa.verdicts = [Verdict::default()].into_iter().chain(verdicts).collect();
    for (state, row) in dfa.next.chunks_exact_mut(dfa.class_count).enumerate() {
        dfa.verdict_of[state] =
            at_edge[state].map_or(0, |late| 1 + 2 * late + u32::from(is_settled[state]));
        if is_settled[state] {
            row.fill(DEAD);
        }
    }
    dfa
}
