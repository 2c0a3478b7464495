//! Front ends with the interfaces of other crates. That for logos is [`rexa::logos`](crate::logos).

pub mod lazy_regex;
#[cfg(feature = "alloc")]
mod remove;
