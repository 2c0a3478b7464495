//! The manual. These modules exist only in the documentation, and hold no items.
//!
//! Start with [`syntax`], or with [`moving`] if your crate uses regex, lazy-regex, fancy-regex or logos.

#[doc = rexa_macros::manual_page!("architecture")]
pub mod architecture {}

#[doc = rexa_macros::manual_page!("captures")]
pub mod captures {}

#[doc = rexa_macros::manual_page!("checks")]
pub mod checks {}

#[doc = rexa_macros::manual_page!("cli")]
pub mod cli {}

#[doc = rexa_macros::manual_page!("firmware")]
pub mod firmware {}

#[doc = rexa_macros::manual_page!("from-regex")]
pub mod from_regex {}

#[doc = rexa_macros::manual_page!("lexers")]
pub mod lexers {}

#[doc = rexa_macros::manual_page!("limits")]
pub mod limits {}

#[doc = rexa_macros::manual_page!("look-around")]
pub mod look_around {}

#[doc = rexa_macros::manual_page!("moving")]
pub mod moving {}

#[doc = rexa_macros::manual_page!("named-patterns")]
pub mod named_patterns {}

#[doc = rexa_macros::manual_page!("performance")]
pub mod performance {}

#[doc = rexa_macros::manual_page!("recipes")]
pub mod recipes {}

#[doc = rexa_macros::manual_page!("regex-match")]
pub mod regex_match {}

#[doc = rexa_macros::manual_page!("sets")]
pub mod sets {}

#[doc = rexa_macros::manual_page!("streams")]
pub mod streams {}

#[doc = rexa_macros::manual_page!("syntax")]
pub mod syntax {}
