//! All that the command knows of a [`Plan`]: each engine in words, and each table's size.
//!
//! Matches and patterns here are exhaustive, so a new engine or table does not build until it is described.

use crate::args::{Engine, Optimize, Options};
use rexa_compiler::{
    analysis::{Positions, Prefilter, Probes, Scanner, Shape},
    captures::{Automaton, Captures, Route},
    plan::{Anchor, Attempt, Check, DfaId, Plan, Purpose, Report, Search, SearchId, StartFinder},
    tables::{
        Accelerator, BitParallel, CharMap, CharReader, CharRuns, DfaTable, Program, Reader, Rows,
    },
};
use serde::Serialize;

const WORD_BYTES: usize = 8;
const BYTE_SET_BYTES: usize = 32;

#[derive(Serialize)]
pub struct Build {
    /// `table`, `direct` or `nfa`, or `table and nfa` where only some DFAs fit.
    pub engine: &'static str,
    pub reason: String,
    pub units: &'static str,
    pub methods: Vec<Method>,
    pub dfas: Vec<Attempted>,
    pub tables: Vec<Table>,
    pub table_bytes: usize,
    pub stack_bytes: usize,
}

#[derive(Serialize)]
pub struct Method {
    pub name: &'static str,
    pub how: String,
}

#[derive(Serialize)]
pub struct Attempted {
    pub purpose: &'static str,
    pub states: Option<usize>,
    pub outcome: String,
}

#[derive(Serialize)]
pub struct Table {
    pub name: String,
    pub bytes: usize,
}

pub fn describe(plan: &Plan, options: Options) -> Build {
    let methods = [
        ("is_match", plan.is_match),
        ("is_full_match", plan.is_full_match),
        ("find", plan.find),
        ("find_prefix", plan.find_prefix),
    ];
    let uses = |wanted: fn(&Search) -> bool| plan.searches.iter().any(|(_, search)| wanted(search));
    let simulates = uses(|search| matches!(search, Search::Pike(_) | Search::BitParallel(_)));
    let engine = match (plan.dfas.is_empty(), options.engine == Engine::Direct, simulates) {
        (true, _, true) => "nfa",
        (_, false, true) => "table and nfa",
        (_, true, true) => "direct and nfa",
        (_, false, false) => "table",
        (_, true, false) => "direct",
    };
    let scratch_words = if uses(|search| matches!(search, Search::Pike(_))) {
        plan.program.scratch_size(1)
    } else {
        0
    };
    let scan = plan.prefilter.as_ref().map(|prefilter| scanner(&prefilter.scanner).0);
    let mut methods =
        Vec::from(methods.map(|(name, id)| Method { name, how: how(plan, id, scan) }));
    let groups = groups(&plan.captures);
    methods.extend(groups.how.map(|how| Method { name: "captures", how }));
    let tables = tables(plan);
    Build {
        engine,
        reason: reason(plan, options),
        units: reader(&plan.reader).0,
        methods,
        dfas: plan.reports.iter().map(attempted).collect(),
        table_bytes: tables.iter().map(|table| table.bytes).sum(),
        tables,
        stack_bytes: WORD_BYTES * scratch_words.max(groups.scratch_words),
    }
}

fn reason(plan: &Plan, options: Options) -> String {
    let overrun =
        plan.reports.iter().find_map(|report| Some((report.purpose, report.outcome.err()?)));
    match (options.engine, overrun, options.optimize) {
        (Engine::Nfa, ..) => "`engine = nfa` asks for a simulation.".to_owned(),
        (_, Some((purpose, overrun)), _) => {
            format!("The {} DFA does not fit: {overrun}.", purpose_name(purpose))
        }
        (Engine::Table, ..) => "`engine = table` asks for tables with no fast paths.".to_owned(),
        (Engine::Direct, ..) => "`engine = direct` asks for branching code.".to_owned(),
        (Engine::Auto, _, Optimize::Size) => {
            "Every DFA fits, and `optimize = size` takes the smallest tables and no fast paths."
                .to_owned()
        }
        (Engine::Auto, _, Optimize::Speed) => {
            "Every DFA fits. Each method takes the fastest path that the pattern allows.".to_owned()
        }
    }
}

fn purpose_name(purpose: Purpose) -> &'static str {
    match purpose {
        Purpose::Whole => "whole-string",
        Purpose::Anchored => "anchored",
        Purpose::Forward => "forward",
        Purpose::Reverse => "reverse",
    }
}

fn attempted(report: &Report) -> Attempted {
    Attempted {
        purpose: purpose_name(report.purpose),
        states: report.outcome.ok().map(|(_, minimal)| minimal),
        outcome: match report.outcome {
            Ok((subsets, minimal)) => format!("{}, from {subsets}", states(minimal)),
            Err(overrun) => format!("does not fit: {overrun}"),
        },
    }
}

fn states(count: usize) -> String {
    format!("{count} state{}", if count == 1 { "" } else { "s" })
}

/// `scan` names the prefilter, unless it has been named already.
fn how(plan: &Plan, id: SearchId, scan: Option<&str>) -> String {
    let dfa = |DfaId(index): DfaId| format!("DFA {}", index + 1);
    let attempt = |attempt: &Attempt| match attempt {
        Attempt::Dfa(id) => dfa(*id),
        Attempt::Positions(_) => "a check of each position".to_owned(),
    };
    let filtered = |engine: String| match scan {
        Some(scan) => format!("{engine} behind {scan}"),
        None => engine,
    };
    let simulation = |name: &str, anchor: Anchor| match anchor {
        Anchor::Nowhere => filtered(name.to_owned()),
        Anchor::Start | Anchor::Both => name.to_owned(),
    };
    match &plan.searches[id.0].1 {
        Search::Whole(id) => dfa(*id),
        Search::Anchored(first) => format!("{} from the start", attempt(first)),
        Search::Forward(id) => filtered(dfa(*id)),
        Search::Backward(id) => format!("{}, backwards from the end", dfa(*id)),
        Search::TwoPass { forward, start } => match start {
            StartFinder::FixedLength(length) => {
                format!("{}; the start is {length} bytes before the end", filtered(dfa(*forward)))
            }
            StartFinder::Reverse(id) => {
                format!("{}, then {} back to the start", filtered(dfa(*forward)), dfa(*id))
            }
        },
        Search::Candidates { attempt: each, fallback, fallback_is_dfa: _ } => {
            let otherwise = fallback.map(|id| format!("; if many fail, {}", how(plan, id, None)));
            let (scan, each) = (scan.unwrap_or("a scan"), attempt(each));
            format!("{scan}, then {each} at each hit{}", otherwise.unwrap_or_default())
        }
        Search::Nearby { attempt, fallback } => {
            format!(
                "{} at the next two bytes; if that fails, {}",
                dfa(*attempt),
                how(plan, *fallback, scan)
            )
        }
        Search::ByteRun { .. } => "a vector scan for a run of one class".to_owned(),
        Search::CharRun { .. } => "a scan for a run of one class of characters".to_owned(),
        Search::Pike(anchor) => simulation("Pike's VM", *anchor),
        Search::BitParallel(anchor) => simulation("a bit-parallel NFA", *anchor),
        Search::Entire(test) => how(plan, *test, scan),
        Search::Gated { gate, search } => {
            format!("{}; if that matches, {}", how(plan, *gate, scan), how(plan, *search, None))
        }
        Search::Shortcut { check, otherwise } => {
            format!(
                "{}; where that cannot tell, {}",
                shortcut(check).0,
                how(plan, *otherwise, scan)
            )
        }
    }
}

/// Its name, and its tables' bytes.
fn scanner(scanner: &Scanner) -> (&'static str, usize) {
    match scanner {
        Scanner::Masked(probes) => ("a scan for rare bytes", probe_bytes(probes)),
        Scanner::Truffle(probes) => ("a scan for classes", probe_bytes(probes)),
        Scanner::Teddy(probes) => ("a Teddy scan for several literals", probe_bytes(probes)),
        Scanner::Run { .. } => ("a scan for a run", BYTE_SET_BYTES),
        Scanner::Fdr(table) => ("a scan for pairs of bytes", table.len()),
    }
}

fn probe_bytes<P>(Probes { lead, rest }: &Probes<P>) -> usize {
    size_of::<P>() * (lead.len() + rest.len())
}

fn shortcut(check: &Check) -> (&'static str, usize) {
    match check {
        Check::Shape(Shape { head, run, tail, .. }) => {
            ("a check of all positions at once", head.planes.len() + run.len() + tail.planes.len())
        }
        Check::ByteDfa(dfa) => match &dfa.rows {
            Rows::Shift(rows) => ("a DFA packed in a word for each byte", rows.len()),
            Rows::Bytes(rows) => ("a DFA with a row for each byte", rows.len()),
        },
    }
}

/// The most scratch space that the runtime's backtracker takes.
const BACKTRACKER_WORDS: usize = 4096;

struct Groups {
    /// `None` for a pattern that has no groups.
    how: Option<String>,
    bytes: usize,
    scratch_words: usize,
}

fn groups(
    Captures { groups, route, distances, parser, automaton, shortest: _ }: &Captures,
) -> Groups {
    let (engine, bytes, scratch_words) = match automaton {
        None => ("fixed offsets", 0, 0),
        Some(Automaton::OnePass(table)) => ("a one-pass DFA", table.bytes(), 0),
        Some(Automaton::Tagged(table)) => ("a tagged DFA", table.bytes(), 0),
        Some(Automaton::Pike { program, slots_per_pass, backtracks }) => {
            let (bytes, words) = (program_bytes(program), program.scratch_size(*slots_per_pass));
            match backtracks {
                true => (
                    "a backtracker, or Pike's VM for a long match",
                    bytes,
                    words.max(BACKTRACKER_WORDS),
                ),
                false => ("Pike's VM", bytes, words),
            }
        }
    };
    let engine = match (parser, distances, automaton) {
        (Some(_), ..) => format!("a parser in code; where that cannot tell, {engine}"),
        (None, Some(_), Some(_)) => format!("fixed offsets in ASCII, else {engine}"),
        (None, ..) => engine.to_owned(),
    };
    let how = match route {
        Route::Located => format!("find, then {engine}"),
        Route::AtStart => format!("from the start, {engine}"),
        Route::Eager => format!("{engine} at the start; if that fails, after find"),
    };
    let exits = parser.as_ref().map_or(0, |parser| parser.exits.len());
    let bytes = bytes + BYTE_SET_BYTES * exits + distances.as_ref().map_or(0, Vec::len);
    Groups { how: (!groups.explicit.is_empty()).then_some(how), bytes, scratch_words }
}

fn program_bytes(Program { nodes, bitmaps, .. }: &Program) -> usize {
    nodes.len() + bitmaps.len()
}

fn tables(plan: &Plan) -> Vec<Table> {
    let Plan {
        reader: classes,
        captures,
        contexts,
        program,
        bit_parallel,
        prefilter,
        dfas,
        searches,
        pattern: _,
        is_match: _,
        is_full_match: _,
        find: _,
        find_prefix: _,
        reports: _,
    } = plan;
    let masks = |BitParallel { steps, jumps, conditions, consumers, words: _ }: &BitParallel| {
        steps.len() + jumps.len() + conditions.len() + consumers.len()
    };
    let scan = |Prefilter { scanner: context, verifier, .. }: &Prefilter| {
        scanner(context).1
            + verifier.as_ref().map_or(0, |verifier| verifier.index.len() + verifier.entries.len())
    };
    let mut sizes = vec![("classes".to_owned(), reader(classes).1 + contexts.len())];
    sizes.extend(dfas.iter().zip(1..).map(|(dfa, number)| {
        (format!("DFA {number}, {}", states(dfa.states - 1)), dfa_bytes(dfa))
    }));
    let others = [
        ("NFA", program_bytes(program)),
        ("captures", groups(captures).bytes),
        ("bit-parallel NFA", bit_parallel.as_ref().map_or(0, masks)),
        ("scan", prefilter.as_ref().map_or(0, scan)),
        ("fast paths", searches.iter().map(|(_, search)| search_bytes(search)).sum()),
    ];
    sizes.extend(
        others
            .into_iter()
            .filter(|other| other.1 > 0)
            .map(|(name, bytes)| (name.to_owned(), bytes)),
    );
    sizes.into_iter().map(|(name, bytes)| Table { name, bytes }).collect()
}

/// What it reads, and its tables' bytes.
fn reader(reader: &Reader) -> (&'static str, usize) {
    let char_bytes = |CharReader { ascii, map, strays, invalid: _ }: &CharReader| {
        let map = match map {
            CharMap::Uniform(_) => 0,
            CharMap::Trie { top, middle, leaves } => top.len() + middle.len() + leaves.len(),
        };
        ascii.len() + map + strays.len()
    };
    let run_bytes =
        |CharRuns { runs, index, strays, .. }: &CharRuns| runs.len() + index.len() + strays.len();
    match reader {
        Reader::Bytes { classes } | Reader::ByteRuns(classes) => ("bytes", classes.len()),
        Reader::Chars(chars) => ("characters", char_bytes(chars)),
        Reader::CharRuns(chars) => ("characters", run_bytes(chars)),
        Reader::Context { classes, chars, .. } => {
            ("bytes in context", classes.len() + char_bytes(chars))
        }
        Reader::ContextRuns { runs, chars, .. } => {
            ("bytes in context", runs.len() + run_bytes(chars))
        }
    }
}

fn dfa_bytes(dfa: &DfaTable) -> usize {
    let transitions = dfa.transitions.table_bytes();
    let loops = |Accelerator { by_state, exits }: &Accelerator| {
        by_state.len() + BYTE_SET_BYTES * exits.len()
    };
    transitions + size_of_val(&dfa.starts) + dfa.accepts.len() + dfa.loops.as_ref().map_or(0, loops)
}

/// The tables that a search holds itself.
fn search_bytes(search: &Search) -> usize {
    match search {
        Search::Anchored(attempt) | Search::Candidates { attempt, .. } => match attempt {
            Attempt::Dfa(_) => 0,
            Attempt::Positions(Positions { planes, .. }) => planes.len(),
        },
        Search::ByteRun { .. } | Search::CharRun { .. } => BYTE_SET_BYTES,
        Search::Shortcut { check, .. } => shortcut(check).1,
        Search::Whole(_)
        | Search::Forward(_)
        | Search::Backward(_)
        | Search::TwoPass { .. }
        | Search::Nearby { .. }
        | Search::Pike(_)
        | Search::BitParallel(_)
        | Search::Entire(_)
        | Search::Gated { .. } => 0,
    }
}
