//! DFAs for the look-arounds that the backtracker would be slow at, such as `(?!.*(?:one|of|many|words))`.

use crate::{
    analysis::is_gap,
    expr::{Expr, Sets},
    part::Part,
};
use rexa_contract::thresholds::MOST_BRANCHES_AROUND;

/// Gives the runtime's `Automaton` for a body, given whether it looks behind, if there may be one.
pub(crate) type BuildDfa<'a> = &'a dyn Fn(&Expr, bool) -> Option<Part>;

pub(super) struct BodyDfas<'a> {
    build: BuildDfa<'a>,
    sets: &'a Sets,
    /// Each body that has been tried, whether it looks behind, and its index in `parts`. A count repeats its bodies.
    tried: Vec<(Expr, bool, Option<u16>)>,
    pub(super) parts: Vec<Part>,
}

impl<'a> BodyDfas<'a> {
    pub(super) fn new(build: BuildDfa<'a>, sets: &'a Sets) -> Self {
        Self { build, sets, tried: Vec::new(), parts: Vec::new() }
    }

    /// The number of `body`'s DFA, if it is worth one and one fits.
    pub(super) fn number(&mut self, body: &Expr, behind: bool) -> Option<u16> {
        if !self.is_slow(body) {
            return None;
        }
        if let Some(&(.., number)) = self.tried.iter().find(|it| (&it.0, it.1) == (body, behind)) {
            return number;
        }
        let dfa = (self.build)(&body.without_groups(), behind);
        let number = dfa.as_ref().and_then(|_| self.parts.len().try_into().ok());
        self.parts.extend(dfa);
        self.tried.push((body.clone(), behind, number));
        number
    }

    /// It has many branches, or a gap and a word, which the backtracker tries wherever the gap meets its first letter.
    fn is_slow(&self, body: &Expr) -> bool {
        let is_letter = |part: &Expr| match *part {
            Expr::Set(set) => {
                let is_one = |&(first, last): &(u32, u32)| {
                    first == last && char::from_u32(first).is_some_and(char::is_alphanumeric)
                };
                self.sets.get(set).iter().all(is_one)
            }
            _ => false,
        };
        let alternations = alternations(body);
        // A DFA skips through a gap only if that has no bound. The backtracker scans any gap for one letter.
        let is_costly_gap = |part: &Expr| {
            matches!(part, Expr::Repeat { max, .. } if max.is_none() || alternations > 0)
                && is_gap(std::slice::from_ref(part), self.sets)
        };
        alternations >= MOST_BRANCHES_AROUND || body.any(&is_costly_gap) && body.any(&is_letter)
    }
}

/// How many times it has `|`.
fn alternations(expr: &Expr) -> usize {
    let own = if let Expr::Alt(branches) = expr { branches.len().saturating_sub(1) } else { 0 };
    own + expr.parts().iter().map(alternations).sum::<usize>()
}
