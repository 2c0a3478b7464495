//! Groups that lie at fixed distances from either end of the match.

use super::{Extract, Slots};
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
