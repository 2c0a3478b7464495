//! Bounds what a match may hold before its factor.

use super::{edge_probes, factors::Extractor};
use crate::{
    byte_set::ByteSet,
    expr::{Expr, Length, Sets},
    part::{Part, Value},
};
use rexa_contract::thresholds::{
    FIXED_HIT_CYCLES, GAP_HIT_CYCLES, LOOSE_HIT_CYCLES, STRIDE, UNBOUNDED_HIT_CYCLES,
};

/// With more, the segments furthest from the factor become one.
const MOST_SEGMENTS: usize = 4;
/// A 16-bit target must be able to name each length.
const LONGEST: usize = u16::MAX as usize;

/// Up to `longest` bytes from `bytes`.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Segment {
    /// `None` for any bytes, which need no look at the haystack.
    pub bytes: Option<ByteSet>,
    pub longest: Option<usize>,
}

impl Segment {
    fn any(longest: usize) -> Self {
        Self { bytes: None, longest: Some(longest) }
    }

    /// Whether it is likely to take many bytes: more than a word.
    fn is_gap(&self) -> bool {
        let is_broad = |bytes: ByteSet| bytes.contains(b' ') && bytes.is_broad();
        self.longest.is_none_or(|longest| longest > STRIDE) && self.bytes.is_none_or(is_broad)
    }

    /// One that allows both, one after the other.
    fn joined(self, other: Self) -> Self {
        let bytes = self.bytes.zip(other.bytes).map(|(a, b)| a.union(b));
        Self { bytes, longest: self.longest.zip(other.longest).map(|(a, b)| a + b) }
    }
}

#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Prefix {
    pub shortest: usize,
    /// From the factor back.
    pub segments: Vec<Segment>,
    /// Bytes that stand just before the factor, by their distance from it less one.
    behind: Vec<(usize, ByteSet)>,
}

impl Prefix {
    /// For a factor that follows `items`, and then lies somewhere `within` one more.
    pub(super) fn new(items: &[Expr], within: Option<&Expr>, sets: &Sets) -> Self {
        let extractor = Extractor::new(sets);
        let measure = |item| (extractor.bytes(item), item.length(sets));
        let optional =
            within.map(measure).map(|(bytes, length)| (bytes, Length { min: 0, ..length }));
        let items = optional.into_iter().chain(items.iter().rev().map(measure));
        let (mut length, mut segments) = (Length::ZERO, Vec::<Segment>::new());
        for (bytes, item) in items.filter(|(_, item)| item.max != Some(0)) {
            length = length.then(item);
            let is_behind_run = length.max.is_none();
            let is_telling = (item.fixed().is_none() || is_behind_run) && bytes != ByteSet::ALL;
            let segment = Segment { bytes: Some(bytes), longest: item.max };
            let room = MOST_SEGMENTS - segments.len();
            match segments.last_mut() {
                Some(last) if room == 0 => *last = last.joined(segment),
                Some(last @ Segment { bytes: None, .. }) if !is_telling => {
                    *last = last.joined(segment)
                }
                // The last segment keeps its bytes, in case more must be joined to it.
                _ if is_telling || room == 1 => segments.push(segment),
                _ => segments.push(Segment { bytes: None, ..segment }),
            }
        }
        Self { shortest: length.min, segments, behind: Vec::new() }
    }

    /// With a test of the last bytes of `items`, for a factor that comes right after them.
    pub(super) fn ending_in(self, items: &[Expr], sets: &Sets) -> Self {
        Self { behind: edge_probes(items, sets, true), ..self }
    }

    /// For all that `expr` takes.
    pub(crate) fn of(expr: &Expr, sets: &Sets) -> Self {
        Self::new(expr.without_groups().items(), None, sets)
    }

    /// The runtime's `Prefix`.
    pub(crate) fn describe(&self) -> Part {
        let segment = |Segment { bytes, longest }: &Segment| {
            let bytes = bytes.map(|set| set.describe().by_ref());
            Part::new("Segment")
                .with("bytes", bytes)
                .with("longest", longest.filter(|&it| it <= LONGEST))
        };
        Part::new("Prefix")
            .with("shortest", self.shortest.min(LONGEST))
            .with("segments", Value::slice(self.segments.iter().map(segment)))
    }

    /// The runtime's `Factor`, for the one that `scanner` finds. At least `tail` bytes of a match lie from its start on.
    pub(super) fn before(&self, scanner: Part, tail: usize) -> Part {
        Part::new("Factor")
            .with("scanner", scanner.by_ref())
            .with("prefix", self.describe())
            .with(
                "behind",
                Value::slice(self.behind.iter().map(|&(offset, set)| set.probe(offset))),
            )
            .with("tail", tail.min(LONGEST))
            .says("{scanner}")
    }

    /// For a factor that only has to be there. It leaves out what would say where a match starts.
    pub(super) fn loosened(&self) -> Self {
        Self { shortest: self.shortest, segments: Vec::new(), behind: Vec::new() }
    }

    /// Whether a factor tells exactly where its match starts.
    pub fn is_fixed(&self) -> bool {
        self.segments.iter().map(|segment| segment.longest).sum::<Option<usize>>()
            == Some(self.shortest)
    }

    pub(super) fn has_gap(&self) -> bool {
        !self.is_fixed() && self.segments.iter().any(Segment::is_gap)
    }

    /// Whether it may take any number of lines.
    pub(super) fn spans_lines(&self) -> bool {
        self.segments.iter().any(|segment| {
            segment.is_gap()
                && segment.longest.is_none()
                && segment.bytes.is_none_or(|bytes| bytes.contains(b'\n'))
        })
    }

    /// About what it takes to follow up a hit.
    pub(super) fn hit_cycles(&self) -> f32 {
        match self {
            _ if self.is_fixed() => FIXED_HIT_CYCLES,
            _ if self.spans_lines() => UNBOUNDED_HIT_CYCLES,
            _ if self.has_gap() => GAP_HIT_CYCLES,
            _ => LOOSE_HIT_CYCLES,
        }
    }

    /// The sum of the segments that have a bound.
    pub(super) fn bounded_length(&self) -> usize {
        self.segments.iter().filter_map(|segment| segment.longest).sum()
    }

    /// As so many bytes, a run, and so many more.
    fn outline(&self) -> (usize, Option<Segment>, usize) {
        let is_unbounded = |segment: &Segment| segment.longest.is_none();
        let end = self
            .segments
            .iter()
            .rposition(is_unbounded)
            .map_or(self.segments.len(), |last| last + 1);
        let first = self.segments.iter().position(is_unbounded).unwrap_or(end);
        let total =
            |segments: &[Segment]| segments.iter().filter_map(|segment| segment.longest).sum();
        let run = self.segments[first..end].iter().copied().reduce(Segment::joined);
        (total(&self.segments[..first]), run, total(&self.segments[end..]))
    }

    /// A prefix that allows all that either does.
    pub(super) fn or(self, other: Self) -> Self {
        if self == other {
            return self;
        }
        let (a, b) = (self.outline(), other.outline());
        let run = a.1.into_iter().chain(b.1).reduce(Segment::joined);
        let bounded = |longest| (longest > 0).then(|| Segment::any(longest));
        let segments =
            [bounded(a.0.max(b.0)), run, bounded(a.2.max(b.2))].into_iter().flatten().collect();
        Self { shortest: self.shortest.min(other.shortest), segments, behind: Vec::new() }
    }
}
