//! Compiles a lexer's rules to one minimal DFA, as code or as a table.
//!
//! `automaton` builds the DFA. Then `hidden` checks that each rule can win, or for logos `ties` that
//! none ties and `prefixes` adds a table. For speed, `keywords` takes the keywords out, and
//! [`crate::code`] makes code of the rest. `look_around` does all this for rules that look far outside their tokens.

mod automaton;
mod examples;
mod hidden;
mod keywords;
mod look_around;
mod prefixes;
mod ties;

pub use rexa_contract::labels::SKIP;
pub use ties::specificity;

use crate::{
    Error, Fault, Options,
    alphabet::Alphabet,
    analysis::overrun::{self, OverrunGraph},
    code::MOST_STATES_UNASKED,
    dfa::Dfa,
    expr::Expr,
    hopcroft, lower,
    part::{Classifier, Code, Label, Part, Storage},
    sorted::Sort,
    subset::Start,
    syntax::Pattern,
    tables::{LabelledTable, Layout},
};
use keywords::{Contenders, Extracted};
use rexa_contract::labels::MOST_RULES;
use std::{cell::OnceCell, cmp::Reverse, fmt::Write};

/// What a table takes beyond the walk of a plain DFA, with what its slowness is worth.
const LABELLING_FLASH: usize = 160;

#[derive(Debug)]
pub struct Rule {
    /// How an error about another rule refers to this one.
    pub name: String,
    pub pattern: Pattern,
    pub role: Role,
    /// Of two matches of one length, that of the higher priority wins.
    pub priority: i128,
    /// Rules that do the same may share one.
    pub label: Label,
}

/// Whose rules a lexer follows where rexa's and logos's differ.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Dialect {
    /// Role and order settle a tie, each rule must win somewhere, and a lazy repetition stops early.
    Lex,
    /// A tie is an error, a rule need never win, and every rule matches as much as it can.
    Logos,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Role {
    /// An exact text, which wins a tie with the other two.
    Token,
    Regex,
    Skip,
}

#[derive(Clone, Debug, PartialEq, Eq)]
pub struct LexerPlan {
    pub scanner: Scanner,
    /// The runtime's `LinearLexer`, unless the scanner is proven to be linear without.
    pub linear: Option<Part>,
    /// For [`Dialect::Logos`], the runtime's `ViablePrefixes`.
    pub prefixes: Option<Part>,
}

/// What finds the next token, and gives its rule's label.
#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Scanner {
    /// The runtime's `LexerTable`, or its `LookAroundLexer`.
    Table(Part),
    Code(Code),
    /// Code that takes keywords for names, and the runtime's `Keywords`, which tells them apart.
    WithKeywords(Code, Part),
}

/// The pattern that matches just `text`. Unless `is_bytes`, that is UTF-8.
pub fn pattern_of_token(text: &[u8], is_bytes: bool) -> String {
    if !is_bytes {
        return regex_syntax::escape(&String::from_utf8_lossy(text));
    }
    let mut pattern = String::new();
    for &byte in text {
        if byte.is_ascii() {
            regex_syntax::escape_into(char::from(byte).encode_utf8(&mut [0]), &mut pattern);
        } else {
            let _ = write!(pattern, r"\x{byte:02X}");
        }
    }
    pattern
}

/// Compiles rules that all run on `str`, or all on bytes. They are in the order of their declaration.
pub fn compile(
    rules: &[Rule],
    dialect: Dialect,
    options: Options,
) -> Result<LexerPlan, Vec<Fault>> {
    if rules.len() > MOST_RULES {
        let error = Error::new(format!("a lexer holds at most {MOST_RULES} rules"));
        return Err(vec![Fault { index: MOST_RULES, error }]);
    }
    // The automata number rules by rank, so the first that a state accepts is the winner.
    let mut ranked = Vec::from_iter(0..rules.len());
    ranked
        .order_by_key(|&index| (Reverse(rules[index].priority), rules[index].role != Role::Token));
    let by_rank = Vec::from_iter(ranked.iter().map(|&index| &rules[index]));
    // A keyword's hash knows nothing of what lies around it.
    let may_hash =
        options.is_for_speed() && !rules.iter().any(|rule| rule.pattern.has_look_around());
    let candidates = may_hash.then(|| Contenders::among(&by_rank)).flatten();

    let of_all = |error| vec![Fault { index: rules.len().saturating_sub(1), error }];
    let patterns =
        rules.iter().map(|rule| &rule.pattern).chain(candidates.as_ref().map(|it| &it.ascii));
    let lowered = lower::lower(&Vec::from_iter(patterns)).map_err(of_all)?;
    refuse_empty(&lowered.exprs)?;
    let exprs = Vec::from_iter(ranked.iter().map(|&index| lowered.exprs[index].without_groups()));
    let alphabet = &lowered.alphabet;
    let by_declaration = |mut faults: Vec<Fault>| {
        faults.iter_mut().for_each(|fault| fault.index = ranked[fault.index]);
        faults.order_by_key(|fault| fault.index);
        faults
    };
    if let Some(first) = look_around::first_needing(&exprs, alphabet) {
        return look_around::compile(&by_rank, (&exprs, alphabet), first, dialect, options)
            .map_err(by_declaration);
    }
    let dfa = automaton::build(&exprs, alphabet, dialect, options.max_states).map_err(|fault| {
        let index = ranked[fault.index];
        vec![Fault { index, error: rules[index].pattern.blame_repetition(fault.error) }]
    })?;
    let find_faults = if dialect == Dialect::Lex { hidden::find } else { ties::find };
    let faults = find_faults(&dfa, alphabet, &by_rank);
    if !faults.is_empty() {
        return Err(by_declaration(faults));
    }

    let extracted = candidates.and_then(|it| keywords::extract(it, &dfa, alphabet, &by_rank));
    let dfa = hopcroft::minimize(&automaton::with_winners(dfa, |rank| by_rank[rank].label));
    let classifier = Classifier::new(alphabet, options.optimize);
    let prefixes =
        (dialect == Dialect::Logos).then(|| prefixes::describe(&dfa, alphabet, &classifier));
    let prefixes = prefixes.transpose().map_err(of_all)?;
    let tables =
        WholeDfa { dfa: &dfa, alphabet, classifier: &classifier, smallest: OnceCell::new() };
    let scanner = scanner(&tables, extracted, options);
    let linear = OverrunGraph::new(&dfa, alphabet).may_pile_up(true).then(|| match &scanner {
        Scanner::Table(table) => linear(table.clone()),
        _ => linear(tables.describe(tables.smallest())),
    });
    Ok(LexerPlan { scanner, linear, prefixes })
}

fn linear(walk: Part) -> Part {
    Part::new("LinearLexer")
        .with("patience", overrun::patience(overrun::PATIENCE_WITH_DFA))
        .with("walk", walk.stored(Storage::Dyn("Munch")))
}

/// A lexer's whole DFA, and its tables.
struct WholeDfa<'a> {
    dfa: &'a Dfa,
    alphabet: &'a Alphabet,
    classifier: &'a Classifier,
    smallest: OnceCell<LabelledTable>,
}

impl WholeDfa<'_> {
    fn in_layout(&self, layout: Layout) -> LabelledTable {
        LabelledTable::new(self.dfa, self.alphabet, layout, |winner| winner[0] as usize)
            .expect("a label has 16 bits")
    }

    fn smallest(&self) -> &LabelledTable {
        self.smallest.get_or_init(|| self.in_layout(Layout::Smallest))
    }

    fn describe(&self, table: &LabelledTable) -> Part {
        table.clone().lexer(self.classifier)
    }
}

/// For speed, the first that fits of: code beside a table of keywords, code, and a table. For size, the smaller.
fn scanner(tables: &WholeDfa, extracted: Option<Extracted>, options: Options) -> Scanner {
    let code =
        |dfa| Code::new(dfa, Start::Here, tables.alphabet, tables.classifier, options.optimize);
    if let Some(Extracted { dfa, keywords, may_rescan }) = &extracted
        && let Some(code) = code(dfa)
    {
        let whole = may_rescan
            .then(|| tables.describe(tables.smallest()).stored(Storage::Dyn("ScanToken")));
        return Scanner::WithKeywords(code, keywords.clone().with("whole", whole));
    }
    if options.is_for_speed() {
        return code(tables.dfa).map_or_else(
            || Scanner::Table(tables.describe(&tables.in_layout(Layout::Table))),
            Scanner::Code,
        );
    }
    let code =
        (tables.dfa.state_count() <= MOST_STATES_UNASKED).then(|| code(tables.dfa)).flatten();
    let table = tables.smallest();
    let pays = |code: &Code| {
        table.dfa.yields_to_code(code.flash().saturating_sub(LABELLING_FLASH + table.labels.len()))
    };
    code.filter(pays).map_or_else(|| Scanner::Table(tables.describe(table)), Scanner::Code)
}

fn refuse_empty(exprs: &[Expr]) -> Result<(), Vec<Fault>> {
    let error = Error::new("this rule matches the empty string, so a lexer could not move on")
        .help("make some part of it required: write `+` for `*`, or leave out a `?`");
    let empty = (0..exprs.len()).filter(|&index| exprs[index].is_nullable());
    let faults = Vec::from_iter(empty.map(|index| Fault { index, error: error.clone() }));
    if faults.is_empty() { Ok(()) } else { Err(faults) }
}
