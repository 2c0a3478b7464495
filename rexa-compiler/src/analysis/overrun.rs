//! Proves that a pattern's searches, or a lexer's, never read the same text again without bound.

use crate::{
    alphabet::Alphabet,
    dfa::{DEAD, Dfa, StateId},
    expr::Expr,
    part::Part,
    sorted::SortedSet,
};

/// The most pairs of states, and cells of their rows, that a proof may visit.
const MOST_WORK: usize = 300_000;
/// A search this far past its match has cost no more than its own set-up.
const SHORT_OVERRUN: usize = 64;
/// About how many times as slow the search that remembers is, as a DFA and as Pike's VM.
pub(crate) const PATIENCE_WITH_DFA: usize = 32;
pub(crate) const PATIENCE_WITH_VM: usize = 2;

/// The runtime's `Patience`.
pub(crate) fn patience(per_byte: usize) -> Part {
    Part::new("Patience").with("short", SHORT_OVERRUN).with("per_byte", per_byte)
}

/// Whether every loop is last in `expr`. Each pass then makes a longer match, and so is no overrun.
pub(crate) fn ends_in_its_loops(expr: &Expr) -> bool {
    match expr {
        Expr::Concat(items) => items.split_last().is_none_or(|(last, others)| {
            ends_in_its_loops(last) && !others.iter().any(Expr::has_loop)
        }),
        Expr::Repeat { sub, max: None | Some(2..), .. } | Expr::Around { sub, .. } => {
            !sub.has_loop()
        }
        _ => expr.parts().iter().all(ends_in_its_loops),
    }
}

/// The walks of a DFA past the last place where they accept.
pub(crate) struct OverrunGraph<'a> {
    dfa: &'a Dfa,
    /// The DFA's edges, but for those out of a position where it accepts.
    quiet: Vec<StateId>,
    /// By state: whether such edges can go on from it for ever.
    endless: Vec<bool>,
}

impl<'a> OverrunGraph<'a> {
    pub(crate) fn new(dfa: &'a Dfa, alphabet: &Alphabet) -> Self {
        let quiet = dfa.edges_before_accepts(alphabet);
        Self { dfa, endless: endless(&quiet, dfa.class_count), quiet }
    }

    /// Whether there may be no bound on how many long overruns cover one position. If there is none, two of
    /// them are in the same state there. So this looks for a way from an overrun beside a new walk to that.
    ///
    /// A lexer's walks overrun where they accept nothing, too. A search that finds nothing is the last.
    pub(crate) fn may_pile_up(&self, is_lexer: bool) -> bool {
        let (dfa, quiet, endless) = (self.dfa, &self.quiet[..], &self.endless[..]);
        let (next, classes) = (&dfa.next[..], dfa.class_count);
        let mut starts = dfa.starts.to_vec();
        starts.sort_unstable();
        starts.dedup();
        let mut pending = Vec::new();
        let mut cell = 0;
        while cell < next.len() {
            let (to, class) = (next[cell], cell % classes);
            if endless[to as usize] && quiet[cell] == DEAD {
                pending.extend(starts.iter().map(|&start| (to, dfa.row(start)[class])));
                // It goes on with no walk beside it, until a later match ends.
                pending.push((to, DEAD));
            }
            cell += 1;
        }
        if is_lexer {
            let first_steps = starts.iter().flat_map(|&start| dfa.row(start));
            pending.extend(
                first_steps.filter(|&&state| endless[state as usize]).map(|&state| (state, DEAD)),
            );
        }
        let (mut seen, mut work) = (SortedSet::new(), 0);
        while let Some((first, second)) = pending.pop() {
            if !seen.insert((first, second)) {
                continue;
            }
            work += classes + 16;
            if first == second || work > MOST_WORK {
                return true;
            }
            if second == DEAD {
                pending.extend(starts.iter().map(|&start| (first, start)));
            }
            let (first, second) = (first as usize * classes, second as usize * classes);
            let (mut class, mut last) = (0, (DEAD, DEAD));
            while class < classes {
                let pair = (quiet[first + class], next[second + class]);
                if endless[pair.0 as usize] && (pair.0 != last.0 || pair.1 != last.1) {
                    pending.push(pair);
                    last = pair;
                }
                class += 1;
            }
        }
        false
    }
}

/// By state: whether it leads to a cycle of `edges`, by depth-first search.
fn endless(edges: &[StateId], classes: usize) -> Vec<bool> {
    #[derive(Clone, Copy)]
    enum Visit {
        Unseen,
        /// It is on the path, or leads to a cycle.
        Endless,
        Ends,
    }
    let mut marks = vec![Visit::Unseen; edges.len() / classes];
    let marks = &mut marks[..];
    marks[DEAD as usize] = Visit::Ends;
    for root in 0..marks.len() {
        let mut path =
            Vec::from_iter(matches!(marks[root], Visit::Unseen).then_some(root * classes));
        while let Some(first) = path.pop() {
            let (state, mut cell) = (first / classes, first);
            marks[state] = Visit::Endless;
            let end = (state + 1) * classes;
            while cell < end && matches!(marks[edges[cell] as usize], Visit::Ends) {
                cell += 1;
            }
            if cell == end {
                marks[state] = Visit::Ends;
            } else if matches!(marks[edges[cell] as usize], Visit::Unseen) {
                path.extend([cell, edges[cell] as usize * classes]);
            }
        }
    }
    marks.iter().map(|mark| matches!(mark, Visit::Endless)).collect()
}
