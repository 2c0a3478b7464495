//! Chooses how a pattern's groups are found: the cheapest engine that fits.

mod groups;
mod offsets;

pub use groups::{Group, Groups};

use crate::{
    Engine, Error, Optimize, Options,
    expr::{Look, Lowered, Units},
    nfa::Direction,
    plan::Plan,
    syntax::Pattern,
    tables::{MOST_SCRATCH_WORDS, Program},
    thompson,
};

/// The scratch space that Pike's VM keeps within where it can, by carrying fewer slots in more passes.
const SCRATCH_WORDS_FOR_SPEED: usize = 8192;
const SCRATCH_WORDS_FOR_SIZE: usize = 256;

#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub struct Captures {
    pub groups: Groups,
    pub route: Route,
    /// Fixed offsets. With an automaton, they hold only for matches of ASCII.
    pub distances: Option<Vec<u8>>,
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
    Pike { program: Program, slots_per_pass: usize },
}

/// The engines, from the cheapest. Tests name one to pass over those before it.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub enum Method {
    Offsets,
    OnePass,
    Tagged,
    Pike,
}

impl Captures {
    pub fn method(&self) -> Method {
        match self.automaton {
            None => Method::Offsets,
            Some(Automaton::Pike { .. }) => Method::Pike,
        }
    }
}

pub(crate) fn choose(
    pattern: &Pattern,
    lowered: &Lowered,
    _: &Plan,
    options: Options,
    cheapest: Method,
) -> Result<Captures, Error> {
    let (expr, sets) = (&lowered.exprs[0], &lowered.sets);
    let groups = Groups::new(&pattern.hir);
    let count = groups.explicit.len();
    if count == 0 {
        return Ok(Captures { groups, distances: Some(Vec::new()), ..Captures::default() });
    }
    let may_use_offsets = cheapest == Method::Offsets && options.engine != Engine::Nfa;
    if may_use_offsets
        && let Some(distances) = offsets::distances(expr, count, &|set| sets.width(set).fixed())
    {
        return Ok(Captures { groups, distances: Some(distances), ..Captures::default() });
    }
    let for_speed = options.optimize == Optimize::Speed;
    let nfa = thompson::build(&[expr], &lowered.alphabet, Direction::Forward)?;
    let automaton = pike(Program::new(&nfa, &lowered.alphabet)?, 2 * count, for_speed);
    let distances = (may_use_offsets && for_speed && sets.units == Units::Chars)
        .then(|| offsets::distances(expr, count, &|_| Some(1)))
        .flatten();
    let starts_at_edge = pattern.hir.properties().look_set_prefix().contains(Look::Start);
    let route = if starts_at_edge && !for_speed { Route::AtStart } else { Route::Located };
    Ok(Captures { groups, route, distances, automaton: Some(automaton) })
}

fn pike(program: Program, slots: usize, for_speed: bool) -> Automaton {
    let (bare, per_slot) =
        (program.scratch_words(0), program.scratch_words(1) - program.scratch_words(0));
    let within = |words: usize| words.saturating_sub(bare) / per_slot;
    let wanted = if for_speed {
        within(SCRATCH_WORDS_FOR_SPEED).max(8)
    } else {
        within(SCRATCH_WORDS_FOR_SIZE).max(2)
    };
    Automaton::Pike { slots_per_pass: wanted.min(slots).min(within(MOST_SCRATCH_WORDS)), program }
}
