//! The types and matching loops behind rexa.
#![no_std]
