//! Keeps the ends of a lexer's candidates in registers, as a tagged DFA keeps the bounds of groups.
//!
//! The candidates are in the order in which tokens win: the latest end first, and then by rank. When one is met, it
//! is accepted and those after it are dropped. So each token that is accepted beats the one before, and the last wins.
//!
//! Candidates with one end share a register, and registers are numbered by age. A state thus needs no distances.
//! It does hold what the step to it did to the registers, so that an [`Action`] depends on no edge, and the DFA
//! is minimised and laid out as any other.

use super::Rule;
use crate::{
    alphabet::Context,
    intern::Numbering,
    look_around::{Ending, Obligations},
    part::{Part, Storage},
    sorted::SortedMap,
    subset::{Candidate, Candidates, Tracker},
};
use rexa_contract::trailing::Action as Record;
use std::ops::Index;

#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub(super) struct Accept {
    /// By rank.
    pub(super) rule: u16,
    /// The register that holds the token's end, unless it ends here.
    pub(super) register: Option<u16>,
}

/// By register: the one whose value it takes. It is empty if each keeps its own.
#[derive(Clone, Default, PartialEq, Eq, PartialOrd, Ord)]
pub(super) struct Moves(Vec<u16>);

impl Moves {
    fn new(sources: Vec<u16>) -> Self {
        let is_identity = (0..).zip(&sources).all(|(register, &source)| register == source);
        Self(if is_identity { Vec::new() } else { sources })
    }

    pub(super) fn source(&self, register: u16) -> u16 {
        self.0.get(usize::from(register)).copied().unwrap_or(register)
    }

    /// The runtime drops the oldest registers at no cost, so only the gaps after those need copies.
    fn encode(&self) -> Vec<u16> {
        let dropped = self.source(0);
        let Self(copies) = Self::new(self.0.iter().map(|source| source - dropped).collect());
        [dropped, copies.len() as u16].into_iter().chain(copies).collect()
    }
}

/// See the contract's `Action`.
#[derive(Clone, Default, PartialEq, Eq, PartialOrd, Ord)]
pub(super) struct Action {
    pub(super) accept: Option<Accept>,
    pub(super) moves: Moves,
    pub(super) target: u16,
}

#[derive(Clone, Default, PartialEq, Eq, PartialOrd, Ord)]
pub(super) struct Pending {
    /// The candidate that the last unit met, with its register before `moves`.
    met: Option<Accept>,
    moves: Moves,
    /// The others, with their registers after `moves`.
    candidates: Vec<Candidate>,
}

impl Pending {
    fn free_register(&self) -> u32 {
        self.candidates.first().map_or(0, |newest| newest.end + 1)
    }

    /// The candidates, after those that have just `ended`.
    fn with(&self, ended: &[Ending]) -> Vec<Candidate> {
        let mut all = Vec::from_iter(Candidate::all(ended, self.free_register()));
        all.extend_from_slice(&self.candidates);
        all
    }
}

pub(super) struct Registers<'a> {
    candidates: Candidates<'a>,
    actions: Numbering<Action>,
}

impl<'a> Registers<'a> {
    pub(super) fn new(obligations: &'a Obligations) -> Self {
        Self { candidates: Candidates::new(obligations), actions: Numbering::default() }
    }

    pub(super) fn into_actions(self) -> Actions {
        Actions(self.actions.into_values())
    }

    /// The token that ends here whatever follows, and the endings that rank above it.
    fn certain<'e>(&self, ended: &'e [Ending]) -> Option<(&'e Ending, &'e [Ending])> {
        ended.split_last().filter(|(last, _)| last.obligation == self.candidates.obligations.met)
    }
}

impl Tracker for Registers<'_> {
    type Pending = Pending;

    fn step(&mut self, pending: &Pending, ended: &[Ending], class: usize) -> Pending {
        let before = match self.certain(ended) {
            Some((_, better)) => Candidate::all(better, pending.free_register()).collect(),
            None => pending.with(ended),
        };
        let mut candidates = self.candidates.step(&before, class);
        let met = candidates.pop_if(|last| last.obligation == self.candidates.obligations.met);
        let met = met.map(|it| Accept { rule: it.pattern as u16, register: Some(it.end as u16) });
        let mut sources = Vec::new();
        for candidate in candidates.iter_mut().rev() {
            if sources.last() != Some(&(candidate.end as u16)) {
                sources.push(candidate.end as u16);
            }
            candidate.end = sources.len() as u32 - 1;
        }
        Pending { met, moves: Moves::new(sources), candidates }
    }

    fn accepted(&mut self, pending: &Pending, ended: &[Ending], ahead: Context) -> Option<u32> {
        let target = pending.free_register();
        let accept = if ahead == Context::Edge {
            self.candidates.winner_at_edge(&pending.with(ended)).map(|winner| Accept {
                rule: winner.pattern as u16,
                register: (winner.end != target).then(|| pending.moves.source(winner.end as u16)),
            })
        } else {
            self.certain(ended).map(|(it, _)| Accept { rule: it.pattern as u16, register: None })
        };
        let accept = accept.or(pending.met);
        let has_effect = accept.is_some() || !ended.is_empty() || pending.moves != Moves::default();
        let action = || Action { accept, moves: pending.moves.clone(), target: target as u16 };
        has_effect.then(|| self.actions.number(action()))
    }

    fn candidate_count(pending: &Pending) -> usize {
        pending.candidates.len()
    }
}

/// By number.
pub(super) struct Actions(Vec<Action>);

impl Index<u32> for Actions {
    type Output = Action;

    fn index(&self, number: u32) -> &Action {
        &self.0[number as usize]
    }
}

impl Actions {
    pub(super) fn register_count(&self) -> usize {
        self.0.iter().map(|action| usize::from(action.target) + 1).fold(1, usize::max)
    }

    /// The runtime's `Actions`, unless the moves are too many to number.
    pub(super) fn describe(&self, rules: &[&Rule]) -> Option<Part> {
        let (mut records, mut moves) = (Vec::new(), vec![0]);
        let mut indices = SortedMap::from([(&self.0[0].moves, 0)]);
        for action in &self.0 {
            let index = *indices.entry(&action.moves).or_insert_with(|| {
                let index = moves.len();
                moves.extend(action.moves.encode());
                index
            });
            let record = Record {
                rule: action.accept.map_or(Record::NO_RULE, |accept| accept.rule),
                source: action.accept.and_then(|accept| accept.register).unwrap_or(Record::HERE),
                moves: u16::try_from(index).ok()?,
                target: action.target,
            };
            records.extend(record.encode());
        }
        let labels = rules.iter().flat_map(|rule| rule.label.to_le_bytes());
        let part = Part::new("Actions")
            .with("records", records)
            .with("moves", Vec::from_iter(moves.into_iter().flat_map(u16::to_le_bytes)))
            .with("labels", Vec::from_iter(labels));
        Some(part.stored(Storage::Static))
    }
}
