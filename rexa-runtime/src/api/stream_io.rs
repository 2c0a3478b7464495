//! Feeding a `Stream` from a buffered reader.
//!
//! Each method first feeds nothing, so that a stream which needs no input never waits for any.

use super::stream::Stream;
use crate::stream::Status;

/// The most that is fed at once, and so the most that is read again to find the settling byte.
const LONGEST_PIECE: usize = 4096;
/// Into how many parts a piece is cut when the settling byte lies in it.
const PARTS: usize = 16;

impl Stream {
    /// Feeds the stream from `reader` until the answer is settled, or until the input ends, which
    /// [finishes](Self::finish) it. The answer is never `Pending`. It needs the feature `embedded-io`.
    ///
    /// The byte that settles the answer is the last one consumed. With `\b`, `$` or a look-ahead,
    /// that may lie past the match's end. A stream that is already settled does not call `reader`.
    ///
    /// # Errors
    ///
    /// The first that `reader` gives, `Interrupted` included, as in `embedded_io`'s own methods.
    /// Every byte that was consumed has been fed, so another call goes on from there.
    ///
    /// ```
    /// use rexa::{Status, regex_stream};
    ///
    /// let mut uart: &[u8] = b"AT\r\nOK\r\nRING";
    /// assert_eq!(regex_stream!(br"OK\r\n").feed_from(&mut uart), Ok(Status::Matched { end: 8 }));
    /// assert_eq!(uart, b"RING");
    /// ```
    #[cfg(feature = "embedded-io")]
    pub fn feed_from<R: embedded_io::BufRead + ?Sized>(
        &mut self,
        reader: &mut R,
    ) -> Result<Status, R::Error> {
        let mut status = self.feed(&[]);
        while status == Status::Pending {
            let used;
            (status, used) = self.feed_buffer(reader.fill_buf()?);
            reader.consume(used);
        }
        Ok(status)
    }

    /// Feeds the stream from `reader` until the answer is settled, or until the input ends, which
    /// [finishes](Self::finish) it. The answer is never `Pending`. It needs the feature
    /// `embedded-io-async`.
    ///
    /// The byte that settles the answer is the last one consumed. With `\b`, `$` or a look-ahead,
    /// that may lie past the match's end. A stream that is already settled does not call `reader`.
    ///
    /// It is cancel-safe if the reader's `fill_buf` is, which is all that it awaits: after the future
    /// is dropped, as by a timeout, another call goes on with no byte lost or fed twice.
    ///
    /// # Errors
    ///
    /// The first that `reader` gives, `Interrupted` included, as in `embedded_io_async`'s own methods.
    /// Every byte that was consumed has been fed, so another call goes on from there.
    ///
    /// ```
    /// use rexa::{Status, regex_stream};
    ///
    /// # let done = core::pin::pin!(async {
    /// let mut uart: &[u8] = b"AT\r\nOK\r\nRING";
    /// let mut reply = regex_stream!(br"OK\r\n");
    /// assert_eq!(reply.feed_from_async(&mut uart).await, Ok(Status::Matched { end: 8 }));
    /// assert_eq!(uart, b"RING");
    /// # });
    /// # assert!(done.poll(&mut core::task::Context::from_waker(core::task::Waker::noop())).is_ready());
    /// ```
    #[cfg(feature = "embedded-io-async")]
    pub async fn feed_from_async<R: embedded_io_async::BufRead + ?Sized>(
        &mut self,
        reader: &mut R,
    ) -> Result<Status, R::Error> {
        let mut status = self.feed(&[]);
        while status == Status::Pending {
            let used;
            (status, used) = self.feed_buffer(reader.fill_buf().await?);
            reader.consume(used);
        }
        Ok(status)
    }

    /// Feeds the stream from `reader` until the answer is settled, or until the input ends, which
    /// [finishes](Self::finish) it. The answer is never `Pending`. It needs the feature `std`.
    ///
    /// The byte that settles the answer is the last one consumed. With `\b`, `$` or a look-ahead,
    /// that may lie past the match's end. A stream that is already settled does not call `reader`.
    ///
    /// # Errors
    ///
    /// The first that `reader` gives, but for `Interrupted`, on which it reads again as `std`'s own
    /// methods do. Every byte that was consumed has been fed, so another call goes on from there.
    ///
    /// ```
    /// use rexa::{Status, regex_stream};
    ///
    /// let mut request: &[u8] = b"GET / HTTP/1.1\r\n\r\nbody";
    /// assert_eq!(regex_stream!(br"\r\n\r\n").feed_from_io(&mut request)?, Status::Matched { end: 18 });
    /// assert_eq!(request, b"body");
    /// # Ok::<(), std::io::Error>(())
    /// ```
    #[cfg(feature = "std")]
    pub fn feed_from_io<R: std::io::BufRead + ?Sized>(
        &mut self,
        reader: &mut R,
    ) -> std::io::Result<Status> {
        let mut status = self.feed(&[]);
        while status == Status::Pending {
            let used;
            (status, used) = match reader.fill_buf() {
                Err(error) if error.kind() == std::io::ErrorKind::Interrupted => continue,
                buffer => self.feed_buffer(buffer?),
            };
            reader.consume(used);
        }
        Ok(status)
    }

    /// Feeds a reader's buffer up to the byte that settles the answer, and says how many bytes that
    /// took. An empty buffer is the end of the input.
    fn feed_buffer(&mut self, buffer: &[u8]) -> (Status, usize) {
        if buffer.is_empty() {
            return (self.finish(), 0);
        }
        let (mut rest, mut stride) = (buffer, LONGEST_PIECE);
        loop {
            // `feed` does not say where it stopped, so a copy tries each piece.
            let (piece, later) = rest.split_at_checked(stride).unwrap_or((rest, &[]));
            let mut trial = self.clone();
            let status = trial.feed(piece);
            let is_settled = status != Status::Pending;
            if is_settled && piece.len() > 1 {
                stride = piece.len().div_ceil(PARTS);
                continue;
            }
            (*self, rest) = (trial, later);
            if is_settled || rest.is_empty() {
                return (status, buffer.len() - rest.len());
            }
        }
    }
}
