//! `Captures` and its iterator.

macro_rules! define_captures {
    ($haystack:ty, $as_haystack:ident, $module:literal, $b:literal) => {
        /// The groups of one match, from [`Regex::captures`].
        ///
        /// It holds the first 16, and finds a later one again when it is asked for. Indexing gives a
        /// group's text, and panics if there is no such group or it took no part.
        ///
        #[doc = example!($module:
            "let date = regex_dfa!(r\"(?<year>\\d{4})-(\\d{2})\").captures(" $b "\"in 2026-12\").unwrap();\n"
            "assert_eq!(&date[\"year\"], " $b "\"2026\");\n"
            "assert_eq!(&date[2], " $b "\"12\");")]
        #[derive(Clone)]
        pub struct Captures<'h> {
            haystack: &'h $haystack,
            found: $crate::api::match_groups::MatchGroups,
        }

        impl<'h> Captures<'h> {
            #[inline(always)]
            fn found_by(
                engine: &'static dyn $crate::engine::Capture,
                groups: &'static $crate::engine::Groups,
                haystack: &'h $haystack,
                at: usize,
                cache: &mut $crate::simd::SearchCache,
            ) -> Option<Self> {
                let found = $crate::api::match_groups::MatchGroups::found_by(engine, groups, #[inline(always)] |groups| {
                    engine.capture(haystack.as_ref(), at, cache, groups)
                })?;
                Some(Self { haystack, found })
            }

            /// For a search that most haystacks never come to. A program holds this once.
            #[inline(never)]
            fn seldom_found_by(
                engine: &'static dyn $crate::engine::Capture,
                groups: &'static $crate::engine::Groups,
                haystack: &'h $haystack,
                at: usize,
                cache: &mut $crate::simd::SearchCache,
            ) -> Option<Self> {
                Self::found_by(engine, groups, haystack, at, cache)
            }

            /// Group `index`, if there is one and it took part. Group 0 is the whole match.
            ///
            #[doc = example!($module:
                "let found = regex_dfa!(\"(a)|(b)\").captures(" $b "\"b\").unwrap();\n"
                "assert!(found.get(1).is_none() && found.get(2).is_some());")]
            #[inline]
            pub fn get(&self, index: usize) -> Option<Match<'h>> {
                let span = self.found.get(self.haystack.as_ref(), index)?;
                Some(Match { haystack: self.haystack, span })
            }

            /// The whole match.
            ///
            #[doc = example!($module: "assert_eq!(regex_dfa!(\"(b)c\").captures(" $b "\"abc\").unwrap().get_match().range(), 1..3);")]
            #[inline]
            pub fn get_match(&self) -> Match<'h> {
                Match { haystack: self.haystack, span: self.found.span }
            }

            /// The group called `name`, if there is one and it took part.
            ///
            #[doc = example!($module:
                "let found = regex_dfa!(\"(?<unit>km|mi)\").captures(" $b "\"42 km\").unwrap();\n"
                "assert_eq!(found.name(\"unit\").unwrap().start(), 3);")]
            #[inline]
            pub fn name(&self, name: &str) -> Option<Match<'h>> {
                self.get(self.found.groups.index_of(name.as_bytes())?)
            }

            /// How many groups the pattern has, with group 0, whether or not they took part.
            ///
            #[doc = example!($module: "assert_eq!(regex_dfa!(\"(a)|(b)\").captures(" $b "\"b\").unwrap().len(), 3);")]
            #[inline]
            #[allow(clippy::len_without_is_empty, reason = "group 0 is always there")]
            pub fn len(&self) -> usize {
                self.found.groups.len
            }

            /// Every group in order, from group 0. One that took no part is `None`.
            ///
            #[doc = example!($module:
                "let found = regex_dfa!(\"(a)|(b)\").captures(" $b "\"b\").unwrap();\n"
                "assert!(found.iter().map(|group| group.is_some()).eq([true, false, true]));")]
            #[inline]
            pub fn iter<'c>(&'c self) -> SubCaptureMatches<'c, 'h> {
                let indices = 0..self.len();
                SubCaptureMatches { captures: self.clone(), indices, source: core::marker::PhantomData }
            }

            /// The whole match's text, and that of the `N` other groups that took part.
            ///
            /// # Panics
            ///
            /// Unless exactly `N` groups besides 0 take part in every match of the pattern.
            ///
            #[doc = example!($module:
                "let (_, [key, value]) = regex_dfa!(r\"(\\w+)=(\\w+)\").captures(" $b "\"baud=9600\").unwrap().extract();\n"
                "assert!(key == " $b "\"baud\" && value == " $b "\"9600\");")]
            #[inline]
            #[track_caller]
            pub fn extract<const N: usize>(&self) -> (&'h $haystack, [&'h $haystack; N]) {
                let Some(len) = self.found.groups.static_len else {
                    panic!("number of capture groups can vary in a match")
                };
                assert!(len == N, "asked for {N} groups, but must ask for {len}");
                let mut present = self.iter().skip(1).flatten();
                let texts = core::array::from_fn(|_| present.next().map(Into::into).unwrap_or_default());
                (self.get_match().$as_haystack(), texts)
            }
        }

        impl core::ops::Index<usize> for Captures<'_> {
            type Output = $haystack;

            #[inline]
            #[track_caller]
            fn index(&self, index: usize) -> &$haystack {
                let Some(group) = self.get(index) else { panic!("no group at index '{index}'") };
                group.$as_haystack()
            }
        }

        impl core::ops::Index<&str> for Captures<'_> {
            type Output = $haystack;

            #[inline]
            #[track_caller]
            fn index(&self, name: &str) -> &$haystack {
                let Some(group) = self.name(name) else { panic!("no group named '{name}'") };
                group.$as_haystack()
            }
        }

        impl<'h> core::fmt::Debug for Captures<'h> {
            fn fmt(&self, f: &mut core::fmt::Formatter<'_>) -> core::fmt::Result {
                use $crate::api::debug::from_fn;
                let key = |index| from_fn(move |f| {
                    write!(f, "{index}")?;
                    self.found.groups.name_of(index).map_or(Ok(()), |name| write!(f, "/{name:?}"))
                });
                let value = |group: Option<Match<'h>>| from_fn(move |f| {
                    let Some(group) = group else { return f.write_str("None") };
                    let text = $crate::api::haystack::Haystack::debug(group.$as_haystack());
                    write!(f, "{:?}/{text:?}", group.range())
                });
                let entries = || self.iter().enumerate().map(|(index, group)| (key(index), value(group)));
                f.debug_tuple("Captures").field(&from_fn(|f| f.debug_map().entries(entries()).finish())).finish()
            }
        }

        /// The groups of one match, from [`Captures::iter`].
        ///
        #[doc = example!($module: "assert_eq!(regex_dfa!(\"(a)(b)?\").captures(" $b "\"a\").unwrap().iter().flatten().count(), 2);")]
        #[derive(Clone)]
        pub struct SubCaptureMatches<'c, 'h> {
            /// A copy, whose room for groups moves along with the iteration.
            captures: Captures<'h>,
            indices: core::ops::Range<usize>,
            source: core::marker::PhantomData<&'c ()>,
        }

        impl<'h> Iterator for SubCaptureMatches<'_, 'h> {
            type Item = Option<Match<'h>>;

            #[inline]
            fn next(&mut self) -> Option<Self::Item> {
                let haystack = self.captures.haystack;
                let span = self.captures.found.get_in_order(haystack.as_ref(), self.indices.next()?);
                Some(span.map(|span| Match { haystack, span }))
            }

            #[inline]
            fn size_hint(&self) -> (usize, Option<usize>) {
                self.indices.size_hint()
            }
        }

        impl ExactSizeIterator for SubCaptureMatches<'_, '_> {}
        impl core::iter::FusedIterator for SubCaptureMatches<'_, '_> {}

        impl core::fmt::Debug for SubCaptureMatches<'_, '_> {
            fn fmt(&self, f: &mut core::fmt::Formatter<'_>) -> core::fmt::Result {
                f.debug_struct("SubCaptureMatches").field("indices", &self.indices).finish_non_exhaustive()
            }
        }
    };
}
