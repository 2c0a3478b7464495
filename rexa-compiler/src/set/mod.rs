//! Plans a set of patterns: union DFAs for as many as fit, and an engine of its own for each other.
//!
//! A DFA does not say that a pattern matches, but sets one of its *marks*: either `MATCHED`, or
//! the bit of one of its *required factors*, the pieces that each of its matches holds. A pattern that fits no
//! union DFA is then tried only on haystacks in which all of its factors were seen.

mod pieces;

use crate::{
    Engine, Error, Options,
    analysis::{Follower, Scan},
    dfa::Dfa,
    error::Fault,
    expr::{self, Expr, Lowered},
    look_around,
    nfa::Direction,
    part::{Part, Storage, Value},
    plan::{self, Facts, Search, Test},
    subset::{self, Budget, Goal, Start},
    syntax::{self, Mode, Pattern},
    tables::{Classifier, LabelledTable, Layout},
    thompson,
};
use rexa_contract::labels::{MATCHED, MOST_PATTERNS, Mark};
use std::{cell::OnceCell, collections::BTreeMap};

/// The states of a union DFA under `optimize = size`, so that its cells are bytes.
const SMALL_DFA: usize = 255;
/// The fast paths of more patterns than this would outweigh the rest of a program.
const FEW_STANDALONES: usize = 32;

#[derive(Clone, Debug, PartialEq, Eq)]
pub struct SetPlan {
    /// Each is one pass over the haystack.
    pub unions: Vec<Part>,
    pub standalones: Vec<Standalone>,
}

impl SetPlan {
    /// The runtime's `CompiledSet`.
    pub fn describe(&self) -> Part {
        let standalone = |Standalone { index, factors, test }: &Standalone| {
            Part::new("Standalone")
                .with("index", *index)
                .with("factors", *factors)
                .with("test", test.clone())
        };
        Part::new("CompiledSet")
            .with("unions", Value::slice(&self.unions))
            .with("standalones", Value::slice(self.standalones.iter().map(standalone)))
    }
}

/// A pattern that is tested on its own.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Standalone {
    pub index: usize,
    /// The marks that it needs first.
    pub factors: u8,
    pub test: Search<Test>,
}

/// An expression that a union DFA looks for, and the mark that it sets.
struct Entry {
    expr: Expr,
    index: usize,
    mark: u8,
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
        expr::lower(&Vec::from_iter(parsed)).map_err(Fault::of(parsed.len().saturating_sub(1)))?;
    let classifier = OnceCell::new();
    let mut planner =
        Planner { lowered: &lowered, options, classifier, unions: Vec::new(), alone: Vec::new() };
    planner.divide();

    let mut standalones = Vec::new();
    planner.alone.sort_unstable();
    let is_crowded = planner.alone.len() > FEW_STANDALONES;
    for (index, factors) in planner.alone {
        let test = own_test(&parsed[index], options, is_crowded && factors != 0)
            .map_err(Fault::of(index))?;
        standalones.push(Standalone { index, factors, test });
    }
    Ok(SetPlan { unions: planner.unions, standalones })
}

/// With `is_seldom_run`, a small table is worth more than any fast path.
fn own_test(
    pattern: &Pattern,
    options: Options,
    is_seldom_run: bool,
) -> Result<Search<Test>, Error> {
    let lowered = expr::lower(&[pattern])?;
    let trimmed = lowered.narrowed_to(&pieces::trimmed(lowered.exprs[0].without_groups().items()));
    let facts = Facts::new(trimmed, options).map_err(|error| pattern.blame_repetition(error))?;
    Ok(is_seldom_run
        .then(|| plan::small_test(&facts))
        .flatten()
        .unwrap_or_else(|| plan::is_match(&facts)))
}

struct Planner<'a> {
    lowered: &'a Lowered,
    options: Options,
    /// That of all the union DFAs, if there is one.
    classifier: OnceCell<Classifier>,
    unions: Vec<Part>,
    /// The index and the factors of each pattern that is in no union DFA.
    alone: Vec<(usize, u8)>,
}

impl Planner<'_> {
    fn divide(&mut self) {
        let entry = |(index, expr): (usize, &Expr)| Entry {
            expr: pieces::trimmed(expr.without_groups().items()),
            index,
            mark: MATCHED,
        };
        let entries = Vec::from_iter(self.lowered.exprs.iter().enumerate().map(entry));
        if entries.len() == 1 || self.options.engine == Engine::Nfa {
            return self.alone.extend(entries.iter().map(|entry| (entry.index, 0)));
        }
        if self.join(&entries) {
            return;
        }
        let mut tame = Vec::new();
        for entry in entries {
            let factors = pieces::factors(&entry.expr, &self.lowered.sets);
            if factors.is_none() && self.dfa(std::slice::from_ref(&entry)).is_some() {
                tame.push(entry);
                continue;
            }
            let mut marks = 0;
            for (bit, expr) in factors.into_iter().flatten().enumerate() {
                let factor = Entry { expr, index: entry.index, mark: 1 << bit };
                if self.dfa(std::slice::from_ref(&factor)).is_some() {
                    marks |= factor.mark;
                    tame.push(factor);
                }
            }
            self.alone.push((entry.index, marks));
        }
        self.halve(&tame);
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
        let nfa = thompson::build(&exprs, alphabet, Direction::Forward)
            .ok()
            .filter(|nfa| !nfa.needs_history())?;
        let small = (!self.options.is_for_speed()).then_some(SMALL_DFA);
        let budget = match entries {
            [_] => Budget::new(&nfa, self.options),
            // Every state follows the start of every pattern, which takes a larger share of work.
            _ => Budget {
                forecast: self.options.max_states.is_none(),
                ..Budget::required(&nfa, self.options.max_states.or(small))
            },
        };
        let built = subset::minimal_dfa(&nfa, alphabet, Start::Anywhere, Goal::Every, budget);
        built.ok().map(|(dfa, _)| dfa)
    }

    /// `None` if it has more labels than a table can number.
    fn union(&self, dfa: &Dfa, entries: &[Entry]) -> Option<Part> {
        let Lowered { alphabet, sets, .. } = self.lowered;
        let (mut offsets, mut marks) = (vec![0; 4], Vec::new());
        let mut labels = BTreeMap::new();
        let table = LabelledTable::new(dfa, alphabet, Layout::plain(self.options), |accepted| {
            let new_label = labels.len();
            *labels.entry(accepted.to_vec()).or_insert_with(|| {
                for entry in accepted.iter().map(|&entry| &entries[entry as usize]) {
                    marks.extend(Mark { pattern: entry.index as u16, bit: entry.mark }.encode());
                }
                offsets.extend(((marks.len() / Mark::BYTES) as u32).to_le_bytes());
                new_label
            })
        })?;
        let any = || Expr::Alt(entries.iter().map(|entry| entry.expr.clone()).collect());
        let scan = self
            .options
            .allows_fast_paths()
            .then(|| Scan::cheapest(&any(), sets, self.options.target));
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
