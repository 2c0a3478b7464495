//! The engines of a set. Each makes a pass over the haystack, and *marks* the patterns that match with a byte of 1.

use crate::{
    dfa::{Dfa, DfaCursor, Labels, Transitions},
    engine::{Propose, Stop, Test, with_prefilter},
    reader::Reader,
    shared::Shared,
    sieve::{Sieve, Sifted},
    table::{entry, u16_at},
};

/// How many units a walk covers before it asks whether a prefilter could take over.
const STRIDE: usize = 16;
/// With no prefilter, how many it covers before it chooses again how to read them.
const LONG_STRIDE: usize = 64;

/// Marks some of a set's patterns.
pub trait ScanSet: Shared {
    /// Whether some pattern matched from `at` on. With `earliest`, it stops at the first.
    fn scan(&self, haystack: &[u8], at: usize, marks: &mut [u8], earliest: bool) -> bool;
}

#[derive(Clone, Copy)]
pub struct CompiledSet {
    pub passes: &'static [&'static dyn ScanSet],
}

impl CompiledSet {
    /// Whether some pattern matches from `at` on. Unless `earliest`, just those are left with a mark.
    pub(crate) fn run(&self, haystack: &[u8], at: usize, marks: &mut [u8], earliest: bool) -> bool {
        let mut any = false;
        for pass in self.passes {
            any |= pass.scan(haystack, at, marks, earliest);
            if any && earliest {
                break;
            }
        }
        any
    }
}

/// A pattern that no union DFA holds.
pub struct Standalone {
    pub index: usize,
    pub test: &'static dyn Test,
}

impl ScanSet for Standalone {
    #[inline]
    fn scan(&self, haystack: &[u8], at: usize, marks: &mut [u8], _: bool) -> bool {
        let matched = self.test.test(haystack, at, &mut Default::default());
        if let Some(mark) = marks.get_mut(self.index) {
            *mark = matched.into();
        }
        matched
    }
}

/// Many of those, of which only the ones that the sieves name are tried.
pub struct SievedSet {
    pub sieves: &'static [Sieve],
    pub members: &'static [Standalone],
}

impl ScanSet for SievedSet {
    fn scan(&self, haystack: &[u8], at: usize, marks: &mut [u8], earliest: bool) -> bool {
        let named = Sifted::new(self.sieves, haystack, at).filter_map(|it| self.members.get(it));
        let mut matching = named.filter(|member| member.scan(haystack, at, marks, earliest));
        if earliest { matching.next().is_some() } else { matching.count() > 0 }
    }
}

/// A DFA that accepts wherever a match of any of its patterns ends.
pub struct UnionDfa<D: 'static> {
    pub dfa: &'static D,
    pub labels: Labels,
    /// For each label, and after the last, a 32-bit index into `marks`.
    pub offsets: &'static [u8],
    /// The 16-bit indices of the patterns that the labels mark.
    pub marks: &'static [u8],
    /// How many patterns it holds.
    pub mark_count: usize,
    pub prefilter: Option<&'static dyn Propose>,
}

/// How far one scan has come.
struct Marking<'m> {
    marks: &'m mut [u8],
    missing: usize,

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
            let pattern = usize::from(u16_at(self.marks, index));
            debug_assert!(pattern < marking.marks.len());
            if let Some(mark @ 0) = marking.marks.get_mut(pattern) {
                (*mark, marking.missing) = (1, marking.missing - 1);
            }
        }
        marking.missing == 0 || marking.earliest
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
        let mut marking = Marking { marks, missing, earliest, last_label: usize::MAX };
        let prefilter = self.prefilter.filter(|_| !self.dfa.transitions.favors_size());
        with_prefilter(prefilter, haystack, at, &mut Default::default(), |from, idle_from| {
            self.walk(haystack, from, idle_from, &mut marking)
        });
        marking.missing < missing
    }
}
