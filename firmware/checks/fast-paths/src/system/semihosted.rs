//! Starting, printing and failing on bare metal, under QEMU's user mode.

#[unsafe(no_mangle)]
extern "C" fn _start() -> ! {
    crate::check();
    semihosting::process::exit(0)
}

pub fn print(message: core::fmt::Arguments) {
    semihosting::print!("{message}");
}
