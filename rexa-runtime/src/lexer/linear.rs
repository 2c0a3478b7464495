//! The loop around a lexer's scanner, and the walk that remembers doomed states.

use super::{LexerTable, TokenDfa};
use crate::{
    dfa::{DEAD, Dfa, NO_TOKEN, SKIP, Scanned, Transitions},
    overrun::{Memo, Overruns, Patience},
    reader::Reader,
    shared::Shared,
};
use core::panic::UnwindSafe;

/// What a lexer keeps between tokens: nothing, if it is proven to need nothing.
pub trait LexerMemory: Copy + Default + Shared + Send + Unpin + UnwindSafe {}

impl LexerMemory for () {}
impl LexerMemory for Overruns {}

/// The first token from `at` on that is not skipped.
#[inline(always)]
pub fn next_token(mut at: usize, mut scan: impl FnMut(usize) -> Scanned) -> Scanned {
    let mut reach = 0;
    loop {
        let token = scan(at);
        reach = token.reach.max(reach);
        if token.label != SKIP {
            return Scanned { reach, ..token };
        }
        at = token.end;
    }
}

/// A walk to the longest token that reads and adds to what earlier walks have learnt: the *fates* of their states.
pub trait Munch: Shared {
    /// Each fate has a number below this.
    fn fate_count(&self) -> usize;

    /// The token or the skipped text at `start`, which never goes back.
    fn munch(&self, source: &[u8], start: usize, memo: &mut Memo) -> Scanned;
}

pub struct LinearLexer {
    pub patience: Patience,
    pub walk: &'static dyn Munch,
}

impl LinearLexer {
    /// The token or the skipped text at `at`: what `quick` gives, while that has not overrun too much.
    #[inline(always)]
    pub fn scan(
        &self,
        source: &[u8],
        at: usize,
        overruns: &mut Overruns,
        quick: impl FnOnce() -> Scanned,
    ) -> Scanned {
        // With nothing scanned, it is as if a scan had overrun all that there is.
        let Scanned { label, start, end, reach } = match overruns.must_remember(at) {
            true => Scanned { label: NO_TOKEN, start: at, end: at, reach: usize::MAX },
            false => quick(),
        };
        // Code gives no reach unless it went back, so the first test folds away on its other paths.
        if reach == 0 || reach < end + self.patience.short {
            return Scanned { label, start, end, reach };
        }
        // If the lexer's own address were passed on, or the token's, they could not stay in registers.
        let mut copies = (*overruns, [label, start, end, reach]);
        self.settle(source, &mut copies.0, &mut copies.1);
        let (label, start, end, reach);
        (*overruns, [label, start, end, reach]) = copies;
        Scanned { label, start, end, reach }
    }

    /// Counts the overrun of `token`, and first finds it if it lies where scans are to remember.
    #[cold]
    #[inline(never)]
    fn settle(&self, source: &[u8], overruns: &mut Overruns, token: &mut [usize; 4]) {
        let [_, start, ..] = *token;
        if overruns.must_remember(start) {
            let memo =
                overruns.memo.get_or_insert_with(|| Memo::new(start, self.walk.fate_count()));
            let Scanned { label, start, end, reach } = self.walk.munch(source, start, memo);
            *token = [label, start, end, reach];
        }
        let [_, start, end, reach] = *token;
        overruns.count(self.patience, source.len(), [start, end, reach]);
    }
}

/// With no look-around, the one fate worth knowing is that a state is doomed, and it has that state's number.
impl<R: Reader, T: Transitions> Munch for LexerTable<Dfa<R, T>> {
    fn fate_count(&self) -> usize {
        self.states
    }

    fn munch(&self, source: &[u8], start: usize, memo: &mut Memo) -> Scanned {
        munch(self, source, start, memo)
    }
}

fn munch(dfa: &dyn TokenDfa, source: &[u8], start: usize, memo: &mut Memo) -> Scanned {
    let step = |state, at| {
        let transition = dfa.transition(state, source, at);
        debug_assert!(transition.label == NO_TOKEN, "a doomed state accepts");
        (transition.next != DEAD).then_some((transition.next, transition.width))
    };
    memo.move_up(start, &step);
    let (mut state, mut at) = (dfa.start(source, start), start);
    let mut token = Scanned { label: NO_TOKEN, start, end: start, reach: start };
    let (mut beside, mut doomed) = (*memo, None);
    loop {
        let transition = dfa.transition(state, source, at);
        if transition.label != NO_TOKEN {
            (token.label, token.end, doomed) = (transition.label, at, None);
        }
        if transition.next == DEAD {
            break;
        }
        (state, at) = (transition.next, at + transition.width);
        doomed.get_or_insert((state, at));
        beside.move_up(at, &step);
        if beside.at == at && beside.states.contains(state) {
            break;
        }
    }
    if let Some((state, at)) = doomed {
        memo.remember(state, at, &step);
    }
    Scanned { reach: at, ..token }
}

/// From a fate and its offset, to the fate after the next unit and that unit's width. `None` where the walk ends.
pub(super) trait Step: Fn(usize, usize) -> Option<(usize, usize)> {}

impl<F: Fn(usize, usize) -> Option<(usize, usize)>> Step for F {}

impl Memo {
    /// Adds a fate that holds at `at`.
    pub(super) fn remember(&mut self, mut fate: usize, mut at: usize, step: &impl Step) {
        self.move_up(at, step);
        while at < self.at {
            let Some((next, width)) = step(fate, at) else { return };
            (fate, at) = (next, at + width);
        }
        if at == self.at {
            self.states.insert(fate);
        }
    }

    /// Steps the fates until they are at `to` or past it.
    pub(super) fn move_up(&mut self, to: usize, step: &impl Step) {
        while self.at < to {
            let at = core::mem::replace(&mut self.at, to);
            self.states.take().for_each(|fate| {
                if let Some((next, width)) = step(fate, at) {
                    self.states.insert(next);
                    self.at = at + width;
                }
            });
        }
    }
}
