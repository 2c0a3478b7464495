//! Finishes a lazy DFA's search when the cache alone cannot: computes missing transitions with Pike's VM, and stores them.
//!
//! A DFA state is the VM's list of threads (NFA states) plus a few flags, so a step of the VM is a step of the subset
//! construction. A search alternates between such steps and *lookups*, which follow transitions that are already cached.
//!
//! Another search may clear the cache at any time, so lookups count only once their epoch is found to be still valid.
//! Until then the VM keeps its own copy of the last trusted state, the *checkpoint*:
//!
//! ```text
//! checkpoint at offset 100; lookups reach 140 and meet an unknown transition
//!   cache not cleared:  copy the state at 140 into the VM, take one step, store it, resume lookups
//!   cache cleared:      discard the lookups, step the VM from 100 to 140, resume lookups
//! ```
//!
//! The answer is right because it rests only on steps of the VM and on validated lookups, which replay such steps.
//! The search is linear because the checkpoint never moves back, and the VM covers a discarded stretch before lookups
//! resume. Lookups thus pass over each unit (byte or character) at most once, and the VM steps over it at most once.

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

/// A bit of a state's flags: a match may start at this position, so the next step adds a thread at the NFA's start.
/// The lower bits hold the *context* of the last unit read, which is what assertions know of it, such as "line feed".
const MAY_START: u32 = SLOTS as u32;

/// What a lazy DFA's states are computed from. Its address tells those states from other DFAs' in a shared cache.
pub struct Determinizer {
    /// The NFA.
    pub program: &'static Program,
    /// Whether a match must start where the search does, and whether it must also end with the haystack.
    pub anchor: Anchor,
    /// The first and the last NFA node of each long stretch of optional repetitions, such as `.{0,60}`. Within one such
    /// range, a higher node has more repetitions left, and every thread may leave at once by the same exit.
    pub counts: &'static [(u32, u32)],
    /// A row has a column for each class, and then this last column for the haystack's edge.
    pub edge_column: usize,
    /// Lends zeroed working memory for the VM.
    pub scratch: Scratch,
}

/// The arguments of one *walk*, which is a run of the DFA over the haystack.
#[derive(Clone, Copy)]
pub(super) struct Request<'h> {
    /// The haystack, and the conditions for stopping early.
    pub(super) route: Route<'h>,
    /// The offset at which the walk begins.
    pub(super) start: usize,
    /// The context of the unit behind `start`: before it in a forward walk, after it in a backward one.
    pub(super) behind: u8,
    /// The walk reads right to left and finds the longest match. A forward walk finds the preferred (leftmost-first) match.
    pub(super) is_backward: bool,
}

/// The result of following cached transitions. It can be trusted only if `reached.cache.is_valid()` holds afterwards.
#[derive(Clone, Copy)]
pub(super) struct Lookups {
    /// The state in which the lookups stopped.
    pub(super) reached: Cached,
    /// The offset at which they stopped, and the best match so far.
    pub(super) walk: Walk,
    /// The walk has ended. Otherwise the next transition is unknown, or the checkpoint is due to move up.
    pub(super) is_over: bool,
}

/// A walk in progress. `vm`, `flags` and `walk` are the checkpoint, and stay correct whatever happens to the cache.
struct Simulation<'s> {
    determinizer: &'s Determinizer,
    request: &'s Request<'s>,
    /// Where states are stored. This view's epoch does not matter, since `store` opens the current one.
    cache: Cache,
    /// Holds the threads at `walk.at`.
    vm: Vm<'s>,
    /// The flags of the state at `walk.at`: see `MAY_START`.
    flags: u32,
    /// The checkpoint's offset, and the best match up to there.
    walk: Walk,
    /// The checkpoint's state in the cache, if its number is known. Its epoch may have ended since.
    cached: Option<Cached>,
}

impl Determinizer {
    /// This DFA's identity in the cache.
    #[inline(always)]
    pub(super) fn owner(&self) -> usize {
        core::ptr::from_ref(self).addr()
    }

    /// The start state after a unit with the context `behind`. It has no threads yet: the first step adds one.
    #[inline(always)]
    pub(super) fn start_key(&self, behind: u8) -> Key<'static> {
        Key { owner: self.owner(), flags: MAY_START | u32::from(behind), threads: &[] }
    }

    /// Completes a walk. `lookups` is how far the caller came from the start state, or `None` if that state was not cached.
    /// `follow` makes lookups from a given state and offset.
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
    /// Alternates between steps of the VM and lookups until the walk ends.
    fn run(
        mut self,
        mut lookups: Option<Lookups>,
        follow: &dyn Fn(Cached, Walk) -> Lookups,
    ) -> Walk {
        // What is left of the last discarded stretch. Lookups wait until the VM has covered it.
        let mut bytes_to_simulate = 0_usize;
        // Invariant: the checkpoint is correct for `self.walk.at`, and `lookups`, if any, began at the checkpoint.
        // Each round ends the walk or moves the checkpoint on by at least one unit.
        loop {
            match lookups {
                Some(Lookups { reached, walk, is_over: true }) if reached.cache.is_valid() => {
                    return walk;
                }
                Some(Lookups { reached, walk, is_over: false }) if self.move_to(reached, walk) => {}
                // The cache was cleared during the lookups, so they are discarded.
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

    /// Makes `reached`, at `walk`, the checkpoint. If the epoch of `reached` is over, it gives `false` and keeps the old one.
    fn move_to(&mut self, reached: Cached, walk: Walk) -> bool {
        let Some((flags, threads)) = reached.cache.contents(reached.state) else { return false };
        // The copy goes to a spare buffer, and replaces the VM's threads only if the epoch is valid after the copying.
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

    /// Drops each thread in the counted repetition `count` if a preferred thread there has more repetitions left.
    /// The preferred thread matches whatever the dropped one could, so the answer is unchanged.
    ///
    /// `.*\d.{0,60}x` thus remembers only the latest digit, instead of having a state for each way to place digits.
    /// With `ignores_rank`, preference does not affect the answer, so only the highest node in `count` survives.
    fn drop_subsumed(&mut self, count: RangeInclusive<usize>, ignores_rank: bool) {
        let in_count = self.vm.thread_nodes().iter().copied().filter(|node| count.contains(node));
        let mut least = if ignores_rank { in_count.max().unwrap_or(0) } else { 0 };
        // Threads come most preferred first. `least` is the lowest node in `count` that no other thread is known to subsume.
        self.vm.retain_threads(|node| {
            let is_subsumed = count.contains(&node) && node < least;
            if count.contains(&node) {
                least = least.max(node);
            }
            !is_subsumed
        });
    }

    /// Steps the VM over one unit, or over the haystack's edge, and offers the transition to the cache.
    /// Gives the unit's width in bytes, or `None` if the walk is over.
    fn step(&mut self) -> Option<usize> {
        let Determinizer { program, anchor, counts, edge_column, .. } = *self.determinizer;
        let (Request { route, is_backward, .. }, at) = (*self.request, self.walk.at);
        let Route { haystack, floor, earliest, idle_from } = route;
        let unit = match is_backward {
            true => program.own_reader.before(haystack, at),
            false => program.own_reader.after(haystack, at),
        };
        // The unit's context seen from its left and from its right. They can differ for a byte of a longer character.
        let sides = (program.contexts.after(unit), program.contexts.before(unit));
        let (ahead, behind_next) = if is_backward { (sides.1, sides.0) } else { sides };
        let context_pair = context::pair((self.flags % MAY_START) as u8, ahead).into();
        let position = Position { at, context_pair, ahead: unit };
        let may_start = self.flags & MAY_START != 0;
        // Going forwards, a match drops the threads that are less preferred. Going backwards all go on, to find the longest.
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

        // Once a match is found, no later start can be the leftmost.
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
        // With no thread left the walk is *idle*: from `idle_from` on it stops, so that its caller may skip ahead or give up.
        self.walk.idle = threads.is_empty() && idle_from.is_some_and(|from| self.walk.at >= from);
        (!self.walk.idle).then_some(width)
    }
}
