//! `CaptureLocations`, which `str` and bytes share.

use crate::engine::{Marks, span_of};

/// Where the first `N` groups of a match lie, group 0 included.
///
/// [`Regex::captures_read`](crate::Regex::captures_read) fills it. It borrows nothing, and takes two
/// words a group, so it is the quickest and the smallest way to get groups.
///
/// ```
/// let mut found = rexa::CaptureLocations::<3>::new();
/// rexa::regex_dfa!(r"(\w+)=(\w+)").captures_read(&mut found, "set baud=9600");
/// assert_eq!(found.get(2), Some((9, 13)));
/// ```
#[derive(Clone)]
pub struct CaptureLocations<const N: usize> {
    pub(super) marks: [Marks; N],
    /// How many of `marks` the last search filled.
    pub(super) filled: usize,
}

impl<const N: usize> CaptureLocations<N> {
    /// Locations that hold no match yet.
    ///
    /// ```
    /// assert_eq!(rexa::CaptureLocations::<2>::new().get(0), None);
    /// ```
    #[inline]
    pub const fn new() -> Self {
        Self { marks: [[0; 2]; N], filled: 0 }
    }

    /// The start and end of group `index`. `None` if it took no part, is not among the first `N`,
    /// or the last search found no match.
    ///
    /// ```
    /// let mut found = rexa::CaptureLocations::<3>::new();
    /// rexa::regex_dfa!("(a)|(b)").captures_read(&mut found, "b");
    /// assert_eq!((found.get(1), found.get(2)), (None, Some((0, 1))));
    /// ```
    #[inline]
    pub fn get(&self, index: usize) -> Option<(usize, usize)> {
        let span = span_of(*self.marks.get(index).filter(|_| index < self.filled)?)?;
        Some((span.start, span.end))
    }
}

impl<const N: usize> Default for CaptureLocations<N> {
    fn default() -> Self {
        Self::new()
    }
}

impl<const N: usize> core::fmt::Debug for CaptureLocations<N> {
    fn fmt(&self, f: &mut core::fmt::Formatter<'_>) -> core::fmt::Result {
        f.debug_list().entries((0..self.filled).map(|index| self.get(index))).finish()
    }
}
