//! `Regex`, and its methods that need no capture groups.
//!
//! Methods are always inlined: a call on a `static` then names one engine, and the linker drops
//! the others.

macro_rules! define_regex {
    ($haystack:ty, $module:literal, $b:literal) => {
        #[doc = concat!("A pattern that `", $module, "::regex_dfa!` compiled while the crate was built.")]
        ///
        /// Its syntax and answers are those of the `regex` crate. Threads share it freely,
        /// and a search neither allocates, waits nor panics.
        ///
        #[doc = example!($module:
            "static DATE: " $module "::Regex = regex_dfa!(r\"\\d{4}-\\d{2}-\\d{2}\");\n"
            "assert!(DATE.is_match(" $b "\"due on 2026-12-18\"));")]
        #[derive(Clone)]
        pub struct Regex {
            pub(super) compiled: $crate::compiled::Compiled,
        }

        impl Regex {
            /// Whether the pattern matches anywhere in `haystack`.
            ///
            #[doc = example!($module: "assert!(regex_dfa!(\"b+\").is_match(" $b "\"abbc\"));")]
            #[inline(always)]
            pub fn is_match(&self, haystack: &$haystack) -> bool {
                self.compiled.is_match.test(haystack.as_ref(), 0, &mut Default::default())
            }

            /// Whether a match starts at or after `start`. Assertions still see what lies before
            /// it. A start past the end finds nothing.
            ///
            #[doc = example!($module:
                "assert!(regex_dfa!(\"cat\").is_match_at(" $b "\"bobcat\", 3));\n"
                "assert!(!regex_dfa!(r\"\\bcat\").is_match_at(" $b "\"bobcat\", 3));")]
            #[inline(always)]
            pub fn is_match_at(&self, haystack: &$haystack, start: usize) -> bool {
                $crate::api::haystack::Haystack::boundary_from(haystack, start)
                    .is_some_and(|at| self.compiled.is_match.test(haystack.as_ref(), at, &mut Default::default()))
            }

            /// Whether the pattern can match all of `haystack`, whichever match it would prefer.
            ///
            #[doc = example!($module:
                "assert!(regex_dfa!(\"a|ab\").is_full_match(" $b "\"ab\"));\n"
                "assert!(!regex_dfa!(\"a|ab\").is_full_match(" $b "\"abc\"));")]
            #[inline(always)]
            pub fn is_full_match(&self, haystack: &$haystack) -> bool {
                self.compiled.is_full_match.test(haystack.as_ref(), 0, &mut Default::default())
            }

            /// [`is_match`](Self::is_match) as a `const fn`. It is much slower.
            ///
            #[doc = example!($module: "const _: () = assert!(regex_dfa!(\"b+\").const_is_match(" $b "\"abbc\"));")]
            #[inline(always)]
            pub const fn const_is_match(&self, haystack: &$haystack) -> bool {
                let anchor = $crate::nfa::Anchor::Nowhere;
                self.compiled.rare.program.const_test(as_bytes(haystack), anchor)
            }

            /// [`is_full_match`](Self::is_full_match) as a `const fn`. It is much slower.
            ///
            #[doc = example!($module: "const _: () = assert!(regex_dfa!(\"[0-9]+\").const_is_full_match(" $b "\"2026\"));")]
            #[inline(always)]
            pub const fn const_is_full_match(&self, haystack: &$haystack) -> bool {
                let anchor = $crate::nfa::Anchor::Both;
                self.compiled.rare.program.const_test(as_bytes(haystack), anchor)
            }

            /// The leftmost match. Of those that start there, it is the one that the pattern
            /// prefers: an earlier alternative, and more of a greedy repetition.
            ///
            #[doc = example!($module: "assert_eq!(regex_dfa!(\"b|bb\").find(" $b "\"abbc\").unwrap().range(), 1..2);")]
            #[inline(always)]
            pub fn find<'h>(&self, haystack: &'h $haystack) -> Option<Match<'h>> {
                self.find_at(haystack, 0)
            }

            /// The leftmost match that starts at or after `start`. Assertions still see what lies
            /// before it. A start past the end finds nothing.
            ///
            #[doc = example!($module: "assert_eq!(regex_dfa!(\"a\").find_at(" $b "\"aba\", 1).unwrap().start(), 2);")]
            #[inline(always)]
            pub fn find_at<'h>(&self, haystack: &'h $haystack, start: usize) -> Option<Match<'h>> {
                let at = $crate::api::haystack::Haystack::boundary_from(haystack, start)?;
                let span = self.compiled.find.find(haystack.as_ref(), at, &mut Default::default())?;
                Some(Match { haystack, span })
            }

            /// The first offset at which any match ends. The `regex` crate may give a later one.
            /// Where look-around reaches more than a character outside the match, it is the end that `find` gives.
            ///
            #[doc = example!($module: "assert_eq!(regex_dfa!(\"a+\").shortest_match(" $b "\"baaa\"), Some(2));")]
            #[inline(always)]
            pub fn shortest_match(&self, haystack: &$haystack) -> Option<usize> {
                self.shortest_match_at(haystack, 0)
            }

            /// The first offset at which any match that starts at or after `start` ends. Assertions
            /// still see what lies before it. A start past the end finds nothing. Look-around is
            /// as for [`shortest_match`](Self::shortest_match).
            ///
            #[doc = example!($module: "assert_eq!(regex_dfa!(r\"\\ba+\").shortest_match_at(" $b "\"aa aa\", 1), Some(4));")]
            #[inline(always)]
            pub fn shortest_match_at(&self, haystack: &$haystack, start: usize) -> Option<usize> {
                let at = $crate::api::haystack::Haystack::boundary_from(haystack, start)?;
                self.compiled.rare.shortest_match.end(haystack.as_ref(), at, true, &mut Default::default())
            }

            /// The match that starts at offset 0, if there is one.
            ///
            #[doc = example!($module:
                "assert_eq!(regex_dfa!(\"[0-9]+\").find_prefix(" $b "\"42 km\").unwrap().end(), 2);\n"
                "assert!(regex_dfa!(\"[0-9]+\").find_prefix(" $b "\"km 42\").is_none());")]
            #[inline(always)]
            pub fn find_prefix<'h>(&self, haystack: &'h $haystack) -> Option<Match<'h>> {
                let engine = self.compiled.find_prefix;
                let span = engine.find(haystack.as_ref(), 0, &mut Default::default())?;
                Some(Match { haystack, span })
            }

            /// All the matches that do not overlap, from left to right. An empty match right after
            /// another match is left out.
            ///
            /// All of them together take time linear in the haystack, but for a few patterns of hundreds
            /// of states, which `rexa explain` points out.
            ///
            #[doc = example!($module:
                "let starts = regex_dfa!(\"[0-9]+\").find_iter(" $b "\"1, 22, 333\").map(|m| m.start());\n"
                "assert!(starts.eq([0, 3, 7]));")]
            #[inline(always)]
            pub fn find_iter<'r, 'h>(&'r self, haystack: &'h $haystack) -> Matches<'r, 'h> {
                let searcher = $crate::api::searcher::Searcher::new(self.compiled.find, self.compiled.linear);
                Matches { haystack, searcher, regex: core::marker::PhantomData }
            }

            /// The parts of `haystack` between matches, empty ones included.
            ///
            #[doc = example!($module:
                "assert!(regex_dfa!(\", *\").split(" $b "\"a, b,c\").eq([" $b "\"a\", " $b "\"b\", " $b "\"c\"]));")]
            #[inline(always)]
            pub fn split<'r, 'h>(&'r self, haystack: &'h $haystack) -> Split<'r, 'h> {
                Split { matches: self.find_iter(haystack), part_start: 0 }
            }

            /// As [`split`](Self::split), but with at most `limit` parts. The last is all the rest.
            ///
            #[doc = example!($module:
                "assert_eq!(regex_dfa!(\",\").splitn(" $b "\"a,b,c\", 2).last().unwrap(), " $b "\"b,c\");")]
            #[inline(always)]
            pub fn splitn<'r, 'h>(&'r self, haystack: &'h $haystack, limit: usize) -> SplitN<'r, 'h> {
                SplitN { split: self.split(haystack), limit }
            }

            /// The pattern.
            ///
            #[doc = example!($module: "assert_eq!(regex_dfa!(\"b+\").as_str(), \"b+\");")]
            #[inline(always)]
            pub const fn as_str(&self) -> &str {
                self.compiled.pattern
            }
        }

        // No type meets the bound, so a call only shows that trait's message, and a user's own trait may still have a `new`.
        impl Regex
        where
            for<'a> Self: $crate::api::constructors::BuiltAtRunTime<'a>,
        {
            #[doc(hidden)]
            pub fn new(_: &str) -> Result<Self, core::convert::Infallible> {
                unreachable!("no type meets the bound")
            }
        }

        impl core::fmt::Display for Regex {
            fn fmt(&self, f: &mut core::fmt::Formatter<'_>) -> core::fmt::Result {
                f.write_str(self.as_str())
            }
        }

        impl core::fmt::Debug for Regex {
            fn fmt(&self, f: &mut core::fmt::Formatter<'_>) -> core::fmt::Result {
                f.debug_tuple("Regex").field(&self.as_str()).finish()
            }
        }
    };
}
