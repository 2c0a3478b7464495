//! `RegexList`.

/// A doc test that has a list of two patterns, `LIST`. Its lines are the rest, joined as they are.
macro_rules! list_example {
    ($module:literal: $($piece:literal)*) => {
        concat!(
            "```\nstatic LIST: ", $module, "::RegexList = ", $module,
            "::regex_list![\"([0-9]+) km\", \"[0-9]+\"];\n", $($piece,)* "\n```"
        )
    };
}

macro_rules! define_list {
    ($haystack:ty, $module:literal, $b:literal) => {
        #[doc = concat!("Patterns in order, which `", $module, "::regex_list!` compiled while the crate was built.")]
        ///
        /// It says which of them match, where, and with what groups. Each has its own flags, and its own group
        /// numbers and names. A search neither allocates nor panics.
        ///
        #[doc = list_example!($module: "assert_eq!(LIST.first_captures(" $b "\"in 2 h, 42 km\").unwrap().0, 0);")]
        #[derive(Clone)]
        pub struct RegexList {
            pub(super) compiled: &'static $crate::list::CompiledList,
            pub(super) regexes: &'static $crate::list::Regexes<Regex>,
        }

        impl RegexList {
            /// Whether any pattern matches anywhere in `haystack`.
            ///
            #[doc = list_example!($module: "assert!(LIST.is_match(" $b "\"R2\") && !LIST.is_match(" $b "\"km\"));")]
            #[inline(always)]
            pub fn is_match(&self, haystack: &$haystack) -> bool {
                self.matching(haystack).next().is_some()
            }

            /// The index of each pattern that matches anywhere in `haystack`, in order. A pattern is tried only
            /// once those before it have been taken.
            ///
            #[doc = list_example!($module: "assert!(LIST.matching(" $b "\"42 km\").eq([0, 1]));")]
            #[inline(always)]
            pub fn matching<'h>(
                &self,
                haystack: &'h $haystack,
            ) -> impl core::iter::FusedIterator<Item = usize> + Clone + use<'h> {
                let rules = self.compiled.rules;
                $crate::sieve::Sifted::new(self.compiled.sieves, haystack.as_ref(), 0)
                    .filter(move |&rule| rules.get(rule).is_some_and(|it| it.is_match(haystack.as_ref())))
            }

            /// The first pattern that matches anywhere in `haystack`, and the groups of its first match.
            ///
            #[doc = list_example!($module:
                "let (rule, groups) = LIST.first_captures(" $b "\"in 2 h, 42 km\").unwrap();\n"
                "assert!(rule == 0 && &groups[1] == " $b "\"42\");")]
            #[inline(always)]
            pub fn first_captures<'h>(&self, haystack: &'h $haystack) -> Option<(usize, Captures<'h>)> {
                let list = self.compiled;
                let (rule, found) = $crate::api::match_groups::MatchGroups::found_in(list.rules, |groups| {
                    list.first(haystack.as_ref(), groups)
                })?;
                Some((rule, Captures { haystack, found }))
            }

            /// The matches that an alternation of all the patterns would give, each with its pattern's index.
            ///
            #[doc = list_example!($module:
                "let found = LIST.find_iter(" $b "\"in 2 h, 42 km\").map(|(rule, found)| (rule, found.range()));\n"
                "assert!(found.eq([(1, 3..4), (0, 8..13)]));")]
            #[inline(always)]
            pub fn find_iter<'h>(
                &self,
                haystack: &'h $haystack,
            ) -> impl core::iter::FusedIterator<Item = (usize, Match<'h>)> + Clone + use<'h> {
                let mut searcher = $crate::api::list_searcher::ListSearcher::new(self.compiled, haystack);
                let next = move || searcher.next(&mut $crate::engine::Slots::none());
                core::iter::from_fn(next).map(move |(rule, span)| (rule, Match { haystack, span })).fuse()
            }

            /// As [`find_iter`](Self::find_iter), with the groups of the pattern that has matched.
            ///
            #[doc = list_example!($module:
                "let found = LIST.captures_iter(" $b "\"in 2 h, 42 km\").map(|(_, groups)| groups.len());\n"
                "assert!(found.eq([1, 2]));")]
            #[inline(always)]
            pub fn captures_iter<'h>(
                &self,
                haystack: &'h $haystack,
            ) -> impl core::iter::FusedIterator<Item = (usize, Captures<'h>)> + Clone + use<'h> {
                let (rules, mut searcher) =
                    (self.compiled.rules, $crate::api::list_searcher::ListSearcher::new(self.compiled, haystack));
                let next = move || $crate::api::match_groups::MatchGroups::found_in(rules, |groups| searcher.next(groups));
                core::iter::from_fn(next).map(move |(rule, found)| (rule, Captures { haystack, found })).fuse()
            }

            /// The pattern with this index, if there is one. `list[index]` panics if there is none.
            ///
            #[doc = list_example!($module: "assert_eq!(LIST.get(1).unwrap().as_str(), \"[0-9]+\");")]
            #[inline(always)]
            pub fn get(&self, index: usize) -> Option<&Regex> {
                self.regexes.0.get(index)
            }

            /// How many patterns there are.
            ///
            #[doc = list_example!($module: "assert_eq!(LIST.len(), 2);")]
            pub const fn len(&self) -> usize {
                self.compiled.rules.len()
            }

            /// Whether there are no patterns.
            ///
            #[doc = list_example!($module: "assert!(!LIST.is_empty());")]
            pub const fn is_empty(&self) -> bool {
                self.len() == 0
            }
        }

        impl core::ops::Index<usize> for RegexList {
            type Output = Regex;

            #[inline(always)]
            #[track_caller]
            fn index(&self, index: usize) -> &Regex {
                &self.regexes.0[index]
            }
        }

        impl core::fmt::Debug for RegexList {
            fn fmt(&self, f: &mut core::fmt::Formatter<'_>) -> core::fmt::Result {
                let patterns = || self.regexes.0.iter().map(Regex::as_str);
                let list = $crate::api::debug::from_fn(|f| f.debug_list().entries(patterns()).finish());
                f.debug_tuple("RegexList").field(&list).finish()
            }
        }
    };
}
