//! How much a DFA may cost. It is counted in work and never in time, so that builds repeat exactly.

use crate::{Engine, Options, look_around::Heads, nfa::Nfa};

/// The states that any DFA may have, and how many more for each NFA node: a list of words needs
/// a state for each letter, and is no blow-up.
const BASE_STATES: usize = 4096;
const STATES_PER_NODE: usize = 2;
/// Work is nodes visited and cells written, some 10 ns each when unoptimised.
const BASE_WORK: usize = 1_000_000;
const WORK_PER_NODE: usize = 1500;
const MOST_WORK: usize = 60_000_000;
/// What each state is worth where the user asked for a DFA, or for a number of states.
const WORK_PER_REQUESTED_STATE: usize = 4000;
/// Minimisation may merge this many states into one and still bring a DFA within its limit.
const SLACK: usize = 4;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Budget {
    /// Live states of the minimal DFA.
    pub states: usize,
    pub work: usize,
    /// Give up on a forecast. A wrong one may cost speed, but must never cause an error.
    pub forecast: bool,
}

/// Why a DFA does not fit.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Misfit {
    States(usize),
    Work(usize),
    /// It was on course to pass this many states.
    Forecast(usize),
    /// Under `optimize = size`, its table of this many bytes is far larger than the NFA.
    Bytes(usize),
    /// The pattern's NFA calls its look-arounds.
    LookAround,
}

impl std::fmt::Display for Misfit {
    fn fmt(&self, f: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
        match self {
            Self::States(1) => f.write_str("it needs more than 1 state"),
            Self::States(limit) => write!(f, "it needs more than {limit} states"),
            Self::Work(limit) => write!(f, "it takes more than {limit} steps to build"),
            Self::Bytes(bytes) => write!(f, "at {bytes} bytes it is far larger than the NFA"),
            Self::LookAround => f.write_str("its look-around is too large to be multiplied in"),
            Self::Forecast(limit) => write!(f, "it is on course for more than {limit} states"),
        }
    }
}

impl Budget {
    /// For a DFA that has a fallback, unless `options` say otherwise.
    pub fn new(nfa: &Nfa, options: Options) -> Self {
        if options.engine != Engine::Auto || options.max_states.is_some() {
            return Self::required(nfa, options.max_states);
        }
        let nodes = nfa.nodes.len();
        Self {
            states: default_states(nfa),
            work: (BASE_WORK + WORK_PER_NODE * nodes).min(MOST_WORK),
            forecast: true,
        }
    }

    /// For a DFA that the user has asked for.
    pub fn required(nfa: &Nfa, max_states: Option<usize>) -> Self {
        let states = max_states.unwrap_or_else(|| default_states(nfa));
        let work = WORK_PER_REQUESTED_STATE * states.max(default_states(nfa));
        Self { states, work, forecast: false }
    }

    /// For such a DFA with trailing context. A count of `n` there can take `n * n / 2` states and no node of the NFA.
    pub(crate) fn for_trailing_context(heads: &Heads, max_states: Option<usize>) -> Self {
        let nodes = heads.nfa.nodes.len() + heads.obligations.count();
        let usual = (2 * (BASE_STATES + STATES_PER_NODE * nodes)).min(Options::MOST_STATES);
        let states = max_states.unwrap_or(usual);
        Self { states, work: WORK_PER_REQUESTED_STATE * states.max(usual), forecast: false }
    }
}

fn default_states(nfa: &Nfa) -> usize {
    (BASE_STATES + STATES_PER_NODE * nfa.nodes.len()).min(Options::MOST_STATES)
}

/// Watches a construction's progress against its budget.
pub(super) struct Meter {
    budget: Budget,
    node_count: usize,
    pub(super) work: usize,
    /// How many of the NFA's nodes the states so far have reached.
    pub(super) nodes_reached: usize,
    /// The state count at which to make the next forecast, and the nodes reached at half of it.
    next_forecast: usize,
    nodes_at_half: usize,
}

impl Meter {
    pub(super) fn new(budget: Budget, node_count: usize) -> Self {
        Self { budget, node_count, work: 0, nodes_reached: 0, next_forecast: 128, nodes_at_half: 0 }
    }

    /// `expanded` states have their edges, out of `found`.
    pub(super) fn check(&mut self, expanded: usize, found: usize) -> Result<(), Misfit> {
        let Budget { states, work, forecast } = self.budget;
        if found > (SLACK * states).max(BASE_STATES) {
            return Err(Misfit::States(states));
        }
        if self.work > work {
            return Err(Misfit::Work(work));
        }
        if forecast && expanded == self.next_forecast {
            if self.nodes_at_half > 0 && self.forecast(expanded) > SLACK * states {
                return Err(Misfit::Forecast(states));
            }
            (self.next_forecast, self.nodes_at_half) = (2 * expanded, self.nodes_reached);
        }
        Ok(())
    }

    /// The last doubling of the states reached some share more of the NFA. This supposes that each
    /// further such share costs another doubling. It holds off while states are about as few as nodes.
    fn forecast(&self, mut states: usize) -> usize {
        if states < 2 * self.nodes_reached {
            return states;
        }
        let mut nodes = self.nodes_reached;
        while nodes < self.node_count && states <= SLACK * self.budget.states {
            nodes = (nodes * self.nodes_reached / self.nodes_at_half).max(nodes + 1);
            states *= 2;
        }
        states
    }
}
