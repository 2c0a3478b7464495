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
            patterns: &'static [&'static str; N],
            compiled: $crate::set::CompiledSet,
        }

        impl<const N: usize> RegexSet<N> {
            #[doc(hidden)]
            pub const fn __new(
                patterns: &'static [&'static str; N],
                compiled: $crate::set::CompiledSet,
            ) -> Self {
                Self { patterns, compiled }
            }

            /// Whether any pattern matches anywhere in `haystack`.
            ///
            #[doc = set_example!($module: "assert!(SET.is_match(" $b "\"R2\") && !SET.is_match(" $b "\"R\"));")]
            #[inline(always)]
            pub fn is_match(&self, haystack: &$haystack) -> bool {
                self.compiled.run(haystack.as_ref(), &mut [0; N], true)
            }

            /// Which patterns match anywhere in `haystack`.
            ///
            #[doc = set_example!($module: "assert!(SET.matches(" $b "\"r2\").iter().eq([0, 1]));")]
            #[inline(always)]
            pub fn matches(&self, haystack: &$haystack) -> SetMatches<N> {
                let mut matches = SetMatches { marks: [0; N] };
                self.compiled.run(haystack.as_ref(), &mut matches.marks, false);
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
