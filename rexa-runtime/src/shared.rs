//! The bound that lets a `Regex` be a `static`.

use core::panic::RefUnwindSafe;

/// Every engine and table has this bound, so that a `Regex` can be shared by threads and across `catch_unwind`.
pub trait Shared: Sync + RefUnwindSafe {}

impl<T: Sync + RefUnwindSafe + ?Sized> Shared for T {}
