//! A polled UART on QEMU's two boards. On real hardware, put your HAL's serial port here: it also
//! sets the clocks, pins and baud rate, which an emulator does without.

pub struct Uart(());

impl Uart {
    pub fn open() -> Self {
        board::start();
        Self(())
    }

    pub fn read(&mut self) -> u8 {
        board::read()
    }

    pub fn write(&mut self, bytes: &[u8]) {
        bytes.iter().copied().for_each(board::write);
    }

    pub fn write_number(&mut self, number: u32) {
        if number >= 10 {
            self.write_number(number / 10);
        }
        self.write(&[b'0' + (number % 10) as u8]);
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
