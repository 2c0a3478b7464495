//! Steps a list of *candidates*: matches that have ended, and wait for their look-ahead.
//!
//! The list is in order of preference, so the first candidate whose obligation is met wins. One whose obligation
//! implies an earlier one's can never win, and is dropped. That keeps lists short, and so DFA states few: in a lexer
//! for `\w+(?=.{0,80};)`, each letter's candidate takes the place of the last.

use crate::{
    dfa::DEAD,
    look_around::{Ending, Obligation, Obligations},
    sorted::{SortedMap, SortedSet},
};

/// The most edges that all searches for an implication may follow. After that, only equal obligations imply each other.
const MOST_WORK: usize = 200_000;

#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub(crate) struct Candidate {
    /// Stands for the offset where it ended: a register in a lexer, and a distance in a stream.
    pub(crate) end: u32,
    pub(crate) pattern: u32,
    pub(crate) obligation: Obligation,
}

impl Candidate {
    pub(crate) fn all(endings: &[Ending], end: u32) -> impl Iterator<Item = Self> {
        endings.iter().map(move |&Ending { pattern, obligation }| Self { end, pattern, obligation })
    }
}

pub(crate) struct Candidates<'a> {
    pub(crate) obligations: &'a Obligations,
    implications: SortedMap<(Obligation, Obligation), bool>,
    work: usize,
    /// By obligation: the last round in which a candidate had it.
    rounds: Vec<u32>,
    round: u32,
}

impl<'a> Candidates<'a> {
    pub(crate) fn new(obligations: &'a Obligations) -> Self {
        let rounds = vec![0; obligations.count()];
        Self { obligations, implications: SortedMap::new(), work: 0, rounds, round: 0 }
    }

    /// Those of `list` that may still win after a unit of `class`. Only the last can be met.
    pub(crate) fn step(&mut self, list: &[Candidate], class: usize) -> Vec<Candidate> {
        let (column, mut kept) = (self.obligations.column(class), Vec::<Candidate>::new());
        self.round += 1;
        for &Candidate { end, pattern, obligation } in list {
            let obligation = self.obligations.row(obligation)[column];
            if obligation == self.obligations.met {
                // Other ways to the very same match add nothing.
                kept.retain(|other| (other.end, other.pattern) != (end, pattern));
                kept.push(Candidate { end, pattern, obligation });
                break;
            }
            let is_new =
                std::mem::replace(&mut self.rounds[obligation as usize], self.round) != self.round;
            // To try every pair would cost too much, and the nearest of the same pattern is the likeliest.
            let nearest = || kept.iter().rfind(|other| other.pattern == pattern);
            if obligation != DEAD
                && is_new
                && !nearest().is_some_and(|better| self.implies(obligation, better.obligation))
            {
                kept.push(Candidate { end, pattern, obligation });
            }
        }
        kept
    }

    /// The one of `list` that wins if the haystack ends here.
    pub(crate) fn winner_at_edge(&self, list: &[Candidate]) -> Option<Candidate> {
        list.iter().copied().find(|candidate| self.obligations.holds_at_edge(candidate.obligation))
    }

    /// Whether every input that meets `first` meets `second`, by a depth-first search for one that does not.
    fn implies(&mut self, first: Obligation, second: Obligation) -> bool {
        if let Some(&known) = self.implications.get(&(first, second)) {
            return known;
        }
        let obligations = self.obligations;
        // Each pair on the path has the column to try next.
        let (mut path, mut seen) =
            (vec![((first, second), 0)], SortedSet::from_iter([(first, second)]));
        while let Some(&mut ((first, second), ref mut column)) = path.last_mut() {
            self.work += 1;
            if obligations.holds_at_edge(first) && !obligations.holds_at_edge(second)
                || second == DEAD
                || self.implications.get(&(first, second)) == Some(&false)
                || self.work > MOST_WORK
            {
                self.implications.extend(path.into_iter().map(|(pair, _)| (pair, false)));
                return false;
            }
            let Some(&next) = obligations.row(first).get(*column) else {
                path.pop();
                continue;
            };
            let pair = (next, obligations.row(second)[*column]);
            *column += 1;
            let is_plain = pair.0 == DEAD || pair.0 == pair.1 || pair.1 == obligations.met;
            if !is_plain && self.implications.get(&pair) != Some(&true) && seen.insert(pair) {
                path.push((pair, 0));
            }
        }
        self.implications.extend(seen.into_iter().map(|pair| (pair, true)));
        true
    }
}
