//! Finds groups with Pike's VM, which serves every pattern.

use crate::{
    engine::{Extract, Slots, Stop},
    nfa::{
        Anchor, Program, Scratch, Settler,
        pike::{Query, Vm},
    },
};

pub struct PikeGroups {
    pub program: &'static Program,
    /// How many slots the scratch space lets each thread carry. More take more passes.
    pub slots_per_pass: usize,
    pub scratch: Scratch,
}

impl Extract for PikeGroups {
    fn extract(
        &self,
        haystack: &[u8],
        start: usize,
        end: Option<usize>,
        groups: &mut Slots,
    ) -> Option<usize> {
        self.run::<false>(haystack, Anchor::Start, start, end, groups, |_| ())
    }
}

impl PikeGroups {
    /// As [`Extract::extract`], with a VM that `adjust` has seen first.
    #[inline]
    pub(super) fn run<const CALLS: bool>(
        &self,
        haystack: &[u8],
        anchor: Anchor,
        start: usize,
        mut end: Option<usize>,
        groups: &mut Slots,
        adjust: impl Fn(&mut Vm),
    ) -> Option<usize> {
        (self.scratch)(&mut |scratch: &mut [usize]| {
            self.in_passes(groups, |first_slot, slots| {
                let (mut settler, scratch) =
                    Settler::if_wanted::<CALLS>(self.program, haystack, scratch);
                let query = Query { anchor, earliest: false, first_slot };
                let mut vm = Vm::new(self.program, query, slots.len(), scratch);
                vm.stop = end.unwrap_or(usize::MAX);
                adjust(&mut vm);
                end = match vm.run::<CALLS>(&mut settler, haystack, start, None, slots) {
                    Stop::Done(end) => end,
                    Stop::Idle(_) => None,
                };
                end.is_some()
            })
        });
        end
    }

    /// Gives `pass` as many slots at a time as a thread can carry, with the number of the first, while it finds a match.
    #[inline(always)]
    pub(crate) fn in_passes(
        &self,
        groups: &mut Slots,
        mut pass: impl FnMut(usize, &mut [usize]) -> bool,
    ) {
        let (mut first_slot, mut rest) = (2 * groups.first, groups.marks.as_flattened_mut());
        loop {
            let count = rest.len().min(self.slots_per_pass);
            let (slots, later) = rest.split_at_mut_checked(count).unwrap_or_default();
            let is_found = pass(first_slot, slots);
            // The VM's `UNSET` wraps round to zero.
            slots.iter_mut().for_each(|slot| *slot = slot.wrapping_add(1));
            if !is_found || later.is_empty() {
                return;
            }
            (first_slot, rest) = (first_slot + count, later);
        }
    }
}
