//! Sends defmt's frames to the UART of QEMU's Cortex-M3.

#[defmt::global_logger]
struct Uart;

// SAFETY: the image has one thread and no interrupts, and nothing logs while it is formatted.
unsafe impl defmt::Logger for Uart {
    fn acquire() {}
    unsafe fn flush() {}
    unsafe fn release() {}

    unsafe fn write(bytes: &[u8]) {
        const DATA: *mut u32 = 0x4000_C000 as _;
        for &byte in bytes {
            // SAFETY: this is the data register of the LM3S6965's UART0.
            unsafe { DATA.write_volatile(byte.into()) }
        }
    }
}
