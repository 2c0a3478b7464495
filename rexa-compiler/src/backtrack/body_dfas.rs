//! DFAs for the look-aheads that the backtracker would be slow at, such as `(?!.*(?:one|of|many|words))`.

use crate::{expr::Expr, part::Part};
use rexa_contract::thresholds::{MOST_BRANCHES_AFTER_LOOP, MOST_BRANCHES_AHEAD};

pub(super) struct BodyDfas<'a> {
    build: &'a dyn Fn(&Expr) -> Option<Part>,
    /// Each body that has been tried, with its index in `parts`. A count repeats its look-aheads.
    tried: Vec<(Expr, Option<u16>)>,
    pub(super) parts: Vec<Part>,
}

impl<'a> BodyDfas<'a> {
    pub(super) fn new(build: &'a dyn Fn(&Expr) -> Option<Part>) -> Self {
        Self { build, tried: Vec::new(), parts: Vec::new() }
    }

    /// The number of `body`'s DFA, if it is worth one and one fits.
    pub(super) fn number(&mut self, body: &Expr) -> Option<u16> {
        let most = if body.has_loop() { MOST_BRANCHES_AFTER_LOOP } else { MOST_BRANCHES_AHEAD };
        if alternations(body) < most {
            return None;
        }
        if let Some(&(_, number)) = self.tried.iter().find(|(known, _)| known == body) {
            return number;
        }
        let dfa = (self.build)(&body.without_groups());
        let number = dfa.as_ref().and_then(|_| self.parts.len().try_into().ok());
        self.parts.extend(dfa);
        self.tried.push((body.clone(), number));
        number
    }
}

/// How many times it has `|`.
fn alternations(expr: &Expr) -> usize {
    let own = if let Expr::Alt(branches) = expr { branches.len().saturating_sub(1) } else { 0 };
    own + expr.parts().iter().map(alternations).sum::<usize>()
}
