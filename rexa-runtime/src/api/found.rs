//! `Match`.

macro_rules! define_match {
    ($haystack:ty, $as_haystack:ident, $field:literal, $module:literal, $b:literal) => {
        /// A match: where it lies in its haystack, and the text there.
        ///
        #[doc = example!($module:
            "let found = regex_dfa!(\"[0-9]+\").find(" $b "\"take 42\").unwrap();\n"
            "assert_eq!(found.range(), 5..7);")]
        #[derive(Clone, Copy, PartialEq, Eq)]
        pub struct Match<'h> {
            haystack: &'h $haystack,
            span: $crate::engine::Span,
        }

        impl<'h> Match<'h> {
            /// The offset of the first byte.
            ///
            #[doc = example!($module: "assert_eq!(regex_dfa!(\"b+\").find(" $b "\"abbc\").unwrap().start(), 1);")]
            #[inline]
            pub fn start(&self) -> usize {
                self.span.start
            }

            /// The offset just past the last byte.
            ///
            #[doc = example!($module: "assert_eq!(regex_dfa!(\"b+\").find(" $b "\"abbc\").unwrap().end(), 3);")]
            #[inline]
            pub fn end(&self) -> usize {
                self.span.end
            }

            /// `start()..end()`.
            ///
            #[doc = example!($module: "assert_eq!(regex_dfa!(\"b+\").find(" $b "\"abbc\").unwrap().range(), 1..3);")]
            #[inline]
            pub fn range(&self) -> core::ops::Range<usize> {
                self.span.start..self.span.end
            }

            /// The length in bytes.
            ///
            #[doc = example!($module: "assert_eq!(regex_dfa!(\"b+\").find(" $b "\"abbc\").unwrap().len(), 2);")]
            #[inline]
            pub fn len(&self) -> usize {
                self.span.end - self.span.start
            }

            /// Whether the length is zero.
            ///
            #[doc = example!($module: "assert!(regex_dfa!(\"b*\").find(" $b "\"abbc\").unwrap().is_empty());")]
            #[inline]
            pub fn is_empty(&self) -> bool {
                self.span.start == self.span.end
            }

            /// The matched part of the haystack.
            ///
            #[doc = concat!(
                "```\nlet found = ", $module, "::regex_dfa!(\"b+\").find(", $b, "\"abbc\").unwrap();\n",
                "assert_eq!(found.", stringify!($as_haystack), "(), ", $b, "\"bb\");\n```")]
            #[inline]
            pub fn $as_haystack(&self) -> &'h $haystack {
                $crate::api::haystack::Haystack::part(self.haystack, self.range())
            }
        }

        impl core::fmt::Debug for Match<'_> {
            fn fmt(&self, f: &mut core::fmt::Formatter<'_>) -> core::fmt::Result {
                f.debug_struct("Match")
                    .field("start", &self.span.start)
                    .field("end", &self.span.end)
                    .field($field, &$crate::api::haystack::Haystack::debug(self.$as_haystack()))
                    .finish()
            }
        }

        impl<'h> From<Match<'h>> for &'h $haystack {
            fn from(found: Match<'h>) -> Self {
                found.$as_haystack()
            }
        }

        impl From<Match<'_>> for core::ops::Range<usize> {
            fn from(found: Match<'_>) -> Self {
                found.range()
            }
        }
    };
}
