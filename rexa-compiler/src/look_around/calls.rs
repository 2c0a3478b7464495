//! The way out where a product is too large: Pike's VM runs a bounded look-around's own NFA at each position.
//! That costs a constant factor, and leaves the pattern with no DFA. A bounded atomic group becomes look-aheads.

use crate::{
    alphabet::{Alphabet, Condition},
    expr::{Expr, Lowered},
    nfa::Direction,
    part::Part,
    tables, thompson,
};
use rexa_contract::program::{MOST_CALL_NODES, MOST_CALLS};

/// The look-arounds that are conditions only to Pike's VM. With any, nothing else can run an NFA.
#[derive(Clone, Debug, Default)]
pub(crate) struct Calls {
    /// Those that stand in no other, which the VM settles at each position.
    pub(crate) look_arounds: Vec<Expr>,
    /// The runtime's `Call` of each, and then of those nested in them.
    pub(crate) parts: Vec<Part>,
}

impl Calls {
    pub(crate) fn is_empty(&self) -> bool {
        self.look_arounds.is_empty()
    }
}

/// `lowered` with a call for each look-around that can be one. `None` if there is no such, or they pass a limit.
pub fn with_calls(mut lowered: Lowered) -> Option<Lowered> {
    let expr = without_atomics(&lowered.exprs[0]);
    let alphabet = &mut lowered.alphabet;
    let mut look_arounds = Vec::new();
    gather(&expr, alphabet, &mut look_arounds);
    look_arounds.truncate(MOST_CALLS);
    let (outermost, mut done) = (look_arounds.len(), 0);
    while let Some(body) = look_arounds.get(done).map(|call| call.parts()[0].clone()) {
        gather(&body, alphabet, &mut look_arounds);
        done += 1;
    }
    if !(1..=Condition::MOST_CALLS).contains(&look_arounds.len()) {
        return None;
    }
    alphabet.calls = Calls { look_arounds, parts: Vec::new() };
    let parts = alphabet.calls.look_arounds.iter().map(|call| describe(call, alphabet));
    alphabet.calls.parts = parts.collect::<Option<_>>()?;
    // Only another call can ask for a nested one. Where the same stands elsewhere, it is left to the product.
    alphabet.calls.look_arounds.truncate(outermost);
    lowered.exprs[0] = expr;
    Some(lowered)
}

fn is_bounded(expr: &Expr) -> bool {
    !expr.any(&|part| matches!(part, Expr::Repeat { max: None, .. }))
}

/// Adds the bounded look-arounds that stand in no other, and that contexts cannot tell.
fn gather(expr: &Expr, alphabet: &Alphabet, found: &mut Vec<Expr>) {
    match expr {
        Expr::Around { .. }
            if is_bounded(expr) && alphabet.peek(expr).is_none() && !found.contains(expr) =>
        {
            found.push(expr.clone())
        }
        Expr::Around { .. } | Expr::Atomic(_) => {}
        _ => expr.parts().iter().for_each(|part| gather(part, alphabet, found)),
    }
}

fn describe(look_around: &Expr, alphabet: &Alphabet) -> Option<Part> {
    let &Expr::Around { behind, negated, ref sub } = look_around else { return None };
    let nfa = thompson::build(&[sub], alphabet, Direction::Forward).ok()?;
    if nfa.product.is_some() || nfa.nodes.len() > MOST_CALL_NODES {
        return None;
    }
    let (nodes, bitmaps) = tables::nodes_and_bitmaps(&nfa, alphabet);
    let part = Part::new("Call")
        .with("behind", sub.unit_count().max.filter(|_| behind))
        .with("negated", negated)
        .with("allowed", alphabet.between_characters().unwrap_or(Condition::ALWAYS).0)
        .with("nodes", Vec::from_iter(nodes.iter().flat_map(|node| node.wide())))
        .with("start", nfa.start)
        .with("bitmaps", bitmaps);
    Some(part)
}

/// `expr` with each bounded atomic group of few choices written as look-aheads.
fn without_atomics(expr: &Expr) -> Expr {
    match expr {
        Expr::Atomic(sub) if is_bounded(sub) && choices(sub) <= MOST_CALLS => {
            guarded(sub, &Expr::Concat(Vec::new()))
        }
        Expr::Atomic(_) => expr.clone(),
        Expr::Around { .. } if !is_bounded(expr) => expr.clone(),
        _ => expr.map(without_atomics),
    }
}

/// How many look-aheads [`guarded`] adds.
fn choices(expr: &Expr) -> usize {
    let within = expr.parts().iter().map(choices).fold(0, usize::saturating_add);
    match *expr {
        Expr::Alt(ref branches) => within.saturating_add(branches.len().saturating_sub(1)),
        Expr::Repeat { min, max, .. } => {
            let max = max.unwrap_or(u32::MAX) as usize;
            within.saturating_mul(max).saturating_add(max - min as usize)
        }
        _ => within,
    }
}

/// `expr`, in which a way is open only if no way that it prefers could match, and `rest` after it.
fn guarded(expr: &Expr, rest: &Expr) -> Expr {
    let unless = |preferred: Expr, way: Expr| {
        let sub =
            Box::new(without_atomics(&Expr::concat([preferred, rest.clone()]).without_groups()));
        Expr::concat([Expr::Around { behind: false, negated: true, sub }, way])
    };
    match *expr {
        Expr::Around { .. } | Expr::Atomic(_) => without_atomics(expr),
        _ if choices(expr) == 0 => without_atomics(expr),
        Expr::Concat(ref items) => Expr::concat((0..items.len()).map(|index| {
            guarded(&items[index], &Expr::concat(items[index + 1..].iter().chain([rest]).cloned()))
        })),
        Expr::Alt(ref branches) => Expr::Alt(Vec::from_iter((0..branches.len()).map(|index| {
            let way = guarded(&branches[index], rest);
            if index == 0 { way } else { unless(Expr::Alt(branches[..index].to_vec()), way) }
        }))),
        Expr::Repeat { ref sub, min, max, greedy } => {
            let repeat = |min, max| Expr::Repeat { sub: sub.clone(), min, max, greedy };
            // Passes that hold no choice stay together, however many they are.
            let passes = if choices(sub) == 0 { min.max(1) } else { 1 };
            let first = if passes == 1 { (**sub).clone() } else { repeat(passes, Some(passes)) };
            let again = Expr::concat([
                first,
                repeat(min.saturating_sub(passes), max.map(|max| max - passes)),
            ]);
            let nothing = Expr::Concat(Vec::new());
            match (min, greedy) {
                (1.., _) => guarded(&again, rest),
                (0, true) => guarded(&Expr::Alt(vec![again, nothing]), rest),
                (0, false) => guarded(&Expr::Alt(vec![nothing, again]), rest),
            }
        }
        _ => expr.map(|part| guarded(part, rest)),
    }
}
