//! Finds a rule that can never win, and shows why.

use super::{Role, Rule};
use crate::{
    Error, Fault,
    alphabet::{Alphabet, Context},
    dfa::{Dfa, StateId, Verdict},
    error::quote,
    witness,
};

/// `rules` are by rank, as `dfa` numbers them.
pub(super) fn check(dfa: &Dfa, alphabet: &Alphabet, rules: &[&Rule]) -> Result<(), Fault> {
    let retreats = dfa.may_retreat(alphabet);
    let mut wins = vec![false; rules.len()];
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
    match wins.iter().position(|&wins| !wins) {
        None => Ok(()),
        Some(index) => Err(Fault { index, error: explain(dfa, alphabet, rules, index as u32) }),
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

fn explain(dfa: &Dfa, alphabet: &Alphabet, rules: &[&Rule], loser: u32) -> Error {
    let holds_loser = |accepted: &&Vec<u32>| accepted.contains(&loser);
    // A rule such as `\Ba` matches only after something else.
    let shown = dfa.starts.iter().find_map(|&start| {
        let dfa = Dfa { starts: [start; Context::COUNT], ..dfa.clone() };
        let (input, verdict) = witness::Witnesses::new(&dfa, alphabet)
            .shortest(|verdict| verdict.0.iter().any(|accepted| holds_loser(&accepted)))?;
        Some((witness::literal(&input, alphabet.is_str), verdict.clone()))
    });
    let Some((input, verdict)) = shown else {
        return Error::new("this rule can never win, because it matches nothing");
    };
    let describe = |rank: u32| {
        let rule = rules[rank as usize];
        format!("{} ({})", rule.name, quote(&rule.pattern))
    };
    let Some(winner) = verdict.0.iter().filter(holds_loser).map(|r| r[0]).find(|&r| r != loser)
    else {
        let longer = longer_rule(dfa, alphabet, &verdict, loser).map_or("another".into(), describe);
        return Error::new(format!(
            "this rule can never win: where it matches {input}, {longer} matches more"
        ))
        .help("the longest match wins: remove this rule, or narrow the other");
    };
    let is_token = |rank: u32| rules[rank as usize].role == Role::Token;
    let help = match (is_token(winner), is_token(loser), rules[winner as usize].role) {
        (true, true, _) => "two tokens have the same text: remove one",
        (true, false, _) => "in a tie `#[token]` beats the other rules: remove one of the two",
        (_, _, Role::Skip) => "in a tie the rule declared first wins: narrow the skip rule",
        _ => "in a tie the rule declared first wins: move this one up, or narrow the other",
    };
    let winner = describe(winner);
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
