//! Searches with a DFA that is a table.

use super::{
    Automaton, DEAD, Dfa, Transitions, Walk,
    stride::{self, Halt, Progress, Route, Stepper},
};
use crate::{
    reader::{EDGE, Reader, Unit},
    table::IS_MICROCONTROLLER,
};

impl<R: Reader, T: Transitions> Automaton for Dfa<R, T> {
    #[inline(always)]
    fn walk(&self, haystack: &[u8], at: usize, earliest: bool, idle_from: Option<usize>) -> Walk {
        // On a microcontroller the walk by strides is worth its flash only where it has something to skip to.
        if self.favors_size() || IS_MICROCONTROLLER && idle_from.is_none() {
            let (mut cursor, mut end) = (self.cursor(haystack, at), None);
            self.advance(haystack, &mut cursor, None, |_, _, at| {
                end = Some(at);
                earliest
            });
            return Walk { at: cursor.at, end, idle: false };
        }
        let mut progress = Progress { state: self.start_at(haystack, at), at, end: None };
        let route = Route { haystack, floor: 0, earliest, idle_from };
        let halt = stride::walk::<false>(self, &self.reader, route, &mut progress);
        Walk { at: progress.at, end: progress.end, idle: halt == Halt::Idle }
    }

    #[inline(always)]
    fn walk_back(&self, haystack: &[u8], floor: usize, at: usize, earliest: bool) -> Walk {
        let stopped = |at, end| Walk { at, end, idle: false };
        let state = self.start_for(self.contexts.after(self.reader.after(haystack, at)));
        let mut progress = Progress { state, at, end: None };
        if !self.favors_size() && !IS_MICROCONTROLLER {
            let route = Route { haystack, floor, earliest, idle_from: None };
            stride::walk::<true>(self, &self.reader, route, &mut progress);
            return stopped(progress.at, progress.end);
        }
        while let Some(unit) = self.reader.before(haystack, progress.at) {
            if Stepper::<true>::step(self, &mut progress, unit.class, earliest).is_err()
                || progress.at < floor + unit.width
            {
                return stopped(progress.at, progress.end);
            }
            progress.at -= unit.width;
        }
        stopped(0, if self.accepts(progress.state, EDGE) { Some(0) } else { progress.end })
    }

    #[inline(always)]
    fn favors_size(&self) -> bool {
        self.transitions.favors_size()
    }
}

impl<const BACKWARD: bool, R: Reader, T: Transitions> Stepper<BACKWARD> for &Dfa<R, T> {
    #[inline(always)]
    fn step(self, progress: &mut Progress, class: usize, earliest: bool) -> Result<(), Halt> {
        let state = progress.state;
        if state < self.first_plain {
            if state == DEAD {
                return Err(Halt::Over);
            }
            let unit = Some(Unit { class, width: 1 });
            let ahead =
                || if BACKWARD { self.contexts.before(unit) } else { self.contexts.after(unit) };
            if state < self.first_conditional || self.accepts(state, ahead()) {
                progress.end = Some(progress.at);
                if earliest {
                    return Err(Halt::Over);
                }
            }
        }
        progress.state = self.transitions.next(state, class);
        Ok(())
    }

    #[inline(always)]
    fn finish(self, progress: &mut Progress) -> Halt {
        if self.accepts(progress.state, EDGE) {
            progress.end = Some(progress.at);
        }
        Halt::Over
    }

    #[inline(always)]
    fn pause(
        self,
        haystack: &[u8],
        Progress { state, at, .. }: Progress,
        may_idle: bool,
    ) -> Result<(), Halt> {
        // Only the start state for this very position behaves as a fresh search would.
        if may_idle && state == self.start_at(haystack, at) { Err(Halt::Idle) } else { Ok(()) }
    }

    #[inline(always)]
    fn skip(self, route: Route, Progress { state, at, .. }: &mut Progress) {
        match self.accelerator {
            Some(accelerator) if BACKWARD => {
                *at = accelerator.skip_back(*state, route.haystack, route.floor, *at)
            }
            Some(accelerator) => *at = accelerator.skip(*state, route.haystack, *at),
            None => {}
        }
    }
}
