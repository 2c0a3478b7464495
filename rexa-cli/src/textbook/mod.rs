//! A pattern's whole-string automata, as a textbook would build them.
//!
//! The NFA follows the pattern as written, a character to an edge. The DFAs come from it by the
//! compiler's own subset construction and minimisation.

mod labels;
mod run;
mod samples;
mod thompson;
mod written;

pub use labels::{Labels, is_visible};
pub use run::Step;

use rexa_compiler::{
    Error,
    alphabet::{Alphabet, Context},
    dfa::{DEAD, Dfa, StateId},
    hopcroft,
    nfa::NodeId,
    subset::{self, Budget, Goal, Kernels, Start},
    syntax::Pattern,
};
use thompson::Thompson;

pub struct Textbook {
    pub alphabet: Alphabet,
    pub thompson: Thompson,
    pub labels: Labels,
    /// The NFA is of use even where these do not fit.
    pub dfas: Result<Dfas, Error>,
}

pub struct Dfas {
    pub subset: Dfa,
    pub minimal: Dfa,
    kernels: Kernels,
    /// By state of `subset`: the state of `minimal` that it became.
    pub merged_into: Vec<StateId>,
}

impl Textbook {
    /// `max_states` can only raise the budget.
    pub fn new(pattern: &Pattern, max_states: Option<usize>) -> Result<Self, Error> {
        let written::Written { expr, alphabet, names } = written::lower(pattern)?;
        let built = match pattern.has_look_around() {
            true => Thompson::expanded(&expr, alphabet),
            false => Thompson::new(&expr, &alphabet).map(|thompson| (thompson, alphabet)),
        };
        let (thompson, alphabet) = built.map_err(|error| pattern.blame_repetition(error))?;
        let nfa = &thompson.nfa;
        let states = max_states.max(Some(Budget::required(nfa, None).states));
        let budget = Budget::required(nfa, states);
        let dfas =
            match subset::determinize(nfa, &alphabet, Start::Edge, Goal::Whole, budget) {
                Ok((subset, kernels)) => Ok(Dfas::new(subset, kernels)),
                Err(overrun) => Err(pattern
                    .blame_repetition(Error::new(format!("the DFA is too large: {overrun}")))),
            };
        Ok(Self { labels: Labels::new(&alphabet, names), alphabet, thompson, dfas })
    }

    /// The NFA states that a state of the subset DFA stands for, whatever comes next, and what it
    /// remembers for the assertions among them.
    pub fn nfa_set(&self, dfas: &Dfas, state: StateId) -> String {
        let (kernel, behind) = dfas.kernels.get(state);
        let aheads = self.alphabet.sides.iter().map(|sides| sides.after).chain([Context::Edge]);
        let mut aheads: Vec<Context> = aheads.collect();
        aheads.sort();
        aheads.dedup();
        let mut nodes: Vec<NodeId> =
            aheads.into_iter().flat_map(|ahead| self.closure(kernel, behind, ahead).0).collect();
        nodes.sort_unstable();
        nodes.dedup();
        let memory = match behind {
            Context::Other => "",
            Context::Edge => " at the start",
            Context::LineFeed => r" after \n",
            Context::CarriageReturn => r" after \r",
            Context::AsciiWord | Context::Word => r" after \w",
            Context::Invalid => " after no character",
        };
        set_text(&nodes) + memory
    }
}

impl Dfas {
    fn new(subset: Dfa, kernels: Kernels) -> Self {
        let minimal = hopcroft::minimize(&subset);
        let mut merged_into = vec![DEAD; subset.state_count()];
        merged_into[start(&subset) as usize] = start(&minimal);
        // Each state was found from one with a lower number.
        for state in live_states(&subset) {
            let row = minimal.row(merged_into[state as usize]);
            for (&target, &merged) in subset.row(state).iter().zip(row) {
                merged_into[target as usize] = merged;
            }
        }
        Self { subset, minimal, kernels, merged_into }
    }
}

pub fn start(dfa: &Dfa) -> StateId {
    dfa.starts[Context::Edge as usize]
}

/// All but the dead state. The first is the start.
pub fn live_states(dfa: &Dfa) -> std::ops::Range<StateId> {
    1..dfa.state_count() as StateId
}

pub fn accepts(dfa: &Dfa, state: StateId) -> bool {
    !dfa.verdict(state).0[Context::Edge as usize].is_empty()
}

pub const DEAD_NAME: &str = "∅";

/// A, B, … Z, AA, AB, …
pub fn subset_name(state: StateId) -> String {
    let (mut name, mut rest) = (String::new(), state);
    while rest > 0 {
        name.insert(0, char::from(b'A' + ((rest - 1) % 26) as u8));
        rest = (rest - 1) / 26;
    }
    if state == DEAD { DEAD_NAME.to_owned() } else { name }
}

pub fn minimal_name(state: StateId) -> String {
    if state == DEAD { DEAD_NAME.to_owned() } else { format!("q{}", state - 1) }
}

/// Sorted `nodes` in braces, with long runs as ranges.
pub fn set_text(nodes: &[NodeId]) -> String {
    const SHORTEST_RANGE: usize = 5;
    const MOST_ITEMS: usize = 64;
    let mut items = Vec::new();
    for run in nodes.chunk_by(|a, b| a + 1 == *b) {
        if items.len() >= MOST_ITEMS {
            items.push(format!("… {} in all", nodes.len()));
            break;
        } else if run.len() >= SHORTEST_RANGE {
            items.push(format!("{}-{}", run[0], run[run.len() - 1]));
        } else {
            items.extend(run.iter().map(NodeId::to_string));
        }
    }
    format!("{{{}}}", items.join(","))
}

#[cfg(test)]
mod tests;
