//! Scans for a token whose look-ahead may read any distance past its end.
//!
//! The DFA runs the rules, and beside them the look-aheads of the tokens that have ended so far. The ends of those
//! tokens are in registers, and a state's label is an [`Action`] on them. With the rules `\w+(?=\s*\()` and `\w+`:
//!
//! | After | Accepts | Register 0 takes |
//! | --- | --- | --- |
//! | `f` | the second rule, ending here | 1 |
//! | `fn` | the second rule, ending here | 2 |
//! | `fn ` | nothing | |
//! | `fn (` | the first rule, ending at register 0 | |
//!
//! The compiler drops every token that an accepted one beats, so the last to be accepted wins. A step is one
//! transition and at most one action.

use super::{LexerTable, ScanToken, TokenDfa, Transition};
use crate::{
    dfa::{Dfa, NO_TOKEN, Scanned, Transitions},
    reader::Reader,
    table::{entry, u16_at},
};
use rexa_contract::trailing::Action;

pub struct Actions {
    /// An [`Action`] for each label of a state.
    pub records: &'static [u8],
    pub moves: &'static [u8],
    /// For each rule, the 16-bit label of its tokens.
    pub labels: &'static [u8],
}

impl Actions {
    #[inline(always)]
    pub(crate) fn get(&self, label: usize) -> Action {
        Action::decode(entry(self.records, label))
    }

    /// How many of the oldest registers `action` drops, and which of the rest it copies to registers 0, 1 and so on.
    #[inline(always)]
    fn moves(&self, action: Action) -> (u16, impl Iterator<Item = u16>) {
        let (list, moves) = (usize::from(action.moves), self.moves);
        let count = usize::from(u16_at(moves, list + 1));
        (u16_at(moves, list), (0..count).map(move |index| u16_at(moves, list + 2 + index)))
    }

    /// The register that holds, after `action`, the offset that `source` names before it.
    pub(crate) fn moved(&self, action: Action, source: u16) -> u16 {
        match source {
            Action::HERE => action.target,
            _ if action.moves == 0 => source,
            _ => {
                let (dropped, mut copies) = self.moves(action);
                let source = source.wrapping_sub(dropped);
                copies.position(|copied| copied == source).map_or(source, |target| target as u16)
            }
        }
    }
}

/// The best token so far, and the ends of those that may still beat it. `REGISTERS` is a power of two.
pub(crate) struct Registers<const REGISTERS: usize> {
    pub(crate) rule: u16,
    pub(crate) end: usize,
    /// A ring, in which register 0 lies at `first`.
    ends: [usize; REGISTERS],
    first: usize,
}

impl<const REGISTERS: usize> Registers<REGISTERS> {
    #[inline(always)]
    pub(crate) fn new(start: usize) -> Self {
        Self { rule: Action::NO_RULE, end: start, ends: [0; REGISTERS], first: 0 }
    }

    #[inline(always)]
    fn register(&mut self, register: u16) -> &mut usize {
        &mut self.ends[self.first.wrapping_add(register.into()) % REGISTERS]
    }

    #[inline(always)]
    pub(crate) fn accept(&mut self, rule: u16, source: u16, at: usize) {
        (self.rule, self.end) =
            (rule, if source == Action::HERE { at } else { *self.register(source) });
    }

    #[inline(always)]
    pub(crate) fn apply(&mut self, actions: &Actions, action: Action, at: usize) {
        if action.rule != Action::NO_RULE {
            self.accept(action.rule, action.source, at);
        }
        if REGISTERS > 1 && action.moves != 0 {
            let (dropped, copies) = actions.moves(action);
            self.first = self.first.wrapping_add(dropped.into());
            for (target, source) in copies.enumerate() {
                *self.register(target as u16) = *self.register(source);
            }
        }
        *self.register(action.target) = at;
    }

    #[inline(always)]
    pub(crate) fn token(&self, actions: &Actions, start: usize, reach: usize) -> Scanned {
        let label = match self.rule {
            Action::NO_RULE => NO_TOKEN,
            rule => u16_at(actions.labels, rule.into()).into(),
        };
        Scanned { label, start, end: self.end, reach }
    }
}

pub struct TrailingTable<D: 'static, const REGISTERS: usize> {
    /// Its labels are those of `actions`.
    pub table: LexerTable<D>,
    pub actions: &'static Actions,
}

impl<R: Reader, T: Transitions, const REGISTERS: usize> ScanToken
    for TrailingTable<Dfa<R, T>, REGISTERS>
{
    #[inline]
    fn token(&self, source: &[u8], start: usize) -> Scanned {
        let (LexerTable { dfa, labels, .. }, actions) = (&self.table, self.actions);
        let mut registers = Registers::<REGISTERS>::new(start);
        let mut cursor = dfa.cursor(source, start);
        dfa.advance(
            source,
            &mut cursor,
            None,
            #[inline(always)]
            |state, ahead, at| {
                registers.apply(actions, actions.get(labels.get(state, ahead)), at);
                false
            },
        );
        registers.token(actions, start, cursor.at)
    }
}

impl<R: Reader, T: Transitions, const REGISTERS: usize> TokenDfa
    for TrailingTable<Dfa<R, T>, REGISTERS>
{
    fn state_count(&self) -> usize {
        self.table.states
    }

    fn start(&self, source: &[u8], at: usize) -> usize {
        self.table.start(source, at)
    }

    fn transition(&self, state: usize, source: &[u8], at: usize) -> Transition {
        self.table.transition(state, source, at)
    }
}
