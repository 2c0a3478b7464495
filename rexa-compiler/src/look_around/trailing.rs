//! Splits patterns where their matches end, for streams and lexers: into an NFA of the *heads*, which is all that
//! a match consumes, and a DFA of the *trailing context*, which is what its look-aheads ask of the text after it.

use super::{
    HistoryDfa, Obligation, Obligations,
    product::{Builder, Tails},
};
use crate::{
    Error,
    alphabet::Alphabet,
    expr::Expr,
    nfa::{Nfa, NodeId},
    thompson::graph::Graph,
};

/// A match of `pattern` ends here, if the rest of the input meets `obligation`.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub(crate) struct Ending {
    pub(crate) pattern: u32,
    pub(crate) obligation: Obligation,
}

pub(crate) struct Heads {
    /// It accepts indices of `endings`, and no thread of it reads past a match's end.
    pub(crate) nfa: Nfa,
    pub(crate) endings: Vec<Ending>,
    pub(crate) obligations: Obligations,
    pub(crate) history: HistoryDfa,
    /// By state of `history`: the node that starts every pattern, and that of each pattern alone.
    pub(crate) entries: Vec<NodeId>,
    pub(crate) entries_by_pattern: Vec<Vec<NodeId>>,
}

pub(crate) fn split(exprs: &[Expr], alphabet: &Alphabet) -> Result<Heads, Error> {
    let graph = Graph::new(&Vec::from_iter(exprs), alphabet)?;
    let needed = exprs.iter().zip(&graph.roots).filter(|(expr, _)| !expr.starts_at_edge());
    let needed = needed.map(|(_, &root)| graph.history_needed(root)).max().unwrap_or(0);
    let mut builder = Builder::new(&graph, alphabet, Tails::Deferred);
    let history = HistoryDfa::new(builder.reading(), needed)?;
    let mut entries = builder.patterns_after(&history.histories)?;
    for &history in &history.histories {
        for &root in &graph.roots {
            entries.push(builder.entry(root, history)?);
        }
    }

    let deferred = std::mem::take(&mut builder.deferred);
    let (obligations, states) =
        Obligations::new(builder.reading(), deferred.keys().map(|&(_, tail)| tail))?;
    let certain = |pattern| Ending { pattern, obligation: obligations.met };
    let mut endings = Vec::from_iter((0..(exprs.len() + deferred.len()) as u32).map(certain));
    for ((&(pattern, _), &number), obligation) in deferred.iter().zip(states) {
        endings[number as usize] = Ending { pattern, obligation };
    }

    let nfa = builder.finish(entries[0], &mut entries, needed > 0);
    let alone = entries.split_off(history.histories.len());
    let entries_by_pattern = alone.chunks(exprs.len()).map(Vec::from).collect();
    Ok(Heads { nfa, endings, obligations, history, entries, entries_by_pattern })
}

impl Heads {
    /// By pattern: the most units after a match that its look-aheads may read, if there is a bound.
    pub(crate) fn reaches(&self) -> Vec<Option<usize>> {
        let waits = self.obligations.longest_waits();
        let mut reaches = vec![Some(0); self.pattern_count()];
        for &Ending { pattern, obligation } in &self.endings {
            let reach = &mut reaches[pattern as usize];
            *reach = reach.zip(waits[obligation as usize]).map(|(a, b)| a.max(b));
        }
        reaches
    }

    pub(crate) fn pattern_count(&self) -> usize {
        self.entries_by_pattern[0].len()
    }

    /// The endings that the NFA left to the DFA of obligations.
    pub(crate) fn deferred(&self) -> &[Ending] {
        &self.endings[self.pattern_count()..]
    }
}
