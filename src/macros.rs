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
/// | `engine = auto` | The default: tables, and whichever fast paths suit. Where a table would be large, a DFA that is built while searching, or without `std` an NFA. |
/// | `engine = table` | A table-driven DFA with no fast paths. An error if the forward DFA does not fit. |
/// | `engine = direct` | The DFA as branching code. The same error. |
/// | `engine = nfa` | NFA simulation, in a fixed amount of stack. |
/// | `optimize = speed`, `optimize = size` | By default `size` on bare metal and on a real-time system, else `speed`. |
/// | `max_states = N` | How many states a DFA may have and still be a table. |
/// | `possessive = true` | `a++`, `a*+` and `a?+` are possessive, and not repetitions of a repetition. Beside look-around or an atomic group they draw a warning, unless this is given as `true` or `false`. |
/// | `define(name = pattern, ..)` | What `(?&name)` stands for. |
/// | `using = table` | The same for each name of a table from [`patterns!`](crate::patterns). It may be repeated. |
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
/// ```text
/// const UNCLOSED: rexa::Regex = rexa::regex_dfa!("(a");
/// error: this group is never closed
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
/// [`regex_dfa!`](crate::regex_dfa). The patterns may also stand in `[..]` of their own.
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

/// Compiles patterns to a [`RegexList`](crate::RegexList), which says which of them match, where, and
/// with what groups. Its patterns and options are as for [`regex_set!`](crate::regex_set).
///
/// ```
/// static AGENTS: rexa::RegexList = rexa::regex_list![r"Firefox/(\d+)", r"(?i)(curl|wget)/(\S+)"];
///
/// let (rule, groups) = AGENTS.first_captures("curl/8.5.0").unwrap();
/// assert_eq!((rule, &groups[2]), (1, "8.5.0"));
/// ```
///
/// `lines = include_str!("rules.txt")` takes one pattern from each line of a UTF-8 file. A byte-order
/// mark, CR LF and empty lines make no difference. Nothing is a comment, and spaces count.
///
/// ```
/// assert_eq!(rexa::regex_list!(lines = "bot\n\ncrawl(er)?\n").len(), 2);
/// ```
#[macro_export]
macro_rules! regex_list {
    ($($input:tt)*) => { $crate::__call!(regex_list text $($input)*) };
}

/// Compiles patterns to a [`bytes::RegexList`](crate::bytes::RegexList). A string literal has Unicode
/// on, as in `regex::bytes`.
///
/// ```
/// static MAGIC: rexa::bytes::RegexList = rexa::bytes::regex_list![br"^\xFF\xD8", r"^%PDF-(\S+)"];
///
/// assert_eq!(&MAGIC.first_captures(b"%PDF-1.7\n\xE2").unwrap().1[1], b"1.7");
/// ```
#[doc(hidden)]
#[macro_export]
macro_rules! __bytes_regex_list {
    ($($input:tt)*) => { $crate::__call!(regex_list bytes $($input)*) };
}

/// Compiles a pattern to a [`Stream`](crate::Stream), which searches input that arrives in pieces.
///
/// The pattern means what it means to [`bytes::regex_dfa!`](crate::bytes::regex_dfa), and takes the
/// same forms and options. A stream is a DFA, so `engine = nfa` is an error, as is a pattern whose
/// DFA does not fit. The result is a constant.
///
/// `regex_stream!([a, b, c])` gives the earliest end of any of those patterns, and
/// [`matched_pattern`](crate::Stream::matched_pattern) says which it is.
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

/// Defines tables of named patterns, for the option `using` of the other macros.
///
/// In a pattern, `(?&name)` stands for that definition as one non-capturing group, with the flags in
/// force where it is used. Its unnamed groups do not capture, and its named ones do.
///
/// ```
/// rexa::patterns! {
///     net {
///         octet = r"25[0-5]|2[0-4][0-9]|1?[0-9]?[0-9]",
///         ipv4 = r"(?&octet)(?:\.(?&octet)){3}",
///     }
/// }
///
/// static HOST: rexa::Regex = rexa::regex_dfa!(r"^(?<ip>(?&ipv4)):[0-9]+$", using = net);
///
/// assert_eq!(&HOST.captures("10.0.0.7:80").unwrap()["ip"], "10.0.0.7");
/// ```
///
/// A table is an item with a path and a visibility, so other modules and crates can use it. It adds
/// nothing to the program. To build on another, follow its closing brace with `, using = other`.
#[macro_export]
macro_rules! patterns {
    ($($input:tt)*) => { $crate::__call! { patterns text $($input)* } };
}

/// A `match` on text: it takes the first arm whose pattern matches the whole input.
///
/// Named groups become variables. Each is a `&str`, or an `Option` of one if the group may take no
/// part. If any pattern is a byte literal, the input and the groups are `&[u8]`.
///
/// ```
/// let hertz = |line: &str| {
///     rexa::regex_match!(line, {
///         "OFF" => Some(0),
///         r"RATE (?<rate>[0-9]+)(?<kilo>k)?" => {
///             rate.parse::<u32>().ok()?.checked_mul(if kilo.is_some() { 1000 } else { 1 })
///         }
///         _ => None,
///     })
/// };
///
/// assert_eq!([hertz("RATE 48k"), hertz("OFF"), hertz("OFF!")], [Some(48_000), Some(0), None]);
/// ```
///
/// An arm may have `#[cfg]` and any guard that `match` takes, and the `_` arm is required. An arm that earlier ones hide is a
/// compile error. The options of [`regex_dfa!`](crate::regex_dfa) may follow the closing brace.
#[macro_export]
macro_rules! regex_match {
    ($($input:tt)*) => { $crate::__call!(regex_match text $($input)*) };
}
