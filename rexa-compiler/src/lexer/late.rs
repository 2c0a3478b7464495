//! A lexer whose look-around reaches more than a unit outside a token.
//!
//! Its DFA accepts every token equally late, so the last that it accepts is still the longest, and the label
//! says how far to step back. There is one DFA for each history that a token may start with.

use super::{Dialect, Label, Rule, automaton, hidden};
use crate::{
    Error, Fault, Options,
    alphabet::Alphabet,
    analysis::overrun::OverrunGraph,
    dfa::Dfa,
    expr::{self, Expr},
    hopcroft, intern, look_around,
    nfa::{Direction, Nfa},
    part::{Part, Storage, Value},
    tables::{Classifier, LabelledTable, Layout},
    thompson,
};
use rexa_contract::labels::{LateLabel, MOST_RULES};

const MOST_DFAS: usize = 128;

/// The first of `exprs` that needs such a lexer.
pub(super) fn first_needing(exprs: &[Expr], alphabet: &Alphabet) -> Option<usize> {
    let looks_far = |nfa: Nfa| nfa.overruns() || nfa.needs_history();
    exprs.iter().position(|expr| {
        look_around::needs_product(expr, alphabet)
            && thompson::build(&[expr], alphabet, Direction::Forward).is_ok_and(looks_far)
    })
}

/// The runtime's `LateLexer`, and whether it may read the same text again without bound.
/// `rules` are by rank, as are the faults. `first` is the first that needs it.
pub(super) fn compile(
    rules: &[&Rule],
    first: usize,
    dialect: Dialect,
    options: Options,
) -> Result<(Part, bool), Vec<Fault>> {
    let blame = |index: usize| {
        move |error| vec![Fault { index, error: rules[index].pattern.blame_look_around(error) }]
    };
    if dialect == Dialect::Logos {
        let error =
            Error::new("`Logos` takes look-around of at most one character outside the token");
        return Err(blame(first)(
            error.help("derive `rexa::Lex`, which takes more, or look in a callback"),
        ));
    }
    let lowered = expr::lower_by_width(&Vec::from_iter(rules.iter().map(|rule| &rule.pattern)))
        .map_err(blame(first))?;
    let (exprs, alphabet) =
        (Vec::from_iter(lowered.exprs.iter().map(Expr::without_groups)), &lowered.alphabet);
    let delayed = |exprs: &[Expr]| {
        look_around::delayed(&Vec::from_iter(exprs), alphabet, 0)?
            .ok_or_else(|| look_around::too_far("a lexer"))
    };
    let mut all = delayed(&exprs).map_err(|error| {
        let alone = (first..rules.len()).filter(|&rank| exprs[rank].has_look_around());
        let mut faults =
            alone.filter_map(|rank| delayed(&exprs[rank..=rank]).err().map(blame(rank)));
        faults.next().unwrap_or_else(|| blame(first)(error))
    })?;

    let mut starts = Vec::new();
    let by_history =
        Vec::from_iter(all.entries.iter().map(|&entry| intern(&mut starts, entry) as u8));
    if starts.len() > MOST_DFAS {
        return Err(blame(first)(look_around::too_large()));
    }
    let mut dfas = Vec::new();
    for start in starts {
        all.nfa.start = start;
        dfas.push(
            automaton::determinize(&all.nfa, alphabet, dialect, options.max_states)
                .map_err(blame(first))?,
        );
    }
    refuse_hidden(&dfas, alphabet, rules)?;

    let may_pile_up = all.history.is_unbounded()
        || dfas.iter().any(|dfa| OverrunGraph::new(dfa, alphabet).may_be_long());
    let (classifier, mut labels, mut tables) =
        (Classifier::new(alphabet, options.optimize), Vec::new(), Vec::new());
    for dfa in dfas {
        let winner = |id: usize| LateLabel {
            label: rules[id % rules.len()].label,
            late: (id / rules.len()) as u16,
        };
        let dfa = automaton::with_winners(dfa, |id| intern(&mut labels, winner(id)) as Label);
        let table = LabelledTable::new(
            &hopcroft::minimize(&dfa),
            alphabet,
            Layout::plain(options),
            |winner| winner[0] as usize,
        );
        let table = table
            .filter(|_| labels.len() <= MOST_RULES)
            .ok_or_else(look_around::too_large)
            .map_err(blame(first))?;
        tables.push(table.lexer(&classifier).stored(Storage::Dyn("ScanToken")));
    }
    let lexer = Part::new("LateLexer")
        .with("history", all.history.describe(&classifier))
        .with("by_history", by_history)
        .with("tables", Value::slice(tables))
        .with("labels", Vec::from_iter(labels.into_iter().flat_map(LateLabel::encode)));
    Ok((lexer, may_pile_up))
}

/// A rule must win after some history.
fn refuse_hidden(dfas: &[Dfa], alphabet: &Alphabet, rules: &[&Rule]) -> Result<(), Vec<Fault>> {
    let count = rules.len() as u32;
    let hidden = dfas.iter().map(|dfa| {
        let mut by_rule = dfa.clone();
        by_rule
            .verdicts
            .iter_mut()
            .flat_map(|verdict| &mut verdict.0)
            .flatten()
            .for_each(|id| *id %= count);
        hidden::find(&by_rule, alphabet, rules)
    });
    let in_both = |mut faults: Vec<Fault>, others: Vec<Fault>| {
        faults.retain(|fault| others.iter().any(|other| other.index == fault.index));
        faults
    };
    hidden.reduce(in_both).filter(|faults| !faults.is_empty()).map_or(Ok(()), Err)
}
