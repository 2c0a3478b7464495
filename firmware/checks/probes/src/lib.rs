//! The frame of a probe: an image that hands one input to one function and exits with its answer.
//!
//! QEMU puts the input in RAM. So the compiler cannot see it, it takes no flash, and the image that
//! is measured is the one that runs.
#![no_std]

pub use cortex_m_rt::entry;
pub use semihosting::process::exit;

/// Where `scripts/sizes` has QEMU put the input's length, and then the input.
const INPUT: usize = 0x2000_1000;

#[inline(always)]
pub fn input() -> &'static str {
    // SAFETY: the script loads UTF-8 there, clear of the statics below it and the stack above.
    unsafe {
        let len = (INPUT as *const usize).read_volatile();
        str::from_utf8_unchecked(core::slice::from_raw_parts((INPUT + 4) as *const u8, len))
    }
}

/// An image that links only if it has no path to a panic.
#[macro_export]
macro_rules! probe {
    (|$input:ident| $answer:expr) => {
        unsafe extern "C" {
            safe fn a_panic_path_was_linked() -> !;
        }
        $crate::probe!(|$input| $answer, on_panic = a_panic_path_was_linked());
    };
    (|$input:ident| $answer:expr, on_panic = $on_panic:expr) => {
        #[inline(never)]
        fn answer($input: &str) -> usize {
            $answer.into()
        }

        #[$crate::entry]
        fn main() -> ! {
            $crate::exit(answer($crate::input()) as i32)
        }

        #[panic_handler]
        fn panic(_: &core::panic::PanicInfo) -> ! {
            $on_panic
        }
    };
}

/// Where a stream that is fed a byte at a time matches, or 0.
#[inline(always)]
pub fn stream_end(mut stream: rexa::Stream, input: &str) -> usize {
    for byte in input.bytes() {
        if let rexa::Status::Matched { end } = stream.feed(&[byte]) {
            return end as usize;
        }
    }
    0
}
