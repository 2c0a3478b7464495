//! A set of bytes, laid out so that two shuffles can test a vector against it.

/// Byte `b` is bit `b >> 4 & 7` of entry `b & 15`, in the second table if `b` is beyond ASCII.
#[derive(Clone, Copy)]
pub struct ByteSet(pub [u8; 32]);

impl ByteSet {
    #[inline(always)]
    pub(crate) fn contains(&self, byte: u8) -> bool {
        self.0[usize::from(byte >> 7 << 4 | byte & 15)] >> (byte >> 4 & 7) & 1 != 0
    }

    #[inline(always)]
    pub(crate) fn complement(&self) -> Self {
        Self(self.0.map(|bits| !bits))
    }

    #[inline(always)]
    pub(crate) fn halves(&self) -> (&[u8; 16], &[u8; 16]) {
        let (tables, _) = self.0.as_chunks();
        (&tables[0], &tables[1])
    }
}
