//! A slice as a reader. That of `embedded_io` can panic in `consume`, which would fail the link.

use core::convert::Infallible;

pub struct Reader<'a>(pub &'a [u8]);

impl embedded_io::ErrorType for Reader<'_> {
    type Error = Infallible;
}

impl embedded_io::Read for Reader<'_> {
    fn read(&mut self, buffer: &mut [u8]) -> Result<usize, Infallible> {
        embedded_io::Read::read(&mut self.0, buffer)
    }
}

impl embedded_io::BufRead for Reader<'_> {
    fn fill_buf(&mut self) -> Result<&[u8], Infallible> {
        Ok(self.0)
    }

    fn consume(&mut self, amount: usize) {
        self.0 = self.0.get(amount..).unwrap_or_default();
    }
}

impl embedded_io_async::Read for Reader<'_> {
    async fn read(&mut self, buffer: &mut [u8]) -> Result<usize, Infallible> {
        embedded_io::Read::read(self, buffer)
    }
}

impl embedded_io_async::BufRead for Reader<'_> {
    async fn fill_buf(&mut self) -> Result<&[u8], Infallible> {
        embedded_io::BufRead::fill_buf(self)
    }

    fn consume(&mut self, amount: usize) {
        embedded_io::BufRead::consume(self, amount);
    }
}
