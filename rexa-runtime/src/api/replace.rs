//! Replacement: into any sink with no allocator, and into owned text with one.

macro_rules! define_templates {
    ($haystack:ty) => {
        impl Captures<'_> {
            fn write_template<E>(
                &self,
                template: &$haystack,
                write: &mut impl FnMut(&$haystack) -> Result<(), E>,
            ) -> Result<(), E> {
                use $crate::api::{
                    haystack::Haystack,
                    template::{Piece, pieces},
                };
                pieces(template.as_ref(), self.found.groups).try_for_each(|piece| match piece {
                    Piece::Text(range) => write(Haystack::part(template, range)),
                    Piece::Group(index) => {
                        self.get(index).map_or(Ok(()), |group| write(group.into()))
                    }
                })
            }
        }

        impl CaptureMatches<'_, '_> {
            fn write_replaced<E>(
                self,
                template: &$haystack,
                mut write: impl FnMut(&$haystack) -> Result<(), E>,
            ) -> Result<(), E> {
                use $crate::api::haystack::Haystack;
                let (haystack, mut written) = (self.haystack, 0);
                for captures in self {
                    write(Haystack::part(haystack, written..captures.found.span.start))?;
                    captures.write_template(template, &mut write)?;
                    written = captures.found.span.end;
                }
                write(Haystack::part(haystack, written..haystack.len()))
            }
        }
    };
}

/// `$push` appends a `$haystack` to an `$owned`.
#[cfg(feature = "alloc")]
macro_rules! define_replace {
    ($haystack:ty, $owned:ty, $push:ident, $module:literal, $b:literal) => {
        use alloc::borrow::Cow;

        impl Regex {
            /// `haystack` with its leftmost match replaced. It is borrowed if there is no match.
            ///
            /// In a template, `$1` and `$name` stand for groups and `$$` for `$`. A name is as long
            /// as it can be, so write `${1}st`. A group that is missing stands for nothing.
            ///
            /// Needs the `alloc` feature.
            ///
            #[doc = example!($module:
                "let swapped = regex_dfa!(r\"(\\w+), (?<first>\\w+)\").replace(" $b "\"Hopper, Grace\", " $b "\"$first $1\");\n"
                "assert_eq!(&*swapped, " $b "\"Grace Hopper\");")]
            #[inline(always)]
            pub fn replace<'h, R: Replacer>(&self, haystack: &'h $haystack, rep: R) -> Cow<'h, $haystack> {
                self.replacen(haystack, 1, rep)
            }

            /// As [`replace`](Self::replace), for every match.
            ///
            /// Needs the `alloc` feature.
            ///
            #[doc = example!($module: "assert_eq!(&*regex_dfa!(\"[0-9]+\").replace_all(" $b "\"1, 22\", " $b "\"<$0>\"), " $b "\"<1>, <22>\");")]
            #[inline(always)]
            pub fn replace_all<'h, R: Replacer>(&self, haystack: &'h $haystack, rep: R) -> Cow<'h, $haystack> {
                self.replacen(haystack, 0, rep)
            }

            /// As [`replace`](Self::replace), for the first `limit` matches, or all if `limit` is 0.
            ///
            /// Needs the `alloc` feature.
            ///
            #[doc = example!($module: "assert_eq!(&*regex_dfa!(\"a\").replacen(" $b "\"aaa\", 2, " $b "\"b\"), " $b "\"bba\");")]
            #[inline(always)]
            pub fn replacen<'h, R: Replacer>(&self, haystack: &'h $haystack, limit: usize, mut rep: R) -> Cow<'h, $haystack> {
                if let Some(text) = rep.no_expansion() {
                    // Most calls find nothing, and the search is quickest here, where its engine is known.
                    let mut matches = self.find_iter(haystack);
                    let Some(first) = matches.next() else { return Cow::Borrowed(haystack) };
                    return splice(haystack, core::iter::once(first).chain(matches), limit, |found| *found, |_, out| out.$push(&text));
                }
                let mut matches = self.captures_iter(haystack);
                if !matches.searcher.may_match(haystack.as_ref()) {
                    return Cow::Borrowed(haystack);
                }
                splice(haystack, matches, limit, Captures::get_match, |captures, out| {
                    rep.replace_append(captures, out)
                })
            }
        }

        fn splice<'h, T>(
            haystack: &'h $haystack,
            matches: impl Iterator<Item = T>,
            limit: usize,
            whole: impl Fn(&T) -> Match<'h>,
            mut append: impl FnMut(&T, &mut $owned),
        ) -> Cow<'h, $haystack> {
            use $crate::api::haystack::Haystack;
            let (mut replaced, mut written) = (None, 0);
            for found in matches.take(if limit == 0 { usize::MAX } else { limit }) {
                let out = replaced.get_or_insert_with(|| <$owned>::with_capacity(haystack.len()));
                out.$push(Haystack::part(haystack, written..whole(&found).start()));
                append(&found, out);
                written = whole(&found).end();
            }
            let Some(mut out) = replaced else { return Cow::Borrowed(haystack) };
            out.$push(Haystack::part(haystack, written..haystack.len()));
            Cow::Owned(out)
        }

        impl Captures<'_> {
            /// Appends `replacement` to `dst`, as a template for [`Regex::replace`].
            ///
            /// Needs the `alloc` feature.
            ///
            #[doc = example!($module:
                "let mut out = Default::default();\n"
                "regex_dfa!(\"([0-9]+)\").captures(" $b "\"day 21\").unwrap().expand(" $b "\"${1}st\", &mut out);\n"
                "assert_eq!(out, " $b "\"21st\");")]
            pub fn expand(&self, replacement: &$haystack, dst: &mut $owned) {
                let Ok(()) = self.write_template::<core::convert::Infallible>(replacement, &mut |text| {
                    dst.$push(text);
                    Ok(())
                });
            }
        }

        /// What a match is replaced with: a template, [`NoExpand`], or a closure over [`Captures`].
        ///
        /// Needs the `alloc` feature.
        ///
        #[doc = example!($module:
            "let length = |found: &" $module "::Captures| found[0].len().to_string();\n"
            "assert_eq!(&*regex_dfa!(\"a+\").replace_all(" $b "\"a aaa\", length), " $b "\"1 3\");")]
        pub trait Replacer {
            /// Appends the replacement for one match to `dst`.
            ///
            #[doc = example!($module:
                "use " $module "::Replacer;\n"
                "let mut out = Default::default();\n"
                $b "\"<$0>\".to_owned().replace_append(&regex_dfa!(\"b+\").captures(" $b "\"abbc\").unwrap(), &mut out);\n"
                "assert_eq!(out, " $b "\"<bb>\");")]
            fn replace_append(&mut self, caps: &Captures<'_>, dst: &mut $owned);

            /// The replacement, if it is the same for every match. Groups are then not looked for.
            ///
            #[doc = example!($module:
                "use " $module "::Replacer;\n"
                "assert!(" $b "\"plain\".to_owned().no_expansion().is_some());\n"
                "assert!(" $b "\"$1\".to_owned().no_expansion().is_none());")]
            #[inline]
            fn no_expansion(&mut self) -> Option<Cow<'_, $haystack>> {
                None
            }

            /// Lends this replacer to a method that would consume it.
            ///
            #[doc = example!($module:
                "use " $module "::Replacer;\n"
                "let mut dash = " $b "\"-\".to_owned();\n"
                "for _ in 0..2 {\n"
                "    assert_eq!(&*regex_dfa!(\" \").replace(" $b "\"a b\", dash.by_ref()), " $b "\"a-b\");\n"
                "}")]
            fn by_ref(&mut self) -> ReplacerRef<'_, Self> {
                ReplacerRef(self)
            }
        }

        impl<F: FnMut(&Captures<'_>) -> T, T: AsRef<$haystack>> Replacer for F {
            fn replace_append(&mut self, caps: &Captures<'_>, dst: &mut $owned) {
                dst.$push(self(caps).as_ref());
            }
        }

        templates_are_replacers!($haystack, $owned:
            [] &$haystack, [] $owned, [] &$owned, [] Cow<'_, $haystack>, [] &Cow<'_, $haystack>);

        /// A borrowed replacer, from [`Replacer::by_ref`].
        ///
        /// Needs the `alloc` feature.
        ///
        #[doc = example!($module:
            "use " $module "::Replacer;\n"
            "let mut template = " $b "\"$0$0\".to_owned();\n"
            "let once = regex_dfa!(\"a\").replace(" $b "\"ab\", template.by_ref());\n"
            "assert_eq!(&*regex_dfa!(\"b\").replace(&once, template), " $b "\"aabb\");")]
        #[derive(Debug)]
        pub struct ReplacerRef<'a, R: ?Sized>(&'a mut R);

        impl<R: Replacer + ?Sized> Replacer for ReplacerRef<'_, R> {
            fn replace_append(&mut self, caps: &Captures<'_>, dst: &mut $owned) {
                self.0.replace_append(caps, dst);
            }

            #[inline]
            fn no_expansion(&mut self) -> Option<Cow<'_, $haystack>> {
                self.0.no_expansion()
            }
        }

        /// A replacement in which `$` means nothing.
        ///
        /// Needs the `alloc` feature.
        ///
        #[doc = example!($module: "assert_eq!(&*regex_dfa!(\"price\").replace(" $b "\"price\", " $module "::NoExpand(" $b "\"$5\")), " $b "\"$5\");")]
        #[derive(Clone, Debug)]
        pub struct NoExpand<'s>(pub &'s $haystack);

        impl Replacer for NoExpand<'_> {
            fn replace_append(&mut self, _: &Captures<'_>, dst: &mut $owned) {
                dst.$push(self.0);
            }

            #[inline]
            fn no_expansion(&mut self) -> Option<Cow<'_, $haystack>> {
                Some(Cow::Borrowed(self.0))
            }
        }
    };
}

#[cfg(feature = "alloc")]
macro_rules! templates_are_replacers {
    ($haystack:ty, $owned:ty: $([$($generics:tt)*] $template:ty),*) => {$(
        impl<$($generics)*> Replacer for $template {
            fn replace_append(&mut self, caps: &Captures<'_>, dst: &mut $owned) {
                caps.expand(&self[..], dst);
            }

            #[inline]
            fn no_expansion(&mut self) -> Option<Cow<'_, $haystack>> {
                let template = &self[..];
                (!as_bytes(template).contains(&b'$')).then_some(Cow::Borrowed(template))
            }
        }
    )*};
}
