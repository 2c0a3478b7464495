//! Keeps a lexer linear, by Reps's memoised maximal munch. Also holds the loop that passes over skipped text.
//!
//! A *walk* runs the lexer's DFA from a token's start until the DFA dies, and gives the last accepted token. What the walk read
//! past that token is its *overrun*. A lexer uses its quick scanner until overruns cost too much (`overrun/mod.rs`), and then
//! `munch`. That walk notes the first state of its overrun as *doomed*: from that offset on, the state leads to no token. A memo
//! of doomed states is stepped beside each later walk, and the walk stops on reaching one of them.
//!
//! ```text
//! rules a and a*b on "aaaa"; S is the state after two or more a's
//! walk from 0: accepts at 1, then reads to the end in vain; the memo is {S} at 2
//! walk from 1: accepts at 2, then is in S at 3, as the memo is, and stops
//! ```
//!
//! **Right.** The DFA is deterministic, so a walk in the same state at the same offset as a failed one would fail too.
//!
//! **Linear.** An overrun goes on only through pairs of a state and an offset that are not yet doomed, and dooms them all. So no
//! more overruns pass an offset than the DFA has states, provided that the memo has room. A step of the memo costs a transition
//! for each state in it.
//!
//! A *fate* is a numbered fact about a state's future. Here the only fate is to be doomed; `linear_look_around.rs` has others.

use super::{LexerTable, TokenDfa};
use crate::{
    dfa::{DEAD, Dfa, NO_TOKEN, SKIP, Scanned, Transitions},
    overrun::{Memo, Overruns, Patience},
    reader::Reader,
    shared::Shared,
};
use core::panic::UnwindSafe;

/// What a lexer keeps between tokens: `Overruns`, or `()` if the compiler has proven the quick scanner linear.
pub trait LexerMemory: Copy + Default + Shared + Send + Unpin + UnwindSafe {}

impl LexerMemory for () {}
impl LexerMemory for Overruns {}

/// The first result of `scan` from `at` on that is not skipped text. Its `reach` is the greatest among all these scans.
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

/// A walk to the longest token that uses and extends a memo of fates.
pub trait Munch: Shared {
    /// Each fate has a number below this.
    fn fate_count(&self) -> usize;

    /// The token or the skipped text at `start`. Among calls that share a `memo`, `start` must never decrease.
    fn munch(&self, source: &[u8], start: usize, memo: &mut Memo) -> Scanned;
}

/// Chooses, for each token, between a lexer's quick scanner and its walk with a memo.
pub struct LinearLexer {
    /// How much the quick scanner may overrun.
    pub patience: Patience,
    /// The slower walk, which gives the same tokens.
    pub walk: &'static dyn Munch,
}

impl LinearLexer {
    /// The token or the skipped text at `at`: from `quick`, unless `overruns` calls for the memo.
    #[inline(always)]
    pub fn scan(
        &self,
        source: &[u8],
        at: usize,
        overruns: &mut Overruns,
        quick: impl FnOnce() -> Scanned,
    ) -> Scanned {
        // Where the memo is needed, a placeholder with an endless overrun leads to `settle`, which finds the real token.
        let Scanned { label, start, end, reach } = match overruns.must_remember(at) {
            true => Scanned { label: NO_TOKEN, start: at, end: at, reach: usize::MAX },
            false => quick(),
        };
        // A DFA compiled to code gives a constant `reach` of 0 unless it backed up, so on those paths the test folds away.
        if reach == 0 || reach < end + self.patience.short {
            return Scanned { label, start, end, reach };
        }
        // `settle` gets copies. If the lexer's or the token's address escaped, their fields could not stay in registers.
        let mut copies = (*overruns, [label, start, end, reach]);
        self.settle(source, &mut copies.0, &mut copies.1);
        let (label, start, end, reach);
        (*overruns, [label, start, end, reach]) = copies;
        Scanned { label, start, end, reach }
    }

    /// Accounts for the overrun of `token`, which is `[label, start, end, reach]`. If `start` calls for the memo, `token` is
    /// a placeholder, and is first replaced by the result of the walk.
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

/// For a lexer with no look-around. A fate's number is the number of the doomed state.
impl<R: Reader, T: Transitions> Munch for LexerTable<Dfa<R, T>> {
    fn fate_count(&self) -> usize {
        self.states
    }

    fn munch(&self, source: &[u8], start: usize, memo: &mut Memo) -> Scanned {
        munch(self, source, start, memo)
    }
}

/// `Munch::munch`. The DFA is a trait object, so that all types of table share one copy of this code.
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
    // Invariant: the walk is in `state` at `at`, and `token` is the longest that ends before `at`. `doomed` is the first state
    // after that token's end (or after `start`), with its offset; a later accept resets it. `beside` is a copy of the memo that
    // keeps up with the walk, while `memo` stays behind for the next walk.
    loop {
        let transition = dfa.transition(state, source, at);
        // The label is that of a token that ends at `at`, before the unit that the transition takes.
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
    // One state is enough: stepping the memo yields the rest of the overrun.
    if let Some((state, at)) = doomed {
        memo.remember(state, at, &step);
    }
    Scanned { reach: at, ..token }
}

/// Maps a fate and its offset to the fate after the next unit, and that unit's width. `None` where the walk ends.
pub(super) trait Step: Fn(usize, usize) -> Option<(usize, usize)> {}

impl<F: Fn(usize, usize) -> Option<(usize, usize)>> Step for F {}

impl Memo {
    /// Adds a fate that holds at `at`. A memo has one offset, so whichever of the memo and the fate is behind is stepped up to
    /// the other. The fate is dropped if its walk ends first, or if the two offsets do not meet.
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

    /// Steps the fates until the memo is at `to` or past it.
    pub(super) fn move_up(&mut self, to: usize, step: &impl Step) {
        while self.at < to {
            // If no fate survives this unit, the empty memo jumps straight to `to`.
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
