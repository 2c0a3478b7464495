//! Walks a lazy DFA through the transitions that its cache holds, in either direction.

use super::{
    Determinizer, Memory,
    cache::{ACCEPTS, Cache, Cached, DEAD, UNKNOWN, hash_of_owner},
    determinize::{Lookups, Request},
};
use crate::{
    dfa::{
        Automaton, Walk,
        stride::{self, Halt, Progress, Route, Stepper},
    },
    reader::Reader,
};
use rexa_contract::thresholds::{CHECKPOINT_BYTES, LONGEST_SCAN_PAUSE};

pub struct LazyDfa<R, M> {
    pub reader: R,
    pub memory: M,
    pub determinizer: Determinizer,
}

impl<R: Reader, M: Memory> Automaton for LazyDfa<R, M> {
    #[inline(never)]
    fn walk(
        &self,
        haystack: &[u8],
        start: usize,
        earliest: bool,
        idle_from: Option<usize>,
    ) -> Walk {
        let behind = self.determinizer.program.contexts.before(self.reader.before(haystack, start));
        self.run::<false>(Route { haystack, floor: 0, earliest, idle_from }, start, behind)
    }

    #[inline(never)]
    fn walk_back(&self, haystack: &[u8], floor: usize, start: usize, earliest: bool) -> Walk {
        let behind = self.determinizer.program.contexts.after(self.reader.after(haystack, start));
        self.run::<true>(Route { haystack, floor, earliest, idle_from: None }, start, behind)
    }
}

impl<R: Reader, M: Memory> LazyDfa<R, M> {
    #[inline(always)]
    fn run<const BACKWARD: bool>(&self, route: Route, start: usize, behind: u8) -> Walk {
        let cache = Cache::open(self.memory.words(hash_of_owner(self.determinizer.owner())));
        let mut lookups = None;
        if let Some(state) = cache.find(self.determinizer.start_key(behind)) {
            let walk = Walk { at: start, end: None, idle: false };
            let found = self.follow::<BACKWARD>(route, Cached { cache, state }, walk);
            if found.is_over && cache.is_valid() {
                return found.walk;
            }
            lookups = Some(found);
        }
        let request = Request { route, start, behind, is_backward: BACKWARD };
        let follow = move |from, walk| self.follow::<BACKWARD>(route, from, walk);
        self.determinizer.finish(&request, cache, lookups, &follow)
    }

    #[inline(always)]
    fn follow<const BACKWARD: bool>(
        &self,
        route: Route,
        Cached { cache, state }: Cached,
        walk: Walk,
    ) -> Lookups {
        let mut progress = Progress { state, at: walk.at, end: walk.end };
        let stepper = CachedSteps { dfa: self, cache, checkpoint: walk.at };
        let halt = stride::walk::<BACKWARD>(stepper, &self.reader, route, &mut progress);
        let Progress { state, at, end } = progress;
        let walk = Walk { at, end, idle: halt == Halt::Idle };
        Lookups { reached: Cached { cache, state }, walk, is_over: halt != Halt::Interrupted }
    }
}

struct CachedSteps<'d, D> {
    dfa: &'d D,
    cache: Cache,
    /// Where the lookups began.
    checkpoint: usize,
}

impl<D> Clone for CachedSteps<'_, D> {
    fn clone(&self) -> Self {
        *self
    }
}

impl<D> Copy for CachedSteps<'_, D> {}

impl<const BACKWARD: bool, R: Reader, M> Stepper<BACKWARD> for CachedSteps<'_, LazyDfa<R, M>> {
    #[inline(always)]
    fn step(self, progress: &mut Progress, class: usize, earliest: bool) -> Result<(), Halt> {
        let cell = self.cache.cell(progress.state, class);
        // One comparison clears the common case: a known state, and no match.
        if cell.wrapping_sub(1) >= DEAD - 1 {
            if cell == UNKNOWN {
                return Err(Halt::Interrupted);
            }
            if cell & ACCEPTS != 0 {
                progress.end = Some(progress.at);
            }
            if cell & DEAD != 0 || earliest {
                return Err(Halt::Over);
            }
            progress.state = (cell & !ACCEPTS) as usize;
        } else {
            progress.state = cell as usize;
        }
        Ok(())
    }

    #[inline(always)]
    fn finish(self, progress: &mut Progress) -> Halt {
        Stepper::<BACKWARD>::step(self, progress, self.dfa.determinizer.edge_column, true)
            .err()
            .unwrap_or(Halt::Over)
    }

    #[inline(always)]
    fn pause(
        self,
        _: &[u8],
        Progress { state, at, .. }: Progress,
        may_idle: bool,
    ) -> Result<(), Halt> {
        if may_idle && self.cache.contents(state).is_some_and(|(_, threads)| threads.is_empty()) {
            return Err(Halt::Idle);
        }
        if at.abs_diff(self.checkpoint) < CHECKPOINT_BYTES {
            Ok(())
        } else {
            Err(Halt::Interrupted)
        }
    }

    /// No lookup here waits for the one before it. It stops after a while, so that a resting prefilter gets its turn.
    #[inline(always)]
    fn skip(self, route: Route, progress: &mut Progress) {
        let Progress { state, at, .. } = *progress;
        let cell_of = |&byte: &u8| {
            self.dfa.reader.narrow_class(byte).map(|class| self.cache.cell(state, class))
        };
        let range = match BACKWARD {
            true => at.saturating_sub(LONGEST_SCAN_PAUSE).max(route.floor)..at,
            false => at..route.haystack.len().min(at + LONGEST_SCAN_PAUSE),
        };
        let mut bytes = route.haystack.get(range).unwrap_or_default().iter();
        let mut cells = core::iter::from_fn(|| {
            cell_of(if BACKWARD { bytes.next_back() } else { bytes.next() }?)
        });
        // All the cells must accept, or none. Where the first match will do, the next step is to find it.
        let loops = |cell: &u32| {
            (cell & !ACCEPTS) as usize == state && !(route.earliest && cell & ACCEPTS != 0)
        };
        let Some(looping) = cells.next().filter(loops) else { return };
        let more = cells.take_while(|&cell| cell == looping).count();
        let last = if BACKWARD { at - more } else { at + more };
        if looping & ACCEPTS != 0 {
            progress.end = Some(last);
        }
        progress.at = if BACKWARD { last - 1 } else { last + 1 };
    }
}
