//! Finds groups with Pike's VM, which serves every pattern.

use super::{Extract, Slots};
use crate::{
    fast::Stop,
    nfa::{
        Anchor, Program, Scratch,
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
        self.run(self.program, haystack, start, end, groups, &mut 0)
    }
}

impl PikeGroups {
    /// `program` is its own, but for its start.
    #[inline]
    pub(crate) fn run(
        &self,
        program: &Program,
        haystack: &[u8],
        start: usize,
        mut end: Option<usize>,
        groups: &mut Slots,
        reach: &mut usize,
    ) -> Option<usize> {
        (self.scratch)(&mut |scratch| {
            let (mut first_slot, mut rest) = (2 * groups.first, groups.marks.as_flattened_mut());
            loop {
                let count = rest.len().min(self.slots_per_pass);
                let (slots, later) = rest.split_at_mut_checked(count).unwrap_or_default();
                let query = Query { anchor: Anchor::Start, earliest: false, first_slot };
                let mut vm = Vm::new(program, query, count, scratch);
                vm.stop = end.unwrap_or(usize::MAX);
                end = match vm.run(haystack, start, None, slots) {
                    Stop::Done(end) => end,
                    Stop::Idle(_) => None,
                };
                *reach = vm.reach.max(*reach);
                // The VM's `UNSET` wraps round to zero.
                slots.iter_mut().for_each(|slot| *slot = slot.wrapping_add(1));
                if end.is_none() || later.is_empty() {
                    return;
                }
                (first_slot, rest) = (first_slot + count, later);
            }
        });
        end
    }
}
