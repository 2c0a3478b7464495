//! `Facts`: all that the planner knows of one pattern under one set of options. Strategies consult the facts to decide
//! whether their engine applies, and take their tables from here.
//!
//! The NFA and the cheap facts, such as lengths and anchors, are computed at once. A costly fact, such as a DFA or a
//! prefilter, is computed on first use and cached, so a pattern pays only for what its strategies ask about, and only once.
//! Each fact depends on the pattern and the options alone, so the order of the questions changes no answer.
//!
//! The one decision made up front, in `Shared::facts`, is which NFA stands for the pattern:
//!
//! ```text
//! \d+px               Thompson's construction
//! ^(?=.*\d)\w{8}$     a product: an ordinary NFA, with the look-around multiplied into its nodes
//! \w+(?=\s*;)         calls: each look-around is an automaton of its own, which Pike's VM consults
//! ```
//!
//! A pattern with calls is said to *look far*, and has no DFA of its own. `far.rs` holds the facts of such patterns, and
//! `dfas.rs` the DFAs. Products and DFAs, which can be exponentially large, are each built within a budget.
//!
//! A `Part` here describes a value of a runtime type, and "the runtime's `X`" names that type or a trait that it implements.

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

/// What is known of one pattern. Each `OnceCell` caches the method of the same name, unless noted otherwise.
pub struct Facts {
    pub(super) options: Options,
    /// The sets and the alphabet that the expressions refer to.
    lowered: Rc<Lowered>,
    expr_with_groups: Expr,
    /// The pattern without its capture groups.
    pub(super) expr: Expr,
    /// The forward NFA. It saves no groups, unless it has calls.
    pub(super) nfa: Nfa,
    /// Bounds on a match's length in bytes.
    pub(super) length: Length,
    /// Every match starts at the haystack's start.
    pub(super) starts_at_edge: bool,
    /// Every match ends at the haystack's end.
    pub(super) ends_at_edge: bool,
    /// If set, `shortest_match` gives the earliest end of any match. Otherwise it gives the end of the match that
    /// `find` gives.
    pub(super) knows_first_end: bool,
    /// What cuts a haystack into units and finds their classes.
    pub(super) classifier: Classifier,
    /// `nfa` as a table for the runtime.
    pub(super) program: Program,
    /// The caches of `dfas.rs`.
    pub(super) dfas: Dfas,
    for_tests: OnceCell<Option<Box<Self>>>,
    positions: OnceCell<Option<Positions>>,
    attempt: OnceCell<Option<Part>>,
    /// The caches of `far.rs`.
    pub(super) far: far::Facts,
    scan: OnceCell<Option<Scan>>,
    prefilter: OnceCell<Option<Part>>,
    required: OnceCell<Vec<Literal>>,
    backtracker: OnceCell<Option<(Part, Backtracker)>>,
    masks: OnceCell<Option<Part>>,
    group_nfa: OnceCell<Result<Nfa, Error>>,
    group_program: OnceCell<Result<GroupProgram, Error>>,
    /// The cache of `methods::whole`, which several methods use: the test of whether the entire haystack matches, and
    /// how much the screen in front of that test should check.
    pub(super) full_match: OnceCell<(Search<Test>, Depth)>,
}

/// The NFA that saves where groups lie, as the runtime gets it.
pub(super) struct GroupProgram {
    /// Numbered so that the *joins*, the nodes that more than one edge leads to, come first.
    pub(super) nfa: Nfa,
    /// How many joins there are.
    pub(super) joins: usize,
    /// `nfa` as a table.
    pub(super) program: Program,
}

/// Makes `Facts` for expressions over one alphabet: a pattern and the expressions derived from it, or several patterns
/// that were lowered together.
pub(super) struct Shared {
    lowered: Rc<Lowered>,
    classifier: Classifier,
    options: Options,
}

impl Shared {
    /// Also returns the first expression of `lowered`.
    fn new(lowered: Lowered, options: Options) -> (Self, Expr) {
        let (classifier, expr) =
            (Classifier::new(&lowered.alphabet, options.optimize), lowered.exprs[0].clone());
        (Self { lowered: Rc::new(lowered), classifier, options }, expr)
    }

    /// The facts of `expr`, with an NFA that tells where matches end.
    ///
    /// Look-around that Thompson's construction cannot express becomes a product, if the product is of modest size,
    /// needs no text from before the search's start, and never *overruns* (reads past a match's end). Otherwise, and
    /// whenever a look-around holds a group, the NFA has calls.
    pub(super) fn facts(&self, expr: Expr) -> Result<Facts, Error> {
        let (plain, alphabet) = (expr.without_groups(), &self.lowered.alphabet);
        if look_around::has_group_in_look_around(&expr) {
            return self.with_calls(expr);
        }
        if !look_around::needs_product(&plain, alphabet) {
            return self.with_nfa(expr, construct::nfa(&[&plain], alphabet, Direction::Forward)?);
        }
        // Whether the product overruns decides `knows_first_end`, and so the result of `shortest_match`. Options must
        // not change a result, so they set the budget only where all matches end in one place. `if_overrun: 0` abandons
        // the product at the first overrun.
        let Budget { work, .. } = if expr.ends_at_edge() { self.budget() } else { Budget::ALL };
        let product = look_around::build_within(&plain, alphabet, Budget { work, if_overrun: 0 });
        let Some(near) = product.filter(|nfa| !nfa.overruns()) else {
            return self.with_calls(expr);
        };
        if let Some(smaller) = self.with_calls_if_far_smaller(&expr, &near) {
            // Calls are chosen here only for speed, so `shortest_match` keeps the meaning that it has with the product.
            return Ok(Facts { knows_first_end: true, ..smaller });
        }
        self.with_nfa(expr.clone(), near).or_else(|_| self.with_calls(expr))
    }

    /// The facts with calls, if `product` has more than `PRODUCT_NODES` nodes plus `PRODUCT_NODES_PER_NODE` for each
    /// node of the NFA with calls, and the user has not asked for DFAs.
    fn with_calls_if_far_smaller(&self, expr: &Expr, product: &Nfa) -> Option<Facts> {
        let excess =
            product.nodes.len().checked_sub(PRODUCT_NODES).filter(|_| !self.wants_dfas())?;
        let called = self.with_calls(expr.clone()).ok()?;
        (excess > PRODUCT_NODES_PER_NODE * called.nfa.nodes.len()).then_some(called)
    }

    /// The facts of `expr` with no calls, or `None` if the product passes its budget or needs text from before the
    /// search's start. The NFA may overrun, and then tells only whether there is a match.
    pub(super) fn multiplied(&self, expr: Expr) -> Option<Facts> {
        let alphabet = &self.lowered.alphabet;
        let nfa = match look_around::needs_product(&expr, alphabet) {
            true => look_around::build_within(&expr, alphabet, self.budget())?,
            false => construct::nfa(&[&expr], alphabet, Direction::Forward).ok()?,
        };
        self.with_nfa(expr, nfa).ok()
    }

    /// Facts whose NFA is the product for `\A(?s:.)*?` followed by `expr`, so that look-behinds see all the text before
    /// a match. The other fields still describe `expr`, so only the anchored DFA is of use: it tells whether `expr`
    /// matches anywhere.
    pub(super) fn read_from_the_edge(&self, expr: &Expr) -> Option<Facts> {
        let alphabet = &self.lowered.alphabet;
        let anywhere = look_around::anywhere_from_the_edge(expr, alphabet);
        self.with_nfa(expr.clone(), look_around::build_within(&anywhere, alphabet, self.budget())?)
            .ok()
    }

    /// Whether the user asked for DFAs, by naming a DFA engine or a number of states. A product then gets the full
    /// budget.
    fn wants_dfas(&self) -> bool {
        let Options { engine, max_states, .. } = self.options;
        matches!(engine, Engine::Table | Engine::Direct) || max_states.is_some()
    }

    fn budget(&self) -> Budget {
        if self.wants_dfas() { Budget::ALL } else { Budget::SMALL }
    }

    /// The facts of `expr` with calls. Each group within a look-around is moved out of it as an empty *mark*, which
    /// saves where the look-around held. A later search from there finds the group's bounds.
    fn with_calls(&self, expr: Expr) -> Result<Facts, Error> {
        let (marked, _) = look_around::marked(&expr);
        self.with_nfa(
            expr,
            look_around::with_calls(&marked, &self.lowered.alphabet, self.options.target)?,
        )
    }

    /// Computes the cheap facts, and leaves every cache empty.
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
    /// The facts of the first expression of `lowered`. Fails if the pattern is too large for every engine, or if the
    /// options demand a DFA that does not fit.
    pub fn new(lowered: Lowered, options: Options) -> Result<Self, Error> {
        let (shared, expr) = Shared::new(lowered, options);
        shared.facts(expr)?.with_required_dfa()
    }

    /// As `new`, for each expression in turn.
    pub(super) fn of_each(
        lowered: Lowered,
        options: Options,
    ) -> impl Iterator<Item = Result<Self, Error>> {
        let (exprs, (shared, _)) = (lowered.exprs.clone(), Shared::new(lowered, options));
        exprs.into_iter().map(move |expr| shared.facts(expr)?.with_required_dfa())
    }

    /// As `new`, but always with calls, and with no demand for a DFA. Lets tests try calls on small patterns.
    pub fn with_calls(lowered: Lowered, options: Options) -> Result<Self, Error> {
        let (shared, expr) = Shared::new(lowered, options);
        shared.with_calls(expr)
    }

    /// A maker of facts for other expressions over this pattern's sets and alphabet.
    pub(super) fn shared(&self) -> Shared {
        Shared {
            lowered: self.lowered.clone(),
            classifier: self.classifier.clone(),
            options: self.options,
        }
    }

    /// Fails if the options name a DFA engine and the DFA for a search does not fit. A pattern that looks far is
    /// exempt.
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

    /// Whether the NFA has calls. Such a pattern has no DFA of its own.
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

    /// The facts to plan `is_match` by: those of a simpler pattern that matches in the same haystacks, or `self` if
    /// there is none worth having.
    ///
    /// Repetitions at the pattern's ends are cut to their least counts, so `\S+;.*` becomes `\S;`. The earliest end of
    /// a match stays the same, so `shortest_match` can use these facts too.
    ///
    /// A pattern that looks far also has its final look-ahead consumed, so `a(?=bc)` becomes `abc`, and gets a product
    /// that may overrun. Either can move a match's end, so those facts tell only whether there is a match.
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

    /// Whether a match can only be the entire haystack.
    pub(super) fn is_entire(&self) -> bool {
        self.starts_at_edge && self.ends_at_edge
    }

    /// The DFA that says whether there is a match at offset 0.
    pub(super) fn anchored_purpose(&self) -> Purpose {
        if self.is_entire() { Purpose::Whole } else { Purpose::Anchored }
    }

    /// The runtime's `Attempt`, which tries for a match at one start: a direct comparison if the pattern has
    /// `positions`, and otherwise the anchored DFA, as a table or lazy. `None` if there is neither.
    pub(super) fn attempt(&self) -> Option<&Part> {
        let build = || match self.positions() {
            Some(positions) => {
                positions.as_short_literal().or_else(|| Some(positions.clone().describe()))
            }
            None => self.automaton(Purpose::Anchored).cloned(),
        };
        self.attempt.get_or_init(build).as_ref()
    }

    /// The set of bytes at each offset, if the pattern is a fixed sequence of such sets, like `[0-9][a-f]x`, and fast
    /// paths are allowed.
    pub(super) fn positions(&self) -> Option<&Positions> {
        let wanted = self.options.allows_fast_paths();
        let build = || wanted.then(|| analysis::positions(&self.expr, self.sets())).flatten();
        self.positions.get_or_init(build).as_ref()
    }

    /// The cheapest scan for something that every match holds. `prefilter` decides whether the scan is worth running.
    pub(super) fn scan(&self) -> Option<&Scan> {
        let build = || {
            let wanted = self.options.allows_prefilter() && !self.looks_far();
            wanted.then(|| Scan::cheapest(&self.expr, self.sets(), self.options.target)).flatten()
        };
        self.scan.get_or_init(build).as_ref()
    }

    /// The runtime's `Prefilter`, if `scan` is expected to beat the engine that would otherwise read every byte.
    pub(super) fn prefilter(&self) -> Option<&Part> {
        let build = || {
            let (scan, has_table) = (self.scan()?, self.dfa(Purpose::Forward).is_ok());
            // The engine that examines each hit of the scan.
            let follower = match self.attempt() {
                None => Follower::Simulation,
                Some(_) if self.positions().is_none() && self.lazy(Purpose::Anchored).is_some() => {
                    Follower::LazyDfa
                }
                Some(_) => Follower::Attempt,
            };
            // Where there is no forward DFA, table or lazy, the rival is NFA simulation, and attempts by a table or a
            // comparison beat that however many hits there are. A lazy DFA's attempts may themselves have to simulate.
            let pays = match has_table {
                true if self.options.target.has_shuffles() => scan.may_beat_dfa(),
                true => scan.beats_dfa(),
                false => {
                    scan.beats_nfa()
                        || follower == Follower::Attempt && !self.has_automaton(Purpose::Forward)
                }
            };
            let target = self.options.target;
            // *Leaps* skip ahead by the other literals that every match holds.
            let leapfrog = || {
                // If the scan already tests several bytes of a fixed sequence, a leap has nothing better to look for.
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

    /// The runtime's `Propose`, which names the starts worth trying for an engine that is too slow to try all. This is
    /// the prefilter or, if the pattern looks far, a search for its *outline*: a plain pattern that matches from every
    /// start that this pattern does.
    pub(super) fn proposer(&self) -> Option<&Part> {
        if self.looks_far() {
            self.outline().map(|outline| &outline.part)
        } else {
            self.prefilter()
        }
    }

    /// Whether most short lines are expected to have no hit of the scan, or of the outline's scan.
    pub(super) fn has_rare_prefilter(&self) -> bool {
        self.scan().is_some_and(Scan::is_rare)
            || self.outline().is_some_and(|outline| outline.is_rare)
    }

    /// The rarest literals that every match holds. If the pattern looks far, these include literals of its positive
    /// look-aheads, which may lie past the match's end.
    pub(super) fn required(&self) -> &[Literal] {
        self.required.get_or_init(|| match self.looks_far() {
            true => self.required_with_look_aheads(),
            false => analysis::required(&self.expr, self.sets(), self.options.target),
        })
    }

    /// The runtime's `Backtracker`, which also saves groups, and the compiled form that the part was made from. `None`
    /// if fast paths are off or the pattern cannot have a backtracker.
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

    /// The runtime's `Masks`, the tables of a bit-parallel NFA. `None` if the pattern looks far or does not fit them.
    pub(super) fn masks(&self) -> Option<&Part> {
        let build = || tables::masks(&self.nfa, self.alphabet(), &self.classifier);
        self.masks.get_or_init(|| (!self.looks_far()).then(build).flatten()).as_ref()
    }

    /// The NFA that saves where groups lie. `None` if the pattern looks far, since `nfa` then saves them.
    pub(super) fn group_nfa(&self) -> Option<Result<&Nfa, &Error>> {
        let build =
            || construct::nfa(&[self.expr_with_groups()], self.alphabet(), Direction::Forward);
        (!self.looks_far()).then(|| self.group_nfa.get_or_init(build).as_ref())
    }

    /// `group_nfa`, renumbered and as a table. `None` if the pattern looks far.
    pub(super) fn group_program(&self) -> Option<Result<&GroupProgram, &Error>> {
        // The table is laid out for size, since it runs only on a known match or to make a lazy DFA's new states.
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
