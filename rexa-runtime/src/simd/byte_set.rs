//! A set of bytes, laid out so that two shuffles can test a vector against it.

use rexa_contract::byte_set::{Tables, locate};

#[derive(Clone, Copy)]
pub struct ByteSet(pub Tables);

/// The tables of a [`ByteSet`], where they lie among others.
#[derive(Clone, Copy)]
pub(crate) struct SetRef<'t>(pub(crate) &'t Tables);

impl SetRef<'_> {
    #[inline(always)]
    pub(crate) fn contains(self, byte: u8) -> bool {
        let (entry, bit) = locate(byte);
        self.0[entry] >> bit & 1 != 0
    }
}

impl ByteSet {
    #[inline(always)]
    pub(crate) fn contains(&self, byte: u8) -> bool {
        SetRef(&self.0).contains(byte)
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
