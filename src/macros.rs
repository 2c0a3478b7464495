//! The function-like macros. Each hands `$crate` to a procedural macro, so that expansions find rexa
//! when it is renamed or re-exported.

/// Compiles a pattern to a [`Regex`](crate::Regex), or a byte literal to a
/// [`bytes::Regex`](crate::bytes::Regex) with Unicode off.
///
/// The result is a constant: put it in a `static`, a `const` or a `let`, or call a method on it.
/// The pattern is a string literal, or `concat!` or `include_str!` of such. Options may follow it:
///
/// | Option | Meaning |
/// | --- | --- |
/// | `engine = auto` | The default: tables, and whichever fast paths suit. An NFA where no DFA fits. |
/// | `engine = table` | A table-driven DFA with no fast paths. An error if the forward DFA does not fit. |
/// | `engine = direct` | The DFA as branching code. The same error. |
/// | `engine = nfa` | NFA simulation, in a fixed amount of stack. |
/// | `optimize = speed`, `optimize = size` | By default `size` where `target_os = "none"`, else `speed`. |
/// | `max_states = N` | How many states a DFA may have and still fit. |
///
/// ```
/// use rexa::{Regex, regex_dfa};
///
/// static WORD: Regex = regex_dfa!(r"\b\w+\b");
/// static HEX: Regex = regex_dfa!(concat!("^", "[0-9a-f]+", "$"), optimize = size);
///
/// assert_eq!(WORD.find_iter("две кошки").count(), 2);
/// assert!(HEX.is_match("c0ffee"));
/// assert!(regex_dfa!(br"\xFF\xD8").is_match(b"\xFF\xD8\xFF"));
/// ```
///
/// A bad pattern does not compile:
///
/// ```compile_fail
/// let unclosed = rexa::regex_dfa!("(a");
/// ```
#[macro_export]
macro_rules! regex_dfa {
    ($($input:tt)*) => { $crate::__call!(regex text $($input)*) };
}

/// Compiles a pattern to a [`bytes::Regex`](crate::bytes::Regex). A string literal has Unicode on,
/// as in `regex::bytes`. The forms and options are those of [`regex_dfa!`](crate::regex_dfa).
///
/// ```
/// static NAME: rexa::bytes::Regex = rexa::bytes::regex_dfa!(r"Жан|(?-u:\xFF)");
///
/// assert!(NAME.is_match("Жан".as_bytes()) && NAME.is_match(b"\xFF"));
/// ```
#[doc(hidden)]
#[macro_export]
macro_rules! __bytes_regex_dfa {
    ($($input:tt)*) => { $crate::__call!(regex bytes $($input)*) };
}

/// Compiles patterns to a [`RegexSet`](crate::RegexSet), which says which of them match. If any is
/// a byte literal, it gives a [`bytes::RegexSet`](crate::bytes::RegexSet).
///
/// The forms of a pattern, and the options that may follow the last, are those of
/// [`regex_dfa!`](crate::regex_dfa).
///
/// ```
/// static KINDS: rexa::RegexSet<3> = rexa::regex_set![r"^GET ", r"\d{3}", r"(?i)error"];
///
/// assert!(KINDS.matches("GET /errors").iter().eq([0, 2]));
/// ```
#[macro_export]
macro_rules! regex_set {
    ($($input:tt)*) => { $crate::__call!(regex_set text $($input)*) };
}

/// Compiles patterns to a [`bytes::RegexSet`](crate::bytes::RegexSet). A string literal has Unicode
/// on, as in `regex::bytes`.
///
/// ```
/// static MAGIC: rexa::bytes::RegexSet<2> = rexa::bytes::regex_set![br"^\xFF\xD8", "^%PDF"];
///
/// assert!(MAGIC.matches(b"%PDF-1.7").matched(1));
/// ```
#[doc(hidden)]
#[macro_export]
macro_rules! __bytes_regex_set {
    ($($input:tt)*) => { $crate::__call!(regex_set bytes $($input)*) };
}

/// Compiles a pattern to a [`Stream`](crate::Stream), which searches input that arrives in pieces.
///
/// The pattern means what it means to [`bytes::regex_dfa!`](crate::bytes::regex_dfa), and takes the
/// same forms and options. A stream is a DFA, so `engine = nfa` is an error, as is a pattern whose
/// DFA does not fit. The result is a constant.
///
/// ```
/// use rexa::{Status, Stream, regex_stream};
///
/// const REPLY: Stream = regex_stream!(br"\r\n(?:OK|ERROR)\r\n");
///
/// let mut reply = REPLY;
/// assert_eq!(reply.feed(b"\r\nOK\r"), Status::Pending);
/// assert_eq!(reply.feed(b"\n"), Status::Matched { end: 6 });
/// ```
#[macro_export]
macro_rules! regex_stream {
    ($($input:tt)*) => { $crate::__call!(stream bytes $($input)*) };
}
