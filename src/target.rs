//! The wrappers between a user's macro and the procedural one. That cannot see the target, so each
//! of these adds a word about it: the default for `optimize`, the vectors, and the bits of a `usize`.

/// Calls a procedural macro with `$crate` and the target.
#[cfg(not(target_os = "none"))]
#[doc(hidden)]
#[macro_export]
macro_rules! __call {
    ($name:ident $($input:tt)*) => { $crate::__with_vectors! { $name speed $($input)* } };
}

/// Calls a procedural macro with `$crate` and the target.
#[cfg(target_os = "none")]
#[doc(hidden)]
#[macro_export]
macro_rules! __call {
    ($name:ident $($input:tt)*) => { $crate::__with_vectors! { $name size $($input)* } };
}

#[cfg(all(feature = "simd", target_arch = "x86_64", target_feature = "sse2"))]
mod x86 {
    // With `std` the vectors are found at run time, and nearly every CPU has AVX2.
    #[cfg(any(feature = "std", target_feature = "avx2"))]
    #[doc(hidden)]
    #[macro_export]
    macro_rules! __with_vectors {
        ($name:ident $($input:tt)*) => { $crate::__with_word! { $name wide $($input)* } };
    }

    #[cfg(all(target_feature = "ssse3", not(any(feature = "std", target_feature = "avx2"))))]
    #[doc(hidden)]
    #[macro_export]
    macro_rules! __with_vectors {
        ($name:ident $($input:tt)*) => { $crate::__with_word! { $name shuffles $($input)* } };
    }

    #[cfg(not(any(feature = "std", target_feature = "ssse3")))]
    #[doc(hidden)]
    #[macro_export]
    macro_rules! __with_vectors {
        ($name:ident $($input:tt)*) => { $crate::__with_word! { $name baseline $($input)* } };
    }
}

#[cfg(not(all(feature = "simd", target_arch = "x86_64", target_feature = "sse2")))]
mod other {
    #[cfg(all(
        feature = "simd",
        target_arch = "aarch64",
        target_feature = "neon",
        target_endian = "little"
    ))]
    #[doc(hidden)]
    #[macro_export]
    macro_rules! __with_vectors {
        ($name:ident $($input:tt)*) => { $crate::__with_word! { $name shuffles $($input)* } };
    }

    #[cfg(not(all(
        feature = "simd",
        target_arch = "aarch64",
        target_feature = "neon",
        target_endian = "little"
    )))]
    #[doc(hidden)]
    #[macro_export]
    macro_rules! __with_vectors {
        ($name:ident $($input:tt)*) => { $crate::__with_word! { $name none $($input)* } };
    }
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
