//! The engines of a set. They keep a byte of *marks* for each pattern: [`MATCHED`], or a bit for
//! each required factor of it that a union DFA has seen.

use crate::{
    dfa::{Dfa, DfaCursor, Labels, Transitions},
    engine::{Part, Test},
    fast::{Propose, Stop, with_prefilter},
    reader::Reader,
    table::{entry, odd_entry},
};

use rexa_contract::labels::{MATCHED, Mark};

/// How many units a walk covers before it asks whether a prefilter could take over.
const STRIDE: usize = 16;
/// With no prefilter, how many it covers before it chooses again how to read them.
const LONG_STRIDE: usize = 64;

/// Sets marks in one pass over a haystack.
pub trait ScanSet: Part {
    /// Whether some pattern matched from `at` on. With `earliest`, it stops at the first.
    fn scan(&self, haystack: &[u8], at: usize, marks: &mut [u8], earliest: bool) -> bool;
}

/// A pattern that no union DFA holds.
pub struct Standalone {
    pub index: usize,
    /// It cannot match unless it has all of these marks.
    pub factors: u8,
    pub test: &'static dyn Test,
}

#[derive(Clone, Copy)]
pub struct CompiledSet {
    pub unions: &'static [&'static dyn ScanSet],
    pub standalones: &'static [Standalone],
}

impl CompiledSet {
    /// Whether some pattern matches from `at` on. Unless `earliest`, just those are left with a mark.
    pub(crate) fn run(&self, haystack: &[u8], at: usize, marks: &mut [u8], earliest: bool) -> bool {
        let mut any = false;
        for union in self.unions {
            any |= union.scan(haystack, at, marks, earliest);
            if any && earliest {
                return true;
            }
        }
        for standalone in self.standalones {
            let Some(mark) = marks.get_mut(standalone.index) else { continue };
            let matched = *mark == standalone.factors
                && standalone.test.test(haystack, at, &mut Default::default());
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
pub struct UnionDfa<D: 'static> {
    pub dfa: &'static D,
    pub labels: Labels,
    /// For each label, and after the last, a 32-bit index into `marks`.
    pub offsets: &'static [u8],
    /// The [`Mark`]s that the labels set.
    pub marks: &'static [u8],
    /// How many different marks it can set.
    pub mark_count: usize,
    pub prefilter: Option<&'static dyn Propose>,
}

/// How far one scan has come.
struct Marking<'m> {
    marks: &'m mut [u8],
    missing: usize,
    matched: bool,
    earliest: bool,
    /// A state may accept at every step of a run, and its marks need setting only once.
    last_label: usize,
}

impl<R: Reader, T: Transitions> UnionDfa<Dfa<R, T>> {
    /// Sets the marks of a `state` that accepts before `context`, and says whether that ends the scan.
    #[inline]
    fn mark(&self, state: usize, context: u8, marking: &mut Marking) -> bool {
        let label = self.labels.get(state, context);
        if core::mem::replace(&mut marking.last_label, label) == label {
            return false;
        }
        let offset = |label| u32::from_le_bytes(entry(self.offsets, label)) as usize;
        for index in offset(label)..offset(label + 1) {
            let Mark { pattern, bit } = Mark::decode(odd_entry(self.marks, index));
            debug_assert!(usize::from(pattern) < marking.marks.len());
            if let Some(marks) = marking.marks.get_mut(usize::from(pattern))
                && *marks & bit == 0
            {
                *marks |= bit;
                marking.missing -= 1;
                marking.matched |= bit == MATCHED;
            }
        }
        marking.missing == 0 || marking.matched && marking.earliest
    }

    #[inline(always)]
    fn walk(
        &self,
        haystack: &[u8],
        at: usize,
        idle_from: Option<usize>,
        marking: &mut Marking,
    ) -> Stop<()> {
        let mut cursor = self.dfa.cursor(haystack, at);
        loop {
            let units = idle_from.map(|from| from.saturating_sub(cursor.at).max(STRIDE));
            let mark = |state, ahead, _| self.mark(state, ahead, marking);
            if self.dfa.advance(haystack, &mut cursor, Some(units.unwrap_or(LONG_STRIDE)), mark) {
                return Stop::Done(None);
            }
            let DfaCursor { state, at } = cursor;
            if idle_from.is_some() && state == self.dfa.start_at(haystack, at) {
                return Stop::Idle(at);
            }
        }
    }
}

impl<R: Reader, T: Transitions> ScanSet for UnionDfa<Dfa<R, T>> {
    fn scan(&self, haystack: &[u8], at: usize, marks: &mut [u8], earliest: bool) -> bool {
        let missing = self.mark_count;
        let mut marking =
            Marking { marks, missing, matched: false, earliest, last_label: usize::MAX };
        let prefilter = self.prefilter.filter(|_| !self.dfa.transitions.favors_size());
        with_prefilter(prefilter, haystack, at, &mut Default::default(), |from, idle_from| {
            self.walk(haystack, from, idle_from, &mut marking)
        });
        marking.matched
    }
}
