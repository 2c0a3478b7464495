//! Chooses an engine for each method. Every choice ends in one that always fits.

use super::{
    Anchor, Attempt, Check, Plan, Purpose, Role, Search, SearchId, StartFinder, automata::Automata,
};
use crate::{
    Engine, Error, Optimize, Options,
    alphabet::Context,
    analysis::{self, ByteSet, Prefilter, Rival},
    expr::{Expr, Length, Look, Lowered, Units},
    intern,
    nfa::Nfa,
    syntax::Pattern,
    tables::{self, BitParallel, ByteDfa, Program, Reader},
};

/// Attempts that read no more than this keep a search linear with no fallback.
const SHORT_MATCH: usize = 64;
/// For an NFA larger than this, a fallback that is not needed is not worth its build time.
const LARGE_NFA: usize = 1000;

pub fn choose(
    pattern: &Pattern,
    lowered: &Lowered,
    expr: &Expr,
    nfa: &Nfa,
    options: Options,
) -> Result<Plan, Error> {
    choose_with(pattern, lowered, expr, nfa, options, |planner| {
        let is_full_match = planner.whole_test();
        let find_prefix = planner.anchored(Role::Find);
        let is_match = planner.test();
        let find =
            if planner.starts_at_edge { find_prefix } else { planner.unanchored(Role::Find) };
        [is_match, is_full_match, find, find_prefix]
    })
}

/// Plans `is_match` alone, for a member of a set. The other methods' searches are not to be run.
pub(crate) fn choose_test(
    pattern: &Pattern,
    lowered: &Lowered,
    expr: &Expr,
    nfa: &Nfa,
    options: Options,
) -> Result<Plan, Error> {
    choose_with(pattern, lowered, expr, nfa, options, |planner| [planner.test(); 4])
}

fn choose_with(
    pattern: &Pattern,
    lowered: &Lowered,
    expr: &Expr,
    nfa: &Nfa,
    options: Options,
    methods: fn(&mut Planner) -> [SearchId; 4],
) -> Result<Plan, Error> {
    let alphabet = &lowered.alphabet;
    let for_speed = options.optimize == Optimize::Speed;
    let program = if for_speed { Program::for_speed } else { Program::new }(nfa, alphabet);
    let program = program.map_err(|error| pattern.blame_repetition(error))?;
    let tuned = options.is_tuned();
    let properties = pattern.hir.properties();
    let mut planner = Planner {
        lowered,
        expr,
        nfa,
        length: expr.length(&lowered.sets),
        starts_at_edge: properties.look_set_prefix().contains(Look::Start),
        ends_at_edge: properties.look_set_suffix().contains(Look::End),
        for_speed,
        tuned,
        filters: tuned || for_speed && options.engine == Engine::Nfa,
        automata: Automata::new(expr, nfa, alphabet, options),
        prefilter: None,
        bit_parallel: None,
        searches: Vec::new(),
    };
    if matches!(options.engine, Engine::Table | Engine::Direct) {
        planner.require_forward_dfa().map_err(|error| pattern.blame_repetition(error))?;
    }
    let [is_match, is_full_match, find, find_prefix] = methods(&mut planner);
    Ok(Plan {
        pattern: pattern.text.clone(),
        reader: Reader::suiting(alphabet, options.optimize),
        contexts: tables::contexts(alphabet),
        program: program.suiting(options.optimize),
        bit_parallel: planner.bit_parallel.flatten(),
        prefilter: planner.prefilter.flatten(),
        dfas: planner.automata.tables,
        searches: planner.searches,
        is_match,
        is_full_match,
        find,
        find_prefix,
        captures: Default::default(),
        reports: planner.automata.reports,
    })
}

struct Planner<'a> {
    lowered: &'a Lowered,
    expr: &'a Expr,
    nfa: &'a Nfa,
    length: Length,
    /// Every match starts, or ends, with the haystack.
    starts_at_edge: bool,
    ends_at_edge: bool,
    for_speed: bool,
    /// Whether to use every fast path, and whether to use at least a prefilter.
    tuned: bool,
    filters: bool,
    automata: Automata<'a>,
    /// `None` until they are first wanted.
    prefilter: Option<Option<Prefilter>>,
    bit_parallel: Option<Option<BitParallel>>,
    searches: Vec<(Role, Search)>,
}

impl Planner<'_> {
    fn add(&mut self, role: Role, search: Search) -> SearchId {
        SearchId(intern(&mut self.searches, (role, search)))
    }

    fn require_forward_dfa(&mut self) -> Result<(), Error> {
        let purpose = match (self.starts_at_edge, self.ends_at_edge) {
            (true, true) => Purpose::Whole,
            (true, false) => Purpose::Anchored,
            (false, _) => Purpose::Forward,
        };
        self.automata.dfa(purpose).map(drop).map_err(|overrun| {
            Error::new(format!("this pattern's DFA does not fit: {overrun}"))
                .help("leave out `engine`, and an NFA is simulated wherever a DFA does not fit")
                .help(format!("or raise the limit with `max_states = N`, up to {}", Options::MOST_STATES))
                .help("or lower the repetition's count, or keep it from matching what comes before it")
        })
    }

    fn whole_test(&mut self) -> SearchId {
        let general = match self.automata.table(Purpose::Whole) {
            Some(dfa) => self.add(Role::Test, Search::Whole(dfa)),
            None => self.simulation(Role::Test, Anchor::Both),
        };
        match self.tuned.then(|| analysis::shape(self.expr, &self.lowered.sets)).flatten() {
            Some(shape) => self.add(
                Role::Test,
                Search::Shortcut { check: Check::Shape(shape), otherwise: general },
            ),
            None => self.behind_byte_dfa(Purpose::Whole, general),
        }
    }

    fn test(&mut self) -> SearchId {
        if self.starts_at_edge { self.anchored(Role::Test) } else { self.unanchored(Role::Test) }
    }

    /// The match at offset 0.
    fn anchored(&mut self, role: Role) -> SearchId {
        if self.ends_at_edge && self.starts_at_edge {
            let whole_test = self.whole_test();
            return if role == Role::Test {
                whole_test
            } else {
                self.add(role, Search::Entire(whole_test))
            };
        }
        match self.attempt() {
            Some(attempt) => self.add(role, Search::Anchored(attempt)),
            None => self.simulation(role, Anchor::Start),
        }
    }

    fn attempt(&mut self) -> Option<Attempt> {
        let positions =
            self.tuned.then(|| analysis::positions(self.expr, &self.lowered.sets)).flatten();
        positions
            .map(Attempt::Positions)
            .or_else(|| self.automata.table(Purpose::Anchored).map(Attempt::Dfa))
    }

    fn unanchored(&mut self, role: Role) -> SearchId {
        if self.tuned
            && self.ends_at_edge
            && let Some(dfa) = self.automata.table(Purpose::Reverse)
        {
            return self.add(role, Search::Backward(dfa));
        }
        if let Some(run) = self.class_run() {
            return self.add(role, run);
        }
        let attempt = if self.tuned { self.attempt() } else { None };
        if self.filters && self.prefilter.is_none() {
            self.prefilter = Some(self.best_prefilter(attempt.is_some()));
        }
        let is_busy =
            self.prefilter.as_ref().and_then(Option::as_ref).map(|prefilter| prefilter.is_busy);
        let search = match attempt {
            Some(attempt) if is_busy.is_some() => self.trial(role, attempt),
            Some(Attempt::Dfa(attempt)) if role == Role::Find && self.matches_nearly_anywhere() => {
                let fallback = self.linear(role);
                self.add(role, Search::Nearby { attempt, fallback })
            }
            _ => self.linear(role),
        };
        match role {
            Role::Test if is_busy != Some(false) => self.behind_byte_dfa(Purpose::Forward, search),
            _ => search,
        }
    }

    /// Whether an attempt is all but sure to succeed. One that may fail costs more than it saves.
    fn matches_nearly_anywhere(&mut self) -> bool {
        let classes = self.lowered.alphabet.partition.first_classes::<128>();
        let Ok(dfa) = self.automata.dfa(Purpose::Anchored) else { return false };
        let first_step = dfa.row(dfa.starts[Context::Other as usize]);
        let fails = |byte: &u8| {
            dfa.verdict_of[first_step[usize::from(classes[usize::from(*byte)])] as usize] == 0
        };
        self.length.fixed().is_none()
            && (self.length.min == 0 || (b' '..=b'~').filter(fails).count() < 10)
    }

    fn best_prefilter(&mut self, has_attempt: bool) -> Option<Prefilter> {
        let against = |rival| analysis::prefilter(self.expr, &self.lowered.sets, rival);
        if !has_attempt {
            return against(Rival::Nfa);
        }
        against(Rival::Dfa).or_else(|| {
            self.automata.dfa(Purpose::Forward).err().and_then(|_| against(Rival::NfaBesideDfa))
        })
    }

    fn linear(&mut self, role: Role) -> SearchId {
        self.linear_dfa(role).unwrap_or_else(|| self.linear_without_dfa(role))
    }

    fn class_run(&self) -> Option<Search> {
        let Lowered { sets, alphabet, .. } = self.lowered;
        let run = analysis::class_run(self.expr, sets).filter(|_| self.tuned)?;
        if sets.units != Units::Chars {
            return Some(Search::ByteRun { set: ByteSet::below(256, sets.get(run.set)), run });
        }
        // A set's member keeps the classes and contexts of the parts that were trimmed off it.
        if alphabet.class_count() > u64::BITS as usize {
            return None;
        }
        // Where the class's first bytes are rare, a scan for them beats decoding every character.
        if analysis::prefilter(self.expr, sets, Rival::Dfa).is_some() {
            return None;
        }
        let is_ascii = sets.width(run.set).max == Some(1);
        let is_word = |class: &usize| match alphabet.sides[*class].before {
            Context::Word => !is_ascii,
            context => context == Context::AsciiWord,
        };
        let words =
            (0..alphabet.class_count()).filter(is_word).fold(0, |bits, class| bits | 1 << class);
        let members = alphabet.classes(run.set).iter().fold(0, |bits, class| bits | 1 << class);
        let bytes = ByteSet::below(128, sets.get(run.set)).union(ByteSet::HIGH);
        Some(Search::CharRun { bytes, members, words, run })
    }

    fn trial(&mut self, role: Role, attempt: Attempt) -> SearchId {
        let is_short = self.length.max.is_some_and(|max| max <= SHORT_MATCH);
        let wants_dfa = !is_short || self.nfa.nodes.len() <= LARGE_NFA;
        let dfa = wants_dfa.then(|| self.linear_dfa(role)).flatten();
        let fallback = dfa.or_else(|| (!is_short).then(|| self.linear_without_dfa(role)));
        self.add(role, Search::Candidates { attempt, fallback, fallback_is_dfa: dfa.is_some() })
    }

    /// One pass forward, and one back if the start is wanted and does not follow from the end.
    fn linear_dfa(&mut self, role: Role) -> Option<SearchId> {
        self.automata.dfa(Purpose::Forward).ok()?;
        let start = match (role, self.length.fixed()) {
            (Role::Test, _) => None,
            (Role::Find, Some(length)) => Some(StartFinder::FixedLength(length)),
            (Role::Find, None) => {
                Some(StartFinder::Reverse(self.automata.table(Purpose::Reverse)?))
            }
        };
        let forward = self.automata.table(Purpose::Forward)?;
        Some(self.add(
            role,
            start.map_or(Search::Forward(forward), |start| Search::TwoPass { forward, start }),
        ))
    }

    fn linear_without_dfa(&mut self, role: Role) -> SearchId {
        match self.linear_dfa(Role::Test) {
            Some(gate) => {
                let search = self.add(role, Search::Pike(Anchor::Nowhere));
                self.add(role, Search::Gated { gate, search })
            }
            None => self.simulation(role, Anchor::Nowhere),
        }
    }

    fn simulation(&mut self, role: Role, anchor: Anchor) -> SearchId {
        let build = || BitParallel::new(self.nfa, &self.lowered.alphabet);
        if !self.for_speed || self.bit_parallel.get_or_insert_with(build).is_none() {
            return self.add(role, Search::Pike(anchor));
        }
        let gate = self.add(Role::Test, Search::BitParallel(anchor));
        if role == Role::Test {
            return gate;
        }
        let search = self.add(role, Search::Pike(anchor));
        self.add(role, Search::Gated { gate, search })
    }

    /// Puts a DFA with a row for each byte in front of a test, if the DFA is small enough.
    fn behind_byte_dfa(&mut self, purpose: Purpose, otherwise: SearchId) -> SearchId {
        let dfa = self.automata.dfa(purpose).ok().filter(|_| self.tuned);
        match dfa.and_then(|dfa| ByteDfa::new(dfa, &self.lowered.alphabet)) {
            Some(small) => {
                self.add(Role::Test, Search::Shortcut { check: Check::ByteDfa(small), otherwise })
            }
            None => otherwise,
        }
    }
}
