//! What is known of a pattern, for strategies to go by.
//!
//! A costly fact is worked out when it is first wanted, and once. It depends on the pattern and the
//! options alone, so the order of the questions changes no answer.

use super::{
    Search, Test,
    dfas::{Dfas, Purpose},
    far,
    strategies::{self, screen::Depth},
};
use crate::{
    Engine, Error, Optimize, Options,
    alphabet::Alphabet,
    analysis::{self, Follower, Literal, Positions, Scan},
    backtrack::Backtracker,
    construct,
    expr::{Expr, Length, Sets, Side, trimmed},
    look_around::{self, Budget},
    lower::Lowered,
    nfa::{Direction, Nfa},
    part::{Classifier, Part},
    tables::{self, Program},
};
use rexa_contract::thresholds::{PRODUCT_NODES, PRODUCT_NODES_PER_NODE};
use std::{cell::OnceCell, rc::Rc};

pub struct Facts {
    pub(super) options: Options,
    lowered: Rc<Lowered>,
    expr_with_groups: Expr,
    /// Without its groups. So is `nfa`, unless that has calls.
    pub(super) expr: Expr,
    pub(super) nfa: Nfa,
    pub(super) length: Length,
    /// Every match starts, or ends, with the haystack.
    pub(super) starts_at_edge: bool,
    pub(super) ends_at_edge: bool,
    /// `shortest_match` gives the first end of any match. If not, it gives that of `find`.
    pub(super) knows_first_end: bool,
    pub(super) classifier: Classifier,
    pub(super) program: Program,
    pub(super) dfas: Dfas,
    for_tests: OnceCell<Option<Box<Self>>>,
    positions: OnceCell<Option<Positions>>,
    attempt: OnceCell<Option<Part>>,
    pub(super) far: far::Facts,
    scan: OnceCell<Option<Scan>>,
    prefilter: OnceCell<Option<Part>>,
    required: OnceCell<Vec<Literal>>,
    backtracker: OnceCell<Option<(Part, Backtracker)>>,
    masks: OnceCell<Option<Part>>,
    group_nfa: OnceCell<Result<Nfa, Error>>,
    group_program: OnceCell<Result<GroupProgram, Error>>,
    /// Up to four methods share it.
    pub(super) full_match: OnceCell<(Search<Test>, Depth)>,
}

/// The NFA that notes where groups lie, with its joins first, and that as a table.
pub(super) struct GroupProgram {
    pub(super) nfa: Nfa,
    pub(super) joins: usize,
    pub(super) program: Program,
}

/// What a pattern shares with the other expressions that are planned for it.
pub(super) struct Shared {
    lowered: Rc<Lowered>,
    classifier: Classifier,
    options: Options,
}

impl Shared {
    /// Also gives the first expression.
    fn new(lowered: Lowered, options: Options) -> (Self, Expr) {
        let (classifier, expr) =
            (Classifier::new(&lowered.alphabet, options.optimize), lowered.exprs[0].clone());
        (Self { lowered: Rc::new(lowered), classifier, options }, expr)
    }

    /// Look-around is multiplied in if that gives a modest NFA which tells a match's bounds, and is called otherwise.
    pub(super) fn facts(&self, expr: Expr) -> Result<Facts, Error> {
        let (plain, alphabet) = (expr.without_groups(), &self.lowered.alphabet);
        if look_around::has_group_in_look_around(&expr) {
            return self.with_calls(expr);
        }
        if !look_around::needs_product(&plain, alphabet) {
            return self.with_nfa(expr, construct::nfa(&[&plain], alphabet, Direction::Forward)?);
        }
        // What `shortest_match` means depends on whether the product overruns, unless every match ends with the haystack.
        let Budget { work, .. } = if expr.ends_at_edge() { self.budget() } else { Budget::ALL };
        let product = look_around::build_within(&plain, alphabet, Budget { work, if_overrun: 0 });
        let Some(near) = product.filter(|nfa| !nfa.overruns()) else {
            return self.with_calls(expr);
        };
        if let Some(smaller) = self.with_calls_if_far_smaller(&expr, &near) {
            return Ok(Facts { knows_first_end: true, ..smaller });
        }
        self.with_nfa(expr.clone(), near).or_else(|_| self.with_calls(expr))
    }

    fn with_calls_if_far_smaller(&self, expr: &Expr, product: &Nfa) -> Option<Facts> {
        let excess =
            product.nodes.len().checked_sub(PRODUCT_NODES).filter(|_| !self.wants_dfas())?;
        let called = self.with_calls(expr.clone()).ok()?;
        (excess > PRODUCT_NODES_PER_NODE * called.nfa.nodes.len()).then_some(called)
    }

    /// For tests alone, which need no bounds: those of `expr` with no calls, if that is cheap to have.
    pub(super) fn multiplied(&self, expr: Expr) -> Option<Facts> {
        let alphabet = &self.lowered.alphabet;
        let nfa = match look_around::needs_product(&expr, alphabet) {
            true => look_around::build_within(&expr, alphabet, self.budget())?,
            false => construct::nfa(&[&expr], alphabet, Direction::Forward).ok()?,
        };
        self.with_nfa(expr, nfa).ok()
    }

    /// For the anchored DFA alone, which then reads from the haystack's edge to any match of `expr`.
    pub(super) fn read_from_the_edge(&self, expr: &Expr) -> Option<Facts> {
        let alphabet = &self.lowered.alphabet;
        let anywhere = look_around::anywhere_from_the_edge(expr, alphabet);
        self.with_nfa(expr.clone(), look_around::build_within(&anywhere, alphabet, self.budget())?)
            .ok()
    }

    /// A user who names an engine or a number of states wants DFAs, whatever they take to build.
    fn wants_dfas(&self) -> bool {
        let Options { engine, max_states, .. } = self.options;
        matches!(engine, Engine::Table | Engine::Direct) || max_states.is_some()
    }

    fn budget(&self) -> Budget {
        if self.wants_dfas() { Budget::ALL } else { Budget::SMALL }
    }

    fn with_calls(&self, expr: Expr) -> Result<Facts, Error> {
        let (marked, _) = look_around::marked(&expr);
        self.with_nfa(
            expr,
            look_around::with_calls(&marked, &self.lowered.alphabet, self.options.target)?,
        )
    }

    fn with_nfa(&self, expr_with_groups: Expr, nfa: Nfa) -> Result<Facts, Error> {
        let (Self { lowered, classifier, options }, expr) =
            (self, expr_with_groups.without_groups());
        Ok(Facts {
            options: *options,
            length: expr.length(&lowered.sets),
            starts_at_edge: expr.starts_at_edge(),
            ends_at_edge: expr.ends_at_edge(),
            knows_first_end: nfa.calls.is_none(),
            program: Program::for_search(&nfa, &lowered.alphabet, classifier, *options)?,
            classifier: classifier.clone(),
            nfa,
            expr,
            expr_with_groups,
            lowered: lowered.clone(),
            for_tests: OnceCell::new(),
            dfas: Dfas::default(),
            far: far::Facts::default(),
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
        })
    }
}

impl Facts {
    /// For the first expression of `lowered`. Fails where a pattern passes a limit of every engine's,
    /// or lacks a DFA that the options insist on.
    pub fn new(lowered: Lowered, options: Options) -> Result<Self, Error> {
        let (shared, expr) = Shared::new(lowered, options);
        shared.facts(expr)?.with_required_dfa()
    }

    /// As [`Self::new`], for each expression in turn.
    pub(super) fn of_each(
        lowered: Lowered,
        options: Options,
    ) -> impl Iterator<Item = Result<Self, Error>> {
        let (exprs, (shared, _)) = (lowered.exprs.clone(), Shared::new(lowered, options));
        exprs.into_iter().map(move |expr| shared.facts(expr)?.with_required_dfa())
    }

    /// As [`Self::new`], but with no look-around multiplied in, however small.
    pub fn with_calls(lowered: Lowered, options: Options) -> Result<Self, Error> {
        let (shared, expr) = Shared::new(lowered, options);
        shared.with_calls(expr)
    }

    /// What the facts of other expressions of the same sets start from.
    pub(super) fn shared(&self) -> Shared {
        Shared {
            lowered: self.lowered.clone(),
            classifier: self.classifier.clone(),
            options: self.options,
        }
    }

    fn with_required_dfa(self) -> Result<Self, Error> {
        if matches!(self.options.engine, Engine::Table | Engine::Direct) && !self.looks_far() {
            self.require_dfa()?;
        }
        Ok(self)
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

    /// Whether its NFA calls its look-arounds. It then has no DFA of its own.
    pub(super) fn looks_far(&self) -> bool {
        self.nfa.calls.is_some()
    }

    pub(super) fn sets(&self) -> &Sets {
        &self.lowered.sets
    }

    pub(super) fn alphabet(&self) -> &Alphabet {
        &self.lowered.alphabet
    }

    pub(super) fn expr_with_groups(&self) -> &Expr {
        &self.expr_with_groups
    }

    /// Those of the least pattern that matches in the same haystacks. Unless this one looks far, it also first ends in
    /// the same place.
    pub(super) fn for_tests(&self) -> &Self {
        let least = |expr: &Expr| trimmed(&trimmed(expr, Side::Front), Side::Back);
        let build = || {
            if self.looks_far() {
                let consumed = look_around::with_last_look_ahead_consumed(&self.expr);
                return self.shared().multiplied(least(&consumed)).map(Box::new);
            }
            // A second set of tables costs flash.
            if !self.options.allows_fast_paths() || self.options.favors_code() {
                return None;
            }
            let least = Some(least(&self.expr)).filter(|least| *least != self.expr)?;
            self.shared().multiplied(least).filter(|facts| !facts.nfa.overruns()).map(Box::new)
        };
        self.for_tests.get_or_init(build).as_deref().unwrap_or(self)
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
            let wanted = self.options.allows_prefilter() && !self.looks_far();
            wanted.then(|| Scan::cheapest(&self.expr, self.sets(), self.options.target)).flatten()
        };
        self.scan.get_or_init(build).as_ref()
    }

    /// The runtime's `Prefilter`, if the scan beats the engine that would otherwise read every byte.
    pub(super) fn prefilter(&self) -> Option<&Part> {
        let build = || {
            let (scan, has_table) = (self.scan()?, self.dfa(Purpose::Forward).is_ok());
            let follower = match self.attempt() {
                None => Follower::Simulation,
                Some(_) if self.positions().is_none() && self.lazy(Purpose::Anchored).is_some() => {
                    Follower::LazyDfa
                }
                Some(_) => Follower::Attempt,
            };
            // Attempts with a table beat a simulation however many they are. A lazy DFA may have to simulate.
            let pays = match has_table {
                true if self.options.target.has_shuffles() => scan.may_beat_dfa(),
                true => scan.beats_dfa(),
                false => {
                    scan.beats_nfa()
                        || follower == Follower::Attempt && !self.has_automaton(Purpose::Forward)
                }
            };
            let target = self.options.target;
            let leapfrog = || {
                // A literal has nothing else to look for.
                let is_literal = self.positions().is_some() && scan.probes_bytes();
                let is_wanted =
                    self.options.allows_fast_paths() && target.has_shuffles() && !is_literal;
                is_wanted
                    .then(|| scan.leapfrog(&self.expr, self.sets(), self.required(), target))?
            };
            pays.then(|| scan.describe(follower, leapfrog()))
        };
        self.prefilter.get_or_init(build).as_ref()
    }

    /// The runtime's `Propose`, for an engine that is too slow to try every start.
    pub(super) fn proposer(&self) -> Option<&Part> {
        if self.looks_far() {
            self.outline().map(|outline| &outline.part)
        } else {
            self.prefilter()
        }
    }

    pub(super) fn has_rare_prefilter(&self) -> bool {
        self.scan().is_some_and(Scan::is_rare)
            || self.outline().is_some_and(|outline| outline.is_rare)
    }

    /// The rarest literals that every match holds.
    pub(super) fn required(&self) -> &[Literal] {
        self.required.get_or_init(|| match self.looks_far() {
            true => self.required_with_look_aheads(),
            false => analysis::required(&self.expr, self.sets(), self.options.target),
        })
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
                    &|body, behind| self.dfa_of_body(body, behind),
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
        self.masks.get_or_init(|| (!self.looks_far()).then(build).flatten()).as_ref()
    }

    /// The NFA that notes where groups lie, for a pattern that does not look far.
    pub(super) fn group_nfa(&self) -> Option<Result<&Nfa, &Error>> {
        let build =
            || construct::nfa(&[self.expr_with_groups()], self.alphabet(), Direction::Forward);
        (!self.looks_far()).then(|| self.group_nfa.get_or_init(build).as_ref())
    }

    pub(super) fn group_program(&self) -> Option<Result<&GroupProgram, &Error>> {
        // It runs only on a match, or for a lazy DFA's new states.
        let options = Options { optimize: Optimize::Size, ..self.options };
        let build = |nfa: &Nfa| {
            let (nfa, joins) = nfa.with_joins_first();
            let program = Program::new(&nfa, self.alphabet(), &self.classifier, options)?;
            Ok(GroupProgram { nfa, joins, program })
        };
        Some(
            self.group_nfa()?
                .and_then(|nfa| self.group_program.get_or_init(|| build(nfa)).as_ref()),
        )
    }
}
