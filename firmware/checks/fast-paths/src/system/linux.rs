//! Starting, printing and failing on Linux, with the C library and no `std`.

use core::{
    ffi::c_int,
    fmt::{self, Write},
};

#[link(name = "c")]
#[link(name = "gcc_eh")]
unsafe extern "C" {
    fn write(file: c_int, bytes: *const u8, len: usize) -> isize;
    safe fn exit(status: c_int) -> !;
}

/// Nothing unwinds here, but a prebuilt `core` names this, and it and a static glibc name `gcc_eh`.
#[unsafe(no_mangle)]
extern "C" fn rust_eh_personality() -> ! {
    exit(1)
}

#[unsafe(no_mangle)]
extern "C" fn main() -> c_int {
    crate::check();
    0
}

#[panic_handler]
fn panic(info: &core::panic::PanicInfo) -> ! {
    print(format_args!("{info}\n"));
    exit(1)
}

pub fn print(message: fmt::Arguments) {
    if Stdout.write_fmt(message).is_err() {
        exit(1);
    }
}

struct Stdout;

impl Write for Stdout {
    fn write_str(&mut self, text: &str) -> fmt::Result {
        // SAFETY: the pointer and the length are those of one slice.
        let written = unsafe { write(1, text.as_ptr(), text.len()) };
        if usize::try_from(written) == Ok(text.len()) { Ok(()) } else { Err(fmt::Error) }
    }
}
