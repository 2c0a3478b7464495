//! The wrappers between a user's macro and the procedural one. That cannot see the target, so each
//! of these adds a word about it: the default for `optimize`, whether lazy DFAs have memory, the vectors,
//! and the bits of a `usize`.

/// Defines `__call` by whether the target is embedded. A macro cannot write a `$` of its own, so it is handed one.
macro_rules! choose_goal {
    (($d:tt) $is_embedded:meta) => {
        const _: () = assert!(cfg!($is_embedded) == crate::__private::IS_EMBEDDED);
        #[cfg($is_embedded)]
        choose_goal! { ($d) => size }
        #[cfg(not($is_embedded))]
        choose_goal! { ($d) => speed }
    };
    (($d:tt) => $goal:ident) => {
        /// The word for the default of `optimize`, for checks to read.
        pub const PLANNED_GOAL: &str = stringify!($goal);

        /// Calls a procedural macro with `$crate` and the target.
        #[doc(hidden)]
        #[macro_export]
        macro_rules! __call {
            ($d name:ident $d($d input:tt)*) => {
                $crate::__with_memory! { $d name $goal $d($d input)* }
            };
        }
        pub use __call as call;
    };
}

choose_goal! {
    ($)
    any(
        target_os = "none",
        target_os = "espidf",
        target_os = "nuttx",
        target_os = "rtems",
        target_os = "solid_asp3",
        target_os = "xous",
    )
}

/// Defines `__with_memory` by whether the condition holds.
macro_rules! choose_memory {
    (($d:tt) $has_memory:meta) => {
        #[cfg($has_memory)]
        choose_memory! { ($d) => lazy }
        #[cfg(not($has_memory))]
        choose_memory! { ($d) => eager }
    };
    (($d:tt) => $word:ident) => {
        #[doc(hidden)]
        #[macro_export]
        macro_rules! __with_memory {
            ($d name:ident $d($d input:tt)*) => {
                $crate::__with_vectors! { $d name $word $d($d input)* }
            };
        }
    };
}

// The systems with megabytes to spare are listed, so that no real-time system with `std` is taken for one.
choose_memory! {
    ($)
    all(
        feature = "std",
        target_has_atomic = "32",
        any(
            target_vendor = "apple",
            target_family = "wasm",
            target_os = "aix",
            target_os = "android",
            target_os = "dragonfly",
            target_os = "freebsd",
            target_os = "fuchsia",
            target_os = "haiku",
            target_os = "hurd",
            target_os = "illumos",
            target_os = "linux",
            target_os = "netbsd",
            target_os = "openbsd",
            target_os = "redox",
            target_os = "solaris",
            target_os = "windows",
        ),
    )
}

/// Defines `__with_vectors` by the first row whose condition holds.
macro_rules! choose_vectors {
    (($d:tt) _ => $vectors:ident,) => {
        /// The word for the vectors, for checks to hold against the runtime's level.
        pub const PLANNED_VECTORS: &str = stringify!($vectors);

        #[doc(hidden)]
        #[macro_export]
        macro_rules! __with_vectors {
            ($d name:ident $d($d input:tt)*) => {
                $crate::__with_word! { $d name $vectors $d($d input)* }
            };
        }
    };
    (($d:tt) $condition:meta => $vectors:ident, $($rows:tt)*) => {
        #[cfg($condition)]
        choose_vectors! { ($d) _ => $vectors, }
        #[cfg(not($condition))]
        choose_vectors! { ($d) $($rows)* }
    };
}

// The rows follow the runtime's `simd/mod.rs`, and then `best_level` in its `simd/x86.rs`.
choose_vectors! {
    ($)
    not(feature = "simd") => none,
    all(target_arch = "aarch64", target_feature = "neon", target_endian = "little") => shuffles,
    all(target_arch = "wasm32", target_feature = "simd128") => shuffles,
    not(target_feature = "sse2") => none,
    // With `std` the vectors are found at run time, and nearly every CPU has AVX2.
    feature = "std" => wide,
    all(
        target_feature = "avx2",
        target_feature = "bmi1",
        target_feature = "bmi2",
        target_feature = "lzcnt"
    ) => wide,
    target_feature = "ssse3" => shuffles,
    _ => baseline,
}

#[cfg(target_pointer_width = "16")]
#[doc(hidden)]
#[macro_export]
macro_rules! __with_word {
    ($name:ident $($input:tt)*) => { $crate::__private::$name! { $crate 16 $($input)* } };
}

#[cfg(target_pointer_width = "32")]
#[doc(hidden)]
#[macro_export]
macro_rules! __with_word {
    ($name:ident $($input:tt)*) => { $crate::__private::$name! { $crate 32 $($input)* } };
}

#[cfg(target_pointer_width = "64")]
#[doc(hidden)]
#[macro_export]
macro_rules! __with_word {
    ($name:ident $($input:tt)*) => { $crate::__private::$name! { $crate 64 $($input)* } };
}
