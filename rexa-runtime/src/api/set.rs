//! `RegexSet`.

/// A doc test that has a set of two patterns, `SET`. Its lines are the rest, joined as they are.
macro_rules! set_example {
    ($module:literal: $($piece:literal)*) => {
        concat!(
            "```\nstatic SET: ", $module, "::RegexSet<2> = ", $module,
            "::regex_set![\"[a-z]\", \"[0-9]\"];\n", $($piece,)* "\n```"
        )
    };
}

macro_rules! define_set {
    ($haystack:ty, $module:literal, $b:literal) => {
        #[doc = concat!("`N` patterns that `", $module, "::regex_set!` compiled while the crate was built.")]
        ///
        /// It says which of them match, and not where. A search neither allocates nor panics.
        ///
        #[doc = set_example!($module: "assert!(SET.matches(" $b "\"R2\").iter().eq([1]));")]
        #[derive(Clone)]
        pub struct RegexSet<const N: usize> {
            pub(super) patterns: &'static [&'static str; N],
            pub(super) compiled: $crate::set::CompiledSet,
        }

        impl<const N: usize> RegexSet<N> {
            /// Whether any pattern matches anywhere in `haystack`.
            ///
            #[doc = set_example!($module: "assert!(SET.is_match(" $b "\"R2\") && !SET.is_match(" $b "\"R\"));")]
            #[inline(always)]
            pub fn is_match(&self, haystack: &$haystack) -> bool {
                self.compiled.run(haystack.as_ref(), 0, &mut [0; N], true)
            }

            /// Whether any pattern has a match that starts at or after `start`. Assertions still see
            /// what lies before it. A start past the end finds nothing.
            ///
            #[doc = set_example!($module: "assert!(!SET.is_match_at(" $b "\"r2!\", 2));")]
            #[inline(always)]
            pub fn is_match_at(&self, haystack: &$haystack, start: usize) -> bool {
                $crate::api::haystack::Haystack::boundary_from(haystack, start)
                    .is_some_and(|at| self.compiled.run(haystack.as_ref(), at, &mut [0; N], true))
            }

            /// Which patterns match anywhere in `haystack`.
            ///
            #[doc = set_example!($module: "assert!(SET.matches(" $b "\"r2\").iter().eq([0, 1]));")]
            #[inline(always)]
            pub fn matches(&self, haystack: &$haystack) -> SetMatches<N> {
                self.matches_at(haystack, 0)
            }

            /// Which patterns have a match that starts at or after `start`, as for
            /// [`is_match_at`](Self::is_match_at).
            ///
            #[doc = set_example!($module: "assert!(SET.matches_at(" $b "\"r2\", 1).iter().eq([1]));")]
            #[inline(always)]
            pub fn matches_at(&self, haystack: &$haystack, start: usize) -> SetMatches<N> {
                let mut matches = SetMatches { marks: [0; N] };
                if let Some(at) = $crate::api::haystack::Haystack::boundary_from(haystack, start) {
                    self.compiled.run(haystack.as_ref(), at, &mut matches.marks, false);
                }
                matches
            }

            /// How many patterns there are.
            ///
            #[doc = set_example!($module: "assert_eq!(SET.len(), 2);")]
            pub const fn len(&self) -> usize {
                N
            }

            /// Whether there are no patterns.
            ///
            #[doc = set_example!($module: "assert!(!SET.is_empty());")]
            pub const fn is_empty(&self) -> bool {
                N == 0
            }

            /// The patterns, in the order that numbers them.
            ///
            #[doc = set_example!($module: "assert_eq!(SET.patterns()[1], \"[0-9]\");")]
            #[inline(always)]
            pub const fn patterns(&self) -> &[&'static str] {
                self.patterns
            }
        }

        impl<const N: usize> core::fmt::Debug for RegexSet<N> {
            fn fmt(&self, f: &mut core::fmt::Formatter<'_>) -> core::fmt::Result {
                f.debug_tuple("RegexSet").field(self.patterns).finish()
            }
        }
    };
}
