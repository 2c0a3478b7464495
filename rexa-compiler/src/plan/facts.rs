//! What is known of a pattern, for strategies to go by.
//!
//! A costly fact is worked out when it is first wanted, and once. It depends on the pattern and the
//! options alone, so the order of the questions changes no answer.

use super::{
    Search, Test,
    dfas::{Dfas, Purpose},
    strategies::{self, screen::Depth},
};
use crate::{
    Engine, Error, Optimize, Options,
    alphabet::Alphabet,
    analysis::{self, Literal, Positions, Scan},
    backtrack::Backtracker,
    expr::{Expr, Length, Lowered, Sets},
    look_around,
    nfa::{Direction, Nfa},
    part::Part,
    tables::{self, Classifier, Program},
    thompson,
};
use std::cell::OnceCell;

pub struct Facts {
    pub(super) options: Options,
    lowered: Lowered,
    /// Without its groups, as is `nfa`.
    pub(super) expr: Expr,
    /// Where the pattern needs history, this one reads from the haystack's edge to any match.
    pub(super) nfa: Nfa,
    /// A look-behind may see more than one unit before the match.
    pub(super) needs_history: bool,
    /// For the entire haystack, where look-around keeps `nfa` from telling a match's bounds.
    pub(super) whole: Option<(Nfa, Program)>,
    /// The runtime's `Marked`, if the pattern looks far.
    pub(super) marked: Option<Part>,
    pub(super) length: Length,
    /// Every match starts, or ends, with the haystack.
    pub(super) starts_at_edge: bool,
    pub(super) ends_at_edge: bool,
    pub(super) classifier: Classifier,
    pub(super) program: Program,
    pub(super) dfas: Dfas,
    positions: OnceCell<Option<Positions>>,
    attempt: OnceCell<Option<Part>>,
    scan: OnceCell<Option<Scan>>,
    prefilter: OnceCell<Option<Part>>,
    required: OnceCell<Vec<Literal>>,
    backtracker: OnceCell<Option<(Part, Backtracker)>>,
    masks: OnceCell<Option<Part>>,
    group_nfa: OnceCell<Result<Nfa, Error>>,
    group_program: OnceCell<Result<(Program, usize), Error>>,
    /// Up to four methods share it.
    pub(super) full_match: OnceCell<(Search<Test>, Depth)>,
}

impl Facts {
    /// For the first expression of `lowered`. Fails where a pattern passes a limit of every engine's,
    /// or lacks a DFA that the options insist on.
    pub fn new(lowered: Lowered, options: Options) -> Result<Self, Error> {
        let spare =
            lowered.exprs[0].has_look_around().then(|| lowered.narrowed_to(&lowered.exprs[0]));
        let facts = Self::gather(lowered, options).or_else(|error| {
            match spare.and_then(look_around::with_calls) {
                Some(lowered) => Self::gather(lowered, options),
                None => Err(error),
            }
        })?;
        if matches!(options.engine, Engine::Table | Engine::Direct) {
            facts.require_dfa()?;
        }
        Ok(facts)
    }

    fn gather(lowered: Lowered, options: Options) -> Result<Self, Error> {
        let (expr, alphabet) = (lowered.exprs[0].without_groups(), &lowered.alphabet);
        let mut nfa = thompson::build(&[&expr], alphabet, Direction::Forward)?;
        let classifier = Classifier::new(alphabet, options.optimize);
        let (needs_history, mut whole) = (nfa.needs_history(), None);
        if needs_history || nfa.overruns() || !alphabet.calls.is_empty() {
            let nfa = thompson::whole(&[&expr], alphabet)?;
            let program = Program::new(&nfa, alphabet, &classifier, options)?;
            whole = Some((nfa, program));
        }
        if needs_history {
            nfa = look_around::from_the_edge(&expr, alphabet)?;
        }
        let mut facts = Self {
            options,
            length: expr.length(&lowered.sets),
            starts_at_edge: expr.starts_at_edge(),
            ends_at_edge: expr.ends_at_edge(),
            program: Program::for_search(&nfa, alphabet, &classifier, options)?,
            classifier,
            needs_history,
            whole,
            marked: None,
            nfa,
            expr,
            lowered,
            dfas: Dfas::default(),
            positions: OnceCell::new(),
            attempt: OnceCell::new(),
            scan: OnceCell::new(),
            prefilter: OnceCell::new(),
            required: OnceCell::new(),
            backtracker: OnceCell::new(),
            masks: OnceCell::new(),
            group_nfa: OnceCell::new(),
            group_program: OnceCell::new(),
            full_match: OnceCell::new(),
        };
        facts.marked =
            facts.looks_far().then(|| strategies::marked::describe(&facts)).transpose()?;
        Ok(facts)
    }

    fn require_dfa(&self) -> Result<(), Error> {
        let purpose = if self.starts_at_edge { self.anchored_purpose() } else { Purpose::Forward };
        self.dfa(purpose).map(drop).map_err(|misfit| {
            Error::new(format!("this pattern's DFA does not fit: {misfit}"))
                .help("leave out `engine`, and another engine serves wherever a table does not fit")
                .help(format!("or raise the limit with `max_states = N`, up to {}", Options::MOST_STATES))
                .help("or lower the repetition's count, or keep it from matching what comes before it")
        })
    }

    /// Whether look-around reaches more than a unit outside a match. The automata that report where they
    /// start and stop then do not give its bounds.
    pub(super) fn looks_far(&self) -> bool {
        self.whole.is_some()
    }

    pub(super) fn sets(&self) -> &Sets {
        &self.lowered.sets
    }

    pub(super) fn alphabet(&self) -> &Alphabet {
        &self.lowered.alphabet
    }

    pub(super) fn expr_with_groups(&self) -> &Expr {
        &self.lowered.exprs[0]
    }

    /// A match can only be the entire haystack.
    pub(super) fn is_entire(&self) -> bool {
        self.starts_at_edge && self.ends_at_edge
    }

    /// The DFA that says whether there is a match at offset 0.
    pub(super) fn anchored_purpose(&self) -> Purpose {
        if self.is_entire() { Purpose::Whole } else { Purpose::Anchored }
    }

    /// What tries for a match at one start without simulating: the runtime's `Attempt`.
    pub(super) fn attempt(&self) -> Option<&Part> {
        let build = || match self.positions() {
            Some(positions) => {
                positions.as_short_literal().or_else(|| Some(positions.clone().describe()))
            }
            None => self.automaton(Purpose::Anchored).cloned(),
        };
        self.attempt.get_or_init(build).as_ref()
    }

    /// For a pattern that is one set of bytes after another.
    pub(super) fn positions(&self) -> Option<&Positions> {
        let wanted = self.options.allows_fast_paths();
        let build = || wanted.then(|| analysis::positions(&self.expr, self.sets())).flatten();
        self.positions.get_or_init(build).as_ref()
    }

    /// The cheapest scan for something that every match holds, whether or not it pays.
    pub(super) fn scan(&self) -> Option<&Scan> {
        let build = || {
            let wanted = self.options.allows_prefilter();
            wanted.then(|| Scan::cheapest(&self.expr, self.sets(), self.options.target)).flatten()
        };
        self.scan.get_or_init(build).as_ref()
    }

    /// The runtime's `Prefilter`, if the scan beats the engine that would otherwise read every byte.
    pub(super) fn prefilter(&self) -> Option<&Part> {
        let build = || {
            let (scan, has_table) = (self.scan()?, self.dfa(Purpose::Forward).is_ok());
            let has_attempt = self.attempt().is_some_and(|attempt| attempt.name != "LazyDfa");
            // Attempts with a table beat a simulation however many they are. A lazy DFA may have to simulate.
            let pays = match has_table {
                true => scan.beats_dfa(),
                false => scan.beats_nfa() || has_attempt && !self.has_automaton(Purpose::Forward),
            };
            pays.then(|| scan.describe(has_attempt))
        };
        self.prefilter.get_or_init(build).as_ref()
    }

    pub(super) fn has_rare_prefilter(&self) -> bool {
        self.scan().is_some_and(Scan::is_rare)
    }

    /// The rarest literals that every match holds.
    pub(super) fn required(&self) -> &[Literal] {
        self.required
            .get_or_init(|| analysis::required(&self.expr, self.sets(), self.options.target))
    }

    /// The runtime's `Backtracker`, with the pattern's groups, and what is known of it.
    pub(super) fn backtracker(&self) -> Option<&(Part, Backtracker)> {
        let build = || {
            let compile = || {
                Backtracker::new(
                    self.expr_with_groups(),
                    self.sets(),
                    self.alphabet(),
                    &self.classifier,
                    self.options.target,
                )
            };
            let compiled = self.options.allows_fast_paths().then(compile).flatten()?;
            Some((strategies::backtrack::describe(&compiled, self), compiled))
        };
        self.backtracker.get_or_init(build).as_ref()
    }

    /// The runtime's `Masks`, for a bit-parallel NFA.
    pub(super) fn masks(&self) -> Option<&Part> {
        let build = || tables::masks(&self.nfa, self.alphabet(), &self.classifier);
        self.masks.get_or_init(|| self.alphabet().calls.is_empty().then(build).flatten()).as_ref()
    }

    /// The NFA that notes where groups lie, for a pattern that does not look far.
    pub(super) fn group_nfa(&self) -> Option<Result<&Nfa, &Error>> {
        let build =
            || thompson::build(&[self.expr_with_groups()], self.alphabet(), Direction::Forward);
        (!self.looks_far()).then(|| self.group_nfa.get_or_init(build).as_ref())
    }

    /// That NFA as a table, and how many of its first nodes are joins.
    pub(super) fn group_program(&self) -> Option<Result<&(Program, usize), &Error>> {
        // It runs only on a match, or for a lazy DFA's new states.
        let options = Options { optimize: Optimize::Size, ..self.options };
        let build = |nfa: &Nfa| {
            let (nfa, joins) = nfa.with_joins_first();
            Ok((Program::new(&nfa, self.alphabet(), &self.classifier, options)?, joins))
        };
        Some(
            self.group_nfa()?
                .and_then(|nfa| self.group_program.get_or_init(|| build(nfa)).as_ref()),
        )
    }
}
