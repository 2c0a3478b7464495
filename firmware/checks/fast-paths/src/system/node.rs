//! Starting, printing and failing in WebAssembly, under `run.mjs`.

use core::{
    arch::wasm32::unreachable,
    fmt::{self, Write},
};

#[link(wasm_import_module = "node")]
unsafe extern "C" {
    /// The script reads the bytes through a view of the memory, which checks its bounds.
    safe fn write(bytes: *const u8, len: usize);
}

#[unsafe(no_mangle)]
extern "C" fn start() {
    crate::check();
}

#[panic_handler]
fn panic(info: &core::panic::PanicInfo) -> ! {
    print(format_args!("{info}\n"));
    unreachable()
}

pub fn print(message: fmt::Arguments) {
    if Stdout.write_fmt(message).is_err() {
        unreachable();
    }
}

struct Stdout;

impl Write for Stdout {
    fn write_str(&mut self, text: &str) -> fmt::Result {
        write(text.as_ptr(), text.len());
        Ok(())
    }
}
