//! The methods of `Regex` that give groups, and their iterators.

macro_rules! define_capturing {
    ($haystack:ty, $module:literal, $b:literal) => {
        impl Regex {
            /// The groups of the leftmost match.
            ///
            #[doc = example!($module: "assert_eq!(&regex_dfa!(\"([0-9]+) km\").captures(" $b "\"go 42 km\").unwrap()[1], " $b "\"42\");")]
            #[inline(always)]
            pub fn captures<'h>(&self, haystack: &'h $haystack) -> Option<Captures<'h>> {
                self.captures_at(haystack, 0)
            }

            /// The groups of the leftmost match that starts at or after `start`. Assertions still
            /// see what lies before it. A start past the end finds nothing.
            ///
            #[doc = example!($module: "assert_eq!(&regex_dfa!(\"([0-9])\").captures_at(" $b "\"1 2\", 1).unwrap()[1], " $b "\"2\");")]
            #[inline(always)]
            pub fn captures_at<'h>(&self, haystack: &'h $haystack, start: usize) -> Option<Captures<'h>> {
                let at = $crate::api::haystack::Haystack::boundary_from(haystack, start)?;
                let (engine, cache) = (self.compiled.captures, &mut Default::default());
                if !engine.may_match(haystack.as_ref(), at, cache) {
                    return None;
                }
                match engine.seldom_matches() {
                    true => Captures::seldom_found_by(engine, self.compiled.groups, haystack, at, cache),
                    false => Captures::found_by(engine, self.compiled.groups, haystack, at, cache),
                }
            }

            /// The groups of each match that [`find_iter`](Self::find_iter) gives.
            ///
            #[doc = example!($module:
                "let keys = regex_dfa!(r\"(\\w)=\").captures_iter(" $b "\"a=1 b=2\").map(|found| found.get(1).unwrap().start());\n"
                "assert!(keys.eq([0, 4]));")]
            #[inline(always)]
            pub fn captures_iter<'r, 'h>(&'r self, haystack: &'h $haystack) -> CaptureMatches<'r, 'h> {
                let searcher = $crate::api::searcher::Searcher::new(self.compiled.captures, self.compiled.linear);
                CaptureMatches { haystack, searcher, groups: self.compiled.groups, regex: core::marker::PhantomData }
            }

            /// The leftmost match, with its first `N` groups written to `locations`.
            ///
            #[doc = example!($module:
                "let mut found = rexa::CaptureLocations::<2>::new();\n"
                "assert!(regex_dfa!(\"a(b+)\").captures_read(&mut found, " $b "\"abbc\").is_some());\n"
                "assert_eq!(found.get(1), Some((1, 3)));")]
            #[inline(always)]
            pub fn captures_read<'h, const N: usize>(
                &self,
                locations: &mut $crate::CaptureLocations<N>,
                haystack: &'h $haystack,
            ) -> Option<Match<'h>> {
                self.captures_read_at(locations, haystack, 0)
            }

            /// As [`captures_read`](Self::captures_read), for the leftmost match that starts at or
            /// after `start`.
            ///
            #[doc = example!($module:
                "let mut found = rexa::CaptureLocations::<2>::new();\n"
                "regex_dfa!(\"(a)\").captures_read_at(&mut found, " $b "\"aba\", 1);\n"
                "assert_eq!(found.get(1), Some((2, 3)));")]
            #[inline(always)]
            pub fn captures_read_at<'h, const N: usize>(
                &self,
                locations: &mut $crate::CaptureLocations<N>,
                haystack: &'h $haystack,
                start: usize,
            ) -> Option<Match<'h>> {
                locations.filled = 0;
                let at = $crate::api::haystack::Haystack::boundary_from(haystack, start)?;
                let marks = locations.marks.get_mut(..self.captures_len().min(N))?;
                let (engine, cache) = (self.compiled.captures, &mut Default::default());
                if !engine.may_match(haystack.as_ref(), at, cache) {
                    return None;
                }
                let span = $crate::engine::read_groups(marks, #[inline(always)] |groups| engine.capture(haystack.as_ref(), at, cache, groups))?;
                locations.filled = marks.len();
                Some(Match { haystack, span })
            }

            /// How many groups the pattern has, with group 0.
            ///
            #[doc = example!($module: "assert_eq!(regex_dfa!(\"(a)(?:b)(c)\").captures_len(), 3);")]
            #[inline(always)]
            pub const fn captures_len(&self) -> usize {
                self.compiled.groups.len
            }

            /// How many groups take part in a match, with group 0, if every match has as many.
            ///
            #[doc = example!($module:
                "assert_eq!(regex_dfa!(\"(a)|(b)\").static_captures_len(), Some(2));\n"
                "assert_eq!(regex_dfa!(\"(a)?\").static_captures_len(), None);")]
            #[inline(always)]
            pub const fn static_captures_len(&self) -> Option<usize> {
                match self.compiled.groups.static_len {
                    Some(explicit) => Some(explicit + 1),
                    None => None,
                }
            }

            /// The name of each group in order, from group 0, which has none.
            ///
            #[doc = example!($module: "assert!(regex_dfa!(\"(a)(?<last>b)\").capture_names().eq([None, None, Some(\"last\")]));")]
            #[inline(always)]
            pub fn capture_names(&self) -> CaptureNames<'_> {
                CaptureNames { groups: self.compiled.groups, indices: 0..self.captures_len() }
            }
        }

        /// The groups of each match in a haystack, from [`Regex::captures_iter`].
        ///
        #[doc = example!($module: "assert_eq!(regex_dfa!(\"([0-9]+)\").captures_iter(" $b "\"1, 22\").count(), 2);")]
        #[derive(Clone, Debug)]
        pub struct CaptureMatches<'r, 'h> {
            haystack: &'h $haystack,
            searcher: $crate::api::searcher::Searcher<dyn $crate::engine::Capture>,
            groups: &'static $crate::engine::Groups,
            regex: core::marker::PhantomData<&'r Regex>,
        }

        impl<'h> Iterator for CaptureMatches<'_, 'h> {
            type Item = Captures<'h>;

            #[inline]
            fn next(&mut self) -> Option<Captures<'h>> {
                let haystack = self.haystack;
                if !self.searcher.may_match(haystack.as_ref()) {
                    return None;
                }
                let found = $crate::api::match_groups::MatchGroups::found_by(self.searcher.engine, self.groups, #[inline(always)] |groups| self.searcher.next(haystack, groups))?;
                Some(Captures { haystack, found })
            }
        }

        impl core::iter::FusedIterator for CaptureMatches<'_, '_> {}

        /// The names of a pattern's groups, from [`Regex::capture_names`].
        ///
        #[doc = example!($module: "assert!(regex_dfa!(\"(a)(?<last>b)\").capture_names().flatten().eq([\"last\"]));")]
        #[derive(Clone, Debug)]
        pub struct CaptureNames<'r> {
            groups: &'r $crate::engine::Groups,
            indices: core::ops::Range<usize>,
        }

        impl<'r> Iterator for CaptureNames<'r> {
            type Item = Option<&'r str>;

            #[inline]
            fn next(&mut self) -> Option<Self::Item> {
                self.indices.next().map(|index| self.groups.name_of(index))
            }

            #[inline]
            fn size_hint(&self) -> (usize, Option<usize>) {
                self.indices.size_hint()
            }
        }

        impl ExactSizeIterator for CaptureNames<'_> {}
        impl core::iter::FusedIterator for CaptureNames<'_> {}
    };
}
