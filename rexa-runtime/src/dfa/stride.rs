//! The walk that is written for speed, for a table or a lazy DFA, in either direction.
//!
//! It goes a *stride* of bytes at a time in a tight loop, and between strides looks for a way to skip ahead. Characters
//! beyond ASCII go to a function of their own, so that each loop has all the registers.

use crate::{
    reader::{Reader, Unit},
    table::byte_at,
};
use rexa_contract::thresholds::{
    FIRST_WIDE_UNITS, LONGEST_STRIDE, SHORT_STRIDE, STRIDE, WIDE_STRIDE,
};

/// How far a walk has come.
#[derive(Clone, Copy)]
pub(crate) struct Progress {
    pub(crate) state: usize,
    pub(crate) at: usize,
    /// Where the best match so far ends or, going backwards, starts.
    pub(crate) end: Option<usize>,
}

#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) enum Halt {
    /// The match is settled.
    Over,
    /// The walk is as if it had just started, at or after the route's `idle_from`.
    Idle,
    /// The DFA has work of its own to do before the walk can go on.
    #[allow(dead_code, reason = "only a lazy DFA has, and not every target has those")]
    Interrupted,
}

/// Where a walk may go, and when it is to stop.
#[derive(Clone, Copy)]
pub(crate) struct Route<'h> {
    pub(crate) haystack: &'h [u8],
    /// A walk backwards takes no unit that lies before this.
    pub(crate) floor: usize,
    /// Any match will do.
    pub(crate) earliest: bool,
    pub(crate) idle_from: Option<usize>,
}

/// A DFA, as the walk sees it.
pub(crate) trait Stepper<const BACKWARD: bool>: Copy {
    /// Notes a match that ends before a unit of `class`, and then takes that transition. It does not move `at`.
    fn step(self, progress: &mut Progress, class: usize, earliest: bool) -> Result<(), Halt>;

    /// Notes a match that ends with the haystack.
    fn finish(self, progress: &mut Progress) -> Halt;

    /// Comes between strides, and may halt the walk. `may_idle` says that it has reached `idle_from` with no match.
    fn pause(self, haystack: &[u8], progress: Progress, may_idle: bool) -> Result<(), Halt>;

    /// Moves over units that leave the state as it is, as far as that is quick.
    fn skip(self, route: Route, progress: &mut Progress);
}

#[inline(always)]
pub(crate) fn walk<const BACKWARD: bool>(
    stepper: impl Stepper<BACKWARD>,
    reader: &impl Reader,
    route: Route,
    progress: &mut Progress,
) -> Halt {
    let Route { haystack, floor, earliest, idle_from } = route;
    let mut stride = STRIDE;
    // Many walks end within a few characters, before a call for them would have paid.
    if !BACKWARD
        && let Some(&lead) = haystack.get(progress.at)
        && reader.narrow_class(lead).is_none()
    {
        let limit =
            haystack.len().min(progress.at + FIRST_WIDE_UNITS * lead.leading_ones() as usize);
        if let Err(halt) = walk_units(
            stepper,
            route,
            progress,
            limit,
            #[inline(always)]
            |at| reader.quick_after(haystack, at),
        ) {
            return halt;
        }
    }
    loop {
        let entered = progress.state;
        let awaits_idle = idle_from.is_some_and(|from| progress.at.abs_diff(from) < STRIDE);
        let bytes = if awaits_idle { SHORT_STRIDE } else { stride };
        let (limit, bound) = match BACKWARD {
            true => (progress.at.saturating_sub(bytes).max(floor), floor),
            false => (haystack.len().min(progress.at + bytes), haystack.len()),
        };
        while if BACKWARD { progress.at > limit } else { progress.at < limit }
            && let Some(byte) = byte_at(haystack, progress.at - BACKWARD as usize)
            && let Some(class) = reader.narrow_class(byte)
        {
            if let Err(halt) = stepper.step(progress, class, earliest) {
                return halt;
            }
            progress.at = if BACKWARD { progress.at - 1 } else { progress.at + 1 };
        }
        if progress.at == if BACKWARD { 0 } else { bound } {
            return stepper.finish(progress);
        }
        // Backwards at the floor, the unit before it still tells whether a match starts there.
        if progress.at != limit || BACKWARD && limit == bound {
            let bytes = if awaits_idle { 2 * SHORT_STRIDE } else { WIDE_STRIDE };
            // If the address of `progress` were passed on, it could not stay in registers.
            let mut copy = *progress;
            let outcome = walk_wide(stepper, reader, &{ route }, &mut copy, bytes);
            *progress = copy;
            if let Err(halt) = outcome {
                return halt;
            }
        }
        let may_idle = progress.end.is_none() && idle_from.is_some_and(|from| progress.at >= from);
        if let Err(halt) = stepper.pause(haystack, *progress, may_idle) {
            return halt;
        }
        if progress.state == entered && !awaits_idle {
            let from = progress.at;
            stepper.skip(route, progress);
            // The state may have come round by chance. Then tries grow rarer, so that together they cost little.
            stride = if progress.at.abs_diff(from) < STRIDE {
                LONGEST_STRIDE.min(2 * stride)
            } else {
                STRIDE
            };
        }
    }
}

/// Goes about so many `bytes` further, over units of any width.
#[inline(never)]
fn walk_wide<const BACKWARD: bool>(
    stepper: impl Stepper<BACKWARD>,
    reader: &impl Reader,
    &route: &Route,
    progress: &mut Progress,
    bytes: usize,
) -> Result<(), Halt> {
    let (haystack, mut own) = (route.haystack, *progress);
    let limit =
        if BACKWARD { own.at.saturating_sub(bytes) } else { haystack.len().min(own.at + bytes) };
    let mut outcome = Ok(());
    if let Some(mixed) =
        reader.for_mixed_text(haystack, if BACKWARD { own.at.saturating_sub(8) } else { own.at })
    {
        outcome = walk_units(
            stepper,
            route,
            &mut own,
            limit,
            #[inline(always)]
            |at| {
                if BACKWARD {
                    mixed.narrow_before(haystack, at)
                } else {
                    mixed.narrow_after(haystack, at)
                }
            },
        );
    }
    if outcome.is_ok() {
        outcome = walk_units(
            stepper,
            route,
            &mut own,
            limit,
            #[inline(always)]
            |at| {
                if BACKWARD {
                    reader.quick_before(haystack, at)
                } else {
                    reader.quick_after(haystack, at)
                }
            },
        );
    }
    *progress = own;
    outcome
}

/// Goes on to `limit`, or until `unit_at` gives none.
#[inline(always)]
fn walk_units<const BACKWARD: bool>(
    stepper: impl Stepper<BACKWARD>,
    route: Route,
    progress: &mut Progress,
    limit: usize,
    unit_at: impl Fn(usize) -> Option<Unit>,
) -> Result<(), Halt> {
    while if BACKWARD { progress.at > limit } else { progress.at < limit }
        && let Some(Unit { class, width }) = unit_at(progress.at)
    {
        stepper.step(progress, class, route.earliest)?;
        if BACKWARD && progress.at < route.floor + width {
            return Err(Halt::Over);
        }
        progress.at = if BACKWARD { progress.at - width } else { progress.at + width };
    }
    Ok(())
}
