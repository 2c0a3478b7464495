//! What a stream answers.

/// What a [`Stream`](crate::Stream) knows so far. `Matched` and `Failed` stay until [`Stream::reset`](crate::Stream::reset).
///
/// ```
/// use rexa::{Status, regex_stream};
///
/// assert_eq!(regex_stream!("^GET ").feed(b"GE"), Status::Pending);
/// assert_eq!(regex_stream!("^GET ").feed(b"GET /"), Status::Matched { end: 4 });
/// assert_eq!(regex_stream!("^GET ").feed(b"P"), Status::Failed);
/// ```
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Status {
    /// The answer depends on input that is still to come.
    Pending,
    /// The input holds a match.
    Matched {
        /// The smallest offset at which a match ends, in bytes since the start or the last reset.
        end: u64,
    },
    /// No further input can match.
    Failed,
}
