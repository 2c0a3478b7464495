//! What the user may choose about a pattern.

/// The kind of matcher to build.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub enum Engine {
    /// Tables plus every fast path that suits; NFA simulation where no DFA fits.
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
}

impl Options {
    /// Tables number their states in 16 bits, and one number goes to the dead state.
    pub const MOST_STATES: usize = 65_535;

    /// Whether every fast path that suits is to be used.
    pub(crate) fn is_tuned(self) -> bool {
        self.engine == Engine::Auto && self.optimize == Optimize::Speed
    }
}
