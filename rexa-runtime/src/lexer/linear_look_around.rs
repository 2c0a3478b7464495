//! The walk that remembers, for a lexer with look-around.
//!
//! With `\w(?=.*;)` each letter reads on to the same `;`. Such an overrun is not doomed, since it does accept. So the
//! memo holds a state's *fate*: that it is doomed, or that the token in one of its registers is going to win. A fate
//! depends only on the state and on the input ahead. A later walk that comes to the same state at the same offset
//! therefore stops there, and takes the end from its own register. No state is walked twice at one offset past a
//! token's end, so lexing is linear.

use super::{Actions, LookAroundLexer, Munch, Registers};
use crate::{
    dfa::{DEAD, NO_TOKEN, Scanned},
    overrun::Memo,
};
use rexa_contract::trailing::{Action, Win};

pub struct LookAroundMunch<const REGISTERS: usize> {
    pub lexer: LookAroundLexer,
    pub actions: &'static Actions,
    /// A sorted table of each [`Win`] that may stay open for any distance. In a memo, a state's number stands for
    /// its doom, and the wins are numbered after the states.
    pub wins: &'static [u8],
}

/// What becomes of a walk that has come to `state`, and has yet to apply its action.
#[derive(Clone, Copy)]
struct Fate {
    /// The states of all the tables are numbered in turn.
    state: usize,
    /// The source and the rule of the last action to accept. With none, the state is doomed.
    winner: Option<(u16, u16)>,
}

impl<const REGISTERS: usize> Munch for LookAroundMunch<REGISTERS> {
    fn fate_count(&self) -> usize {
        self.state_count() + self.wins().len()
    }

    fn munch(&self, source: &[u8], start: usize, memo: &mut Memo) -> Scanned {
        let step = |number, at| {
            let (fate, width) = self.follow(self.fate(number), source, at)?;
            Some((self.number(fate)?, width))
        };
        memo.move_up(start, &step);
        let first = self.start(source, start, memo);
        let (mut state, mut at, mut beside) = (first, start, *memo);
        let mut registers = Registers::<REGISTERS>::new(start);
        loop {
            let (action, next) = self.transition(state, source, at);
            if let Some(action) = action {
                registers.apply(self.actions, action, at);
            }
            let Some((next, width)) = next else { break };
            (state, at) = (next, at + width);
            beside.move_up(at, &step);
            if let Some(fate) = self.recall(&beside, state, at) {
                if let Some((register, rule)) = fate.winner {
                    registers.accept(rule, register, at);
                }
                break;
            }
        }
        if let Some((number, at)) = self.overrun(source, (first, start), &registers) {
            memo.remember(number, at, &step);
        }
        registers.token(self.actions, start, at)
    }
}

impl<const REGISTERS: usize> LookAroundMunch<REGISTERS> {
    fn wins(&self) -> &[[u8; Win::BYTES]] {
        self.wins.as_chunks().0
    }

    /// The number of the first state of this table.
    fn base(&self, table: usize) -> usize {
        self.lexer.tables.iter().take(table).map(|table| table.state_count()).sum()
    }

    fn state_count(&self) -> usize {
        self.base(self.lexer.tables.len())
    }

    fn start(&self, source: &[u8], at: usize, memo: &mut Memo) -> usize {
        let history = self.lexer.history.as_ref();
        let history = history.map_or(0, |history| history.resume(source, at, &mut memo.history));
        let index = self.lexer.table_for(history);
        self.lexer.tables.get(index).map_or(DEAD, |it| self.base(index) + it.start(source, at))
    }

    /// The action of `state`, and unless the walk ends there, the next state and the width of the unit.
    fn transition(
        &self,
        state: usize,
        source: &[u8],
        at: usize,
    ) -> (Option<Action>, Option<(usize, usize)>) {
        let mut base = 0;
        for table in self.lexer.tables {
            let end = base + table.state_count();
            if state < end {
                let edge = table.transition(state - base, source, at);
                let action = (edge.label != NO_TOKEN).then(|| self.actions.get(edge.label));
                return (action, (edge.next != DEAD).then_some((base + edge.next, edge.width)));
            }
            base = end;
        }
        (None, None)
    }

    fn fate(&self, number: usize) -> Fate {
        let index = number.checked_sub(self.state_count());
        match index.and_then(|index| self.wins().get(index)).map(|&win| Win::decode(win)) {
            Some(win) => Fate { state: win.state.into(), winner: Some((win.register, win.rule)) },
            None => Fate { state: number, winner: None },
        }
    }

    /// `None` for a win that is not in the table.
    fn number(&self, Fate { state, winner }: Fate) -> Option<usize> {
        let Some((register, rule)) = winner else { return Some(state) };
        let win = Win { state: u16::try_from(state).ok()?, register, rule }.encode();
        Some(self.state_count() + self.wins().binary_search(&win).ok()?)
    }

    /// The fate of the state after the unit at `at`, and the width of that unit.
    fn follow(&self, fate: Fate, source: &[u8], at: usize) -> Option<(Fate, usize)> {
        let (action, next) = self.transition(fate.state, source, at);
        let winner = match (fate.winner, action) {
            (Some(winner), Some(action)) if winner == (action.source, action.rule) => None,
            (Some((source, rule)), Some(action)) => {
                Some((self.actions.moved(action, source), rule))
            }
            (None, Some(action)) => {
                debug_assert!(action.rule == Action::NO_RULE, "a doomed state accepts");
                None
            }
            (winner, None) => winner,
        };
        next.map(|(state, width)| (Fate { state, winner }, width))
    }

    fn recall(&self, memo: &Memo, state: usize, at: usize) -> Option<Fate> {
        let mut found = None;
        if memo.at == at {
            memo.states.for_each(|number| {
                found = found.or(Some(self.fate(number)).filter(|fate| fate.state == state));
            });
        }
        found
    }

    /// The first fate with a number from the token's end on, and its offset, for the walk from `state` at `at`.
    fn overrun(
        &self,
        source: &[u8],
        (mut state, mut at): (usize, usize),
        token: &Registers<REGISTERS>,
    ) -> Option<(usize, usize)> {
        // Only now is it known where the token ends, so the state there takes a second walk.
        while at < token.end {
            let (next, width) = self.transition(state, source, at).1?;
            (state, at) = (next, at + width);
        }
        let winner = (token.rule != Action::NO_RULE).then_some((Action::HERE, token.rule));
        let mut fate = Fate { state, winner };
        // A win has no number if its look-ahead has a bound, and within that bound it turns to a doom.
        loop {
            let (next, width) = self.follow(fate, source, at)?;
            (fate, at) = (next, at + width);
            if let Some(number) = self.number(fate) {
                return Some((number, at));
            }
        }
    }
}
