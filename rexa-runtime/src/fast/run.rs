//! Finds runs of one class, `c+` or `c{m,n}`, bare or as whole words, with no automaton.

use crate::{
    engine::{Find, Span},
    reader::CharReader,
    simd::{BLOCK, SearchCache, Truffle, first_member, run_starts, scan_for_run},
    table::{padded_word, u8_at},
};

#[derive(Clone, Copy)]
pub struct Counts {
    /// From 1 to `LONGEST_RUN`.
    pub min: usize,
    pub max: Option<usize>,
    /// The run must be all of a longest run: the class is `\w`, with `\b` on both sides.
    pub whole_words: bool,
}

impl Counts {
    /// How far a run is worth following.
    #[inline(always)]
    fn reach(&self) -> usize {
        self.max.filter(|_| !self.whole_words).unwrap_or(usize::MAX)
    }

    #[inline(always)]
    fn allow(&self, count: usize) -> bool {
        self.max.is_none_or(|max| count <= max)
    }
}

/// Reads a run's ends off a bitmap of which bytes are members.
pub struct ByteRun {
    pub member: Truffle,
    pub counts: Counts,
}

/// The first run of at least `min` members from `at` on, followed for at most `reach` bytes.
#[inline(always)]
fn next_run(
    member: &Truffle,
    min: usize,
    reach: usize,
    haystack: &[u8],
    mut at: usize,
    cache: &mut SearchCache,
) -> Option<Span> {
    let mut members = cache.bits_from(at).unwrap_or(0);
    let mut starts = run_starts(members, min);
    if starts == 0 {
        if cache.bits_from(at).is_some() {
            at = at.max((cache.end + 1).saturating_sub(min));
        }
        let hits = scan_for_run(member, min, haystack, at);
        hits.first()?;
        cache.keep(hits, BLOCK);
        (at, members) = (hits.start, hits.bits);
        starts = run_starts(members, min);
    }
    let skipped = starts.trailing_zeros();
    let start = at + skipped as usize;
    let limit = haystack.len().min(start.saturating_add(reach));
    let mut end = start + (members >> skipped).trailing_ones() as usize;
    if end == cache.end && end < limit {
        let outsider = Truffle { offset: 0, set: member.set.complement() };
        end = first_member(&outsider, haystack, end, limit);
    }
    Some(Span { start, end: end.min(limit) })
}

impl Find for ByteRun {
    #[inline]
    fn find(&self, haystack: &[u8], mut at: usize, cache: &mut SearchCache) -> Option<Span> {
        loop {
            let run =
                next_run(&self.member, self.counts.min, self.counts.reach(), haystack, at, cache)?;
            let starts_inside =
                || run.start == at && at > 0 && self.member.set.contains(u8_at(haystack, at - 1));
            if !self.counts.whole_words
                || self.counts.allow(run.end - run.start) && !starts_inside()
            {
                return Some(run);
            }
            at = run.end;
        }
    }
}

/// Counts members a character at a time, in the stretches that a scan of bytes finds long enough.
pub struct CharRun {
    pub reader: &'static CharReader,
    /// The members in ASCII, and every byte beyond it.
    pub bytes: Truffle,
    /// A bit for each class of the run, and for each that counts as a word before `\b`.
    pub members: u64,
    pub words: u64,
    pub counts: Counts,
}

/// How many bytes of `span` are no continuation bytes.
#[inline(always)]
fn count_chars(haystack: &[u8], span: Span) -> usize {
    let (mut at, mut count) = (span.start, span.end - span.start);
    while at < span.end {
        let word = padded_word(haystack, at) << (8 * (at + 8).saturating_sub(span.end));
        let continuations = (word & !(word << 1)) >> 7 & 0x0101_0101_0101_0101;
        count -= (continuations.wrapping_mul(0x0101_0101_0101_0101) >> 56) as usize;
        at += 8;
    }
    count
}

impl CharRun {
    /// The first `min` members in a row.
    #[inline(always)]
    fn shortest_run(
        &self,
        haystack: &[u8],
        mut at: usize,
        cache: &mut SearchCache,
    ) -> Option<Span> {
        let min = self.counts.min;
        loop {
            let stretch = next_run(&self.bytes, min, 4 * min, haystack, at, cache)?;
            if stretch.end - stretch.start < 4 * min && count_chars(haystack, stretch) < min {
                at = stretch.end;
                continue;
            }
            let (mut start, mut count) = (stretch.start, 0);
            at = start;
            loop {
                let unit = self.reader.after(haystack, at)?;
                at += unit.width;
                if self.members >> (unit.class % 64) & 1 != 0 {
                    count += 1;
                    if count == min {
                        return Some(Span { start, end: at });
                    }
                } else if unit.width == 1 {
                    break;
                } else {
                    (start, count) = (at, 0);
                }
            }
        }
    }
}

impl Find for CharRun {
    fn find(&self, haystack: &[u8], mut at: usize, cache: &mut SearchCache) -> Option<Span> {
        let is_in = |classes: u64, class: usize| classes >> (class % 64) & 1 != 0;
        loop {
            let Span { start, mut end } = self.shortest_run(haystack, at, cache)?;
            let (mut count, reach) = (self.counts.min, self.counts.reach());
            while count < reach
                && let Some(unit) = self.reader.after(haystack, end)
                && is_in(self.members, unit.class)
            {
                end += unit.width;
                count += 1;
            }
            let follows_word = || {
                self.reader
                    .before(haystack, start)
                    .is_some_and(|unit| is_in(self.words, unit.class))
            };
            if !self.counts.whole_words || self.counts.allow(count) && !follows_word() {
                return Some(Span { start, end });
            }
            at = end;
        }
    }
}
