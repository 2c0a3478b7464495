//! Patterns past the limits on nesting, length and work.

use rexa::{Regex, regex_dfa};

/// Joins the pieces, after repeating each ten times over for every `x`.
macro_rules! tenfold {
    ([] $($p:expr),*) => { regex_dfa!(concat!($($p),*)) };
    ([x $($more:tt)*] $($p:expr),*) => {
        tenfold!([$($more)*] $(concat!($p, $p, $p, $p, $p, $p, $p, $p, $p, $p)),*)
    };
}

static GROUPS: Regex = tenfold!([x x x x] "((((((((((", "))))))))))");
static STARS: Regex = tenfold!([x x x x] "a", "*****");
static CLASSES: Regex = tenfold!([x x x] "[[[[[[[[[[", "a", "]]]]]]]]]]");
static LENGTH: Regex = tenfold!([x x x x] "sixty bytes, which ten thousand times over are far too many.");
static WORK: Regex = tenfold!([x x x x] r"\w\w\w\w\w\w\w\w\w\w");

fn main() {}
