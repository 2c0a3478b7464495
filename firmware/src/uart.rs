//! A polled UART on QEMU's two boards. On real hardware, put your HAL's serial port here: it also
//! sets the clocks, pins and baud rate, which an emulator does without.

use core::convert::Infallible;
use embedded_io::{BufRead, ErrorType, Read, Write};

pub struct Uart {
    /// A buffer of one byte, which is all that `BufRead` needs.
    unread: Option<u8>,
}

impl Uart {
    pub fn open() -> Self {
        board::start();
        Self { unread: None }
    }
}

impl ErrorType for Uart {
    type Error = Infallible;
}

impl Read for Uart {
    fn read(&mut self, buffer: &mut [u8]) -> Result<usize, Infallible> {
        let Some(first) = buffer.first_mut() else { return Ok(0) };
        *first = self.unread.take().unwrap_or_else(board::read);
        Ok(1)
    }
}

impl BufRead for Uart {
    fn fill_buf(&mut self) -> Result<&[u8], Infallible> {
        Ok(core::slice::from_ref(self.unread.get_or_insert_with(board::read)))
    }

    fn consume(&mut self, amount: usize) {
        if amount > 0 {
            self.unread = None;
        }
    }
}

impl Write for Uart {
    fn write(&mut self, bytes: &[u8]) -> Result<usize, Infallible> {
        bytes.iter().copied().for_each(board::write);
        Ok(bytes.len())
    }

    /// `write` keeps nothing back.
    fn flush(&mut self) -> Result<(), Infallible> {
        Ok(())
    }
}

/// The address of one of the board's UART registers.
#[derive(Clone, Copy)]
struct Register(usize);

impl Register {
    fn get(self) -> u32 {
        // SAFETY: only `board` makes registers, from its chip's memory map.
        unsafe { (self.0 as *const u32).read_volatile() }
    }

    fn set(self, value: u32) {
        // SAFETY: as in `get`.
        unsafe { (self.0 as *mut u32).write_volatile(value) }
    }
}

/// UART0 of the nRF51822, a Cortex-M0.
#[cfg(microbit)]
mod board {
    use super::Register;

    const START_RX: Register = Register(0x4000_2000);
    const START_TX: Register = Register(0x4000_2008);
    const RX_READY: Register = Register(0x4000_2108);
    const TX_READY: Register = Register(0x4000_211C);
    const ENABLE: Register = Register(0x4000_2500);
    const RX_DATA: Register = Register(0x4000_2518);
    const TX_DATA: Register = Register(0x4000_251C);

    pub fn start() {
        ENABLE.set(4);
        START_RX.set(1);
        START_TX.set(1);
    }

    pub fn read() -> u8 {
        while RX_READY.get() == 0 {}
        RX_READY.set(0);
        RX_DATA.get() as u8
    }

    pub fn write(byte: u8) {
        TX_DATA.set(byte.into());
        while TX_READY.get() == 0 {}
        TX_READY.set(0);
    }
}

/// UART0 of the LM3S6965, a Cortex-M3.
#[cfg(not(microbit))]
mod board {
    use super::Register;

    const DATA: Register = Register(0x4000_C000);
    const FLAGS: Register = Register(0x4000_C018);
    const CONTROL: Register = Register(0x4000_C030);
    const RX_EMPTY: u32 = 1 << 4;
    const TX_FULL: u32 = 1 << 5;
    const ENABLE_BOTH_WAYS: u32 = 1 << 9 | 1 << 8 | 1;

    pub fn start() {
        CONTROL.set(ENABLE_BOTH_WAYS);
    }

    pub fn read() -> u8 {
        while FLAGS.get() & RX_EMPTY != 0 {}
        DATA.get() as u8
    }

    pub fn write(byte: u8) {
        while FLAGS.get() & TX_FULL != 0 {}
        DATA.set(byte.into());
    }
}
