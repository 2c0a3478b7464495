//! The frame alone, which the others are measured against.
#![no_std]
#![no_main]

probes::probe!(|input| input.len());
