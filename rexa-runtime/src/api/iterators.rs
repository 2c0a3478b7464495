//! `Matches`, `Split` and `SplitN`.

macro_rules! define_iterators {
    ($haystack:ty, $module:literal, $b:literal) => {
        /// The matches in a haystack, from [`Regex::find_iter`].
        ///
        #[doc = example!($module: "assert_eq!(regex_dfa!(\"[0-9]+\").find_iter(" $b "\"1, 22\").count(), 2);")]
        #[derive(Clone, Debug)]
        pub struct Matches<'r, 'h> {
            haystack: &'h $haystack,
            searcher: $crate::api::searcher::Searcher,
            regex: core::marker::PhantomData<&'r Regex>,
        }

        impl<'h> Iterator for Matches<'_, 'h> {
            type Item = Match<'h>;

            #[inline(always)]
            fn next(&mut self) -> Option<Match<'h>> {
                let span = self.searcher.next(self.haystack)?;
                Some(Match { haystack: self.haystack, span })
            }
        }

        impl core::iter::FusedIterator for Matches<'_, '_> {}

        /// The parts of a haystack between matches, from [`Regex::split`].
        ///
        #[doc = example!($module: "assert_eq!(regex_dfa!(\",\").split(" $b "\"a,b,\").count(), 3);")]
        #[derive(Clone, Debug)]
        pub struct Split<'r, 'h> {
            matches: Matches<'r, 'h>,
            /// Where the next part starts. It is past the end once the last has been given.
            part_start: usize,
        }

        impl<'h> Split<'_, 'h> {
            #[inline]
            fn rest(&mut self) -> Option<&'h $haystack> {
                let haystack = self.matches.haystack;
                let start = core::mem::replace(&mut self.part_start, usize::MAX);
                (start <= haystack.len()).then(|| $crate::api::haystack::Haystack::part(haystack, start..haystack.len()))
            }
        }

        impl<'h> Iterator for Split<'_, 'h> {
            type Item = &'h $haystack;

            #[inline]
            fn next(&mut self) -> Option<&'h $haystack> {
                let Some(found) = self.matches.next() else { return self.rest() };
                let range = core::mem::replace(&mut self.part_start, found.end())..found.start();
                Some($crate::api::haystack::Haystack::part(found.haystack, range))
            }
        }

        impl core::iter::FusedIterator for Split<'_, '_> {}

        /// At most so many parts of a haystack, from [`Regex::splitn`].
        ///
        #[doc = example!($module: "assert_eq!(regex_dfa!(\",\").splitn(" $b "\"a,b,c\", 2).count(), 2);")]
        #[derive(Clone, Debug)]
        pub struct SplitN<'r, 'h> {
            split: Split<'r, 'h>,
            limit: usize,
        }

        impl<'h> Iterator for SplitN<'_, 'h> {
            type Item = &'h $haystack;

            #[inline]
            fn next(&mut self) -> Option<&'h $haystack> {
                self.limit = self.limit.checked_sub(1)?;
                if self.limit == 0 { self.split.rest() } else { self.split.next() }
            }

            #[inline]
            fn size_hint(&self) -> (usize, Option<usize>) {
                (0, Some(self.limit))
            }
        }

        impl core::iter::FusedIterator for SplitN<'_, '_> {}
    };
}
