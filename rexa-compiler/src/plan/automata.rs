//! Builds each of a pattern's DFAs when it is first wanted, each within a budget of its own.

use super::DfaId;
use crate::{
    Engine, Options,
    alphabet::Alphabet,
    dfa::Dfa,
    expr::Expr,
    intern,
    nfa::{Direction, Nfa},
    subset::{self, Budget, Goal, Overrun, Start},
    tables::{DfaTable, Layout},
    thompson,
};

/// About what Pike's VM and its program take on a microcontroller.
const SIMULATOR_BYTES: usize = 2048;
const BYTES_PER_NODE: usize = 3;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Purpose {
    /// Whether the whole input is in the language.
    Whole,
    /// Where the match from a given start ends.
    Anchored,
    /// Where the leftmost match ends.
    Forward,
    /// Where the match with a given end starts.
    Reverse,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Report {
    pub purpose: Purpose,
    /// The live states before and after minimisation.
    pub outcome: Result<(usize, usize), Overrun>,
}

pub(super) struct Automata<'a> {
    expr: &'a Expr,
    nfa: &'a Nfa,
    alphabet: &'a Alphabet,
    options: Options,
    built: [Option<Result<Dfa, Overrun>>; 4],
    ids: [Option<DfaId>; 4],
    pub(super) tables: Vec<DfaTable>,
    pub(super) reports: Vec<Report>,
}

impl<'a> Automata<'a> {
    pub(super) fn new(
        expr: &'a Expr,
        nfa: &'a Nfa,
        alphabet: &'a Alphabet,
        options: Options,
    ) -> Self {
        let (built, ids, tables, reports) = Default::default();
        Self { expr, nfa, alphabet, options, built, ids, tables, reports }
    }

    /// The minimal DFA, or why it does not fit. Under `engine = nfa`, none may have a state.
    pub(super) fn dfa(&mut self, purpose: Purpose) -> Result<&Dfa, Overrun> {
        if self.options.engine == Engine::Nfa {
            return Err(Overrun::States(0));
        }
        let built = self.built[purpose as usize].take().unwrap_or_else(|| {
            let built = self.build(purpose);
            let outcome = built.as_ref().map(|(dfa, subsets)| (*subsets, dfa.state_count() - 1));
            self.reports.push(Report { purpose, outcome: outcome.map_err(|overrun| *overrun) });
            built.map(|(dfa, _)| dfa)
        });
        self.built[purpose as usize].insert(built).as_ref().map_err(|overrun| *overrun)
    }

    /// The DFA's table, which the plan then holds.
    pub(super) fn table(&mut self, purpose: Purpose) -> Option<DfaId> {
        if self.ids[purpose as usize].is_none() {
            let layout = match purpose {
                Purpose::Anchored | Purpose::Forward if self.options.is_tuned() => {
                    Layout::Accelerated
                }
                _ => Layout::plain(self.options),
            };
            let alphabet = self.alphabet;
            let table = DfaTable::new(self.dfa(purpose).ok()?, alphabet, layout);
            if layout == Layout::Smallest && self.dwarfs_nfa(&table) {
                let overrun = Overrun::Bytes(table.transitions.table_bytes());
                self.built[purpose as usize] = Some(Err(overrun));
                self.reports.retain(|report| report.purpose != purpose);
                self.reports.push(Report { purpose, outcome: Err(overrun) });
                return None;
            }
            self.ids[purpose as usize] = Some(DfaId(intern(&mut self.tables, table)));
        }
        self.ids[purpose as usize]
    }

    /// Whether simulation, which is far slower, would at least halve the flash. A user who names
    /// an engine or a number of states gets the DFA.
    fn dwarfs_nfa(&self, table: &DfaTable) -> bool {
        let simulation = SIMULATOR_BYTES + BYTES_PER_NODE * self.nfa.nodes.len();
        self.options.engine == Engine::Auto
            && self.options.max_states.is_none()
            && table.transitions.table_bytes() > 2 * simulation
    }

    fn build(&self, purpose: Purpose) -> Result<(Dfa, usize), Overrun> {
        let budget = Budget::new(self.nfa, self.options);
        let minimal =
            |nfa, start, goal| subset::minimal_dfa(nfa, self.alphabet, start, goal, budget);
        match purpose {
            Purpose::Whole => minimal(self.nfa, Start::Edge, Goal::Whole),
            // Only fast paths make attempts anywhere but at offset 0.
            Purpose::Anchored if !self.options.is_tuned() => {
                minimal(self.nfa, Start::Edge, Goal::Preferred)
            }
            Purpose::Anchored => minimal(self.nfa, Start::Here, Goal::Preferred),
            Purpose::Forward => minimal(self.nfa, Start::Anywhere, Goal::Preferred),
            Purpose::Reverse => {
                match thompson::build(&[self.expr], self.alphabet, Direction::Reverse) {
                    Ok(reversed) => minimal(&reversed, Start::Here, Goal::Every),
                    Err(_) => Err(Overrun::States(budget.states)),
                }
            }
        }
    }
}
