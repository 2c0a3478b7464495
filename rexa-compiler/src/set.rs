//! Plans a set of patterns: one union DFA if that fits. If not, a pattern with literals has an engine of its own behind
//! a sieve, and the rest share as few union DFAs as fit.

use crate::{
    Engine, Error, Options,
    analysis::{Follower, Scan},
    construct,
    dfa::Dfa,
    error::Fault,
    expr::{Expr, Side, trimmed},
    look_around,
    lower::{self, Lowered},
    nfa::Direction,
    part::{Classifier, Part, Storage, Value},
    plan::{self, Facts, Search, Test},
    sieve,
    sorted::{Sort, SortedMap},
    subset::{self, Budget, Goal, Start},
    syntax::{self, Mode, Pattern},
    tables::{LabelledTable, Layout},
};
use rexa_contract::{
    labels::MOST_PATTERNS,
    thresholds::{FEW_PATTERNS, FEWEST_SIEVED, UNION_STATES_PER_PATTERN},
};
use std::cell::OnceCell;

/// The states of a union DFA under `optimize = size`, so that its cells are bytes.
const SMALL_DFA: usize = 255;

#[derive(Clone, Debug, PartialEq, Eq)]
pub struct SetPlan {
    /// Each is one pass over the haystack.
    pub unions: Vec<Part>,
    /// They run before the standalones, and not after.
    pub unions_first: bool,
    pub standalones: Vec<Standalone>,
    /// The runtime's sieves of `standalones`, if those are many.
    pub sieves: Option<Value>,
}

impl SetPlan {
    /// The runtime's `CompiledSet`.
    pub fn describe(&self) -> Part {
        let standalones = self.standalones.iter().map(|Standalone { index, test }| {
            Part::new("Standalone").with("index", *index).with("test", test.clone())
        });
        let others = match self.sieves.clone() {
            Some(sieves) => vec![
                Part::new("SievedSet")
                    .with("sieves", sieves)
                    .with("members", Value::slice(standalones))
                    .stored(Storage::Static)
                    .by_ref(),
            ],
            None => standalones.map(|it| it.by_ref()).collect(),
        };
        let unions = Vec::from_iter(self.unions.iter().map(Value::from));
        let passes = if self.unions_first { [unions, others] } else { [others, unions] };
        Part::new("CompiledSet").with("passes", Value::slice(passes.into_iter().flatten()))
    }
}

/// A pattern that is tested on its own.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Standalone {
    pub index: usize,
    pub test: Search<Test>,
}

/// A pattern for a union DFA.
struct Entry {
    expr: Expr,
    index: usize,
}

/// Compiles patterns that all run on `str`, or all on bytes.
pub fn compile(patterns: &[(&str, Mode)], options: Options) -> Result<SetPlan, Fault> {
    let parse = |(index, &(text, mode))| syntax::parse(text, mode).map_err(Fault::of(index));
    let parsed: Vec<Pattern> = patterns.iter().enumerate().map(parse).collect::<Result<_, _>>()?;
    compile_parsed(&parsed, options)
}

pub fn compile_parsed(parsed: &[Pattern], options: Options) -> Result<SetPlan, Fault> {
    if parsed.len() > MOST_PATTERNS {
        let error = Error::new(format!("a set holds at most {MOST_PATTERNS} patterns"));
        return Err(Fault { index: MOST_PATTERNS, error });
    }
    let lowered =
        lower::lower(&Vec::from_iter(parsed)).map_err(Fault::of(parsed.len().saturating_sub(1)))?;
    let mut planner = Planner {
        lowered: &lowered,
        options,
        classifier: OnceCell::new(),
        unions: Vec::new(),
        unions_first: true,
    };
    let indices = planner.divide(parsed);

    let alone = Vec::from_iter(indices.iter().map(|&index| &parsed[index]));
    let tests = match alone.len() > FEW_PATTERNS && options.allows_compact_plans() {
        true => plan::compact_tests(&alone, options),
        false => alone.iter().map(|pattern| own_test(pattern, options)).collect(),
    };
    let standalone = |(index, test): (usize, Result<_, _>)| {
        Ok(Standalone { index, test: test.map_err(Fault::of(index))? })
    };
    Ok(SetPlan {
        unions: planner.unions,
        unions_first: planner.unions_first,
        standalones: indices
            .into_iter()
            .zip(tests)
            .map(standalone)
            .collect::<Result<_, Fault>>()?,
        sieves: (alone.len() >= FEWEST_SIEVED).then(|| sieve::describe(&alone, options)),
    })
}

/// An expression that matches in the same haystacks.
fn least(expr: &Expr) -> Expr {
    trimmed(&trimmed(&expr.without_groups(), Side::Front), Side::Back)
}

fn own_test(pattern: &Pattern, options: Options) -> Result<Search<Test>, Error> {
    let lowered = lower::lower(&[pattern])?;
    let facts = Facts::new(lowered.narrowed_to(&least(&lowered.exprs[0])), options);
    Ok(plan::is_match(&facts.map_err(|error| pattern.blame_repetition(error))?))
}

struct Planner<'a> {
    lowered: &'a Lowered,
    options: Options,
    /// That of all the union DFAs, if there is one.
    classifier: OnceCell<Classifier>,
    unions: Vec<Part>,
    unions_first: bool,
}

impl Planner<'_> {
    /// Gives the index of each pattern that is in no union DFA.
    fn divide(&mut self, patterns: &[Pattern]) -> Vec<usize> {
        let entry = |(index, expr)| Entry { expr: least(expr), index };
        let mut entries = Vec::from_iter(self.lowered.exprs.iter().enumerate().map(entry));
        if entries.len() == 1 || self.options.engine == Engine::Nfa {
            return (0..entries.len()).collect();
        }
        if self.join(&entries) {
            return Vec::new();
        }
        entries.order_by_key(|entry| self.soonest_match(entry));
        // Beside a few tables, an engine for each pattern would take more flash.
        let may_sieve = self.options.allows_fast_paths() && !self.options.favors_code();
        let (tame, alone): (Vec<_>, Vec<_>) = entries.into_iter().partition(|entry| {
            !(may_sieve && sieve::has_atoms(&patterns[entry.index]))
                && self.dfa(std::slice::from_ref(entry)).is_some()
        });
        let soonest =
            |part: &[Entry]| part.first().map_or(usize::MAX, |entry| self.soonest_match(entry));
        self.unions_first = soonest(&tame) <= soonest(&alone);
        self.halve(&tame);
        alone.iter().map(|entry| entry.index).collect()
    }

    /// The fewest bytes after which it may be known to match. `is_match` stops at the first pattern that does.
    fn soonest_match(&self, Entry { expr, .. }: &Entry) -> usize {
        if expr.ends_at_edge() { usize::MAX } else { expr.length(&self.lowered.sets).min }
    }

    /// Each of `entries` fits on its own, so this ends.
    fn halve(&mut self, entries: &[Entry]) {
        if !self.join(entries) {
            let (front, back) = entries.split_at(entries.len() / 2);
            self.halve(front);
            self.halve(back);
        }
    }

    /// Adds one DFA for all of `entries`, if it fits.
    fn join(&mut self, entries: &[Entry]) -> bool {
        if entries.is_empty() {
            return true;
        }
        let union = self.dfa(entries).and_then(|dfa| self.union(&dfa, entries));
        union.map(|union| self.unions.push(union)).is_some()
    }

    fn dfa(&self, entries: &[Entry]) -> Option<Dfa> {
        let alphabet = &self.lowered.alphabet;
        let exprs = Vec::from_iter(entries.iter().map(|entry| &entry.expr));
        if exprs.iter().any(|expr| look_around::needs_char_start(expr, alphabet)) {
            return None;
        }
        let nfa = construct::nfa(&exprs, alphabet, Direction::Forward)
            .ok()
            .filter(|nfa| !nfa.needs_history())?;
        let usual = match self.options.is_for_speed() {
            true => (entries.len() > FEW_PATTERNS)
                .then(|| (UNION_STATES_PER_PATTERN * entries.len()).min(Options::MOST_STATES)),
            false => Some(SMALL_DFA),
        };
        let budget = match entries {
            [_] => Budget::new(&nfa, self.options),
            // Every state follows the start of every pattern, which takes a larger share of work.
            _ => Budget {
                forecast: self.options.max_states.is_none(),
                ..Budget::required(&nfa, self.options.max_states.or(usual))
            },
        };
        let built = subset::minimal_dfa(&nfa, alphabet, Start::Anywhere, Goal::Every, budget);
        built.ok().map(|(dfa, _)| dfa)
    }

    /// `None` if it has more labels than a table can number.
    fn union(&self, dfa: &Dfa, entries: &[Entry]) -> Option<Part> {
        let Lowered { alphabet, sets, .. } = self.lowered;
        let (mut offsets, mut marks) = (vec![0; 4], Vec::new());
        let mut labels = SortedMap::new();
        let table = LabelledTable::new(dfa, alphabet, Layout::plain(self.options), |accepted| {
            let new_label = labels.len();
            *labels.entry(accepted.to_vec()).or_insert_with(|| {
                for entry in accepted.iter().map(|&entry| &entries[entry as usize]) {
                    marks.extend((entry.index as u16).to_le_bytes());
                }
                offsets.extend(((marks.len() / size_of::<u16>()) as u32).to_le_bytes());
                new_label
            })
        })?;
        let any = || Expr::Alt(entries.iter().map(|entry| entry.expr.clone()).collect());
        // An anchored DFA fails at once, where a scan would read the haystack.
        let may_scan = self.options.allows_fast_paths()
            && !entries.iter().all(|entry| entry.expr.starts_at_edge());
        let scan = may_scan.then(|| Scan::cheapest(&any(), sets, self.options.target));
        let prefilter = scan
            .flatten()
            .filter(Scan::beats_dfa)
            .map(|scan| scan.describe(Follower::Attempt, None).by_ref());
        let classifier =
            self.classifier.get_or_init(|| Classifier::new(alphabet, self.options.optimize));
        let part = table
            .fill(Part::new("UnionDfa"), classifier)
            .with("offsets", offsets)
            .with("marks", marks)
            .with("mark_count", entries.len())
            .with("prefilter", prefilter);
        Some(part.stored(Storage::Dyn("ScanSet")))
    }
}
