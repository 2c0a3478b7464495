//! What the user may choose about a pattern.

use crate::Target;

/// The kind of matcher to build.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub enum Engine {
    /// Tables plus every fast path that suits; a lazy DFA or NFA simulation where no table fits.
    #[default]
    Auto,
    /// A table-driven DFA with no fast paths.
    Table,
    /// The DFA as branching code.
    Direct,
    /// NFA simulation.
    Nfa,
}

/// What to favour where speed and flash pull apart.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub enum Optimize {
    #[default]
    Speed,
    Size,
}

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub struct Options {
    pub engine: Engine,
    pub optimize: Optimize,
    /// Replaces the default budget of each DFA. At most [`Options::MOST_STATES`].
    pub max_states: Option<usize>,
    /// Not the user's to choose: the macros' wrappers see it.
    pub target: Target,
}

impl Options {
    pub const MOST_STATES: usize = rexa_contract::dfa::MOST_STATES;

    pub(crate) fn is_for_speed(self) -> bool {
        self.optimize == Optimize::Speed
    }

    pub(crate) fn allows_fast_paths(self) -> bool {
        self.engine == Engine::Auto && self.is_for_speed()
    }

    pub(crate) fn allows_lazy_dfas(self) -> bool {
        self.allows_fast_paths() && self.target.has_dfa_memory
    }

    /// Whether many patterns may have a backtracker each, in place of tables that are not asked for.
    pub(crate) fn allows_compact_plans(self) -> bool {
        self.allows_fast_paths() && self.max_states.is_none() && !self.target.is_microcontroller()
    }

    /// Code is often smaller than tables, and quicker on a CPU that guesses no branches.
    pub(crate) fn favors_code(self) -> bool {
        self.engine == Engine::Auto && (!self.is_for_speed() || self.target.is_microcontroller())
    }

    /// A simulation is too slow to go without one, even where it was asked for.
    pub(crate) fn allows_prefilter(self) -> bool {
        matches!(self.engine, Engine::Auto | Engine::Nfa) && self.is_for_speed()
    }

    pub(crate) fn allows_acceleration(self) -> bool {
        self.allows_fast_paths() && self.target.has_shuffles()
    }
}
