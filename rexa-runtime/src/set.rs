//! The engines of a set. They keep a byte of *marks* for each pattern: [`MATCHED`], or a bit for
//! each piece of it that a joint DFA has seen.

use crate::{
    dfa::{DEAD, Dfa, Labels, Transitions},
    engine::{Part, Test},
    fast::{Leap, Swept, sweep},
    reader::{EDGE, Reader},
    table::{entry, odd_entry},
};

const MATCHED: u8 = 0x80;
/// How many bytes a walk covers before it asks whether a prefilter could take over.
const STRIDE: usize = 16;

/// Sets marks in one pass over a haystack.
pub trait Survey: Part {
    /// Whether some pattern matched. With `earliest`, it stops at the first.
    fn survey(&self, haystack: &[u8], marks: &mut [u8], earliest: bool) -> bool;
}

/// A pattern that no joint DFA holds.
pub struct Loner {
    pub index: usize,
    /// It cannot match unless it has all of these marks.
    pub clues: u8,
    pub test: &'static dyn Test,
}

#[derive(Clone, Copy)]
pub struct CompiledSet {
    pub joints: &'static [&'static dyn Survey],
    pub loners: &'static [Loner],
}

impl CompiledSet {
    /// Whether some pattern matches. Unless `earliest`, just those that do are left with a mark.
    pub(crate) fn run(&self, haystack: &[u8], marks: &mut [u8], earliest: bool) -> bool {
        let mut any = false;
        for joint in self.joints {
            any |= joint.survey(haystack, marks, earliest);
            if any && earliest {
                return true;
            }
        }
        for loner in self.loners {
            let Some(mark) = marks.get_mut(loner.index) else { continue };
            let matched = *mark == loner.clues && loner.test.test(haystack, 0);
            if matched && earliest {
                return true;
            }
            *mark = if matched { MATCHED } else { 0 };
            any |= matched;
        }
        any
    }
}

/// A DFA that accepts wherever a match of any of its patterns ends.
pub struct Joint<D: 'static> {
    pub dfa: &'static D,
    pub labels: Labels,
    /// For each label, and after the last, a 32-bit index into `marks`.
    pub offsets: &'static [u8],
    /// A pattern's 16-bit index, then the mark that it gets.
    pub marks: &'static [u8],
    /// How many different marks it can set.
    pub mark_count: usize,
    pub prefilter: Option<&'static dyn Leap>,
}

/// How far one survey has come.
struct Progress<'m> {
    marks: &'m mut [u8],
    missing: usize,
    matched: bool,
    earliest: bool,
    /// A state may accept at every step of a run, and its marks need setting only once.
    last_label: usize,
}

impl<R: Reader, T: Transitions> Joint<Dfa<R, T>> {
    /// Sets the marks of a `state` that accepts before `kind`, and says whether that ends the survey.
    #[inline]
    fn mark(&self, state: usize, kind: u8, progress: &mut Progress) -> bool {
        let label = self.labels.get(state, kind);
        if core::mem::replace(&mut progress.last_label, label) == label {
            return false;
        }
        let offset = |label| u32::from_le_bytes(entry(self.offsets, label)) as usize;
        for index in offset(label)..offset(label + 1) {
            let [low, high, mark] = odd_entry(self.marks, index);
            let pattern = usize::from(u16::from_le_bytes([low, high]));
            if let Some(marks) = progress.marks.get_mut(pattern)
                && *marks & mark == 0
            {
                *marks |= mark;
                progress.missing -= 1;
                progress.matched |= mark == MATCHED;
            }
        }
        progress.missing == 0 || progress.matched && progress.earliest
    }

    #[inline(always)]
    fn walk(
        &self,
        haystack: &[u8],
        mut at: usize,
        idle_from: Option<usize>,
        progress: &mut Progress,
    ) -> Swept<()> {
        let dfa = self.dfa;
        let mut state = dfa.start_at(haystack, at);
        loop {
            let stop = idle_from.map_or(usize::MAX, |from| from.max(at + STRIDE));
            while at < stop {
                let Some(unit) = dfa.reader.after(haystack, at) else {
                    if dfa.accepts(state, EDGE) {
                        self.mark(state, EDGE, progress);
                    }
                    return Swept::Done(None);
                };
                if state < dfa.first_quiet {
                    let kind = dfa.kinds.after(Some(unit));
                    if state == DEAD || dfa.accepts(state, kind) && self.mark(state, kind, progress)
                    {
                        return Swept::Done(None);
                    }
                }
                state = dfa.transitions.next(state, unit.class);
                at += unit.width;
            }
            if state == dfa.start_at(haystack, at) {
                return Swept::Idle(at);
            }
        }
    }
}

impl<R: Reader, T: Transitions> Survey for Joint<Dfa<R, T>> {
    fn survey(&self, haystack: &[u8], marks: &mut [u8], earliest: bool) -> bool {
        let missing = self.mark_count;
        let mut progress =
            Progress { marks, missing, matched: false, earliest, last_label: usize::MAX };
        sweep(self.prefilter, haystack, 0, |from, idle_from| {
            self.walk(haystack, from, idle_from, &mut progress)
        });
        progress.matched
    }
}
