//! Lets the text decide which of a pattern's literals a long haystack is scanned for.
//!
//! The planner can only guess which literal is rarest. So now and then a search *leaps*: it finds the next
//! occurrence of each other literal, and moves on to the earliest start that they all allow. In a log, the
//! digits of `\d+ \[` are everywhere, and a leap goes straight to the number before the next `[`.
//!
//! A leap that gains little is followed by twice as much scanning as the last was, and by no less than it read itself.
//! Such leaps thus take a bounded share of the time. Each reads only up to the first occurrences that fit, which
//! lie before the next match's end, so iteration stays linear.

use super::{Factor, Hit, Leap, Prefilter, scanner::starts_line};
use crate::simd::{BLOCK, Schedule, SearchCache};
use rexa_contract::thresholds::{
    FREE_MISFITS, LEAP_STEPS, SCANNING_PER_WASTED_LEAP, SCANS_PER_STOP,
};

pub struct Leapfrog {
    /// The other literals that every match holds, the quickest to scan for first.
    pub factors: &'static [Factor],
    /// So many of them have a quicker scan than the prefilter's own. The others are used only after that has had a hit.
    pub quick: usize,
    /// How many bytes the prefilter's own scan covers in the time that it takes to start and stop another, if it has no hit.
    pub price: usize,
}

/// How far a search has come.
#[derive(Clone, Copy)]
struct Front {
    /// No match starts before this.
    at: usize,
    /// No match has the prefilter's own factor before this.
    from: usize,
}

impl Leapfrog {
    /// Moves `front` as far as `factors` allow, and says when to leap next. `None` if there is no further match.
    /// The leap pays if it passes over `worth` bytes for each scan that it makes.
    #[inline(always)]
    fn leap(
        &self,
        prefilter: &Prefilter,
        factors: &[Factor],
        haystack: &[u8],
        front: &mut Front,
        worth: usize,
        last: Schedule,
    ) -> Option<Schedule> {
        let own = &prefilter.factor.prefix;
        let floor = own.earliest(haystack, front.at, front.from);
        let (mut at, mut furthest, mut due) = (floor, floor, 0_usize);
        for factor @ Factor { prefix, .. } in factors {
            let must_start_line = prefilter.starts_line && prefix.segments.is_empty();
            let fits = |position| {
                factor.fits_at(haystack, position)
                    && (!must_start_line || starts_line(haystack, position))
            };
            let (mut position, mut misfits) = (factor.first(haystack, at)?, 0);
            // It goes past occurrences that are in no match, for as long as that pays.
            while !fits(position) && misfits <= FREE_MISFITS + (position - at) / worth.max(BLOCK) {
                position = factor.first(haystack, position + 1 - prefix.shortest)?;
                misfits += 1;
            }
            due = due.saturating_add(worth.saturating_mul(1 + misfits));
            (at, furthest) = (prefix.earliest(haystack, at, position), furthest.max(position));
        }
        let from = front.from.max(at + own.shortest);
        let interval = match from - front.from > due {
            true => BLOCK,
            false => (last.interval().max(due).saturating_mul(2))
                .max(SCANNING_PER_WASTED_LEAP * self.price)
                .max(furthest - floor),
        };
        *front = Front { at, from };
        // Before `furthest`, another leap would find the same occurrences.
        Some(Schedule::new(interval.saturating_add(furthest.saturating_sub(from)), interval))
    }
}

impl Leap for Leapfrog {
    fn scan(
        &self,
        prefilter: &Prefilter,
        haystack: &[u8],
        at: usize,
        from: usize,
        cache: &mut SearchCache,
    ) -> Option<Hit> {
        let (limit, mut front, mut schedule) =
            (prefilter.factor.limit(haystack), Front { at, from }, cache.schedule);
        // An automaton has read these bytes since the last scan, which took far longer than to scan them.
        schedule.spend((from.saturating_sub(cache.end) / LEAP_STEPS).saturating_mul(self.price));
        let (mut has_stopped, mut has_leapt) = (!cache.is_empty(), false);
        while front.from < limit {
            let mut worth = self.price;
            if schedule.left() > 0 {
                let end = limit.min(front.from.saturating_add(schedule.left().max(BLOCK)));
                let hit = prefilter.scan(haystack, front.from, end, cache);
                let scanned = hit.unwrap_or(end) - front.from;
                schedule.spend(scanned + self.price);
                (front.from, has_stopped) = (front.from + scanned, hit.is_some());
                match hit {
                    // Another leap would not get past a hit that the last one has led to.
                    Some(position) if schedule.left() > 0 || has_leapt => {
                        cache.schedule = Schedule::new(schedule.left().max(1), schedule.interval());
                        return Some(Hit { position, floor: front.at });
                    }
                    Some(_) => worth = worth.min((scanned + BLOCK / 2) / SCANS_PER_STOP),
                    None if end == limit => break,
                    None => {}
                }
            }
            let factors =
                self.factors.get(..self.quick).filter(|_| !has_stopped).unwrap_or(self.factors);
            schedule = self.leap(prefilter, factors, haystack, &mut front, worth, schedule)?;
            has_leapt = true;
        }
        None
    }
}
