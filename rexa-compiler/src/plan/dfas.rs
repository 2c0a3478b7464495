//! A pattern's DFAs. Each is built if it is wanted, within a budget of its own. One that does not fit, or whose table
//! would be large, is left to be built while searching, where the target allows that.

use super::Facts;
use crate::{
    Engine, Optimize, Options,
    analysis::overrun::OverrunGraph,
    code::MOST_STATES_UNASKED,
    construct,
    dfa::Dfa,
    hopcroft,
    nfa::{Direction, Nfa},
    part::{Argument, Code, Part, Storage, Value},
    subset::{self, Budget, Goal, Misfit, Start},
    tables::{self, DfaTable, Layout, Program},
};
use rexa_contract::thresholds::{
    BYTES_PER_NODE, MOST_LAZY_SCRATCH_WORDS, MOST_TABLE_BYTES, SIMULATOR_BYTES,
};
use std::cell::OnceCell;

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

impl Purpose {
    const ALL: [Self; 4] = [Self::Whole, Self::Anchored, Self::Forward, Self::Reverse];

    pub fn name(self) -> &'static str {
        ["whole-string", "anchored", "forward", "reverse"][self as usize]
    }

    fn words(self) -> &'static str {
        ["the whole-string DFA", "the anchored DFA", "the forward DFA", "the reverse DFA"]
            [self as usize]
    }

    fn lazy_words(self) -> &'static str {
        [
            "the lazy whole-string DFA",
            "the lazy anchored DFA",
            "the lazy forward DFA",
            "the lazy reverse DFA",
        ][self as usize]
    }
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Report {
    pub purpose: Purpose,
    /// The live states before and after minimisation.
    pub outcome: Result<(usize, usize), Misfit>,
    /// It is built while searching, in place of a table.
    pub is_lazy: bool,
}

#[derive(Default)]
pub(super) struct Dfas {
    built: [OnceCell<Result<Built, Misfit>>; Purpose::ALL.len()],
    lazy: [OnceCell<Option<Part>>; Purpose::ALL.len()],
    reversed: OnceCell<Option<Nfa>>,
}

pub(super) struct Built {
    pub(super) minimal: Dfa,
    /// Before minimisation, each state stands for the threads that other engines follow.
    pub(super) subsets: Dfa,
    laid_out: OnceCell<DfaTable>,
    table: OnceCell<Part>,
}

impl Facts {
    /// The DFA, or why it does not fit. Under `engine = nfa`, none may have a state.
    pub(super) fn dfa(&self, purpose: Purpose) -> Result<&Built, Misfit> {
        if self.options.engine == Engine::Nfa {
            return Err(Misfit::States(0));
        }
        let built = self.dfas.built[purpose as usize].get_or_init(|| self.build(purpose));
        built.as_ref().map_err(|misfit| *misfit)
    }

    /// A type of the runtime's that implements `Automaton`: a table, or a lazy DFA.
    pub(super) fn automaton(&self, purpose: Purpose) -> Option<&Part> {
        self.lazy(purpose).or_else(|| self.table(purpose))
    }

    pub(super) fn has_automaton(&self, purpose: Purpose) -> bool {
        self.dfa(purpose).is_ok() || self.lazy(purpose).is_some()
    }

    /// The runtime's `LazyDfa`, if that is to serve in place of a table.
    pub(super) fn lazy(&self, purpose: Purpose) -> Option<&Part> {
        self.dfas.lazy[purpose as usize].get_or_init(|| self.plan_lazy(purpose)).as_ref()
    }

    fn plan_lazy(&self, purpose: Purpose) -> Option<Part> {
        let has_table = match self.options.allows_lazy_dfas().then(|| self.dfa(purpose))? {
            // A user who names a number of states gets the table.
            Ok(built)
                if self.options.max_states.is_some()
                    || tables::dense_bytes(&built.minimal) <= MOST_TABLE_BYTES =>
            {
                return None;
            }
            Err(Misfit::LookAround) => return None,
            built => built.is_ok(),
        };
        let reversed;
        let (nfa, program) = match purpose {
            Purpose::Reverse => {
                let (nfa, options) =
                    (self.reversed_nfa()?, Options { optimize: Optimize::Size, ..self.options });
                reversed = Program::new(nfa, self.alphabet(), &self.classifier, options).ok()?;
                (nfa, &reversed)
            }
            // A program that asks for groups then holds one NFA for both.
            _ if self.expr != *self.expr_with_groups() => self
                .group_program()?
                .map_or((&self.nfa, &self.program), |it| (&it.nfa, &it.program)),
            _ => (&self.nfa, &self.program),
        };
        if has_table && program.words(0) > MOST_LAZY_SCRATCH_WORDS {
            return None;
        }
        Some(self.describe_lazy(purpose, nfa, program))
    }

    /// The runtime's `LazyDfa` of `nfa`, whose table is `program`.
    pub(super) fn describe_lazy(&self, purpose: Purpose, nfa: &Nfa, program: &Program) -> Part {
        let anchor = match (purpose, self.start(purpose)) {
            (Purpose::Whole, _) => "Anchor::Both",
            (_, Start::Anywhere) => "Anchor::Nowhere",
            (_, Start::Edge | Start::Here) => "Anchor::Start",
        };
        let counts = nfa
            .counts()
            .into_iter()
            .map(|(first, last)| Value::Tuple(vec![first.into(), last.into()]));
        let determinizer = Part::new("Determinizer")
            .with("program", program.part.by_ref())
            .with("anchor", Part::new(anchor))
            .with("counts", Value::slice(counts))
            .with("edge_column", self.alphabet().class_count())
            .with("scratch", program.scratch(0));
        let reader = &self.classifier.reader;
        let part = Part::new("LazyDfa")
            .of([Argument::Type(reader.name), Argument::Type("SharedMemory")])
            .with("reader", reader)
            .with("memory", Part::new("SharedMemory"))
            .with("determinizer", determinizer);
        part.says(purpose.lazy_words()).stored(Storage::Static)
    }

    fn reversed_nfa(&self) -> Option<&Nfa> {
        let build = || construct::nfa(&[&self.expr], self.alphabet(), Direction::Reverse).ok();
        self.dfas.reversed.get_or_init(build).as_ref()
    }

    /// The runtime's `Dfa`.
    fn table(&self, purpose: Purpose) -> Option<&Part> {
        let built = self.dfa(purpose).ok()?;
        Some(
            built
                .table
                .get_or_init(|| self.describe(purpose, self.laid_out(purpose, built).clone())),
        )
    }

    /// The runtime's `Direct`, if the options ask for it or it pays. With `earliest`, any match's end will do.
    pub(super) fn code(&self, purpose: Purpose, earliest: bool) -> Option<Part> {
        let is_asked_for = self.options.engine == Engine::Direct;
        let is_small = |built: &Built| built.minimal.state_count() <= MOST_STATES_UNASKED;
        if !(is_asked_for || self.options.favors_code() && self.dfa(purpose).is_ok_and(is_small)) {
            return None;
        }
        let (dfa, alphabet) = (&self.dfa(purpose).ok()?.minimal, self.alphabet());
        let cut = (earliest && purpose != Purpose::Whole)
            .then(|| hopcroft::minimize(&dfa.cut_at_accepts(alphabet)));
        let (start, optimize) = (self.start(purpose), self.options.optimize);
        let code =
            Code::new(cut.as_ref().unwrap_or(dfa), start, alphabet, &self.classifier, optimize)?;
        let pays = is_asked_for || self.code_pays(purpose, code.flash());
        pays.then(|| Part::wrapping("Direct", code).says("a DFA as code"))
    }

    /// Whether code of so many bytes is to be preferred to this DFA's table.
    pub(super) fn code_pays(&self, purpose: Purpose, flash: usize) -> bool {
        self.options.is_for_speed()
            || self
                .dfa(purpose)
                .map_or(true, |built| self.laid_out(purpose, built).yields_to_code(flash))
    }

    /// Whether the forward DFA shows that searches never overrun the same text without bound.
    pub(super) fn overruns_are_few(&self) -> bool {
        let are_few = |dfa: &Dfa| !OverrunGraph::new(dfa, self.alphabet()).may_pile_up(false);
        match self.dfa(Purpose::Forward) {
            Ok(built) => are_few(&built.subsets),
            // It is of use as a proof even where it is not wanted as an engine.
            Err(Misfit::States(0) | Misfit::Bytes(_)) => {
                let budget = Budget::new(&self.nfa, Options::default());
                subset::determinize(
                    &self.nfa,
                    self.alphabet(),
                    Start::Anywhere,
                    Goal::Preferred,
                    budget,
                )
                .is_ok_and(|(dfa, _)| are_few(&dfa))
            }
            Err(_) => false,
        }
    }

    /// What became of each DFA that has been wanted.
    pub(super) fn reports(&self) -> Vec<Report> {
        let report = |purpose: Purpose| {
            let built = self.dfas.built[purpose as usize].get()?.as_ref();
            let outcome = built
                .map(|built| (built.subsets.state_count() - 1, built.minimal.state_count() - 1));
            let is_lazy = self.dfas.lazy[purpose as usize].get().is_some_and(Option::is_some);
            Some(Report { purpose, outcome: outcome.map_err(|misfit| *misfit), is_lazy })
        };
        Purpose::ALL.into_iter().filter(|_| !self.looks_far()).filter_map(report).collect()
    }

    fn start(&self, purpose: Purpose) -> Start {
        match purpose {
            Purpose::Whole => Start::Edge,
            // Only fast paths make attempts anywhere but at offset 0.
            Purpose::Anchored if !self.options.allows_fast_paths() => Start::Edge,
            Purpose::Anchored | Purpose::Reverse => Start::Here,

            Purpose::Forward => Start::Anywhere,
        }
    }

    fn build(&self, purpose: Purpose) -> Result<Built, Misfit> {
        let (budget, alphabet) = (Budget::new(&self.nfa, self.options), self.alphabet());
        let (nfa, goal) = match purpose {
            _ if self.looks_far() => return Err(Misfit::LookAround),
            Purpose::Whole => (&self.nfa, Goal::Whole),
            // Only tests run it.
            Purpose::Anchored | Purpose::Forward if self.nfa.overruns() => {
                (&self.nfa, Goal::Earliest)
            }
            Purpose::Anchored | Purpose::Forward => (&self.nfa, Goal::Preferred),
            Purpose::Reverse => {
                (self.reversed_nfa().ok_or(Misfit::States(budget.states))?, Goal::Every)
            }
        };
        let (minimal, subsets) =
            subset::minimal_dfa(nfa, alphabet, self.start(purpose), goal, budget)?;
        let built = Built { minimal, subsets, laid_out: OnceCell::new(), table: OnceCell::new() };
        if self.may_trade_dfa_for_flash() {
            let bytes = self.laid_out(purpose, &built).transitions.table_bytes();
            // Simulation is far slower, so it must at least halve the flash.
            if bytes > 2 * (SIMULATOR_BYTES + BYTES_PER_NODE * self.nfa.nodes.len()) {
                return Err(Misfit::Bytes(bytes));
            }
        }
        Ok(built)
    }

    /// A user who names an engine or a number of states gets the DFA.
    fn may_trade_dfa_for_flash(&self) -> bool {
        let options = self.options;
        !options.is_for_speed() && options.engine == Engine::Auto && options.max_states.is_none()
    }

    fn laid_out<'b>(&self, purpose: Purpose, built: &'b Built) -> &'b DfaTable {
        let direction =
            if purpose == Purpose::Reverse { Direction::Reverse } else { Direction::Forward };
        let layout = match self.options.allows_acceleration() {
            true => Layout::Accelerated(direction),
            false => Layout::plain(self.options),
        };
        built.laid_out.get_or_init(|| DfaTable::new(&built.minimal, self.alphabet(), layout))
    }

    fn describe(&self, purpose: Purpose, table: DfaTable) -> Part {
        table
            .describe(&self.classifier)
            .says(purpose.words())
            .counted_as(format!("{} DFA", purpose.name()))
    }
}
