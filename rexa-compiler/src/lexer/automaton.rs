//! The DFA of all of a lexer's rules.

use super::{Dialect, Label};
use crate::{
    Error, Fault, Options,
    alphabet::Alphabet,
    construct,
    dfa::{Dfa, Verdict},
    expr::Expr,
    nfa::{Direction, Nfa},
    sorted::SortedMap,
    subset::{self, Budget, Goal, Misfit, Start},
};

/// A DFA whose verdicts list every rule that may end there. If it does not fit, the fault is with
/// the first rule that does not fit beside those before it.
pub(super) fn build(
    exprs: &[Expr],
    alphabet: &Alphabet,
    dialect: Dialect,
    max_states: Option<usize>,
) -> Result<Dfa, Fault> {
    let build_first = |count: usize| {
        let nfa = construct::nfa(&Vec::from_iter(&exprs[..count]), alphabet, Direction::Forward)?;
        determinize(&nfa, alphabet, dialect, max_states)
    };
    build_first(exprs.len()).map_err(|error| {
        let (index, error) = first_refused(exprs.len(), error, |count| build_first(count).err());
        Fault { index, error }
    })
}

/// Of `count` rules that draw `refusal`, the first that is refused beside those before it, and why.
/// `refuse` tries so many of the first rules.
pub(super) fn first_refused<R>(
    count: usize,
    mut refusal: R,
    refuse: impl Fn(usize) -> Option<R>,
) -> (usize, R) {
    let (mut fitting, mut too_many) = (0, count);
    while fitting + 1 < too_many {
        let count = fitting.midpoint(too_many);
        match refuse(count) {
            None => fitting = count,
            Some(earlier) => (too_many, refusal) = (count, earlier),
        }
    }
    (fitting, refusal)
}

fn determinize(
    nfa: &Nfa,
    alphabet: &Alphabet,
    dialect: Dialect,
    max_states: Option<usize>,
) -> Result<Dfa, Error> {
    let stops_early = dialect == Dialect::Lex && nfa.lazy_ends.iter().any(Option::is_some);
    let goal = if stops_early { Goal::Token } else { Goal::Every };
    let built =
        subset::minimal_dfa(nfa, alphabet, Start::Here, goal, Budget::required(nfa, max_states));
    built.map(|(dfa, _)| dfa).map_err(|cause| {
        offer_more_states(
            misfit(cause).help("match more loosely, and check the token in a callback"),
        )
    })
}

pub(super) fn misfit(cause: Misfit) -> Error {
    Error::new(format!("with this rule, the lexer's DFA does not fit: {cause}"))
}

pub(super) fn offer_more_states(error: Error) -> Error {
    let most = Options::MOST_STATES;
    error.help(format!("or raise the limit with `#[rexa(max_states = N)]`, up to {most}"))
}

/// `dfa` with each list of rules cut down to the label of its first.
pub(super) fn with_winners(mut dfa: Dfa, mut label: impl FnMut(usize) -> Label) -> Dfa {
    let mut winner =
        |rules: &Vec<u32>| Vec::from_iter(rules.first().map(|&r| label(r as usize).into()));
    let (mut verdicts, mut ids) = (Vec::new(), SortedMap::new());
    let new_ids = Vec::from_iter(dfa.verdicts.iter().map(|verdict| {
        *ids.entry(Verdict(verdict.0.each_ref().map(&mut winner))).or_insert_with_key(|verdict| {
            verdicts.push(verdict.clone());
            verdicts.len() as u32 - 1
        })
    }));
    dfa.verdict_of.iter_mut().for_each(|id| *id = new_ids[*id as usize]);
    Dfa { verdicts, ..dfa }
}
