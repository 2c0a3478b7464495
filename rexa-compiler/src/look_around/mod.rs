//! Turns look-around and atomic groups into an NFA.
//!
//! A look-around at one unit is a condition on contexts, as `\b` is, wherever the alphabet has a context to spare.
//! An atomic group is look-ahead too: a choice in it is taken only if none that it prefers could reach its end.
//! For all but those conditions there are two ways.
//!
//! A *product* is an ordinary NFA, so DFAs can be made of it. Each of its nodes is a point of the pattern (`graph`),
//! an *obligation* that the rest of the input must meet (`formula`), and a *history* of the look-behinds that are
//! under way (`reading`). Its size is the product of theirs. It may also *overrun*: read on past a match's end to
//! meet an obligation. And it may *need history*: what came before the search's start.
//!
//! With `calls`, each look-around stays an automaton of its own, so the sizes add. Only Pike's VM can ask them.

mod calls;
mod formula;
mod groups;
mod history;
mod obligations;
mod outline;
mod product;
mod reading;
mod reverse;
mod trailing;

pub(crate) use calls::with_calls;
pub(crate) use groups::{Capturing, has_group_in_look_around, marked};
pub(crate) use history::HistoryDfa;
pub(crate) use obligations::{Obligation, Obligations};
pub(crate) use outline::{behind_outline, outlines, with_last_look_ahead_consumed};
pub(crate) use reverse::reverse;
pub(crate) use trailing::{Ending, Heads, split};

use crate::{
    Error,
    alphabet::Alphabet,
    expr::{Expr, Look, Units},
    nfa::Nfa,
    thompson::{self, graph::Graph},
};
use formula::Formulas;
use product::{Builder, Tails};

/// The work that building a product may take, and may take once it is seen to overrun.
#[derive(Clone, Copy)]
pub(crate) struct Budget {
    pub(crate) work: usize,
    pub(crate) if_overrun: usize,
}

impl Budget {
    /// Where nothing but a product will do.
    pub(crate) const ALL: Self =
        Self { work: Formulas::MOST_WORK, if_overrun: Formulas::MOST_WORK };
    /// Enough for a password rule with four classes and a count of 32.
    pub(crate) const SMALL: Self = Self { work: 12_000, if_overrun: 12_000 };
}

/// Whether Thompson's construction alone cannot serve `expr`.
pub(crate) fn needs_product(expr: &Expr, alphabet: &Alphabet) -> bool {
    let is_hard = |part: &Expr| match part {
        Expr::Around { .. } => alphabet.peek(part).is_none(),
        other => matches!(other, Expr::Atomic(_)),
    };
    expr.has_look_around() && (expr.any(&is_hard) || expr.has_empty_loop())
}

/// Whether a search from inside a character could hide that character from a look-behind.
pub(crate) fn needs_char_start(expr: &Expr, alphabet: &Alphabet) -> bool {
    !alphabet.is_str
        && alphabet.units == Units::Chars
        && expr.any(&|part| matches!(part, Expr::Around { behind: true, .. }))
}

/// One NFA for all of `exprs`, to be run from the haystack's start if it needs history.
pub(crate) fn build(exprs: &[&Expr], alphabet: &Alphabet) -> Result<Nfa, Error> {
    product(&Graph::new(exprs, alphabet)?, exprs, alphabet, Budget::ALL)
}

/// The product of one pattern, if it needs no history and keeps within `budget`.
pub(crate) fn build_within(expr: &Expr, alphabet: &Alphabet, budget: Budget) -> Option<Nfa> {
    let graph =
        Graph::new(&[expr], alphabet).ok().filter(|graph| !needs_history(graph, &[expr]))?;
    product(&graph, &[expr], alphabet, budget).ok()
}

fn product(
    graph: &Graph,
    exprs: &[&Expr],
    alphabet: &Alphabet,
    budget: Budget,
) -> Result<Nfa, Error> {
    let mut builder = Builder::new(graph, alphabet, Tails::Open);
    builder.budget = budget;
    let start = builder.patterns(0)?;
    let most_threads = exprs.iter().map(|expr| most_threads(expr, alphabet)).sum();
    Ok(Nfa { most_threads, ..builder.finish(start, &mut [], needs_history(graph, exprs)) })
}

fn needs_history(graph: &Graph, exprs: &[&Expr]) -> bool {
    let mut patterns = exprs.iter().zip(&graph.roots);
    patterns.any(|(expr, &root)| graph.needs_history(root) && !expr.starts_at_edge())
}

/// Where all obligations are made at the haystack's start, as a password rule's are, every thread has the same.
fn most_threads(expr: &Expr, alphabet: &Alphabet) -> Option<usize> {
    let is_assertion = |item: &&Expr| matches!(item, Expr::Look(_) | Expr::Around { .. });
    let mut rest = expr.items().iter().skip_while(is_assertion);
    let has_one = expr.starts_at_edge() && !rest.any(|item| needs_product(item, alphabet));
    // One more may be past the match's end.
    has_one.then(|| {
        thompson::most_threads(&thompson::factor(expr, alphabet), alphabet).saturating_add(1)
    })
}

/// An NFA that tells whether there is a match at all, by reading from the haystack's start.
pub(crate) fn from_the_edge(exprs: &[&Expr], alphabet: &Alphabet) -> Result<Nfa, Error> {
    let anywhere = Vec::from_iter(exprs.iter().map(|it| anywhere_from_the_edge(it, alphabet)));
    build(&Vec::from_iter(&anywhere), alphabet)
}

pub(crate) fn anywhere_from_the_edge(expr: &Expr, alphabet: &Alphabet) -> Expr {
    if expr.starts_at_edge() {
        return expr.clone();
    }
    Expr::concat([Expr::Look(Look::Start), skip(alphabet), expr.clone()])
}

fn skip(alphabet: &Alphabet) -> Expr {
    Expr::Repeat { sub: Box::new(Expr::Set(alphabet.any())), min: 0, max: None, greedy: false }
}

pub(crate) fn too_large() -> Error {
    Error::new(
        "the pattern is too large: its look-around has too many combinations to keep track of",
    )
    .help("lower the counts in it, or move it out of a repetition")
    .help("or test that part with a pattern of its own")
    .about_look_around()
}
