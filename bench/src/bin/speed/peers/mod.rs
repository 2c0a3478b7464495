//! The peers' run-time parts. Those that compile patterns here do so before the clock starts.

#[cfg(feature = "dfa")]
pub mod dfa;
#[cfg(feature = "hyperscan")]
pub mod hyperscan;
#[cfg(feature = "memchr")]
pub mod memchr;
#[cfg(feature = "pcre2")]
pub mod pcre2;

/// PCRE's syntax has no `(?-u)`: the pattern without it, and whether Unicode is needed.
#[cfg(any(feature = "hyperscan", feature = "pcre2"))]
fn in_pcre_syntax(pattern: &str) -> (String, bool) {
    (pattern.replacen("(?-u)", "", 1), !pattern.contains("(?-u)"))
}
