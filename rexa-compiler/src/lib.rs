//! The pattern compiler behind rexa. It is internal and promises nothing.

mod error;
mod options;
pub mod syntax;

pub use error::Error;
pub use options::{Engine, Optimize, Options};
