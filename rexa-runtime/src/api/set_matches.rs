//! The answer of a set, which is the same for `str` and for bytes.

use core::{array, fmt, iter, slice};

/// Which of a set's `N` patterns matched. It takes a byte for each.
///
#[doc = set_example!("rexa": "let matches = SET.matches(\"42\");\nassert!(matches.matched(1) && !matches.matched(0));")]
#[derive(Clone, PartialEq, Eq)]
pub struct SetMatches<const N: usize> {
    /// Zero for a pattern that did not match.
    pub(super) marks: [u8; N],
}

impl<const N: usize> SetMatches<N> {
    /// Whether any pattern matched.
    ///
    #[doc = set_example!("rexa": "assert!(SET.matches(\"42\").matched_any());")]
    pub fn matched_any(&self) -> bool {
        self.marks != [0; N]
    }

    /// Whether every pattern matched.
    ///
    #[doc = set_example!("rexa": "assert!(SET.matches(\"42 km\").matched_all());")]
    pub fn matched_all(&self) -> bool {
        !self.marks.contains(&0)
    }

    /// Whether the pattern at `index` matched. Past the last pattern, none did.
    ///
    #[doc = set_example!("rexa": "assert!(SET.matches(\"42\").matched(1));")]
    pub fn matched(&self, index: usize) -> bool {
        self.marks.get(index).is_some_and(|&mark| mark != 0)
    }

    /// How many patterns the set has, whether or not they matched.
    ///
    #[doc = set_example!("rexa": "assert_eq!(SET.matches(\"\").len(), 2);")]
    #[expect(clippy::len_without_is_empty, reason = "it would be read as `!matched_any()`")]
    pub const fn len(&self) -> usize {
        N
    }

    /// The indices of the patterns that matched, lowest first.
    ///
    #[doc = set_example!("rexa": "assert!(SET.matches(\"42 km\").iter().eq([0, 1]));")]
    pub fn iter(&self) -> SetMatchesIter<'_> {
        SetMatchesIter(self.marks.iter().copied().enumerate())
    }
}

impl<const N: usize> fmt::Debug for SetMatches<N> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_set().entries(self).finish()
    }
}

impl<const N: usize> IntoIterator for SetMatches<N> {
    type Item = usize;
    type IntoIter = SetMatchesIntoIter<N>;

    fn into_iter(self) -> Self::IntoIter {
        SetMatchesIntoIter(self.marks.into_iter().enumerate())
    }
}

impl<'a, const N: usize> IntoIterator for &'a SetMatches<N> {
    type Item = usize;
    type IntoIter = SetMatchesIter<'a>;

    fn into_iter(self) -> Self::IntoIter {
        self.iter()
    }
}

/// The indices of the patterns that matched, from a borrowed [`SetMatches`].
///
#[doc = set_example!("rexa": "assert_eq!(SET.matches(\"42 km\").iter().next_back(), Some(1));")]
#[derive(Clone, Debug)]
pub struct SetMatchesIter<'a>(iter::Enumerate<iter::Copied<slice::Iter<'a, u8>>>);

/// The indices of the patterns that matched, from an owned [`SetMatches`].
///
#[doc = set_example!("rexa": "assert!(SET.matches(\"42\").into_iter().eq([1]));")]
#[derive(Clone, Debug)]
pub struct SetMatchesIntoIter<const N: usize>(iter::Enumerate<array::IntoIter<u8, N>>);

macro_rules! iterate_over_marked {
    ([$($parameters:tt)*] $iterator:ty) => {
        impl<$($parameters)*> Iterator for $iterator {
            type Item = usize;

            #[inline]
            fn next(&mut self) -> Option<usize> {
                self.0.find(|&(_, mark)| mark != 0).map(|(index, _)| index)
            }

            fn size_hint(&self) -> (usize, Option<usize>) {
                (0, Some(self.0.len()))
            }
        }

        impl<$($parameters)*> DoubleEndedIterator for $iterator {
            #[inline]
            fn next_back(&mut self) -> Option<usize> {
                self.0.rfind(|&(_, mark)| mark != 0).map(|(index, _)| index)
            }
        }

        impl<$($parameters)*> iter::FusedIterator for $iterator {}
    };
}

iterate_over_marked!([] SetMatchesIter<'_>);
iterate_over_marked!([const N: usize] SetMatchesIntoIter<N>);
