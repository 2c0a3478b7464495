//! The loop around a lexer's scanner, and the walk that remembers doomed states.

use super::{Memo, Overruns, Patience};
use crate::{
    dfa::DEAD,
    engine::Part,
    lexer::{NO_TOKEN, SKIP, Scanned, TokenDfa},
};
use core::panic::UnwindSafe;

/// What a lexer keeps between tokens: nothing, if it is proven to need nothing.
pub trait LexerMemory: Copy + Default + Part + Send + Unpin + UnwindSafe {}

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

pub struct LinearLexer {
    pub patience: Patience,
    pub dfa: &'static dyn TokenDfa,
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
                overruns.memo.get_or_insert_with(|| Memo::new(start, self.dfa.state_count()));
            let Scanned { label, start, end, reach } = self.munch(source, start, memo);
            *token = [label, start, end, reach];
        }
        let [_, start, end, reach] = *token;
        overruns.count(self.patience, source.len(), [start, end, reach]);
    }

    fn munch(&self, source: &[u8], start: usize, memo: &mut Memo) -> Scanned {
        self.move_up(memo, source, start);
        let (mut state, mut at) = (self.dfa.start(source, start, &mut memo.history), start);
        let mut token = Scanned { label: NO_TOKEN, start, end: start, reach: start };
        let (mut beside, mut doomed) = (*memo, None);
        loop {
            let transition = self.dfa.transition(state, source, at);
            if transition.label != NO_TOKEN {
                (token.label, token.end, doomed) = (transition.label, at - transition.late, None);
            }
            if transition.next == DEAD {
                break;
            }
            (state, at) = (transition.next, at + transition.width);
            doomed.get_or_insert((state, at));
            self.move_up(&mut beside, source, at);
            if beside.at == at && beside.states.contains(state) {
                break;
            }
        }
        if let Some((state, at)) = doomed {
            self.doom(memo, source, state, at);
        }
        Scanned { reach: at, ..token }
    }

    fn doom(&self, memo: &mut Memo, source: &[u8], mut state: usize, mut at: usize) {
        self.move_up(memo, source, at);
        while at < memo.at && state != DEAD {
            let transition = self.dfa.transition(state, source, at);
            (state, at) = (transition.next, at + transition.width);
        }
        if at == memo.at && state != DEAD {
            memo.states.insert(state);
        }
    }

    /// Steps the doomed states until they are at `to` or past it.
    fn move_up(&self, memo: &mut Memo, source: &[u8], to: usize) {
        while memo.at < to {
            let at = core::mem::replace(&mut memo.at, to);
            memo.states.take().for_each(|state| {
                let transition = self.dfa.transition(state, source, at);
                debug_assert!(transition.label == NO_TOKEN, "a doomed state accepts");
                if transition.next != DEAD {
                    memo.states.insert(transition.next);
                    memo.at = at + transition.width;
                }
            });
        }
    }
}
