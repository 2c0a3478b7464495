//! `Stream`.

use crate::stream::{Feed, Progress, Status};
use core::fmt;

/// A search of input that arrives in pieces, made by `rexa::regex_stream!`.
///
/// It keeps no input and takes 24 bytes on a 32-bit target. It finds the earliest end of any match,
/// and neither the start nor groups.
///
/// ```
/// use rexa::{Status, Stream, regex_stream};
///
/// let mut reply: Stream = regex_stream!(br"\r\n(?:OK|ERROR)\r\n");
/// assert_eq!(reply.feed(b"AT\r\nO"), Status::Pending);
/// assert_eq!(reply.feed(b"K\r\nRING"), Status::Matched { end: 8 });
/// ```
#[derive(Clone)]
pub struct Stream {
    /// A thin pointer, to leave more of the bytes to `progress`.
    pub(super) engine: &'static &'static dyn Feed,
    pub(super) progress: Progress,
}

impl Stream {
    /// Reads the next piece of input, which may be empty and may end inside a character.
    ///
    /// The call that completes the character which settles the answer gives it. Input after that
    /// is not read.
    ///
    /// ```
    /// use rexa::{Status, regex_stream};
    ///
    /// let mut sign = regex_stream!(r"\p{Currency_Symbol}");
    /// assert_eq!(sign.feed(b"5 \xE2\x82"), Status::Pending);
    /// assert_eq!(sign.feed(b"\xAC"), Status::Matched { end: 5 });
    /// ```
    #[inline]
    pub fn feed(&mut self, chunk: &[u8]) -> Status {
        self.read(chunk, false)
    }

    /// Ends the input, which settles `$` and `\b`. The answer is never `Pending`.
    ///
    /// ```
    /// use rexa::{Status, regex_stream};
    ///
    /// let mut word = regex_stream!(br"OK\b");
    /// assert_eq!(word.feed(b"OK"), Status::Pending);
    /// assert_eq!(word.finish(), Status::Matched { end: 2 });
    /// ```
    #[inline]
    pub fn finish(&mut self) -> Status {
        self.read(&[], true)
    }

    #[inline(always)]
    fn read(&mut self, chunk: &[u8], is_last: bool) -> Status {
        // While the stream's own address is not passed on, the compiler may know its engine.
        let mut progress = self.progress;
        self.engine.feed(&mut progress, chunk, is_last);
        self.progress = progress;
        progress.status()
    }

    /// Which pattern has matched, once the status is `Matched`. Of several that end there it is the first in the
    /// list, and for a stream of one pattern it is 0.
    ///
    /// ```
    /// let mut reply = rexa::regex_stream!([br"\r\nOK\r\n", br"\r\nERROR\r\n"]);
    /// assert_eq!(reply.matched_pattern(), None);
    /// reply.feed(b"AT+X\r\nERROR\r\n");
    /// assert_eq!(reply.matched_pattern(), Some(1));
    /// ```
    #[inline]
    pub fn matched_pattern(&self) -> Option<usize> {
        self.progress.matched_pattern()
    }

    /// Starts again: the next byte is at offset 0, where `^` holds.
    ///
    /// ```
    /// use rexa::{Status, regex_stream};
    ///
    /// let mut command = regex_stream!(b"^AT");
    /// assert_eq!(command.feed(b"?"), Status::Failed);
    /// command.reset();
    /// assert_eq!(command.feed(b"AT"), Status::Matched { end: 2 });
    /// ```
    #[inline]
    pub const fn reset(&mut self) {
        self.progress = Progress::START;
    }
}

impl fmt::Debug for Stream {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Stream").field("status", &self.progress.status()).finish_non_exhaustive()
    }
}
