//! Finds each rule that can never win, and shows why.

use super::{
    Role, Rule,
    examples::{self, Examples},
};
use crate::{
    Error, Fault,
    alphabet::{Alphabet, Context},
    dfa::{Dfa, StateId, Verdict},
};

/// `rules` are by rank, as `dfa` numbers them.
pub(super) fn find(dfa: &Dfa, alphabet: &Alphabet, rules: &[&Rule]) -> Vec<Fault> {
    let mut wins = vec![false; rules.len()];
    mark_winners(dfa, alphabet, &mut wins);
    if !wins.contains(&false) {
        return Vec::new();
    }
    let by_start = examples::by_start(dfa);
    let examples = &mut Examples::new(&by_start, alphabet);
    let losers = (0..rules.len()).filter(|&rank| !wins[rank]);
    losers
        .map(|index| Fault { index, error: explain(dfa, alphabet, examples, rules, index as u32) })
        .collect()
}

/// Sets `wins` for each rule that is the last to be accepted on some input.
pub(super) fn mark_winners(dfa: &Dfa, alphabet: &Alphabet, wins: &mut [bool]) {
    let retreats = dfa.may_retreat(alphabet);
    for state in 0..dfa.state_count() as StateId {
        for (context, accepted) in Context::ALL.into_iter().zip(&dfa.verdict(state).0) {
            if let Some(&first) = accepted.first()
                && !wins[first as usize]
            {
                let mut ahead = targets(dfa, alphabet, state, context);
                wins[first as usize] =
                    context == Context::Edge || ahead.any(|to| retreats[to as usize]);
            }
        }
    }
}

/// Where the units of one context lead from `state`.
fn targets(
    dfa: &Dfa,
    alphabet: &Alphabet,
    state: StateId,
    context: Context,
) -> impl Iterator<Item = StateId> {
    let edges = dfa.row(state).iter().zip(&alphabet.sides);
    edges.filter(move |(_, sides)| sides.after == context).map(|(&target, _)| target)
}

fn explain(
    dfa: &Dfa,
    alphabet: &Alphabet,
    examples: &mut Examples,
    rules: &[&Rule],
    loser: u32,
) -> Error {
    let holds_loser = |accepted: &&Vec<u32>| accepted.contains(&loser);
    let Some((input, verdict)) = examples.shortest(|accepted| accepted.contains(&loser)) else {
        return by_matching_nothing();
    };
    let rule = |rank: u32| rules[rank as usize];
    match verdict.0.iter().filter(holds_loser).map(|r| r[0]).find(|&r| r != loser) {
        Some(winner) => by_a_tie(rule(loser), rule(winner), &input),
        None => by_a_longer_match(longer_rule(dfa, alphabet, verdict, loser).map(rule), &input),
    }
}

pub(super) fn by_matching_nothing() -> Error {
    Error::new("this rule can never win, because it matches nothing")
}

pub(super) fn by_a_longer_match(winner: Option<&Rule>, input: &str) -> Error {
    let longer = winner.map_or("another".into(), examples::describe);
    Error::new(format!("this rule can never win: where it matches {input}, {longer} matches more"))
        .help("the longest match wins: remove this rule, or narrow the other")
}

pub(super) fn by_a_tie(loser: &Rule, winner: &Rule, input: &str) -> Error {
    let help = match (winner.role == Role::Token, loser.role == Role::Token, winner.role) {
        _ if winner.priority > loser.priority => {
            "in a tie the higher `priority` wins: raise this rule's, or narrow the other"
        }
        (true, true, _) => "two tokens have the same text: remove one",
        (true, false, _) => {
            "in a tie `#[token]` beats the other rules: remove one of the two, or give this one a `priority`"
        }
        (_, _, Role::Skip) => {
            "in a tie the rule declared first wins: narrow the skip rule, or give this one a `priority`"
        }
        _ => "in a tie the rule declared first wins: move this one up, or narrow the other",
    };
    let winner = examples::describe(winner);
    Error::new(format!("this rule can never win: {winner} hides it, as on {input}")).help(help)
}

/// The rule that is first accepted after a state with `verdict` has accepted `loser`.
fn longer_rule(dfa: &Dfa, alphabet: &Alphabet, verdict: &Verdict, loser: u32) -> Option<u32> {
    let state = (0..dfa.state_count() as StateId).find(|&state| dfa.verdict(state) == verdict)?;
    let context =
        Context::ALL.into_iter().find(|&context| verdict.0[context as usize].contains(&loser))?;
    // A longer match is certain, so the walk that ends the input next must find one.
    let next = targets(dfa, alphabet, state, context).next()?;
    dfa.verdict(next).0[Context::Edge as usize].first().copied()
}
