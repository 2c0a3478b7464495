//! Cuts a haystack into units, bytes or characters, and gives each unit's class.
//!
//! Automata see classes only. An assertion sees the *contexts* of the two units around a position.

mod bytes;
mod char_map;
mod chars;
mod mixed;
mod runs;
pub(crate) mod utf8;

use crate::shared::Shared;
pub use bytes::{ByteReader, ContextReader, ContextRuns};
pub use char_map::{CharMap, Trie};
pub use chars::CharReader;
pub use mixed::MixedWidths;
use rexa_contract::context::{self, Context};
pub use runs::{ByteRuns, ByteWindow, CharRuns, CharSet, RawBytes};

/// The context of what lies beyond either end of the haystack.
pub(crate) const EDGE: u8 = Context::Edge as u8;
/// The context of a unit that no assertion of the pattern singles out.
pub(crate) const OTHER: u8 = Context::Other as u8;

/// One step of input.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Unit {
    pub class: usize,
    /// In bytes; never zero.
    pub width: usize,
}

/// For each class, its context as the unit before a position and as the one after.
/// Empty if every class is of context `OTHER`.
#[derive(Clone, Copy)]
pub struct Contexts(pub &'static [u8]);

impl Contexts {
    #[inline(always)]
    pub(crate) const fn before(self, unit: Option<Unit>) -> u8 {
        context::before(self.both(unit))
    }

    #[inline(always)]
    pub(crate) const fn after(self, unit: Option<Unit>) -> u8 {
        context::after(self.both(unit))
    }

    /// The number of the position between these units.
    #[inline(always)]
    pub(crate) const fn pair(self, behind: Option<Unit>, ahead: Option<Unit>) -> u8 {
        context::pair(self.before(behind), self.after(ahead))
    }

    #[inline(always)]
    const fn both(self, unit: Option<Unit>) -> u8 {
        match unit {
            None => const { context::entry(Context::Edge, Context::Edge) },
            Some(unit) if unit.class < self.0.len() => self.0[unit.class],
            Some(_) => const { context::entry(Context::Other, Context::Other) },
        }
    }
}

pub trait Reader: Shared {
    /// The unit that starts at `at`.
    fn after(&self, haystack: &[u8], at: usize) -> Option<Unit>;
    /// The unit that ends at `at`.
    fn before(&self, haystack: &[u8], at: usize) -> Option<Unit>;

    /// The class of a byte that is a unit whatever lies around it, if one lookup tells.
    #[inline(always)]
    fn narrow_class(&self, _byte: u8) -> Option<usize> {
        None
    }

    /// As `after`, for a loop that can spare the space to be quicker on Chinese or Japanese.
    #[inline(always)]
    fn quick_after(&self, haystack: &[u8], at: usize) -> Option<Unit> {
        self.after(haystack, at)
    }

    /// The same for `before`.
    #[inline(always)]
    fn quick_before(&self, haystack: &[u8], at: usize) -> Option<Unit> {
        self.before(haystack, at)
    }

    /// The reader to use for the text around `at`, if that is likely to mix characters of one and two bytes.
    #[inline(always)]
    fn for_mixed_text(&self, _haystack: &[u8], _at: usize) -> Option<MixedWidths<'_>> {
        None
    }
}

/// Any reader, for `const fn`s and for engines whose own work dwarfs the dispatch.
#[derive(Clone, Copy)]
pub enum AnyReader {
    Bytes(&'static ByteReader),
    Chars(&'static CharReader),
    Context(&'static ContextReader),
    ByteRuns(&'static ByteRuns),
    CharRuns(&'static CharRuns),
    ContextRuns(&'static ContextRuns),
}

impl AnyReader {
    /// The classes of the bytes that are a unit on their own, as far as one table has them.
    #[inline(always)]
    pub(crate) fn narrow_classes(&self) -> &'static [u8] {
        match self {
            Self::Bytes(reader) => reader.classes,
            Self::Chars(reader) => reader.ascii,
            _ => &[],
        }
    }

    #[inline]
    pub(crate) const fn after(&self, haystack: &[u8], at: usize) -> Option<Unit> {
        match self {
            Self::Bytes(reader) => reader.after(haystack, at),
            Self::Chars(reader) => reader.after(haystack, at),
            Self::Context(reader) => reader.after(haystack, at),
            Self::ByteRuns(reader) => reader.after(haystack, at),
            Self::CharRuns(reader) => reader.after(haystack, at),
            Self::ContextRuns(reader) => reader.after(haystack, at),
        }
    }

    #[inline]
    pub(crate) const fn before(&self, haystack: &[u8], at: usize) -> Option<Unit> {
        match self {
            Self::Bytes(reader) => reader.before(haystack, at),
            Self::Chars(reader) => reader.before(haystack, at),
            Self::Context(reader) => reader.before(haystack, at),
            Self::ByteRuns(reader) => reader.before(haystack, at),
            Self::CharRuns(reader) => reader.before(haystack, at),
            Self::ContextRuns(reader) => reader.before(haystack, at),
        }
    }
}

/// Trait methods cannot be `const`, so each reader has inherent ones that the trait forwards to.
macro_rules! forward_to_const_methods {
    ($($reader:ty $({ $($more:item)* })?),*) => {$(
        impl Reader for $reader {
            $($($more)*)?

            #[inline(always)]
            fn after(&self, haystack: &[u8], at: usize) -> Option<Unit> {
                <$reader>::after(self, haystack, at)
            }

            #[inline(always)]
            fn before(&self, haystack: &[u8], at: usize) -> Option<Unit> {
                <$reader>::before(self, haystack, at)
            }
        }
    )*};
}

forward_to_const_methods!(ByteReader {
    #[inline(always)]
    fn narrow_class(&self, byte: u8) -> Option<usize> {
        Some(self.classes[byte as usize] as usize)
    }
});
forward_to_const_methods!(ContextReader {
    #[inline(always)]
    fn narrow_class(&self, byte: u8) -> Option<usize> {
        self.bytes.narrow_class(byte).filter(|_| byte.is_ascii())
    }
});
forward_to_const_methods!(CharReader {
    #[inline(always)]
    fn narrow_class(&self, byte: u8) -> Option<usize> {
        if byte < 0x80 { Some(self.ascii[byte as usize] as usize) } else { None }
    }

    #[inline(always)]
    fn quick_after(&self, haystack: &[u8], at: usize) -> Option<Unit> {
        CharReader::quick_after(self, haystack, at)
    }

    #[inline(always)]
    fn quick_before(&self, haystack: &[u8], at: usize) -> Option<Unit> {
        CharReader::quick_before(self, haystack, at)
    }

    #[inline(always)]
    fn for_mixed_text(&self, haystack: &[u8], at: usize) -> Option<MixedWidths<'_>> {
        MixedWidths::at(self, haystack, at)
    }
});
forward_to_const_methods!(AnyReader, RawBytes, ByteWindow, ByteRuns, CharRuns, ContextRuns);
