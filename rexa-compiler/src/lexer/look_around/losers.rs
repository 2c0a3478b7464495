//! Finds each rule that wins after no history, and shows why.
//!
//! The lexer's DFA drops a candidate as soon as it is beaten, so it does not show where a loser matches. The example
//! comes from a DFA of that rule alone, and the lexer's DFA is then run on it.

use super::{Actions, Automata, Registers, Rule, determinize};
use crate::{
    Error, Fault,
    alphabet::{Alphabet, Context},
    dfa::{Dfa, Verdict},
    lexer::hidden,
    witness::{self, Witnesses},
};

/// `rules` are by rank.
pub(super) fn find(automata: &Automata, rules: &[&Rule]) -> Vec<Fault> {
    let mut wins = vec![false; rules.len()];
    for dfa in &automata.dfas {
        hidden::mark_winners(&automata.accepting(dfa, |_| true), automata.alphabet, &mut wins);
    }
    let losers = (0..rules.len()).filter(|&rank| !wins[rank]);
    losers.map(|index| Fault { index, error: explain(automata, rules, index) }).collect()
}

fn explain(automata: &Automata, rules: &[&Rule], loser: usize) -> Error {
    let Automata { alphabet, heads, budget, dfas, actions, by_history } = automata;
    let mut tried = Vec::new();
    for (entries, &index) in heads.entries_by_pattern.iter().zip(by_history) {
        let (first, lexer) = (entries[loser], &dfas[usize::from(index)]);
        if tried.contains(&first) {
            continue;
        }
        tried.push(first);
        let mut registers = Registers::new(&heads.obligations);
        let Ok(alone) = determinize(heads, alphabet, first, *budget, &mut registers) else {
            return Error::new("this rule can never win: wherever it matches, another rule does")
                .help("remove this rule, or narrow the others");
        };
        let own_actions = registers.into_actions();
        for behind in Context::ALL {
            let Some((input, classes)) = example(&alone, &own_actions, alphabet, behind) else {
                continue;
            };
            let own = token(&alone, &own_actions, alphabet, behind, &classes);
            let Some((winner, end)) = token(lexer, actions, alphabet, behind, &classes) else {
                continue;
            };
            return match own.is_some_and(|(_, own_end)| own_end == end) {
                true => hidden::by_a_tie(rules[loser], rules[winner], &input),
                false => hidden::by_a_longer_match(Some(rules[winner]), &input),
            };
        }
    }
    hidden::by_matching_nothing()
}

/// A shortest input on which `dfa` accepts a token, as a literal and as classes. Where that depends on the unit
/// ahead, the classes go on to one.
fn example(
    dfa: &Dfa,
    actions: &Actions,
    alphabet: &Alphabet,
    behind: Context,
) -> Option<(String, Vec<usize>)> {
    let dfa = Dfa { starts: [dfa.starts[behind as usize]; Context::COUNT], ..dfa.clone() };
    let accepts_before = |verdict: &Verdict| {
        let accepts = |&number: &u32| actions[number].accept.is_some();
        Context::ALL.into_iter().find(|&ahead| verdict.0[ahead as usize].iter().any(accepts))
    };
    let (input, mut classes, verdict) =
        Witnesses::new(&dfa, alphabet).shortest_with_classes(|it| accepts_before(it).is_some())?;
    let ahead = accepts_before(verdict)?;
    classes.extend(alphabet.sides.iter().position(|sides| sides.after == ahead));
    Some((witness::literal(&input, alphabet.is_str), classes))
}

/// The rule and the length in units of the token that `dfa` finds in a haystack of these `classes`.
fn token(
    dfa: &Dfa,
    actions: &Actions,
    alphabet: &Alphabet,
    behind: Context,
    classes: &[usize],
) -> Option<(usize, usize)> {
    let (mut state, mut ends, mut token) = (dfa.starts[behind as usize], Vec::new(), None);
    for (at, class) in classes.iter().copied().map(Some).chain([None]).enumerate() {
        let ahead = class.map_or(Context::Edge, |class| alphabet.sides[class].after);
        if let Some(&number) = dfa.verdict(state).0[ahead as usize].first() {
            let (action, end) = (&actions[number], |register: u16| ends[usize::from(register)]);
            let accepted = action.accept.map(|it| (it.rule.into(), it.register.map_or(at, end)));
            token = accepted.or(token);
            let kept = (0..action.target).map(|register| end(action.moves.source(register)));
            ends = kept.chain([at]).collect();
        }
        state = class.map_or(state, |class| dfa.row(state)[class]);
    }
    token
}
