//! The README and the pages under `docs/`, as doc tests. They are in a crate of their own, so that
//! rexa's documentation and package need not hold them.

#[cfg(doctest)]
include!(concat!(env!("OUT_DIR"), "/pages.rs"));
