//! Takes a search on from a transition that is not in the cache, with Pike's VM.
//!
//! The VM's threads are a checkpoint. From there the search follows the cache for as long as it can, and then
//! moves the checkpoint up. If the cache was emptied meanwhile, it simulates that stretch, so no unit is read
//! more than twice.

use super::cache::{Cache, Cached, Key, Transition};
use crate::{
    dfa::{Walk, stride::Route},
    nfa::{
        Anchor, Program, Scratch,
        pike::{Position, Query, Vm},
    },
};
use core::{ops::RangeInclusive, sync::atomic::Ordering::Relaxed};
use rexa_contract::context::{self, SLOTS};

/// In a state's flags, beside the context behind it: a new thread starts there.
const MAY_START: u32 = SLOTS as u32;

/// The NFA that a lazy DFA's states are made from. Its address tells them from those of other DFAs.
pub struct Determinizer {
    pub program: &'static Program,
    pub anchor: Anchor,
    /// The first and the last node of each long count, such as `.{0,60}`. A later node has more of the count left.
    pub counts: &'static [(u32, u32)],
    /// A row has a column for each class, and then this one for the haystack's edge.
    pub edge_column: usize,
    pub scratch: Scratch,
}

/// What a walk is to find.
#[derive(Clone, Copy)]
pub(super) struct Request<'h> {
    pub(super) route: Route<'h>,
    pub(super) start: usize,
    /// The context of the unit behind `start`.
    pub(super) behind: u8,
    /// A walk backwards finds the furthest match, where one forwards finds the preferred.
    pub(super) is_backward: bool,
}

/// How far a walk has come through the cache. None of it can be trusted until the cache says so.
#[derive(Clone, Copy)]
pub(super) struct Lookups {
    pub(super) reached: Cached,
    pub(super) walk: Walk,
    /// If not, it needs a step of the VM, or a new checkpoint.
    pub(super) is_over: bool,
}

struct Simulation<'s> {
    determinizer: &'s Determinizer,
    request: &'s Request<'s>,
    cache: Cache,
    vm: Vm<'s>,
    flags: u32,
    walk: Walk,
    /// The VM's threads as a state in the cache, if they are there.
    cached: Option<Cached>,
}

impl Determinizer {
    #[inline(always)]
    pub(super) fn owner(&self) -> usize {
        core::ptr::from_ref(self).addr()
    }

    #[inline(always)]
    pub(super) fn start_key(&self, behind: u8) -> Key<'static> {
        Key { owner: self.owner(), flags: MAY_START | u32::from(behind), threads: &[] }
    }

    /// Goes on from `lookups`, or else from the request's start. `follow` goes through the cache from a state.
    #[cold]
    pub(super) fn finish(
        &self,
        request: &Request,
        cache: Cache,
        lookups: Option<Lookups>,
        follow: &dyn Fn(Cached, Walk) -> Lookups,
    ) -> Walk {
        let mut walk = Walk { at: request.start, end: None, idle: false };
        (self.scratch)(&mut |scratch: &mut [usize]| {
            let query = Query { anchor: self.anchor, earliest: false, first_slot: 0 };
            let (vm, start) =
                (Vm::new(self.program, query, 0, scratch), self.start_key(request.behind));
            let cached = lookups
                .is_none()
                .then(|| cache.store(Some(start), self.edge_column + 1, None))
                .flatten();
            let simulation = Simulation {
                determinizer: self,
                request,
                cache,
                vm,
                flags: start.flags,
                walk,
                cached,
            };
            walk = simulation.run(lookups, follow);
        });
        walk
    }
}

impl Simulation<'_> {
    fn run(
        mut self,
        mut lookups: Option<Lookups>,
        follow: &dyn Fn(Cached, Walk) -> Lookups,
    ) -> Walk {
        // How many bytes the last lookups read in vain.
        let mut bytes_to_simulate = 0_usize;
        loop {
            match lookups {
                Some(Lookups { reached, walk, is_over: true }) if reached.cache.is_valid() => {
                    return walk;
                }
                Some(Lookups { reached, walk, is_over: false }) if self.move_to(reached, walk) => {}
                Some(Lookups { walk, .. }) => {
                    (bytes_to_simulate, self.cached) = (walk.at.abs_diff(self.walk.at), None);
                }
                None => {}
            }
            let Some(width) = self.step() else { return self.walk };
            bytes_to_simulate = bytes_to_simulate.saturating_sub(width);
            lookups =
                self.cached.filter(|_| bytes_to_simulate == 0).map(|from| follow(from, self.walk));
        }
    }

    /// Makes `reached` the checkpoint, unless its epoch is over.
    fn move_to(&mut self, reached: Cached, walk: Walk) -> bool {
        let Some((flags, threads)) = reached.cache.contents(reached.state) else { return false };
        let is_valid = self.vm.replace_threads(threads.len(), |room| {
            room.iter_mut()
                .zip(threads)
                .for_each(|(own, thread)| *own = thread.load(Relaxed) as usize);
            reached.cache.is_valid()
        });
        if is_valid {
            (self.flags, self.walk, self.cached) = (flags, walk, Some(reached));
        }
        is_valid
    }

    /// Drops each thread in `count` that ranks below one with more of it left, which matches all that it could.
    /// That keeps `\d.{0,60}` from having a state for each way to place the digits.
    fn drop_subsumed(&mut self, count: RangeInclusive<usize>, ignores_rank: bool) {
        let in_count = self.vm.thread_nodes().iter().copied().filter(|node| count.contains(node));
        let mut least = if ignores_rank { in_count.max().unwrap_or(0) } else { 0 };
        self.vm.retain_threads(|node| {
            let is_subsumed = count.contains(&node) && node < least;
            if count.contains(&node) {
                least = least.max(node);
            }
            !is_subsumed
        });
    }

    /// Takes one unit and stores that transition. Gives the unit's width, or `None` if the walk is over.
    fn step(&mut self) -> Option<usize> {
        let Determinizer { program, anchor, counts, edge_column, .. } = *self.determinizer;
        let (Request { route, is_backward, .. }, at) = (*self.request, self.walk.at);
        let Route { haystack, floor, earliest, idle_from } = route;
        let unit = match is_backward {
            true => program.own_reader.before(haystack, at),
            false => program.own_reader.after(haystack, at),
        };
        // The unit's context as it is approached, and once it has been read.
        let sides = (program.contexts.after(unit), program.contexts.before(unit));
        let (ahead, behind_next) = if is_backward { (sides.1, sides.0) } else { sides };
        let context_pair = context::pair((self.flags % MAY_START) as u8, ahead).into();
        let position = Position { at, context_pair, ahead: unit };
        let may_start = self.flags & MAY_START != 0;
        let accepts = match is_backward {
            true => self.vm.step::<false, false>(&mut None, position, may_start, &mut []),
            false => self.vm.step::<true, false>(&mut None, position, may_start, &mut []),
        };
        for &(first, last) in counts {
            self.drop_subsumed(
                first as usize..=last as usize,
                is_backward || anchor == Anchor::Both,
            );
        }

        let may_start = may_start && !accepts && anchor == Anchor::Nowhere;
        self.flags = u32::from(behind_next) | if may_start { MAY_START } else { 0 };
        let threads = self.vm.thread_nodes();
        let is_alive = unit.is_some() && (may_start || !threads.is_empty());
        let key = is_alive.then_some(Key {
            owner: self.determinizer.owner(),
            flags: self.flags,
            threads,
        });
        let column = unit.map_or(edge_column, |unit| unit.class);
        let transition = self.cached.map(|from| Transition { from, column, accepts });
        self.cached = self.cache.store(key, edge_column + 1, transition);

        if accepts {
            self.walk.end = Some(at);
        }
        let width = unit.filter(|_| is_alive && !(accepts && earliest))?.width;
        self.walk.at = match is_backward {
            true => at.checked_sub(width).filter(|&next| next >= floor)?,
            false => at + width,
        };
        self.walk.idle = threads.is_empty() && idle_from.is_some_and(|from| self.walk.at >= from);
        (!self.walk.idle).then_some(width)
    }
}
