//! The way out where a product is too large: Pike's VM runs a bounded look-around's own DFA at each position.
//! That costs a constant factor, and leaves the pattern with no DFA of its own.

use crate::{
    alphabet::Alphabet,
    expr::Expr,
    nfa::Direction,
    part::{Part, Value},
    subset::{self, Budget, Goal, Start},
    thompson,
};
use rexa_contract::{context::SLOTS, program::MOST_CALLS};

#[derive(Clone, Debug)]
pub struct Call {
    pub(crate) look_around: Expr,
    /// The runtime's `Call`.
    pub(crate) part: Part,
}

/// Those of `expr` that can be calls. One that also stands in another, or in an atomic group, cannot.
pub(crate) fn calls(expr: &Expr, alphabet: &Alphabet) -> Vec<Call> {
    fn gather<'e>(expr: &'e Expr, is_scoped: bool, found: &mut [Vec<&'e Expr>; 2]) {
        let is_around = matches!(expr, Expr::Around { .. });
        if is_around && !found[usize::from(is_scoped)].contains(&expr) {
            found[usize::from(is_scoped)].push(expr);
        }
        let is_scoped = is_scoped || is_around || matches!(expr, Expr::Atomic(_));
        expr.parts().iter().for_each(|part| gather(part, is_scoped, found));
    }
    // A call knows nothing of where characters start.
    if alphabet.between_characters().is_some() {
        return Vec::new();
    }
    let mut found = Default::default();
    gather(expr, false, &mut found);
    let [outermost, scoped] = found;
    let wanted =
        outermost.into_iter().filter(|it| !scoped.contains(it) && alphabet.peek(it).is_none());
    wanted
        .take(MOST_CALLS)
        .filter_map(|it| Some(Call { look_around: it.clone(), part: describe(it, alphabet)? }))
        .collect()
}

fn describe(look_around: &Expr, alphabet: &Alphabet) -> Option<Part> {
    let &Expr::Around { behind, negated, ref sub } = look_around else { return None };
    if sub.any(&|part| matches!(part, Expr::Repeat { max: None, .. })) {
        return None;
    }
    let nfa = thompson::build(&[sub], alphabet, Direction::Forward).ok()?;
    if nfa.needs_history() || behind && nfa.overruns() {
        return None;
    }
    let nfa =
        if behind { thompson::build(&[sub], alphabet, Direction::Reverse).ok()? } else { nfa };
    let budget = Budget { forecast: true, ..Budget::required(&nfa, None) };
    let (dfa, _) = subset::minimal_dfa(&nfa, alphabet, Start::Here, Goal::Earliest, budget).ok()?;
    let starts = (0..SLOTS).map(|context| dfa.starts.get(context).copied().unwrap_or(0));
    let part = Part::new("Call")
        .with("behind", behind)
        .with("negated", negated)
        .with("starts", Value::array(starts))
        .with("classes", dfa.class_count)
        .with(
            "next",
            Vec::from_iter(dfa.next.iter().flat_map(|&state| (state as u16).to_le_bytes())),
        )
        .with("accepts", dfa.accepting_contexts());
    Some(part)
}
