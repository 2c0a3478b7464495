//! The engines behind `Stream`: a DFA that stops at the end of each piece of input and goes on later.
//!
//! The DFA is built for the earliest end, so the first state that accepts, or is dead, settles it.

#[warn(missing_docs)]
mod status;

pub use status::Status;

use crate::{
    dfa::{DEAD, Dfa, Labels, Transitions},
    reader::{EDGE, Reader, Unit, utf8},
    shared::Shared,
};
use rexa_contract::trailing::WIDTH_BITS;

/// All that a stream remembers. Packed, it leaves room for a pointer in 24 bytes on a 32-bit target.
#[derive(Clone, Copy)]
#[repr(C, packed(4))]
pub struct Progress {
    /// The bytes that the DFA has stepped over. Once it has matched, that is the match's end.
    offset: u64,
    /// The last bytes fed, the newest last. They are all that a reader needs on either side of a
    /// position: a character has at most four, and a stray byte looks back over three.
    recent: [u8; 4],
    /// For [`LateCharFeed`], the widths of the last units that the DFA has stepped over, the newest lowest. Once it
    /// has matched, the index of the pattern that has.
    widths: u32,
    state: u16,
    /// How many of the `recent` bytes begin a character that has yet to end.
    held: u8,
    phase: Phase,
}

#[derive(Clone, Copy, PartialEq, Eq)]
enum Phase {
    Fresh,
    Running,
    Matched,
    Failed,
}

impl Progress {
    /// No character holds 0xFF, so a stray byte finds nothing to trail before the input.
    pub(crate) const START: Self =
        Self { offset: 0, recent: [0xFF; 4], widths: 0, state: 0, held: 0, phase: Phase::Fresh };

    #[inline]
    pub(crate) fn status(&self) -> Status {
        match self.phase {
            Phase::Fresh | Phase::Running => Status::Pending,
            Phase::Matched => Status::Matched { end: self.offset },
            Phase::Failed => Status::Failed,
        }
    }

    #[inline]
    pub(crate) fn matched_pattern(&self) -> Option<usize> {
        (self.phase == Phase::Matched).then_some(self.widths as usize)
    }

    /// Reads `piece`, by calling `read` for each byte and then, if it is the last, for `None`.
    #[inline(always)]
    fn run<R: Reader, T: Transitions>(
        &mut self,
        dfa: &Dfa<R, T>,
        piece: &[u8],
        is_last: bool,
        mut read: impl FnMut(&mut Self, Option<u8>),
    ) {
        if self.phase == Phase::Fresh {
            self.enter(dfa, dfa.start_for(EDGE));
        }
        let mut bytes = piece.iter();
        while self.phase == Phase::Running {
            let byte = bytes.next().copied();
            if byte.is_none() && !is_last {
                return;
            }
            read(self, byte);
            if byte.is_none() && self.phase == Phase::Running {
                let accepts = dfa.accepts(self.state.into(), EDGE);
                self.phase = if accepts { Phase::Matched } else { Phase::Failed };
            }
        }
    }

    /// The same for a reader that decodes. The start of a character waits until it ends or proves invalid.
    #[inline(always)]
    fn run_on_characters<R: Reader, T: Transitions>(
        &mut self,
        dfa: &Dfa<R, T>,
        piece: &[u8],
        is_last: bool,
        mut before_step: impl FnMut(&mut Self, Unit),
    ) {
        self.run(dfa, piece, is_last, |progress, byte| {
            if let Some(byte) = byte {
                let [_, second, third, fourth] = progress.recent;
                progress.recent = [second, third, fourth, byte];
                progress.held += 1;
            }
            let recent = progress.recent;
            let mut at = recent.len() - usize::from(progress.held);
            while progress.phase == Phase::Running
                && !(byte.is_some() && utf8::is_unfinished(recent.get(at..).unwrap_or_default()))
                && let Some(unit) = dfa.reader.after(&recent, at)
            {
                before_step(progress, unit);
                progress.step(dfa, unit);
                at += unit.width;
            }
            progress.held = (recent.len() - at) as u8;
        });
    }

    #[inline(always)]
    fn step<R: Reader, T: Transitions>(&mut self, dfa: &Dfa<R, T>, unit: Unit) {
        let state = usize::from(self.state);
        if state < dfa.first_plain && dfa.accepts(state, dfa.contexts.after(Some(unit))) {
            self.phase = Phase::Matched;
        } else {
            self.offset = self.offset.wrapping_add(unit.width as u64);
            self.enter(dfa, dfa.transitions.next(state, unit.class));
        }
    }

    #[inline(always)]
    fn enter<R, T>(&mut self, dfa: &Dfa<R, T>, state: usize) {
        self.state = state as u16;
        self.phase = match state {
            _ if state >= dfa.first_conditional => Phase::Running,
            DEAD => Phase::Failed,
            _ => Phase::Matched,
        };
    }
}

pub trait Feed: Shared {
    fn feed(&self, progress: &mut Progress, piece: &[u8], is_last: bool);
}

/// For a reader that classes each byte on its own.
pub struct ByteFeed<D: 'static> {
    pub dfa: &'static D,
}

impl<R: Reader, T: Transitions> Feed for ByteFeed<Dfa<R, T>> {
    #[inline]
    fn feed(&self, progress: &mut Progress, piece: &[u8], is_last: bool) {
        progress.run(self.dfa, piece, is_last, |progress, byte| {
            if let Some(unit) = self.dfa.reader.after(byte.as_slice(), 0) {
                progress.step(self.dfa, unit);
            }
        });
    }
}

/// For a reader that decodes.
pub struct CharFeed<D: 'static> {
    pub dfa: &'static D,
}

impl<R: Reader, T: Transitions> Feed for CharFeed<Dfa<R, T>> {
    #[inline]
    fn feed(&self, progress: &mut Progress, piece: &[u8], is_last: bool) {
        progress.run_on_characters(self.dfa, piece, is_last, |_, _| {});
    }
}

/// For a DFA of several patterns. A state that accepts names the same one before every unit.
pub struct NamingFeed {
    pub feed: &'static dyn Feed,
    /// For each accepting state, that pattern's index.
    pub patterns: Labels,
}

impl Feed for NamingFeed {
    #[inline]
    fn feed(&self, progress: &mut Progress, piece: &[u8], is_last: bool) {
        self.feed.feed(progress, piece, is_last);
        if progress.phase == Phase::Matched {
            progress.widths = self.patterns.get(progress.state.into(), EDGE) as u32;
        }
    }
}

/// For a DFA that reads past a match's end to settle a look-ahead. No state of it accepts before only some units.
pub struct LateFeed {
    pub feed: &'static dyn Feed,
    /// For each accepting state, how many bytes ago the match ended.
    pub labels: Labels,
}

impl Feed for LateFeed {
    #[inline]
    fn feed(&self, progress: &mut Progress, piece: &[u8], is_last: bool) {
        let had_matched = progress.phase == Phase::Matched;
        self.feed.feed(progress, piece, is_last);
        if !had_matched && progress.phase == Phase::Matched {
            progress.offset =
                progress.offset.wrapping_sub(self.labels.get(progress.state.into(), EDGE) as u64);
        }
    }
}

/// The same for a DFA that counts characters, and so needs no states to tell their widths apart.
pub struct LateCharFeed<D: 'static> {
    pub dfa: &'static D,
    /// For each accepting state, how many units ago the match ended. The stream keeps the widths of as many.
    pub labels: Labels,
}

impl<R: Reader, T: Transitions> Feed for LateCharFeed<Dfa<R, T>> {
    #[inline]
    fn feed(&self, progress: &mut Progress, piece: &[u8], is_last: bool) {
        let had_matched = progress.phase == Phase::Matched;
        progress.run_on_characters(self.dfa, piece, is_last, |progress, unit| {
            progress.widths = progress.widths << WIDTH_BITS | (unit.width - 1) as u32;
        });
        if !had_matched && progress.phase == Phase::Matched {
            for _ in 0..self.labels.get(progress.state.into(), EDGE) {
                let width = 1 + progress.widths % (1 << WIDTH_BITS);
                progress.offset = progress.offset.wrapping_sub(width.into());
                progress.widths >>= WIDTH_BITS;
            }
            progress.widths = 0;
        }
    }
}
