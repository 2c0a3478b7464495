//! Shared by the tests that run one pattern on every engine.

/// An array of the options' text and the regex that `$compile` makes with them.
macro_rules! on_every_engine {
    ($($compile:ident)::+, $pattern:literal) => {
        [
            ("engine = auto", $($compile)::+!($pattern)),
            ("max_states = 1", $($compile)::+!($pattern, max_states = 1)),
            ("engine = table", $($compile)::+!($pattern, engine = table)),
            ("engine = direct", $($compile)::+!($pattern, engine = direct)),
            ("engine = nfa", $($compile)::+!($pattern, engine = nfa)),
            ("optimize = size", $($compile)::+!($pattern, optimize = size)),
        ]
    };
}

pub(crate) use on_every_engine;
