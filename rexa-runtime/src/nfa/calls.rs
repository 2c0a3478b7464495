//! The tables of the look-arounds that an NFA calls. Each has an automaton of its own, its *body*.

pub use rexa_contract::program::BodyKind;

/// What the `Call` nodes of one automaton ask.
pub struct Calls {
    pub all: &'static [Call],
    pub bodies: &'static [Body],
    /// The words of the records of all those bodies, and those that settling one takes besides.
    pub record_words: usize,
    pub spare_words: usize,
}

/// The choices of an atomic group share a body, and each asks from its own `start`.
pub struct Call {
    pub body: usize,
    pub start: usize,
    pub negated: bool,
}

pub struct Body {
    pub kind: BodyKind,
    /// As a [`Program`](super::Program)'s, with wide nodes.
    pub nodes: &'static [u8],
    pub bitmaps: &'static [u8],
    /// Where a look-behind's threads start.
    pub start: usize,
    pub calls: &'static Calls,
    /// Where its record lies among those of its caller's bodies.
    pub offset: usize,
    /// The words of a set of its nodes.
    pub set_words: usize,
    /// It keeps what it learns of the text ahead, or a body that it calls does.
    pub has_fates: bool,
    /// A bit for each class that a look-behind in it can take. Nothing before any other unit matters to it.
    pub taken_behind: &'static [u8],
    /// Nor does anything more than so many units back.
    pub longest_behind: Option<usize>,
}

impl Body {
    /// Its record among `records`: the position's word, its own sets, and the records of the bodies that it calls.
    #[inline]
    pub(super) const fn record<'r>(&self, records: &'r mut [usize]) -> &'r mut [usize] {
        let words = self.kind.record_words(self.set_words) + self.calls.record_words;
        split(split(records, self.offset).1, words).0
    }

    /// A record's own sets, and the records of the bodies that it calls.
    #[inline]
    pub(super) const fn parts<'r>(
        &self,
        record: &'r mut [usize],
    ) -> (&'r mut [usize], &'r mut [usize]) {
        let (own, inner) = split(record, self.kind.record_words(self.set_words));
        (split(own, 1).1, inner)
    }

    /// Whether to lose its record may cost any amount of reading.
    pub(super) const fn is_unbounded(&self) -> bool {
        self.has_fates || self.longest_behind.is_none()
    }
}

#[inline]
pub(super) const fn split(words: &mut [usize], len: usize) -> (&mut [usize], &mut [usize]) {
    debug_assert!(len <= words.len(), "the scratch space was sized too small");
    words.split_at_mut(if len < words.len() { len } else { words.len() })
}
