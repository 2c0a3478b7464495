//! Chooses how a pattern's groups are found: the cheapest engine that fits.

mod closure;
mod determinize;
mod groups;
mod offsets;
mod parser;
mod registers;
mod states;

pub(crate) use determinize::FIRST_SHUFFLE;
pub use determinize::TaggedDfa;
pub use groups::{Group, Groups};
pub use parser::{Instruction, Parser};

use crate::{
    Engine, Error, Optimize, Options,
    expr::{Look, Lowered, Units, factor},
    nfa::{Direction, Nfa},
    plan::{Plan, Purpose},
    syntax::Pattern,
    tables::{MOST_SCRATCH_WORDS, Program, TaggedTable},
    thompson,
};
use determinize::{Limits, determinize};

/// The budget of a DFA: so much for any pattern, and so much more for each node of its NFA.
const BASE_STATES: usize = 512;
const STATES_PER_NODE: usize = 2;
const BASE_WORK: usize = 600_000;
const WORK_PER_NODE: usize = 1500;
/// About how much more flash the code of Pike's VM takes than a DFA's walk.
const PIKE_CODE_BYTES: usize = 1024;
/// The scratch space that Pike's VM keeps within where it can, by carrying fewer slots in more passes.
const SCRATCH_WORDS_FOR_SPEED: usize = 8192;
const SCRATCH_WORDS_FOR_SIZE: usize = 256;

#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub struct Captures {
    pub groups: Groups,
    pub route: Route,
    /// The fewest bytes that a match takes.
    pub shortest: usize,
    /// Fixed offsets. With an automaton, they hold only for matches of ASCII.
    pub distances: Option<Vec<u8>>,
    /// Tried before the automaton.
    pub parser: Option<Parser>,
    pub automaton: Option<Automaton>,
}

/// Each is the runtime's search of that name.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub enum Route {
    #[default]
    Located,
    AtStart,
    Eager,
}

#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Automaton {
    OnePass(TaggedTable),
    Tagged(TaggedTable),
    Pike { program: Program, slots_per_pass: usize, backtracks: bool },
}

/// The engines, from the cheapest. Tests name one to pass over those before it.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub enum Method {
    Offsets,
    Parser,
    OnePass,
    Tagged,
    Backtracker,
    Pike,
}

impl Method {
    pub const ALL: [Self; 6] =
        [Self::Offsets, Self::Parser, Self::OnePass, Self::Tagged, Self::Backtracker, Self::Pike];
}

impl Captures {
    pub fn method(&self) -> Method {
        match self.automaton {
            None => Method::Offsets,
            Some(_) if self.parser.is_some() => Method::Parser,
            Some(Automaton::OnePass(_)) => Method::OnePass,
            Some(Automaton::Tagged(_)) => Method::Tagged,
            Some(Automaton::Pike { backtracks: true, .. }) => Method::Backtracker,
            Some(Automaton::Pike { .. }) => Method::Pike,
        }
    }
}

pub(crate) fn choose(
    pattern: &Pattern,
    lowered: &Lowered,
    plan: &Plan,
    options: Options,
    cheapest: Method,
) -> Result<Captures, Error> {
    let (expr, sets, alphabet) = (&lowered.exprs[0], &lowered.sets, &lowered.alphabet);
    let groups = Groups::new(&pattern.hir);
    let count = groups.explicit.len();
    // A 16-bit target must be able to name it.
    let shortest = expr.length(sets).min.min(u16::MAX.into());
    if count == 0 {
        return Ok(Captures {
            groups,
            shortest,
            distances: Some(Vec::new()),
            ..Captures::default()
        });
    }
    let may_use_offsets = cheapest == Method::Offsets && options.engine != Engine::Nfa;
    if may_use_offsets
        && let Some(distances) = offsets::distances(expr, count, &|set| sets.width(set).fixed())
    {
        return Ok(Captures {
            groups,
            shortest,
            distances: Some(distances),
            ..Captures::default()
        });
    }
    let for_speed = options.optimize == Optimize::Speed;
    let tuned = options.is_tuned();
    let at_edge = pattern.hir.properties().look_set_prefix().contains(Look::Start);
    let nfa = thompson::build(&[expr], alphabet, Direction::Forward)?;
    let program = || Program::new(&nfa, alphabet).map(|it| it.suiting(options.optimize));
    let most_bytes = match for_speed {
        true => usize::MAX,
        false => program().map(|it| it.nodes.len() + it.bitmaps.len() + PIKE_CODE_BYTES)?,
    };
    let dfa = |method| {
        let limits = limits(&nfa, plan, options)
            .filter(|_| cheapest <= method && count <= u16::MAX.into())?;
        let dfa = determinize(&nfa, alphabet, at_edge, method == Method::OnePass, limits)?;
        TaggedTable::new(&dfa, alphabet, tuned).filter(|table| table.bytes() <= most_bytes)
    };
    let dfa = dfa(Method::OnePass)
        .map(Automaton::OnePass)
        .or_else(|| dfa(Method::Tagged).map(Automaton::Tagged));
    let distances = (may_use_offsets && tuned && sets.units == Units::Chars)
        .then(|| offsets::distances(expr, count, &|_| Some(1)))
        .flatten();
    let clears = groups.explicit.iter().any(|group| !group.is_certain);
    let wants_parser = tuned && at_edge && cheapest <= Method::Parser && distances.is_none();
    let parser =
        wants_parser.then(|| parser::parser(&factor(expr, alphabet), sets, clears)).flatten();
    // Pike's VM is slow enough that any search is worth running first.
    let route = match dfa {
        _ if distances.is_some() => Route::Located,
        _ if at_edge && (dfa.is_some() || !for_speed) => Route::AtStart,
        Some(_) if tuned && plan.prefilter.is_none() => Route::Eager,
        _ => Route::Located,
    };
    let automaton = match dfa {
        Some(dfa) => dfa,
        None => pike(program()?, 2 * count, for_speed, tuned && cheapest < Method::Pike),
    };
    Ok(Captures { groups, route, shortest, distances, parser, automaton: Some(automaton) })
}

/// `None` where a DFA is not wanted, or is hopeless: tags only add to the states of a plain one.
fn limits(nfa: &Nfa, plan: &Plan, options: Options) -> Option<Limits> {
    let nodes = nfa.nodes.len();
    let states = options
        .max_states
        .unwrap_or(BASE_STATES + STATES_PER_NODE * nodes)
        .min(Options::MOST_STATES);
    let work =
        (BASE_WORK + WORK_PER_NODE * nodes).max(WORK_PER_NODE * options.max_states.unwrap_or(0));
    let is_hopeless = plan.reports.iter().any(|report| {
        report.purpose == Purpose::Anchored
            && !report.outcome.is_ok_and(|(subsets, _)| subsets <= states)
    });
    (options.engine != Engine::Nfa && !is_hopeless).then_some(Limits { states, work })
}

fn pike(program: Program, slots: usize, for_speed: bool, backtracks: bool) -> Automaton {
    let (bare, per_slot) =
        (program.scratch_words(0), program.scratch_words(1) - program.scratch_words(0));
    let within = |words: usize| words.saturating_sub(bare) / per_slot;
    let wanted = if for_speed {
        within(SCRATCH_WORDS_FOR_SPEED).max(8)
    } else {
        within(SCRATCH_WORDS_FOR_SIZE).max(2)
    };
    Automaton::Pike {
        slots_per_pass: wanted.min(slots).min(within(MOST_SCRATCH_WORDS)),
        backtracks,
        program,
    }
}
