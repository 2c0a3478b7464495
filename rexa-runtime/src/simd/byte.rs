//! Scans a long haystack for one byte, as `memchr` does.

use super::vector::{Kernel, Narrow, Shuffle, Simd};

/// How many vectors share one test of their answers.
const UNROLLED: usize = 4;

/// The first offset from `from` on that holds `byte`.
pub(crate) fn first_byte(byte: u8, haystack: &[u8], from: usize) -> Option<usize> {
    super::run_kernel(Byte(byte), haystack, from)
}

struct Byte(u8);

impl Kernel for Byte {
    type Input = usize;
    type Output = Option<usize>;

    #[inline(always)]
    fn with_shuffles<V: Shuffle, N: Shuffle + Narrow>(
        self,
        simd: V,
        _: N,
        haystack: &[u8],
        from: usize,
    ) -> Self::Output {
        self.scan(simd, haystack, from)
    }

    #[inline(always)]
    fn without_shuffles<V: Narrow>(self, simd: V, haystack: &[u8], from: usize) -> Self::Output {
        self.scan(simd, haystack, from)
    }
}

impl Byte {
    #[inline(always)]
    fn scan<V: Simd>(self, simd: V, haystack: &[u8], from: usize) -> Option<usize> {
        let (wanted, mut rest) = (simd.splat(self.0), haystack.get(from..)?);
        if rest.len() >= V::LANES && simd.bits(simd.equal(simd.load(rest), wanted)) == 0 {
            // From here on no load crosses a cache line.
            rest = &rest[V::LANES - rest.as_ptr().addr() % V::LANES..];
            while let Some((vectors, later)) = rest.split_at_checked(UNROLLED * V::LANES) {
                let mut any = simd.splat(0);
                for vector in vectors.chunks_exact(V::LANES) {
                    any = simd.or(any, simd.equal(simd.load(vector), wanted));
                }
                if simd.bits(any) != 0 {
                    break;
                }
                rest = later;
            }
        }
        while let Some((vector, later)) = rest.split_at_checked(V::LANES) {
            let bits = simd.bits(simd.equal(simd.load(vector), wanted));
            if bits != 0 {
                return Some(haystack.len() - rest.len() + bits.trailing_zeros() as usize);
            }
            rest = later;
        }
        Some(haystack.len() - rest.len() + rest.iter().position(|&byte| byte == self.0)?)
    }
}
