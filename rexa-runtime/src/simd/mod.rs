//! Vector kernels, each written once over [`vector::Simd`], and the CPUs that they run on.
//!
//! All of rexa's `unsafe` serves `x86`, `neon` and `wasm`. Kernels are safe code: every load is from a slice.

mod block;
mod byte;
mod byte_set;
mod fdr;
mod level;
mod probe;
mod ranges;
mod scan;
mod spans;
mod vector;
mod word;

pub use block::SearchCache;
pub(crate) use block::{Hits, Schedule, run_starts};
pub(crate) use byte::first_byte;
pub use byte_set::ByteSet;
pub(crate) use byte_set::SetRef;
pub(crate) use cpu::run as run_kernel;
pub use fdr::Fdr;
pub use level::Level;
pub use probe::{Masked, Teddy, Truffle};
pub use ranges::{Positions, Ranges};
pub(crate) use rexa_contract::scan::BLOCK;
pub use scan::Probes;
pub(crate) use scan::{first_member, scan_for, scan_for_run};
pub(crate) use spans::{Bytes, Spans, Vectors, last_member};
pub(crate) use vector::{Kernel, Narrow, Shuffle};

/// Defines vector methods whose bodies are intrinsics.
#[allow(unused_macros, reason = "only some targets have intrinsics")]
macro_rules! intrinsics {
    ($(fn $name:ident($simd:ident $(, $argument:ident: $type:ty)*) -> $output:ty $body:block)*) => {$(
        #[inline(always)]
        fn $name($simd $(, $argument: $type)*) -> $output {
            // SAFETY: `self` proves that the CPU has these instructions; loads read only their slices.
            unsafe { $body }
        }
    )*};
}

// The crate `rexa` tells the planner of the same choice, in its `target.rs`.
#[cfg(all(feature = "simd", target_feature = "sse2"))]
#[path = "x86.rs"]
mod cpu;
#[cfg(all(
    feature = "simd",
    target_arch = "aarch64",
    target_feature = "neon",
    target_endian = "little"
))]
#[path = "neon.rs"]
mod cpu;
#[cfg(all(feature = "simd", target_arch = "wasm32", target_feature = "simd128"))]
#[path = "wasm.rs"]
mod cpu;
#[cfg(not(all(
    feature = "simd",
    any(
        target_feature = "sse2",
        all(target_arch = "aarch64", target_feature = "neon", target_endian = "little"),
        all(target_arch = "wasm32", target_feature = "simd128"),
    ),
)))]
#[path = "portable.rs"]
mod cpu;
