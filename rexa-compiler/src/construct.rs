//! Picks the construction for an NFA: Thompson's alone, or the product that look-around and atomic groups need.

use crate::{
    Error,
    alphabet::Alphabet,
    expr::{Expr, Look},
    look_around,
    nfa::{Direction, Nfa},
    thompson,
};

/// One NFA for all of `exprs`, which it prefers in that order.
pub fn nfa(exprs: &[&Expr], alphabet: &Alphabet, direction: Direction) -> Result<Nfa, Error> {
    if !exprs.iter().any(|expr| look_around::needs_product(expr, alphabet)) {
        return thompson::build(exprs, alphabet, direction);
    }
    let nfa = look_around::build(exprs, alphabet)?;
    Ok(if direction == Direction::Forward { nfa } else { look_around::reverse(&nfa) })
}

/// As [`nfa()`], for matches that take the entire haystack. It never has to read past a match's end.
pub fn whole_nfa(exprs: &[&Expr], alphabet: &Alphabet) -> Result<Nfa, Error> {
    let anchored = |&expr: &&Expr| match look_around::needs_product(expr, alphabet) {
        true => Expr::concat([Expr::Look(Look::Start), expr.clone(), Expr::Look(Look::End)]),
        false => expr.clone(),
    };
    let exprs = Vec::from_iter(exprs.iter().map(anchored));
    nfa(&Vec::from_iter(&exprs), alphabet, Direction::Forward)
}
