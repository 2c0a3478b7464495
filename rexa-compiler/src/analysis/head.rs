//! Bounds what a match may hold before its window.

use super::ByteSet;
use crate::expr::Length;

/// With more, the stretches furthest from the window become one.
const MOST_STRETCHES: usize = 4;

/// Up to `longest` bytes from `bytes`.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Stretch {
    /// `None` for any bytes, which need no look at the haystack.
    pub bytes: Option<ByteSet>,
    pub longest: Option<usize>,
}

impl Stretch {
    fn any(longest: usize) -> Self {
        Self { bytes: None, longest: Some(longest) }
    }

    /// One that allows both, one after the other.
    fn joined(self, other: Self) -> Self {
        let bytes = self.bytes.zip(other.bytes).map(|(a, b)| a.union(b));
        Self { bytes, longest: self.longest.zip(other.longest).map(|(a, b)| a + b) }
    }
}

#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Head {
    pub shortest: usize,
    /// From the window back.
    pub stretches: Vec<Stretch>,
}

impl Head {
    /// From the bytes and the length of each item before the window, nearest first.
    pub(super) fn new(items: impl Iterator<Item = (ByteSet, Length)>) -> Self {
        let (mut length, mut stretches) = (Length::ZERO, Vec::<Stretch>::new());
        for (bytes, item) in items.filter(|(_, item)| item.max != Some(0)) {
            length = length.then(item);
            let is_behind_run = length.max.is_none();
            let is_telling = (item.fixed().is_none() || is_behind_run) && bytes != ByteSet::ALL;
            let stretch = Stretch { bytes: Some(bytes), longest: item.max };
            let room = MOST_STRETCHES - stretches.len();
            match stretches.last_mut() {
                Some(last) if room == 0 => *last = last.joined(stretch),
                Some(last @ Stretch { bytes: None, .. }) if !is_telling => {
                    *last = last.joined(stretch)
                }
                // The last stretch keeps its bytes, in case more must be joined to it.
                _ if is_telling || room == 1 => stretches.push(stretch),
                _ => stretches.push(Stretch { bytes: None, ..stretch }),
            }
        }
        Self { shortest: length.min, stretches }
    }

    /// Whether a window tells exactly where its match starts.
    pub fn is_fixed(&self) -> bool {
        self.stretches.iter().map(|stretch| stretch.longest).sum::<Option<usize>>()
            == Some(self.shortest)
    }

    /// The sum of the stretches that have a bound.
    pub(super) fn bounded_length(&self) -> usize {
        self.stretches.iter().filter_map(|stretch| stretch.longest).sum()
    }

    /// As so many bytes, a run, and so many more.
    fn outline(&self) -> (usize, Option<Stretch>, usize) {
        let is_unbounded = |stretch: &Stretch| stretch.longest.is_none();
        let end = self
            .stretches
            .iter()
            .rposition(is_unbounded)
            .map_or(self.stretches.len(), |last| last + 1);
        let first = self.stretches.iter().position(is_unbounded).unwrap_or(end);
        let total =
            |stretches: &[Stretch]| stretches.iter().filter_map(|stretch| stretch.longest).sum();
        let run = self.stretches[first..end].iter().copied().reduce(Stretch::joined);
        (total(&self.stretches[..first]), run, total(&self.stretches[end..]))
    }

    /// A head that allows all that either does.
    pub(super) fn or(self, other: Self) -> Self {
        if self == other {
            return self;
        }
        let (a, b) = (self.outline(), other.outline());
        let run = a.1.into_iter().chain(b.1).reduce(Stretch::joined);
        let bounded = |longest| (longest > 0).then(|| Stretch::any(longest));
        let stretches =
            [bounded(a.0.max(b.0)), run, bounded(a.2.max(b.2))].into_iter().flatten().collect();
        Self { shortest: self.shortest.min(other.shortest), stretches }
    }
}
