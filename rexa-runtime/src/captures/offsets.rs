//! Groups that lie at fixed distances from either end of the match.

use crate::engine::{Extract, Slots};
use rexa_contract::captures::Distance;

/// Works only where the match's end is known.
pub struct Offsets {
    /// Two [`Distance`]s for each group from 1 on.
    pub distances: &'static [u8],
}

impl Extract for Offsets {
    #[inline(always)]
    fn extract(
        &self,
        _: &[u8],
        start: usize,
        end: Option<usize>,
        groups: &mut Slots,
    ) -> Option<usize> {
        let end = end?;
        let mark = |distance| match Distance::decode(distance) {
            Distance::AfterStart(bytes) => start + 1 + bytes as usize,
            Distance::BeforeEnd(bytes) => end + 1 - bytes as usize,
        };
        let distances = self.distances.as_chunks().0.get(groups.first - 1..).unwrap_or_default();
        for (marks, &[a, b, c, d]) in groups.marks.iter_mut().zip(distances) {
            *marks = [mark([a, b]), mark([c, d])];
        }
        Some(end)
    }
}

/// For distances that are fixed in characters, as those of `(\d{4})-(\d{2})` are.
pub struct IfAscii<D> {
    pub offsets: Offsets,
    pub otherwise: D,
}

impl<D: Extract> Extract for IfAscii<D> {
    #[inline(always)]
    fn extract(
        &self,
        haystack: &[u8],
        start: usize,
        end: Option<usize>,
        groups: &mut Slots,
    ) -> Option<usize> {
        if haystack.get(start..end?)?.is_ascii() {
            self.offsets.extract(haystack, start, end, groups)
        } else {
            self.otherwise.extract(haystack, start, end, groups)
        }
    }
}
